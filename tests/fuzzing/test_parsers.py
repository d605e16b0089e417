"""A short, seeded run of each target. `python -m tests.fuzzing FOLDER` makes a long one."""

import re
from importlib import import_module
from importlib.util import find_spec

import pytest

from exercises.tables.numbers import read_numbers
from tests.fuzzing.engine import fuzz
from tests.fuzzing.targets import NAMES, arrays, workbooks
from tests.fuzzing.targets.common import by_python


@pytest.mark.skipif(not find_spec("atheris"), reason="atheris is only for x86-64 Linux, up to Python 3.13")
@pytest.mark.parametrize("name", NAMES)
def test_a_short_run_finds_no_fault(name, tmp_path):
    runs = import_module(f"tests.fuzzing.targets.{name}").SHORT_RUN
    done = fuzz(name, tmp_path, "-seed=1", f"-runs={runs}", capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, f"{done.stdout[-4000:]}\n{done.stderr[-2000:]}"
    # It got further into the parser than the seeds did.
    first, last = re.findall(r"(?:INITED|DONE) +cov: (\d+)", done.stderr)
    assert int(last) > int(first) > 200


def test_the_seeds_of_binary_formats_are_tables():
    """Or their targets would only ever see files refused as damaged."""
    for data in (*map(workbooks.zipped, workbooks.seeds()), *arrays.seeds()[:-1]):
        assert len(read_numbers(data).columns) == 2


@pytest.mark.parametrize(
    ("text", "value"), [("-2^2", -4), ("2^3^2", 512), ("8/4/2 - 1", 0), ("2(3)", None), ("1/0", None)]
)
def test_the_second_opinion_on_arithmetic(text, value):
    assert by_python(text) == value
