"""The one error of reading: the text is at fault, and the message says how to mend it."""

from exercises.language import Text


class UnreadableError(ValueError):
    """Text that is unreadable, ambiguous or of the wrong dimension."""

    def __init__(self, message: Text) -> None:
        super().__init__(message)
        self.message = message

    def __str__(self) -> str:
        return self.message.en


def excerpt(typed: str) -> str:
    """Typed text, made short and safe to store inside a message."""
    printable = "".join(character if character.isprintable() else "\ufffd" for character in typed[:40])
    return printable + "…" * (len(typed) > 40)
