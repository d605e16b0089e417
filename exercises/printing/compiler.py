"""The process that `typesetting` starts. It imports nothing of ours, so that it starts at once."""

import faulthandler
import pickle
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

MOST_BYTES = 1_000_000_000
TEMPLATES = Path(__file__).with_name("templates")


def main() -> None:
    import typst

    with suppress(ImportError, ValueError, OSError):  # Not every system has this limit.
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, MOST_BYTES))
    files: Any = {path.name: path.read_bytes() for path in TEMPLATES.glob("*.typ")}
    compiler = typst.Compiler(root=TEMPLATES, ignore_system_fonts=True)
    while True:
        # As a file, because new `sys_inputs` would make Typst forget all that it has laid out.
        files["data.json"], tagged, time_limit = pickle.load(sys.stdin.buffer)
        faulthandler.dump_traceback_later(time_limit, exit=True)
        reply: object
        try:
            reply = compiler.compile(files, pdf_tags=tagged)
        except typst.TypstError as error:
            reply = error.message[:300]
        faulthandler.cancel_dump_traceback_later()
        pickle.dump(reply, sys.stdout.buffer)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    with suppress(EOFError):
        main()
