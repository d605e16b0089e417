"""Every factor and dimension of the table, against Pint's own definitions."""

import pint
import pytest

from exercises.quantities.unit_table import JOINABLE, NAMES, SYMBOLS, UNITS
from exercises.quantities.units import parse_unit

PINT = pint.UnitRegistry()
# Where Pint spells a unit differently, or means something else by the symbol.
IN_PINT = {
    **{
        "lbm": "pound",
        "ozm": "ounce",
        "°": "degree",
        "gon": "grade",
        "rev": "turn",
        "gn": "standard_gravity",
    },
    **{"Hz": "turn/s", "kHz": "1000 turn/s", "krpm": "1000 rpm", "dps": "degree/s"},
    **{
        "ips": "inch/s",
        "fpm": "ft/min",
        "tf": "force_metric_ton",
        "CV": "metric_horsepower",
        "Btu": "Btu_it",
    },
    **{"%": "percent", "‰": "permille", "teeth": "count", "dof": "count"},
}
# Names that Pint gives to another unit, or to a rate with no 2π.
OTHER_MEANING = {
    *("mil", "mils", "rads", "microrads", "millirads", "kilorads", "amps", "kilos"),
    *("cps", "hertz", "kilohertz", "kmph", "pct"),
}


def assert_same(unit, quantity):
    base = quantity.to_base_units()
    powers = dict(base.unit_items())
    dimension = unit.dimension
    assert unit.factor == pytest.approx(base.magnitude, rel=1e-12)
    assert (dimension.mass, dimension.length, dimension.time, dimension.current, unit.angle) == tuple(
        powers.get(name, 0) for name in ("kilogram", "meter", "second", "ampere", "radian")
    )


@pytest.mark.parametrize("symbol", UNITS)
def test_a_symbol_has_pints_factor(symbol):
    assert_same(UNITS[symbol], PINT.Quantity(IN_PINT.get(symbol, symbol)))


def test_a_name_that_pint_knows_means_the_same():
    shared = [name for name in NAMES if name.isalpha() and name not in OTHER_MEANING and name in PINT]
    assert len(shared) > 100
    different = [
        name
        for name in shared
        if NAMES[name][0].factor != pytest.approx(PINT.Quantity(1, name).to_base_units().magnitude, rel=1e-12)
    ]
    assert different == []


@pytest.mark.parametrize(
    "text", ["N*m", "deg/s^2", "kg*m^2", "N*m*s/rad", "mm/rad^2", "V/mm", "lbf*s/in", "slug*ft^2", "kg/m/s"]
)
def test_a_product_has_pints_factor(text):
    assert_same(parse_unit(text), PINT.Quantity(1, text))


def test_the_dimension_settles_every_spelling_with_several_meanings():
    for units in [*SYMBOLS.values(), *NAMES.values(), *JOINABLE.values()]:
        assert len({unit.dimension for unit in units}) == len(units), units
