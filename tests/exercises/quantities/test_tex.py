import pytest

from exercises.quantities.tex import formula_text


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"m\ddot x + c\dot{x} = 0", "mx\u0308 + cx\u0307 = 0"),
        (r"\frac{\dot x}{2}", "(x\u0307)/(2)"),
        (r"\dot\alpha = 1", "α\u0307 = 1"),
    ],
)
def test_an_accent_takes_only_its_own_letter(latex, text):
    assert formula_text(latex) == text
