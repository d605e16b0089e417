"""The values that the explorer offers for a parameter: a slider's stops, and a study's."""

from functools import lru_cache

from exercises.definition.model import Exercise, Parameter
from exercises.definition.parameters import read_parameter
from exercises.figures.axis import axis_over
from exercises.quantities.formula.nodes import Value

# More than a statement shows, so that a typed 25.4/7 still meets an exact constraint.
KEPT_DIGITS = 12

_ENOUGH_STOPS = 12


def kept(parameter: Parameter, value: Value) -> float:
    """An SI value in the parameter's own unit, without the last digits that converting disturbs."""
    return float(f"{parameter.unit.from_si(float(value)):.{KEPT_DIGITS}g}") + 0.0


@lru_cache(maxsize=512)
def stops_of(exercise: Exercise, name: str) -> tuple[float, ...]:
    """In the parameter's own unit, rising, and with the worked value among them."""
    parameter = exercise.parameters[name]
    worked = kept(parameter, read_parameter(parameter, parameter.worked).value)
    if name in exercise.sliders:
        return tuple(sorted({worked, *(kept(parameter, option.value) for option in exercise.sliders[name])}))
    draw, study = exercise.draws.get(name), exercise.studies.get(name)
    options = (*(draw if isinstance(draw, tuple) else ()), *(study.options if study else ()))
    stops = {worked, *(kept(parameter, option.value) for option in options)}
    if len(stops) < _ENOUGH_STOPS:
        ends = stops if len(stops) > 1 else {worked / 2, 2 * worked or 1}
        ticks = axis_over(min(ends), max(ends), most_steps=30, round_ends=False, exponent=0).ticks
        between = (float(f"{tick:.{KEPT_DIGITS}g}") for tick in ticks)
        stops |= {n for n in between if n in parameter.bounds and (n.is_integer() or not parameter.whole)}
    return tuple(sorted(stops))


def study_values(exercise: Exercise, name: str) -> tuple[float | str, ...]:
    """The exercise's own study of the parameter, or else a spread of its values."""
    parameter = exercise.parameters[name]
    if name in exercise.studies:
        values = (option.value for option in exercise.studies[name].options)
        return tuple(value if isinstance(value, str) else kept(parameter, value) for value in values)
    if parameter.choices:
        return tuple(parameter.choices)[:3]
    stops = stops_of(exercise, name)
    return tuple(dict.fromkeys((stops[0], stops[len(stops) // 2], stops[-1])))
