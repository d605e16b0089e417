"""Errors, split by who can mend them. A student's unreadable answer is a verdict, not an error."""

from typing import Any

from exercises.language import Text


class DefinitionError(ValueError):
    """The author's: something is wrong in an exercise file."""

    def __init__(self, origin: str, key: str, cause: str) -> None:
        super().__init__(": ".join(part for part in (origin, key, cause) if part))
        self.origin, self.key, self.cause = origin, key, cause


class RequestError(ValueError):
    """The caller's: an unknown exercise, a bad parameter, a mechanism that cannot be built."""

    def __init__(self, code: str, message: str | Text) -> None:
        self.code = code
        self.text = message if isinstance(message, Text) else Text(message, message)
        self.message = self.text.en
        super().__init__(self.message)

    def to_json(self) -> dict[str, Any]:
        return {"error": {"code": self.code, "message": self.message}}


class ImpossibleError(RequestError):
    """Parameters that are sound one by one, but describe no working mechanism together."""

    def __init__(self, reason: str, parameters: list[str], cause: Text) -> None:
        names = ", ".join(parameters)
        super().__init__("bad_parameter", Text(f"{names}:", f"{names}:") + cause if names else cause)
        self.reason = reason


def quoted(value: object) -> str:
    """Somebody's input inside a message: short, printable and on one line."""
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "…"
