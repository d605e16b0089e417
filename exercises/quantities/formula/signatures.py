"""What a registered solver function takes and gives, read from its annotations."""

import dataclasses
import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum
from functools import cache
from typing import Annotated, Any, get_args, get_origin, get_type_hints

from exercises.quantities.dimension import DIMENSIONLESS, Dimension
from exercises.quantities.formula.nodes import FormulaError
from exercises.quantities.units import parse_unit
from solvers import registry


class Sort(Enum):
    """The values that are not numbers."""

    YES_NO = "a yes/no value"
    CHOICE = "a choice"

    def __str__(self) -> str:
        return self.value


Type = Dimension | Sort


@dataclass(frozen=True)
class Signature:
    function: Callable[..., Any]
    arguments: Mapping[str, Type]
    required: int
    whole_arguments: frozenset[str]
    results: Mapping[str | None, Type]  # by field; None where the function returns one value
    curves: Mapping[str, Dimension]


@cache
def signature_of(name: str) -> Signature:
    module = name.partition(".")[0]
    known = registry.functions_of(module)
    if name not in known:
        offer = ", ".join(sorted(known))
        raise FormulaError(
            f"there is no solver function '{name}'" + (f"; there are {offer}" if offer else "")
        )
    function = known[name]
    hints = get_type_hints(function, include_extras=True)
    returned = hints.pop("return")
    fields: dict[Any, Any] = (
        get_type_hints(returned, include_extras=True)
        if dataclasses.is_dataclass(returned)
        else {None: returned}
    )
    types = {field: found for field, hint in fields.items() if (found := _type(hint)) is not None}
    curves = {
        field: found
        for field, found in types.items()
        if isinstance(found, Dimension) and _is_array(fields[field])
    }
    declared = inspect.signature(function).parameters.values()
    return Signature(
        function=function,
        arguments={argument: found for argument, hint in hints.items() if (found := _type(hint)) is not None},
        required=sum(argument.default is argument.empty for argument in declared),
        whole_arguments=frozenset(argument for argument, hint in hints.items() if hint is int),
        results={field: found for field, found in types.items() if field not in curves},
        curves=curves,
    )


def _type(hint: Any) -> Type | None:
    if get_origin(hint) is Annotated:
        return parse_unit(get_args(hint)[1]).dimension
    plain: dict[Any, Type] = {bool: Sort.YES_NO, str: Sort.CHOICE, int: DIMENSIONLESS}
    return plain.get(hint)


def _is_array(hint: Any) -> bool:
    return get_origin(hint) is Annotated and get_args(hint)[0] is not float
