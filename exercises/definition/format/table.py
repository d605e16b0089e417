"""A TOML table that knows where it is, so that every error names the file and the key."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from exercises.definition.errors import DefinitionError, key_path, quoted
from exercises.quantities.formula.checking import suggestion
from exercises.quantities.formula.formula import Formula, build_formula
from exercises.quantities.formula.signatures import Type, signature_of
from exercises.quantities.units import Unit, parse_unit

T = TypeVar("T")

MAX_ENTRIES = 100
IDENTIFIER = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,59}")
SLUG = re.compile(r"(?=.{1,60}$)[a-z0-9]+(?:-[a-z0-9]+)*")

_CALL_BY_NAMES = re.compile(r"(\w+\.\w+)\(\.\.\.\)(.*)")
_SPELLING = {
    IDENTIFIER: "letters, digits and underscores, starting with a letter",
    SLUG: "lower-case letters, digits and hyphens",
}
_KINDS = {
    str: "text in quotes",
    bool: "true or false",
    dict: "a table",
    list: "a list",
    int: "a whole number",
}


class Table:
    def __init__(self, origin: str, path: str, content: Mapping[str, Any]) -> None:
        self.origin, self.path, self.content = origin, path, content

    def __contains__(self, key: str) -> bool:
        return key in self.content

    def _path_to(self, key: str) -> str:
        return ".".join(part for part in (self.path, key_path(key)) if part)

    def error(self, key: str, cause: str) -> DefinitionError:
        return DefinitionError(self.origin, self._path_to(key), cause)

    @contextmanager
    def blaming(self, key: str) -> Iterator[None]:
        """Report a ValueError raised inside as a fault of this key."""
        try:
            yield
        except DefinitionError:
            raise
        except ValueError as error:
            raise self.error(key, str(error)) from error

    def allow(self, keys: Iterable[str]) -> None:
        known = dict.fromkeys(keys)
        for key in self.content:
            if key not in known:
                raise self.error(
                    key, "unknown key" + (suggestion(key, known) or f"; there are {', '.join(known)}")
                )

    def raw(self, key: str) -> Any:
        if key not in self.content:
            raise self.error(key, "missing")
        return self.content[key]

    def get(self, key: str, kind: type[T], default: T | None = None) -> T:
        """Without a default, the key is required."""
        if default is not None and key not in self.content:
            return default
        value = self.raw(key)
        if type(value) is not kind:
            raise self.error(key, f"must be {_KINDS[kind]}, not {quoted(value)}")
        return value

    def table(self, key: str) -> "Table":
        return Table(self.origin, self._path_to(key), self.get(key, dict, {}))

    def check_spelling(self, key: str, text: str, pattern: re.Pattern[str]) -> None:
        if not pattern.fullmatch(text):
            raise self.error(key, f"use up to 60 {_SPELLING[pattern]}")

    def entries(self, pattern: re.Pattern[str]) -> dict[str, "Table"]:
        if len(self.content) > MAX_ENTRIES:
            raise self.error("", f"may have {MAX_ENTRIES} entries at most")
        for name in self.content:
            self.check_spelling(name, name, pattern)
        return {name: self.table(name) for name in self.content}

    def unit(self, key: str) -> Unit:
        with self.blaming(key):
            return parse_unit(self.get(key, str, ""))

    def symbol(self, name: str) -> str:
        symbol = self.get("symbol", str, rf"\mathrm{{{name.replace('_', ' ')}}}")
        if not 0 < len(symbol) <= 80 or symbol.count("{") != symbol.count("}") or not symbol.isprintable():
            raise self.error(
                "symbol", r"must be short LaTeX; write backslashes in single quotes, as in '\beta'"
            )
        return symbol

    def weight(self) -> float:
        weight = self.content.get("weight", 1)
        if type(weight) not in (int, float) or not 0 <= weight <= 1000:
            raise self.error("weight", "must be a number from 0 to 1000")
        return float(weight)

    def listed(self, key: str) -> "Table":
        """A list as a table, so that each of its items is read and blamed as a key is."""
        items = self.get(key, list, [])
        if len(items) > MAX_ENTRIES:
            raise self.error(key, f"may have {MAX_ENTRIES} entries at most")
        return Table(self.origin, self._path_to(key), {str(n): item for n, item in enumerate(items, 1)})

    def formula_text(self, key: str) -> str:
        """`module.function(...)` is written out with the required arguments' own names."""
        text = self.get(key, str)
        if call := _CALL_BY_NAMES.fullmatch(text.strip()):
            with self.blaming(key):
                signature = signature_of(call[1])
            return f"{call[1]}({', '.join(list(signature.arguments)[: signature.required])}){call[2]}"
        return text

    def formula(self, key: str, types: Mapping[str, Type], wanted: Type, *, solver: bool = False) -> Formula:
        with self.blaming(key):
            formula, found = build_formula(self.formula_text(key), types)
        if found != wanted:
            raise self.error(key, f"the formula gives {found}, but must give {wanted}")
        if formula.calls_solver and not solver:
            raise self.error(key, "a solver call must be a step of its own")
        return formula
