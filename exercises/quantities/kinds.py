"""Names for kinds of quantity, to say what was typed and what is wanted."""

from exercises.language import Text
from exercises.quantities import messages
from exercises.quantities.dimension import DIMENSIONLESS, Dimension
from exercises.quantities.units import Unit, parse_unit

_TORQUE = Text("a torque", "una coppia")
_ENERGY = Text("an energy", "un'energia")
_KINDS = {
    (parse_unit(unit).dimension, parse_unit(unit).angle): name
    for unit, name in {
        "": Text("a pure number", "un numero puro"),
        "rad": Text("an angle", "un angolo"),
        "m": Text("a length", "una lunghezza"),
        "m^2": Text("an area", "un'area"),
        "m^3": Text("a volume", "un volume"),
        "kg": Text("a mass", "una massa"),
        "s": Text("a time", "un tempo"),
        "1/s": Text("a rate", "una frequenza"),
        "m/s": Text("a speed", "una velocità"),
        "m/s^2": Text("an acceleration", "un'accelerazione"),
        "rad/s": Text("an angular speed or a frequency", "una velocità angolare o una frequenza"),
        "rad/s^2": Text("an angular acceleration", "un'accelerazione angolare"),
        "N": Text("a force", "una forza"),
        "N*m": _TORQUE,
        "W": Text("a power", "una potenza"),
        "Pa": Text("a pressure or a stress", "una pressione o uno sforzo"),
        "N/m": Text("a stiffness", "una rigidezza"),
        "N*m/rad": Text("a torsional stiffness", "una rigidezza torsionale"),
        "N*s/m": Text("a damping coefficient", "un coefficiente di smorzamento"),
        "N*m*s/rad": Text("a rotational damping coefficient", "un coefficiente di smorzamento torsionale"),
        "kg*m^2": Text("a moment of inertia", "un momento d'inerzia"),
        "V": Text("a voltage", "una tensione"),
        "A": Text("a current", "una corrente"),
    }.items()
}


def symbol(unit: Unit) -> Text:
    return Text(unit.pretty("en"), unit.pretty("it"))


def kind_of(dimension: Dimension, angle: int, units: tuple[Unit, ...]) -> Text | None:
    kind = _KINDS.get((dimension, angle))
    if kind is _TORQUE and any(named.dimension == dimension for unit in units for named, _ in unit.terms):
        return _ENERGY
    return kind


def wanted(field: Unit) -> Text:
    """The clause that says what a field takes."""
    if field.dimension == DIMENSIONLESS and not field.angle:
        return messages.WANTED_PURE_NUMBER
    kind = kind_of(field.dimension, field.angle, (field,))
    return (messages.WANTED if kind else messages.WANTED_UNIT).fill(kind=kind, unit=symbol(field))
