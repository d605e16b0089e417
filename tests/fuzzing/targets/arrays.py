"""MATLAB and NumPy files, and damage to a zip archive itself."""

import io
import zipfile

import numpy as np
from scipy.io import savemat

from tests.fuzzing.targets.text_tables import check_numbers as check

__all__ = ["check"]

LONGEST, SHORT_RUN = 1500, 4000
WORDS = [
    "<f2",
    ">f8",
    "<f16",
    "<c16",
    "|b1",
    "|O",
    "<U1",
    "<M8[s]",
    "|V0",
    "True",
    "(0,)",
    "()",
    "-1",
    "9" * 19,
]
_TABLE = np.arange(6.0).reshape(3, 2)


def seeds():
    named = np.array([(0.0, 1), (0.5, 2)], dtype=[("t", "<f4"), ("x", ">i2")])
    nested = {"run": {"t": _TABLE[:, 0], "x": np.int16([1, 2, 3]), "note": "text"}}
    return [
        _npy(_TABLE),
        _npy(np.asfortranarray(_TABLE, dtype="f4")),
        _npy(named),
        _npz(t=_TABLE[:, 0], x=_TABLE[:, 1]),
        _mat({"table": _TABLE}),
        _mat({"table": _TABLE}, format="4"),
        _mat({"table": _TABLE}, do_compression=True),
        _mat(nested),
        _mat({"cells": np.array([_TABLE, "a"], dtype=object), "z": _TABLE * 1j}),
    ]


def _npy(array):
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


def _npz(**arrays):
    """With no date in it, so that every run starts from the same bytes."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, array in arrays.items():
            archive.writestr(zipfile.ZipInfo(f"{name}.npy"), _npy(array))
    return file.getvalue()


def _mat(variables, **options):
    file = io.BytesIO()
    savemat(file, variables, **options)
    data = file.getvalue()
    return b"MATLAB 5.0 MAT-file".ljust(116) + data[116:] if data.startswith(b"MATLAB") else data  # No date.
