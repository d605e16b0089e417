"""Errors, split by who can mend them. A student's unreadable answer is a verdict, not an error."""

import re
from typing import Any

from exercises.language import Text


class DefinitionError(ValueError):
    """The author's: something is wrong in an exercise file."""

    def __init__(self, origin: str, key: str, cause: str, line: int | None = None) -> None:
        place = f" (line {line})" if line and key else ""  # A fault of syntax has it in its cause.
        super().__init__(": ".join(part for part in (origin, key, cause) if part) + place)
        self.origin, self.key, self.cause, self.line = origin, key, cause, line


class RequestError(ValueError):
    """The caller's: an unknown exercise, a bad parameter, a mechanism that cannot be built.

    `name` is the step, constraint or other entry of the file at which that came out, if there is one.
    """

    def __init__(self, code: str, message: str | Text, name: str = "") -> None:
        self.code, self.name = code, name
        self.text = message if isinstance(message, Text) else Text(message, message)
        self.message = self.text.en
        super().__init__(self.message)

    def to_json(self) -> dict[str, Any]:
        return {"error": {"code": self.code, "message": self.message}}


class ImpossibleError(RequestError):
    """Parameters that are sound one by one, but describe no working mechanism together."""

    def __init__(self, reason: str, parameters: list[str], cause: Text, name: str = "") -> None:
        names = ", ".join(parameters)
        super().__init__("bad_parameter", Text(f"{names}:", f"{names}:") + cause if names else cause, name)
        self.reason = reason


def key_path(*keys: str) -> str:
    """Nested keys as an error names them."""
    return ".".join(key if re.fullmatch(r"[\w.-]{0,60}", key) else quoted(key) for key in keys if key)


def quoted(value: object) -> str:
    """Somebody's input inside a message: short, printable and on one line."""
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "…"
