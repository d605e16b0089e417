"""Compiling with numba, cached on disk. Import this only from modules that are loaded to simulate."""

import ast
import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

_SOLVERS = Path(__file__).parent


def compiled(function: Function) -> Function:
    """Compile on the first call, and keep the code for later processes. Dividing by zero gives inf or NaN.

    numba notices an edit only to the function's own file, although the code that it keeps includes the
    functions and constants of others. So the cache's name carries a digest of every solver imported.
    """
    function.__qualname__ += "_" + _digest(Path(function.__code__.co_filename))
    try:
        return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))
    except RuntimeError:
        # No folder is writable, so each process compiles for itself.
        return cast(Function, numba.njit(nogil=True, error_model="numpy")(function))


def inlined(function: Function) -> Function:
    """For a function that takes another as an argument: its callers are cached only if it is inlined."""
    return cast(Function, numba.njit(inline="always", error_model="numpy")(function))


@cache
def _digest(source: Path) -> str:
    found, waiting = {source}, [source]
    while waiting:
        imported = _solvers_imported_by(waiting.pop()) - found
        found |= imported
        waiting += imported
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(found))).hexdigest()[:12]


@cache
def _solvers_imported_by(source: Path) -> frozenset[Path]:
    names = []
    for node in ast.parse(source.read_bytes()).body:
        if isinstance(node, ast.ImportFrom):
            names += [str(node.module), *(f"{node.module}.{alias.name}" for alias in node.names)]
        elif isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
    paths = (_SOLVERS / f"{name.split('.')[1]}.py" for name in names if name.startswith("solvers."))
    return frozenset(path for path in paths if path.is_file())
