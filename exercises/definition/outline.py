"""Where each key of a TOML text is. `tomllib` gives the values, but not their lines."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

from exercises.definition.errors import key_path
from exercises.text_fault import TextFaultError

# tomllib's time and memory grow with the square of a key's depth.
MAX_DEPTH = 20

_LONGEST_NOTED = 150  # What is further down goes by the line of a table above it.

_TOKEN = re.compile(
    r'''(?P<skip>[^\S\n]+|\#[^\n]*)
      | (?P<word>"""(?:\\.|[^\\])*?(?:"{3,5}|\\?\Z) | \'\'\'.*?(?:'{3,5}|\Z)
          | "(?:\\[^\n]|[^"\\\n])*+"? | '[^'\n]*+'? | [^\s\#"'\[\]{},=.]+)
      | (?P<mark>.)''',
    re.VERBOSE | re.DOTALL,
)

_OPENING = re.compile(r"""\n[ \t]*[\w.-]+[ \t]*=[ \t]*["']{3}\Z""")

Path = tuple[str, ...]


class TooDeepError(ValueError):
    def __init__(self, line: int) -> None:
        super().__init__(f"keys, tables and lists may be nested {MAX_DEPTH} deep at most")
        self.line = line


def line_of(source: str, key: str) -> int | None:
    """The line of a DefinitionError's key, or else of the nearest table above it that is there.

    >>> source = "[steps]\\nspeed = 1\\npower = { unit = 'W' }"
    >>> line_of(source, "steps.power.unit"), line_of(source, "steps.torque"), line_of(source, "slug")
    (3, 1, None)
    """
    lines = key_lines(source)
    while key and key not in lines:
        key = key.rpartition(".")[0]
    return lines.get(key)


def line_within(source: str, first: int, fault: TextFaultError) -> int:
    """The line of a fault in the text that starts at line `first`. Escapes may hide it: then `first`."""
    lines = source.split("\n")
    # TOML drops a line break that follows the opening quotes.
    line = first + fault.line - (0 if lines[first - 1].rstrip("\r").endswith(("'''", '"""')) else 1)
    return line if line <= len(lines) and fault.excerpt in lines[line - 1] else first


def strings(source: str) -> Iterator[tuple[str, int]]:
    """Each string as it is written, with its quotes, and its first line."""
    line = 1
    for match in _TOKEN.finditer(source):
        if match[0][0] in "\"'":
            yield match[0], line
        line += match[0].count("\n")


def unclosed_text(source: str) -> int | None:
    """The first line of a text in triple quotes that runs to the end, or to the opening of another."""
    for text, line in strings(source):
        quotes, inside = text[:3], text[3:]
        if quotes in ("'''", '"""') and (not inside.endswith(quotes) or _OPENING.search(inside)):
            return line
    return None


def key_lines(source: str) -> dict[str, int]:
    """Each key's first line, with list items counted from 1. Any text will do. Raises TooDeepError."""
    return _Outline(source).read()


def without_pasted_marks(source: str) -> str:
    """Outside its strings, pasted text may have non-breaking spaces and Markdown's fences. Lines stay put."""

    def tidy(token: re.Match[str]) -> str:
        is_space = token.lastgroup == "skip" and token[0].isspace()
        return " " * len(token[0]) if is_space or token[0] in ("```", "```toml") else token[0]

    return _TOKEN.sub(tidy, source) if "```" in source or not source.isascii() else source


class _Outline:
    def __init__(self, source: str) -> None:
        self._tokens: list[tuple[str, bool, int]] = []  # the text, whether it is a word, and its line
        line = 1
        for match in _TOKEN.finditer(source):
            if match.lastgroup != "skip":
                self._tokens.append((match[0], match.lastgroup == "word", line))
                line += match[0].count("\n")
        self._tokens.reverse()
        self._lines: dict[str, int] = {}
        self._listed: Counter[Path] = Counter()  # the tables so far under each [[header]]

    def read(self) -> dict[str, int]:
        table: Path = ()
        while self._tokens:
            if self._next == "[":
                table = self._header()
            else:
                self._pair(table)
        return self._lines

    @property
    def _next(self) -> str:
        return self._tokens[-1][0] if self._tokens else ""

    def _accept(self, mark: str) -> bool:
        return self._next == mark and bool(self._tokens.pop())

    def _note(self, path: Path, line: int) -> Path:
        if len(path) > MAX_DEPTH:
            raise TooDeepError(line)
        if sum(map(len, path)) <= _LONGEST_NOTED:
            self._lines.setdefault(key_path(*path), line)
        return path

    def _key(self, path: Path) -> Path:
        while self._tokens and self._tokens[-1][1]:
            text, _, line = self._tokens.pop()
            path = self._note((*path, _name(text)), line)
            if not self._accept("."):
                break
            if path in self._listed:
                path = (*path, str(self._listed[path]))
        return path

    def _header(self) -> Path:
        line = self._tokens.pop()[2]
        is_item = self._accept("[")
        path = self._key(())
        if is_item:
            self._listed[path] += 1
            path = (*path, str(self._listed[path]))
        # A table's own header says more than the first header of a table inside it.
        self._lines[key_path(*path)] = line
        return path

    def _pair(self, table: Path) -> None:
        """It takes a token at least, so that stray marks are passed over."""
        if not self._tokens[-1][1]:
            self._tokens.pop()
            return
        path = self._key(table)
        if self._accept("="):
            self._value(path)

    def _value(self, path: Path) -> None:
        if self._accept("{"):
            while self._tokens and not self._accept("}"):
                self._pair(path)
        elif self._accept("["):
            place = 0
            while self._tokens and not self._accept("]"):
                if self._next in (",", "\n", "}"):
                    self._tokens.pop()
                else:
                    place += 1
                    self._value(self._note((*path, str(place)), self._tokens[-1][2]))
        else:
            while self._next not in ("", ",", "\n", "]", "}"):
                self._tokens.pop()


def _name(token: str) -> str:
    if token[0] in "\"'":
        with suppress(ValueError):
            return str(tomllib.loads(f"name = {token}")["name"])
    return token[:100]
