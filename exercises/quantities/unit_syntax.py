"""Finds a unit expression in normalised text, with every way of reading it."""

import re
from itertools import islice, product
from typing import NamedTuple

from exercises.quantities import messages
from exercises.quantities.errors import UnreadableError, excerpt
from exercises.quantities.functions import FUNCTION_NAME
from exercises.quantities.unit_table import LENGTH, TIME, UNITS, NamedUnit
from exercises.quantities.unit_words import meanings

Terms = tuple[tuple[NamedUnit, int], ...]

WORD = re.compile(r"[^\W\d_π]+|[°%‰'\"]")

_REFUSED = {"grad": messages.GRAD, "grads": messages.GRAD, "db": messages.DECIBELS}
_MAX_FACTORS = 8
_MAX_DEPTH = 2
_MAX_READINGS = 16
_PER = r"(?i:per|al|su|ogni)\b ?|(?i:all')"
_OPENING = re.compile(rf" ?(?:(?P<over>(?:1 ?)?/ ?|{_PER}))?")
_JOINT = re.compile(rf"\.? ?(?:(?P<over>/ ?|{_PER})|[*.-] ?)?")
_POWER = re.compile(
    r" ?\^ ?(?:([-+]?[1-9])|\( ?([-+]?[1-9]) ?\))(?![0-9]|[.,][0-9])"
    r"|(?<![°%'\")])(-[1-9]|[2-9])(?![0-9]|[.,][0-9])"
)
_POWER_AFTER = re.compile(
    r" (?:(squared|(?:al )?quadrat[oi]|quadr[oi])|cubed|(?:al )?cub[oi])\b", re.IGNORECASE
)
_POWER_BEFORE = re.compile(r"(?:(square|sq\.?)|cubic) ", re.IGNORECASE)
_TURNS_A_MINUTE = re.compile(r"(?:g|r|tr|rot|U) ?/ ?min(?![a-z])")
# In "newton per metro" the Italian "per" can mean times.
_ITALIAN_PER = re.compile(r" per \w*(?:metr|second)[oi]\b", re.IGNORECASE)


class Found(NamedTuple):
    """Where a unit expression ends, and its readings, the usual one first."""

    end: int
    readings: list[Terms]


def find_unit(text: str, start: int, depth: int = 0) -> Found | None:
    """The longest unit expression at `start`, if one is there. An unknown word is an error."""
    factors: list[list[Terms]] = []
    signs: list[int] = []
    italian_per = False
    end = start
    while joint := (_JOINT if factors else _OPENING).match(text, end):
        found = _find_factor(text, joint.end(), depth)
        if found is None:
            break
        if len(factors) == _MAX_FACTORS:
            raise UnreadableError(messages.UNIT_TOO_LONG)
        italian_per = italian_per or bool(_ITALIAN_PER.match(text, end))
        signs.append(-1 if joint["over"] else 1)
        factors.append(found.readings)
        end = found.end
    if not factors:
        return None
    readings = (
        tuple(
            (unit, power * sign)
            for terms, sign in zip(choice, grouping, strict=True)
            for unit, power in terms
        )
        for grouping in _groupings(signs, factors, italian_per)
        for choice in product(*factors)
    )
    return Found(end, list(islice(readings, _MAX_READINGS)))


def _groupings(signs: list[int], factors: list[list[Terms]], italian_per: bool) -> list[tuple[int, ...]]:
    """Left to right first; then what people mean by kg/m·s and by N/m/s."""
    groupings = [tuple(signs)]
    if -1 in signs:
        slash = signs.index(-1)
        groupings.append((*signs[:slash], *[-1] * (len(signs) - slash)))
        if signs[slash:] == [-1, -1]:
            moved, time = factors[-2][0][0][0], factors[-1][0][0][0]
            if (moved.angle or moved.dimension == LENGTH) and time.dimension == TIME:
                groupings.append((*signs[:-1], 1))
        if italian_per:
            groupings.append((*signs[:slash], 1, *signs[slash + 1 :]))
    return list(dict.fromkeys(groupings))


def _find_factor(text: str, start: int, depth: int) -> Found | None:
    if not text.startswith("(", start):
        return _find_word(text, start)
    inner = find_unit(text, start + 1, depth + 1) if depth < _MAX_DEPTH else None
    if inner is None or not text.startswith((")", " )"), inner.end):
        return None
    end, outer = _find_power(text, text.index(")", inner.end) + 1)
    return Found(end, [tuple((unit, power * outer) for unit, power in terms) for terms in inner.readings])


def _find_word(text: str, start: int) -> Found | None:
    before = _POWER_BEFORE.match(text, start)
    word = WORD.match(text, before.end() if before else start)
    if word is None or FUNCTION_NAME.match(text, word.start()) or word[0] == "e":
        return None
    if refusal := _REFUSED.get(word[0].lower()):
        raise UnreadableError(refusal.fill(word=word[0]))
    end, power = _find_power(text, word.end())
    if before:
        power *= 2 if before[1] else 3
    products = meanings(word[0], negative_power=power < 0)
    if _TURNS_A_MINUTE.match(text, start):
        products = [(UNITS["rev"],), *products]
    if not products:
        raise UnreadableError(messages.UNKNOWN_WORD.fill(word=excerpt(word[0])))
    # In kgm2 the power belongs to the last symbol alone.
    return Found(end, [(*((unit, 1) for unit in units[:-1]), (units[-1], power)) for units in products])


def _find_power(text: str, start: int) -> tuple[int, int]:
    if power := _POWER.match(text, start):
        return power.end(), int(power[1] or power[2] or power[3])
    if words := _POWER_AFTER.match(text, start):
        return words.end(), 2 if words[1] else 3
    return start, 1
