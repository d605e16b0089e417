from html.parser import HTMLParser

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.quantities.mathml import to_mathml


class Parsed(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.attributes, self.text = [], set(), ""
        self.feed(markup)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes |= {name for name, _ in attrs}

    def handle_data(self, data):
        self.text += data.replace("\u00a0", " ")

    @property
    def is_inert(self):
        active = {
            name for name in self.attributes if name.startswith("on") or name in ("href", "src", "style")
        }
        return not active and all(tag == "code" or tag.startswith("m") for tag in self.tags)


def test_structure_and_symbols_survive():
    parsed = Parsed(to_mathml(r"\sqrt{\frac{\alpha}{b_1}} < 2"))
    assert {"math", "msqrt", "mfrac", "msub"} <= set(parsed.tags)
    assert parsed.text == "αb1<2"
    assert 'display="block"' in to_mathml("x", block=True)


@pytest.mark.parametrize(
    "words", ["<script>alert(1)</script>", "<img src=x onerror=alert(1)>", "</math><b>x</b>", "a<b and c>d"]
)
def test_html_stays_text(words):
    parsed = Parsed(to_mathml(rf"\text{{{words}}}"))
    assert parsed.is_inert
    assert parsed.text == words


@pytest.mark.parametrize(
    "latex", [r"\href{javascript:alert(1)}{x}", r"\style{color:red}{x}", r'\color{" onclick="alert(1)}{x}']
)
def test_links_and_styles_are_dropped_and_their_text_kept(latex):
    markup = to_mathml(latex)
    assert Parsed(markup).is_inert
    assert Parsed(markup).text == "x"
    assert "alert" not in markup


@pytest.mark.parametrize("latex", [r"\left( <b>", "x^1^2", "{" * 2000, r"\def\a{xx}\def\b{\a\a}\b"])
def test_what_cannot_be_converted_is_shown_as_written(latex):
    parsed = Parsed(to_mathml(latex))
    assert (parsed.tags, parsed.text) == (["code"], latex)


@pytest.mark.parametrize(
    ("latex", "markup"),
    [
        (r"2\,\mathrm{m}", '<mi mathvariant="normal">m</mi>'),
        ("5{,}625", "<mn>5,625</mn>"),
        ("a = -6", '<mo form="prefix">−</mo>'),
        ("h/T", '<mo lspace="0" rspace="0">/</mo>'),
    ],
)
def test_units_decimals_and_signs_are_set_as_tex_sets_them(latex, markup):
    assert markup in to_mathml(latex)


PIECES = [
    *'{}^_&<>"x1 \\',
    *(r"\text{", r"\href{", r"\frac", r"\sqrt", r"\left(", r"\right)", r"\begin{matrix}", r"\end{matrix}"),
    *("<script>", "<a href=", "javascript:", "&lt;b&gt;", r"\hspace{", r"\unicode{"),
]


@settings(derandomize=True, deadline=None, database=None, max_examples=500)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=40))
def test_any_latex_gives_inert_markup(latex):
    assert Parsed(to_mathml(latex)).is_inert


@pytest.mark.parametrize("latex", [r"\dot{y}", r"\ddot\beta", r"\bar{\omega}", r"\hat{x}"])
def test_a_mark_over_a_letter_is_an_accent(latex):
    assert '<mover accent="true">' in to_mathml(latex)
