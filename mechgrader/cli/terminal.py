"""What the commands share: reading `name=value`, writing a file, and laying out text."""

import sys
import textwrap
from collections.abc import Sequence
from pathlib import Path

from mechgrader.cli.errors import CommandError

SLUG_HELP = "an exercise of the catalog, or the path of an exercise file"
WIDTH = 100


def parse_pairs(words: list[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for word in words:
        name, equals, value = (part.strip() for part in word.partition("="))
        if not equals or not name:
            raise CommandError(
                f"expected name=value, not {word!r}; put quotes around a value that has spaces"
            )
        if name in pairs:
            raise CommandError(f"{name} is given twice")
        pairs[name] = value
    return pairs


def write_output(content: bytes, path: Path | None) -> None:
    """To standard output if there is no path."""
    if path is None:
        if sys.stdout is None:
            raise CommandError("standard output is closed; name a file with --output")
        sys.stdout.buffer.write(content)
        return
    try:
        path.write_bytes(content)
    except OSError as error:
        raise CommandError(f"{path} cannot be written: {error.strerror}") from None


def print_indented(text: str) -> None:
    print(textwrap.fill(text, WIDTH, initial_indent="   ", subsequent_indent="   ", break_on_hyphens=False))


def print_columns(rows: Sequence[Sequence[str]], indent: str = "  ") -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print(
            (indent + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True))).rstrip()
        )
