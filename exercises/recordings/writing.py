"""A recording as a file."""

from exercises.language import Language, Text
from solvers.rig_recording import Recording

_HEADER = Text("time [s],encoder [V],LVDT [V]", "tempo [s],encoder [V],LVDT [V]")


def recording_csv(recording: Recording, language: Language = "en") -> bytes:
    """ASCII that reads back to the very same numbers. Italian has semicolons and decimal commas."""
    rows = zip(recording.time.tolist(), recording.encoder.tolist(), recording.lvdt.tolist(), strict=True)
    text = "\r\n".join(
        [_HEADER[language], *(f"{time!r},{encoder!r},{lvdt!r}" for time, encoder, lvdt in rows), ""]
    )
    return (text.replace(",", ";").replace(".", ",") if language == "it" else text).encode("ascii")
