"""MATLAB and NumPy files."""

import pickle
import warnings
from pathlib import Path

import numpy as np
import pytest
import scipy.io

from exercises.tables.matlab import matlab_variables
from tests.exercises.tables.files import LIFT, ROWS, TIME, labels, mat, notes, read, refusal, saved, values

VECTORS = {"t": TIME, "lift_mm": LIFT}
RECORDS = np.array([tuple(row) for row in ROWS], [("t", "f8"), ("lift_mm", ">f8")])
NAMED = {
    "v4": mat(VECTORS, format="4"),
    "v6": mat(VECTORS),
    "v7": mat(VECTORS, do_compression=True),
    "column vectors": mat(VECTORS, oned_as="column"),
    "struct": mat({"out": {"run": VECTORS, "n": 6}}),
    "struct array": mat({"points": RECORDS}),
    "workspace": mat({"g": 9.81, "i": 1j, "K": np.eye(2), "who": "me", "up": np.ones(6, bool), **VECTORS}),
    "npz": saved(np.savez, **VECTORS, g=9.81, title="run"),
    "packed npz": saved(np.savez_compressed, **VECTORS),
    "structured": saved(np.save, RECORDS),
}
UNNAMED = {
    "matrix": mat({"M": ROWS}),
    "wide matrix": mat({"M": [TIME, LIFT]}, format="4"),
    "N×2": saved(np.save, ROWS),
    "2×N": saved(np.save, [TIME, LIFT]),
    "Fortran order": saved(np.save, np.asfortranarray(ROWS)),
    "2×N×1": saved(np.save, np.array([TIME, LIFT])[..., None]),
    "npz": saved(np.savez, TIME, LIFT),
}
# Written by MATLAB 4 to 8, in both byte orders.
SCIPY_SAMPLES = sorted(Path(scipy.io.__file__).parent.glob("matlab/tests/data/test*_[4-8].*.mat"))


@pytest.mark.parametrize("form", NAMED)
def test_named_arrays(form):
    assert values(NAMED[form]) == [TIME, LIFT]
    assert labels(NAMED[form]) == [("t", ""), ("lift", "mm")]
    assert read(NAMED[form]).lines.tolist() == [1, 2, 3, 4, 5, 6]


@pytest.mark.parametrize("form", UNNAMED)
def test_unnamed_arrays(form):
    assert values(UNNAMED[form]) == [TIME, LIFT]
    assert labels(UNNAMED[form]) == [("", "")] * 2


def test_what_is_passed_over_is_named():
    assert "passed over: g, i, K, who, up." in notes(NAMED["workspace"])


def test_a_matrix_joins_a_vector_of_its_length():
    data = mat({"t": np.arange(6, dtype=np.int16), "y": ROWS})
    assert values(data) == [[0, 1, 2, 3, 4, 5], TIME, LIFT]
    assert [name for name, _ in labels(data)] == ["t", "y 1", "y 2"]


def test_field_names_beyond_latin_1():
    with pytest.warns(UserWarning, match="format 3.0"):
        data = saved(np.save, RECORDS.astype([("θ", "f8"), ("x", "f8")]))
    assert labels(data) == [("θ", ""), ("x", "")]


@pytest.mark.parametrize(
    "path", [path for path in SCIPY_SAMPLES if "hdf5" not in path.name], ids=lambda p: p.stem
)
def test_files_from_matlab_read_as_scipy_reads_them(path):
    with warnings.catch_warnings(action="ignore"):
        expected = {name: value for name, value in scipy.io.loadmat(path).items() if name[0] != "_"}
    found = {variable.name: variable for variable in matlab_variables(path.read_bytes())}
    assert {name.partition(".")[0] for name in found} == set(expected)
    for name, value in expected.items():
        if type(value) is np.ndarray and value.dtype.kind in "fiuc" and "bool" not in path.name:
            assert np.array_equal(found[name].values, value.real)
            assert found[name].is_complex == (value.dtype.kind == "c")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"MATLAB 7.3 MAT-file".ljust(512) + b"\x89HDF", "'-v7'"),
        (mat({"hgS_070000": {"type": "figure"}}), "MATLAB figure"),
        (mat({"t": TIME, "z": np.array(LIFT) * 1j}), "“z” holds complex numbers"),
        (mat({"t": TIME, "z": np.array(LIFT) * 1j}, format="4"), "“z” holds complex numbers"),
        (saved(np.save, np.array(ROWS) * 1j), "complex numbers"),
        (mat({"t": TIME, "v": np.diff(LIFT), "K": np.eye(2)}), "differ in length: t (6), v (5)"),
        (mat({"g": 9.81}), "no vector or matrix"),
        (saved(np.save, np.ones((3, 3, 3))), "no vector or matrix"),
        (NAMED["v7"][:-5], "MATLAB file is damaged"),
        (UNNAMED["N×2"][:-5], "NumPy file is damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(data, cause):
    assert cause in refusal(data)


def test_nothing_is_unpickled(tmp_path):
    class Trap:
        def __reduce__(self):
            return Path.touch, (tmp_path / "sprung",)

    objects = np.array([Trap(), Trap()])
    for data in (saved(np.save, objects), saved(np.savez, t=TIME, x=objects), pickle.dumps(Trap())):
        assert "never loaded" in refusal(data)
    assert not (tmp_path / "sprung").exists()
