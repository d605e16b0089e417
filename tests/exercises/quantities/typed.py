"""Reading a text for a field, in one call."""

import pytest

from exercises.quantities.errors import UnreadableError
from exercises.quantities.reading import read_quantity
from exercises.quantities.units import parse_unit


def read(text, field, language="en", **options):
    return read_quantity(text, unit=parse_unit(field), language=language, **options)


def value(text, field, language="en"):
    """The answer in the field's unit."""
    return parse_unit(field).from_si(read(text, field, language).value)


def refusal(text, field, language="en", **options):
    with pytest.raises(UnreadableError) as caught:
        read(text, field, language, **options)
    return caught.value.message


def spellings(table):
    """One case for each text of the rows (…, "text | text")."""
    return [(*row[:-1], text) for row in table for text in row[-1].split(" | ")]
