"""Every row of the tables in docs/answers.md."""

import re
from pathlib import Path

import pytest

from exercises.quantities.display import format_quantity
from tests.exercises.quantities.typed import read, refusal

PAGE = Path(__file__).parents[3] / "docs" / "answers.md"
LANGUAGES = {"": ("en", "it"), "English": ("en",), "Italian": ("it",)}


def examples(page):
    found = []
    for row in re.findall(r"^\| (?!Field|---)(.*) \|$", page, re.MULTILINE):
        place, typed, outcome = row.split(" | ")
        field, _, only = place.replace("–", "").partition(", in ")
        texts = re.findall(r"`(.+?)`", typed)
        found += [(text, field, language, outcome) for text in texts for language in LANGUAGES[only]]
    assert found
    return found


READ, REFUSED = map(examples, PAGE.read_text(encoding="utf-8").split("## What is refused"))


@pytest.mark.parametrize(("text", "field", "language", "shown"), READ)
def test_an_example_is_read_as_the_page_says(text, field, language, shown):
    reading = read(text, field, language)
    assert format_quantity(reading.value, reading.field, "en", 6) == shown


@pytest.mark.parametrize(("text", "field", "language", "words"), REFUSED)
def test_an_example_is_refused_as_the_page_says(text, field, language, words):
    assert words in refusal(text, field, language).en
