"""Splitting a name that is written in one cell."""

_PARTICLES = frozenset(
    "al bin da dal dall dalla das de degli dei del dell della delle den der di do dos du el la las le li lo "  # noqa: SIM905
    "los mac san st ten ter van von".split()
)


def split_name(name: str, *, surname_first: bool) -> tuple[str, str]:
    """The first name and the last. A comma, or a surname in capitals, overrules `surname_first`.

    >>> split_name("de la Muestra Ana María", surname_first=True)
    ('Ana María', 'de la Muestra')
    >>> split_name("Ana María de la Muestra", surname_first=False)
    ('Ana María', 'de la Muestra')
    >>> split_name("PROVA ESEMPIO Ugo", surname_first=False)
    ('Ugo', 'PROVA ESEMPIO')
    """
    if "," in name:
        last, _comma, first = name.rpartition(",")
        if first.strip(" .").lower() in {"jr", "sr", "ii", "iii"}:
            given, family = split_name(last, surname_first=surname_first)
            return given, f"{family} {first.strip()}"
        return first.strip(), last.strip()
    parts = name.split()
    if len(parts) < 2:
        return "", name
    cut, surname_first = _by_capitals(parts) or (_cut(parts, surname_first), surname_first)
    before, after = " ".join(parts[:cut]), " ".join(parts[cut:])
    return (after, before) if surname_first else (before, after)


def is_plain(name: str) -> bool:
    """Whether it shows by itself where its surname is."""
    parts = name.split()
    return "," in name or len(parts) < 2 or _by_capitals(parts) is not None


def _by_capitals(parts: list[str]) -> tuple[int, bool] | None:
    capitals = [part.isupper() and len(part.replace(".", "")) > 1 and "." not in part for part in parts]
    changes = [at for at in range(1, len(parts)) if capitals[at] != capitals[at - 1]]
    return (changes[0], capitals[0]) if len(changes) == 1 else None


def _cut(parts: list[str], surname_first: bool) -> int:
    is_particle = [part.lower().strip(".'’") in _PARTICLES for part in parts]
    last = len(parts) - 1
    if surname_first:
        return next((at + 1 for at in range(last) if not is_particle[at]), last)
    return next((at for at in range(1, last) if is_particle[at]), last)
