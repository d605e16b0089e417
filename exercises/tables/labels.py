"""A column's name and unit, from its header."""

import re

from exercises.quantities.errors import UnreadableError
from exercises.quantities.units import parse_unit

_LONGEST = 200
_BRACKETED = re.compile(r"(.*?)[ _/]*(?:\[([^\[\]]*)\]|\{([^{}]*)\})")
_PARENTHESES = re.compile(r"(.*?)([ _]*)\(((?:[^()]|\([^()]*\))*)\)")
_JOINT = re.compile(r" ?/ ?|_|, ?| in | ")
# Without brackets only these count, since F_N, v_A, x_m and ds/dt are symbols and not units.
_PLAIN_UNIT = re.compile(
    r"(?:mm|cm|[µμu]m|deg|degrees|gradi|°|rad|rpm|ms|sec|Hz|kN|k?N[*·. ]?m|Nmm|kW|mV|[Vv]olts?|m(?=[/_]))"
    r"(?:[/_](?:s|sec|rad|deg|°)(?:\^?[23]|[²³])?)?"
)
_USUAL_UNIT = {
    "s": re.compile(r"t|.*(?:time|tempo)", re.IGNORECASE),
    "m": re.compile(r"[xyzsh]|.*(?:lift|alzata|displacement|spostamento|posi[tz]ione?)", re.IGNORECASE),
    "N": re.compile(r".*(?:force|forza)", re.IGNORECASE),
    "W": re.compile(r".*(?:power|potenza)", re.IGNORECASE),
    "V": re.compile(r".*(?:encoder|lvdt|voltage|tensione)|ch(?:annel)? ?\d+", re.IGNORECASE),
}


def is_unit(text: str) -> bool:
    """Whether a known unit is written here. A lone t is time far more often than tonnes."""
    try:
        return text != "t" and bool(parse_unit(text).terms)
    except UnreadableError:
        return False


def tidy(label: str) -> str:
    """On one line, of a bounded length, and safe to store."""
    return "".join(filter(str.isprintable, " ".join(label[:_LONGEST].split())))


def name_and_unit(label: str) -> tuple[str, str]:
    """Square brackets always hold a unit; other styles only where nothing else can be meant.

    >>> [name_and_unit(label) for label in ("t [s]", "v (m/s)", "t/s", "lift_mm")]
    [('t', 's'), ('v', 'm/s'), ('t', 's'), ('lift', 'mm')]
    >>> [name_and_unit(label) for label in ("x(t)", "ds/dt", "F_N")]
    [('x(t)', ''), ('ds/dt', ''), ('F_N', '')]
    """
    label = tidy(label)
    if (match := _BRACKETED.fullmatch(label)) and (match[2] is not None or is_unit(match[3])):
        return match[1], (match[2] or match[3] or "").strip()
    if match := _PARENTHESES.fullmatch(label):
        name, gap, unit = match[1], match[2], match[3].strip()
        # In y(s) the letter may be the variable.
        argument = not gap and len(name) == 1 and unit in ("s", "h") and name not in "tT"
        return (name.rstrip(" /"), unit) if unit == "-" or (is_unit(unit) and not argument) else (label, "")
    for joint in _JOINT.finditer(label, 1):
        name, unit = label[: joint.start()], label[joint.end() :]
        if _PLAIN_UNIT.fullmatch(name):
            break
        if _PLAIN_UNIT.fullmatch(unit) or (unit in _USUAL_UNIT and _USUAL_UNIT[unit].fullmatch(name)):
            return name, unit.replace("_", "/")
    return label, ""
