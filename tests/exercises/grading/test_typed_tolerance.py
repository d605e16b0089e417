import pytest

from exercises.grading.tolerance import parse_tolerance
from exercises.grading.typed_tolerance import read_tolerance, tolerance_as_typed
from exercises.quantities.errors import UnreadableError
from exercises.quantities.units import parse_unit


@pytest.mark.parametrize(
    ("text", "unit", "language", "kind", "amount"),
    [
        ("1%", "N*m", "en", "relative", 0.01),
        (" ± 0,5 % ", "N*m", "it", "relative", 0.005),
        ("+/-2.5 percent", "", "en", "relative", 0.025),
        ("3 per cento", "mm", "it", "relative", 0.03),
        ("1.125%", "mm", "en", "relative", 0.01125),
        ("2%", "%", "en", "relative", 0.02),
        ("±2", "%", "en", "absolute", 0.02),
        ("50 Nmm", "N*m", "en", "absolute", 0.05),
        ("+-0.5", "mm", "en", "absolute", 0.0005),
        ("±1,125 mm", "mm", "it", "absolute", 0.001125),
        ("0.1 in", "mm", "en", "absolute", 0.00254),
        ("±0.01", "", "en", "absolute", 0.01),
        ("0.18°", "deg", "en", "absolute", 0.00314159265),
        ("2e-11 m", "m", "en", "absolute", 2e-11),
        ("3 s", "s", "en", "absolute", 3),
        ("3 s.f.", "s", "en", "figures", 3),
        ("3sf", "mm", "en", "figures", 3),
        ("4 Sig. Figs.", "mm", "en", "figures", 4),
        ("2 significant digits", "mm", "en", "figures", 2),
        ("1 cifra significativa", "mm", "it", "figures", 1),
        ("2 d.p.", "mm", "en", "decimals", 2),
        ("0 decimals", "mm", "en", "decimals", 0),
        ("2 cifre decimali", "mm", "it", "decimals", 2),
    ],
)
def test_a_tolerance_is_read_as_typed_and_shown_so_that_it_reads_back(text, unit, language, kind, amount):
    unit = parse_unit(unit)
    setting = read_tolerance(text, unit, language)
    tolerance = parse_tolerance(setting, unit)
    assert (tolerance.kind, tolerance.amount) == (kind, pytest.approx(amount, rel=1e-8, abs=0))
    for shown_in in ("en", "it"):
        assert read_tolerance(tolerance_as_typed(tolerance, unit, shown_in), unit, shown_in) == setting


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2", "“2%” of the answer, or “±2”"),
        ("2e-2", "Say which kind"),
        ("0%", "above 0%"),
        ("100%", "below 100%"),
        ("-1 mm", "above zero"),
        ("0 figures", "from 1 to 12"),
        ("13 decimals", "from 0 to 12"),
        ("2 kg", "mass"),
        ("9" * 300, "200"),
    ],
)
def test_a_doubtful_or_impossible_one_is_refused_with_the_cause(text, cause):
    with pytest.raises(UnreadableError, match=cause):
        read_tolerance(text, parse_unit("mm"), "en")
