from django.utils import translation

from exercises.language import Text
from mechgrader.pages.templatetags.remembered import remembered


def verdict(language, **values):
    with translation.override(language):
        return remembered("coursework/parts/verdict.html", verdict="incorrect", credit=0, **values)


def test_a_part_follows_its_language_and_its_values():
    first, second = Text("One <b>", "Uno <b>"), Text("Two", "Due")
    for _again in range(2):
        assert "One &lt;b&gt;" in verdict("en", message=first)
        assert "Uno &lt;b&gt;" in verdict("it", message=first)
        assert "Two" in verdict("en", message=second)
