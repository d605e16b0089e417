"""docs/development.md says how to refresh the translations when one of these fails."""

import gettext
import re
from io import BytesIO
from pathlib import Path

import pytest
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.pofile import read_po
from django.utils.translation.template import templatize

ROOT = Path(__file__).parents[3]
ITALIAN = "locale/it/LC_MESSAGES"
# An app may have a catalog of its own. The project's has all the other strings.
OWNERS = [ROOT / "mechgrader", *(path.parent for path in sorted(ROOT.glob("mechgrader/*/locale")))]
KEYWORDS = DEFAULT_KEYWORDS | {
    f"{name}_lazy": DEFAULT_KEYWORDS[name] for name in ("gettext", "ngettext", "pgettext", "npgettext")
}


def forms(text):
    return (text,) if isinstance(text, str) else tuple(text)


def strings_in(path):
    source = path.read_text()
    if path.suffix == ".html":
        # Django rewrites a template as calls among filler, which Python reads once it is not indented.
        source = "\n".join(line.strip() for line in templatize(source).splitlines())
    for _line, text, _comments, context in extract("python", BytesIO(source.encode()), KEYWORDS):
        yield context, forms(text)


def owner_of(path):
    return next((app for app in OWNERS[1:] if path.is_relative_to(app)), OWNERS[0])


@pytest.fixture(scope="module", params=OWNERS, ids=lambda path: path.name)
def owner(request):
    return request.param


@pytest.fixture(scope="module")
def messages(owner):
    with (owner / ITALIAN / "django.po").open("rb") as file:
        return [message for message in read_po(file, abort_invalid=True) if message.id]


def test_the_catalog_has_just_the_strings_in_use(owner, messages):
    in_use = {
        string
        for folder in ("mechgrader", "exercises/store")
        for path in (ROOT / folder).rglob("*")
        if path.suffix in {".py", ".html"} and owner_of(path) == owner
        for string in strings_in(path)
    }
    assert {(message.context, forms(message.id)) for message in messages} == in_use


def test_every_string_is_translated_with_the_same_placeholders(messages):
    def placeholders(text):
        return sorted(re.findall(r"%\(\w+\)\w", text))

    for message in messages:
        assert not message.fuzzy, message.id
        for english, italian in zip(forms(message.id), forms(message.string), strict=True):
            assert italian, english
            assert placeholders(italian) == placeholders(english)


def test_the_compiled_catalog_is_up_to_date(owner, messages):
    with (owner / ITALIAN / "django.mo").open("rb") as file:
        compiled = gettext.GNUTranslations(file)._catalog
    expected = {"": compiled[""]}
    for message in messages:
        key = (f"{message.context}\x04" if message.context else "") + forms(message.id)[0]
        if message.pluralizable:
            expected |= {(key, index): text for index, text in enumerate(message.string)}
        else:
            expected[key] = message.string
    assert compiled == expected
