"""Every unit that is read, with its exact factor to SI. Stored marks depend on these factors."""

from dataclasses import dataclass
from math import pi

from exercises.quantities.dimension import DIMENSIONLESS, Dimension

MASS = Dimension(mass=1)
LENGTH = Dimension(length=1)
TIME = Dimension(time=1)
CURRENT = Dimension(current=1)
RATE = Dimension(time=-1)
SPEED = LENGTH / TIME
ACCELERATION = SPEED / TIME
FORCE = MASS * ACCELERATION
ENERGY = FORCE * LENGTH
POWER = ENERGY / TIME
PRESSURE = FORCE / LENGTH**2
VOLTAGE = POWER / CURRENT

_STANDARD_GRAVITY = 9.80665
_POUND = 0.45359237
_POUND_FORCE = _POUND * _STANDARD_GRAVITY
_INCH = 0.0254
_FOOT = 0.3048

_PREFIXES = {
    "n": (1e-9, "nano"),
    "µ": (1e-6, "micro"),
    "m": (1e-3, "milli"),
    "c": (1e-2, "centi"),
    "d": (1e-1, "deci"),
    "da": (1e1, "deca deka"),
    "h": (1e2, "hecto etto"),
    "k": (1e3, "kilo chilo"),
    "M": (1e6, "mega"),
    "G": (1e9, "giga"),
}


@dataclass(frozen=True, slots=True)
class NamedUnit:
    """A unit with a symbol of its own."""

    symbol: str
    factor: float
    dimension: Dimension
    angle: int = 0


UNITS: dict[str, NamedUnit] = {}
# Spellings whose case matters, and those, in lower case, whose case does not.
# Where a spelling has several meanings, the first is the usual one and the field's dimension decides.
SYMBOLS: dict[str, tuple[NamedUnit, ...]] = {}
NAMES: dict[str, tuple[NamedUnit, ...]] = {}


def _define(
    symbol: str, factor: float, dimension: Dimension, names: str = "", prefixes: str = "", angle: int = 0
) -> None:
    unit = UNITS[symbol] = NamedUnit(symbol, factor, dimension, angle)
    SYMBOLS[symbol] = (unit,)
    for name in names.split():
        NAMES[name] = (*NAMES.get(name, ()), unit)
    for prefix in prefixes.split():
        scale, words = _PREFIXES[prefix]
        prefixed = " ".join(word + name for word in words.split() for name in names.split())
        _define(prefix + symbol, factor * scale, dimension, prefixed, angle=angle)
        if prefix == "µ":
            SYMBOLS["u" + symbol] = SYMBOLS["µ" + symbol]


_define("m", 1.0, LENGTH, "metre metres meter meters metro metri", "n µ m c d k")
_define("in", _INCH, LENGTH, "in inch inches pollice pollici")
_define("ft", _FOOT, LENGTH, "ft foot feet piede piedi")
_define("thou", _INCH / 1e3, LENGTH, "thou mil mils")
_define("yd", 0.9144, LENGTH, "yd yard yards iarda iarde")
_define("mi", 1609.344, LENGTH, "mile miles miglio miglia")
_define("L", 1e-3, LENGTH**3, "l litre litres liter liters litro litri", "m")

_define("g", 1e-3, MASS, "gram grams gramme grammes grammo grammi", "m k")
_define("t", 1e3, MASS, "tonne tonnes tonnellata tonnellate")
_define("lbm", _POUND, MASS, "lbm lb lbs pound pounds libbra libbre")
_define("ozm", _POUND / 16, MASS, "ozm oz ounce ounces oncia once")
_define("slug", _POUND_FORCE / _FOOT, MASS, "slug slugs")

_define("s", 1.0, TIME, "sec secs second seconds secondo secondi", "n µ m")
_define("min", 60.0, TIME, "min mins minute minutes minuto minuti")
_define("h", 3600.0, TIME, "hr hrs hour hours ora ore")

_define("rad", 1.0, DIMENSIONLESS, "rad rads radian radians radiante radianti", "µ m k", angle=1)
_define("°", pi / 180, DIMENSIONLESS, "deg degs degree degrees grado gradi", angle=1)
_define("arcmin", pi / 10800, DIMENSIONLESS, "' arcmin arcminute arcminutes primo primi", angle=1)
_define("arcsec", pi / 648000, DIMENSIONLESS, '" arcsec arcsecond arcseconds', angle=1)
_define("gon", pi / 200, DIMENSIONLESS, "gon gradian gradians", angle=1)
_define(
    "rev",
    2 * pi,
    DIMENSIONLESS,
    "rev revs revolution revolutions turn turns rotation rotations cycle cycles giro giri ciclo cicli",
    angle=1,
)
_define("rpm", 2 * pi / 60, RATE, "rpm rpms cpm", "k", angle=1)
_define("rps", 2 * pi, RATE, "rps cps", angle=1)
_define("Hz", 2 * pi, RATE, "hz hertz", "k", angle=1)
_define("dps", pi / 180, RATE, "dps", angle=1)

_define("mps", 1.0, SPEED, "mps")
_define("ips", _INCH, SPEED, "ips")
_define("fps", _FOOT, SPEED, "fps")
_define("fpm", _FOOT / 60, SPEED, "fpm")
_define("mph", 0.44704, SPEED, "mph")
_define("kph", 1 / 3.6, SPEED, "kph kmh kmph")
_define("gn", _STANDARD_GRAVITY, ACCELERATION)

_define("N", 1.0, FORCE, "newton newtons", "µ m c d da k M")
_define("kgf", _STANDARD_GRAVITY, FORCE, "kgf kgp kp kilopond")
_define("gf", _STANDARD_GRAVITY / 1e3, FORCE)
_define("tf", _STANDARD_GRAVITY * 1e3, FORCE)
_define("lbf", _POUND_FORCE, FORCE, "lbf lb lbs pound pounds libbra libbre")
_define("ozf", _POUND_FORCE / 16, FORCE, "ozf oz ounce ounces oncia once")
_define("kip", _POUND_FORCE * 1e3, FORCE, "kip kips")
_define("dyn", 1e-5, FORCE, "dyne dynes")

_define("J", 1.0, ENERGY, "joule joules", "µ m k M G")
_define("Wh", 3600.0, ENERGY, "wattora wattore", "m k M")
_define("cal", 4.184, ENERGY, "calorie calories caloria", "k")
_define("Btu", 1055.05585262, ENERGY, "btu")
_define("erg", 1e-7, ENERGY, "erg ergs")
_define("W", 1.0, POWER, "watt watts", "µ m k M G")
_define("hp", 550 * _POUND_FORCE * _FOOT, POWER, "hp bhp horsepower")
_define("CV", 75 * _STANDARD_GRAVITY, POWER, "cv cavallo cavalli")

_define("Pa", 1.0, PRESSURE, "pascal pascals", "m h k M G")
_define("bar", 1e5, PRESSURE, "bar bars", "m")
_define("atm", 101325.0, PRESSURE, "atm atmosphere atmospheres atmosfera atmosfere")
_define("psi", _POUND_FORCE / _INCH**2, PRESSURE, "psi")
_define("ksi", 1e3 * _POUND_FORCE / _INCH**2, PRESSURE, "ksi")

_define("A", 1.0, CURRENT, "amp amps ampere amperes", "µ m k")
_define("V", 1.0, VOLTAGE, "volt volts", "µ m k")
_define("Ω", 1.0, VOLTAGE / CURRENT, "ohm ohms", "m k")
_define("H", 1.0, VOLTAGE * TIME / CURRENT, "henry", "µ m")

_define("%", 1e-2, DIMENSIONLESS, "percent percento pct perc")
_define("‰", 1e-3, DIMENSIONLESS, "permille")
_define("teeth", 1.0, DIMENSIONLESS, "teeth tooth denti dente")
_define("dof", 1.0, DIMENSIONLESS, "dof dofs gdl")

SYMBOLS["g"] += SYMBOLS["gn"]
SYMBOLS["PS"] = SYMBOLS["CV"]
NAMES['"'] += SYMBOLS["in"]
for _symbol, _names in {
    "kg": "kg kgs kilo kilos chilo chili",
    "m": "mt",
    "µm": "micron microns",
    "ms": "msec",
    "mrad": "mrad",
    "kHz": "khz",
    "mL": "ml",
    "krpm": "krpm",
}.items():
    NAMES.update(dict.fromkeys(_names.split(), SYMBOLS[_symbol]))

# What may be run together with no sign between, as in Nm, kgm2, ftlb and Nms/rad.
# The millisecond is left out, so that Nms is always N·m·s.
JOINABLE: dict[str, tuple[NamedUnit, ...]] = {
    spelling: SYMBOLS.get(spelling) or NAMES[spelling.lower()]
    for group in (
        "N µN uN mN cN dN daN kN MN kgf Kgf kgp kp gf tf lbf ozf kip lb lbs oz newton Newton",
        "g kg Kg KG lbm slug J kJ W kW Pa mPa V mV A",
        "m mm cm dm km µm in ft metro metri metre metres meter meters s sec min h rad deg",
    )
    for spelling in group.split()
}

ITALIAN_SYMBOLS = {"rpm": "giri/min", "rps": "giri/s", "rev": "giri", "teeth": "denti", "dof": "gdl"}
