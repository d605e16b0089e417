"""The code on a sheet. It is random, so it tells nothing about the numbers."""

import re
import secrets
import unicodedata

# No two look alike and none is a vowel. Their number is prime, so the check catches any one wrong character
# and any two that change places.
ALPHABET = "23456789CDFHJKMNPRTVWXY"
LENGTH = 7

_LETTERS = ALPHABET[8:]
_FILLER = re.compile(r"[\W_]+")


def new_code() -> str:
    """It starts with a letter, so that no spreadsheet takes it for a number."""
    start = secrets.choice(_LETTERS) + "".join(secrets.choice(ALPHABET) for _place in range(LENGTH - 2))
    return next(start + check for check in ALPHABET if is_code(start + check))


def is_code(code: str) -> bool:
    if len(code) != LENGTH or not set(code) <= set(ALPHABET):
        return False
    return sum(weight * ALPHABET.index(each) for weight, each in enumerate(code, 1)) % len(ALPHABET) == 0


def as_stored(typed: str) -> str:
    """
    >>> as_stored(" k7m – 4pxd")
    'K7M4PXD'
    """
    return _FILLER.sub("", unicodedata.normalize("NFKC", typed)).upper()


def as_printed(code: str) -> str:
    return f"{code[:3]}-{code[3:]}"
