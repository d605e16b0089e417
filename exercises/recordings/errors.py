"""Why a recording was refused."""

from exercises.definition.errors import RequestError
from exercises.language import Text


class RecordingError(RequestError):
    """`text` names the cause in both languages."""

    def __init__(self, message: Text) -> None:
        super().__init__("bad_recording", message)
