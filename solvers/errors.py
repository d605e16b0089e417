"""What a solver raises when the numbers describe no working mechanism."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

import numpy as np

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class MechanismError(ValueError):
    """The message says what is wrong; `parameters` names the arguments to change."""

    def __init__(self, message: str, *parameters: str) -> None:
        super().__init__(message)
        self.parameters = parameters


def require_positive(**values: float) -> None:
    for name, value in values.items():
        if not 0 < value < float("inf"):
            raise MechanismError(f"{name} must be greater than zero", name)


def require_not_negative(**values: float) -> None:
    for name, value in values.items():
        if not 0 <= value < float("inf"):
            raise MechanismError(f"{name} must not be negative", name)


def finite_result(solver: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Turn an overflow, or an infinity or NaN in the dataclass returned, into a MechanismError."""

    @wraps(solver)
    def checked(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        try:
            with np.errstate(all="ignore"):
                result = solver(*args, **kwargs)
        except ArithmeticError as error:
            raise MechanismError("the numbers are too large or too small to compute with") from error
        for name, value in vars(result).items():
            if not np.isfinite(np.asarray(value, dtype=float)).all():
                raise MechanismError(f"the numbers are too large or too small to compute {name}")
        return result

    return checked
