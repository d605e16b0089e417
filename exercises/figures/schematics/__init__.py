"""Line drawings of the built-in mechanisms, labelled with a variant's parameters and never with an answer.

Each is a module here, named after its exercise, that defines `SCHEMATIC`.
"""

import importlib
import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache

from exercises.language import Language


@dataclass(frozen=True, slots=True)
class Given:
    """A parameter: its SI value or its choice's key, its symbol in LaTeX, and its value as it is shown."""

    value: float | str
    symbol: str
    text: str


@dataclass(frozen=True, slots=True)
class Schematic:
    """`needs` maps each parameter that `draw` reads to its SI unit, or to "choice"."""

    needs: Mapping[str, str]
    draw: Callable[[Mapping[str, Given], Language], str]


@cache
def schematic_names() -> tuple[str, ...]:
    return tuple(module.name.replace("_", "-") for module in pkgutil.iter_modules(__path__))


def find_schematic(name: str) -> Schematic | None:
    if name not in schematic_names():
        return None
    schematic: Schematic = importlib.import_module(f"{__name__}.{name.replace('-', '_')}").SCHEMATIC
    return schematic
