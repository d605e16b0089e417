"""What a column's header says it holds, in English or Italian."""

import re
from typing import Literal

from exercises.quantities.errors import UnreadableError
from exercises.quantities.units import Unit, parse_unit
from exercises.tables.numbers import Column

Role = Literal["time", "counter", "encoder", "lvdt", "other"]

# The first that matches wins, so that "angular position" is the encoder and "cam lift" the LVDT.
_NAMES: tuple[tuple[Role, str], ...] = (
    ("other", r"speed|velocit\w*|accel\w*|force|forza|load|carico|torque|coppia|temperatur\w*|rpm|tach\w*"),
    ("lvdt", r"lvdt"),
    (
        "encoder",
        r"enc|encoder|angle|angular|angolo|angolare|theta|alpha|alfa|θ|α|sawtooth|rotation|rotazione",
    ),
    ("lvdt", r"lift|alzata|displacement|spostamento|follower|punteria|cedente"),
    ("time", r"^t$|time|times|timestamp|tempo|tempi|istante|seconds|secondi|sec|millis|micros"),
    ("counter", r"^[in]$|index|indice|sample|samples|campione|campioni|row|riga"),
)
_TRAILING_UNIT = re.compile(r"[\s_/](s|ms|us|µs|μs|v|mv|mm|deg|rad)$", re.IGNORECASE)
_SPELLINGS = {"v": "V", "mv": "mV", "us": "µs", "msec": "ms", "sec": "s", "volt": "V", "volts": "V"}


def role_of(column: Column) -> Role | None:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", _TRAILING_UNIT.sub("", column.name))
    words = " ".join(re.findall(r"[^\W\d_]+", spaced.casefold()))
    for role, pattern in _NAMES:
        if re.search(rf"\b(?:{pattern})\b", words):
            return role
    return "time" if measures(column, "s") else None


def unit_of(column: Column) -> Unit | None:
    """None if the header gives no unit, or one that is not known."""
    trailing = _TRAILING_UNIT.search(column.name)
    text = column.unit.strip() or (trailing[1] if trailing else "")
    for spelling in (_SPELLINGS.get(text.lower(), text), text.lower()):
        try:
            return parse_unit(spelling) if spelling else None
        except UnreadableError:
            continue
    return None


def measures(column: Column, kind: str) -> bool:
    """Whether the header's unit is of the same kind as the unit `kind`."""
    unit, wanted = unit_of(column), parse_unit(kind)
    return unit is not None and (unit.dimension, unit.angle) == (wanted.dimension, wanted.angle)
