import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import solvers

FALLING = """
from solvers.integration import advance, compiled
from solvers.si import GRAVITY

@compiled
def acceleration(t, x, v, model):
    return GRAVITY

@compiled
def speed():
    return advance(acceleration, (0.0,), (0.0, 0.0, 0.0, GRAVITY), 1.0, 1.0, 1e-9, 1e-9)[0][2]
"""
REPORT = "from solvers.falling import speed; print(speed(), speed.stats.cache_hits.total())"


def test_a_second_process_loads_the_cache_unless_an_imported_file_has_changed(tmp_path):
    copy = tmp_path / "solvers"
    shutil.copytree(Path(solvers.__file__).parent, copy, ignore=shutil.ignore_patterns("__pycache__"))
    (copy / "falling.py").write_text(FALLING)

    def speed_and_hits():
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        printed = subprocess.check_output([sys.executable, "-c", REPORT], cwd=tmp_path, env=environment)
        return [float(word) for word in printed.split()]

    assert speed_and_hits() == pytest.approx([9.81, 0])
    assert speed_and_hits() == pytest.approx([9.81, 1])
    with (copy / "si.py").open("a") as shared:
        shared.write("GRAVITY = 1.62\n")
    assert speed_and_hits() == pytest.approx([1.62, 0])
