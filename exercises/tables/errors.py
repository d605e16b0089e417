"""Why a table could not be read."""

from exercises.language import Text


class TableError(ValueError):
    """The message names the cause, and the line where there is one."""

    def __init__(self, message: Text) -> None:
        super().__init__(message)
        self.message = message

    def __str__(self) -> str:
        return self.message.en
