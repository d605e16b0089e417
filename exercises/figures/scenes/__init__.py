"""The built-in mechanisms in motion, for the explorer. Unlike a schematic, a scene is true to its numbers.

Each is a module here, named as its schematic is, with one function:

    def scene(language: Language, *, crank: float, rod: float, law: str) -> Stage

It is given the parameters that it names, in SI, or all of them if it takes `**others`. The exercise has been
solved with them already. It calls solvers for the motion, may raise their MechanismError, and draws with
`exercises.figures.stage`. To look at its frames: `python -m tests.exercises.figures.frames --help`.
"""

import importlib
import inspect
import pkgutil
from collections.abc import Mapping
from functools import cache

from exercises.figures.film import Film
from exercises.language import Language


@cache
def scene_names() -> tuple[str, ...]:
    return tuple(module.name.replace("_", "-") for module in pkgutil.iter_modules(__path__))


def film_scene(name: str, parameters: Mapping[str, float | str], language: Language) -> Film | None:
    """The scene that goes with the schematic `name`, if there is one."""
    if name not in scene_names():
        return None
    scene = importlib.import_module(f"{__name__}.{name.replace('-', '_')}").scene
    takes = inspect.getfullargspec(scene)
    given = parameters if takes.varkw else {wanted: parameters[wanted] for wanted in takes.kwonlyargs}
    film: Film = scene(language, **given).film()
    return film
