"""What one word can mean as a unit: a symbol, a name, or symbols run together."""

from collections.abc import Iterator
from itertools import product

from exercises.quantities.unit_table import JOINABLE, NAMES, SYMBOLS, NamedUnit

_MAX_JOINED = 4
_MAX_WORD = 24


def meanings(word: str, *, negative_power: bool = False) -> list[tuple[NamedUnit, ...]]:
    """The products that a word can stand for, the usual one first; none if it is unknown.

    >>> [[unit.symbol for unit in units] for units in meanings("ftlb")]
    [['ft', 'lbm'], ['ft', 'lbf']]
    """
    whole = SYMBOLS.get(word) or NAMES.get(word.lower(), ())
    # ms⁻¹ is a speed and rads⁻¹ a rate, although ms and rads are units too.
    if whole and not (negative_power and word in ("ms", "rads", "degs", "kgs", "lbs", "kmh")):
        return [(unit,) for unit in whole]
    splits = [pieces for pieces in _splits(word, fold=False) if len(pieces) > 1]
    if not splits:
        return []
    return list(product(*(JOINABLE[piece] for piece in min(splits, key=len))))


def respellings(word: str) -> list[str]:
    """The units that differ from a word only by case.

    >>> respellings("NM")
    ['nm', 'Nm']
    """
    lower = word.lower()
    if lower in NAMES:
        return []
    found = [symbol for symbol in SYMBOLS if symbol.lower() == lower]
    found += ["".join(pieces) for pieces in sorted(_splits(lower, fold=True), key=len)]
    return [spelling for spelling in dict.fromkeys(found) if spelling != word]


def _splits(word: str, *, fold: bool, before: tuple[str, ...] = ()) -> Iterator[tuple[str, ...]]:
    if not word:
        yield before
    elif len(before) < _MAX_JOINED and len(word) <= _MAX_WORD:
        # No kind comes twice, so that Nmm is never N·m·m.
        used = {JOINABLE[piece][0].dimension for piece in before}
        for piece, units in JOINABLE.items():
            if word.startswith(piece.lower() if fold else piece) and units[0].dimension not in used:
                yield from _splits(word[len(piece) :], fold=fold, before=(*before, piece))
