"""The functions that an exercise's formulas may call, as `module.function`."""

import importlib
import pkgutil
from collections.abc import Callable
from functools import cache, lru_cache, wraps
from typing import Any, TypeVar

import solvers
from solvers.errors import MechanismError

Function = TypeVar("Function", bound=Callable[..., Any])

_REGISTERED: dict[str, Callable[..., Any]] = {}


def registered(function: Function) -> Function:
    """Open a function to exercise files. Its arguments and result carry the units of `solvers.si`."""
    name = f"{function.__module__.removeprefix('solvers.')}.{function.__name__}"
    _REGISTERED[name] = _remembering(function)
    return function


def _remembering(function: Callable[..., Any]) -> Callable[..., Any]:
    """Several steps each take one field of the same call, which is then made once.

    Refusals are kept too, because a simulation that runs out of steps is the slowest call of all.
    """

    @lru_cache(maxsize=8)
    def outcome(*args: Any, **kwargs: Any) -> Any:
        try:
            return function(*args, **kwargs)
        except MechanismError as error:
            # A copy has no traceback to keep the solver's arrays alive.
            return MechanismError(str(error), *error.parameters)

    @wraps(function)
    def call(*args: Any, **kwargs: Any) -> Any:
        result = outcome(*args, **kwargs)
        if isinstance(result, MechanismError):
            raise MechanismError(str(result), *result.parameters)
        return result

    return call


@cache
def module_names() -> frozenset[str]:
    return frozenset(module.name for module in pkgutil.iter_modules(solvers.__path__))


def functions_of(module: str) -> dict[str, Callable[..., Any]]:
    """Import only the module that is asked for, so that a command starts quickly."""
    if module in module_names():
        importlib.import_module(f"solvers.{module}")
    return {name: function for name, function in _REGISTERED.items() if name.startswith(f"{module}.")}
