"""The offline commands as real processes, with real pipes."""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

COMMAND = str(Path(sys.executable).parent / "mechgrader")
# Python must buffer as it does by default, or a missing flush would not show.
BUFFERED = {**os.environ, "PYTHONUNBUFFERED": ""}
REQUEST = '{"exercise": "screw-jack"}\n'


def run(*arguments, **options):
    options = {"env": BUFFERED, "stdout": subprocess.PIPE, **options}
    return subprocess.run(arguments, stderr=subprocess.PIPE, text=True, timeout=120, **options)


def test_each_reply_comes_before_the_next_request_is_sent():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with (
        ThreadPoolExecutor(1) as reader,
        subprocess.Popen([COMMAND, "solve", "--jsonl"], env=BUFFERED, text=True, **pipes) as process,
    ):
        try:
            for line, key in [(REQUEST, "answers"), ("{\n", "error"), (REQUEST, "answers")]:
                print(line, end="", file=process.stdin, flush=True)
                assert key in json.loads(reader.submit(process.stdout.readline).result(60))
        finally:
            process.stdin.close()
        assert process.wait(60) == 0


@pytest.mark.parametrize("arguments", [["list"], ["solve", "--jsonl"]])
def test_a_closed_pipe_ends_the_command_quietly(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    done = run(COMMAND, *arguments, input=REQUEST, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (1, "")


def test_output_that_cannot_be_written_is_a_one_line_error(tmp_path):
    (tmp_path / "output").touch()
    with (tmp_path / "output").open() as read_only:
        done = run(COMMAND, "list", stdout=read_only)
    [line] = done.stderr.splitlines()
    assert done.returncode == 1
    assert line.startswith("mechgrader: ")


def test_a_closed_standard_input_is_a_one_line_error():
    done = run("sh", "-c", '"$0" solve --jsonl <&-', COMMAND)
    assert done.stderr == "mechgrader: --jsonl reads standard input, which is closed\n"


def test_a_terminal_without_greek_still_gets_the_solution():
    done = run(COMMAND, "solve", "screw-jack", env=BUFFERED | {"PYTHONIOENCODING": "ascii"})
    assert done.returncode == 0
    assert "1.776" in done.stdout


def test_no_command_imports_django_or_writes_a_file(tmp_path):
    script = """
import sys
from mechgrader.cli.main import main
for words in ("list", "show screw-jack", "solve screw-jack", "grade screw-jack power=1", "grade --jsonl",
              "curves screw-jack torques", "audit --count 2"):
    assert main(words.split()) == 0
sys.exit(sorted({"django", "celery"} & set(sys.modules)) or 0)
"""
    environment = BUFFERED | {"MECHGRADER_DATA_DIR": str(tmp_path / "data"), "DATABASE_URL": "unusable"}
    done = run(sys.executable, "-c", script, input=REQUEST, env=environment, cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    assert list(tmp_path.iterdir()) == []
