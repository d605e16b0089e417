"""What numpy and numba read from the environment when they are imported. A value already set stays."""

import atexit
import os
import shutil
import tempfile
from pathlib import Path

import solvers


def use_one_thread() -> None:
    """The arrays are small and the workers are processes, so a pool of threads in each would only compete."""
    for library in ("OPENBLAS", "OMP", "MKL", "NUMBA"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")


def find_room_for_compiled_code() -> None:
    """With a read-only package and home, numba would keep nothing, and every process would compile anew."""
    if os.environ.get("NUMBA_CACHE_DIR") or _can_write(Path(solvers.__file__).parent / "__pycache__"):
        return
    import platformdirs

    cache = platformdirs.user_cache_path("mechgrader", appauthor=False)
    os.environ["NUMBA_CACHE_DIR"] = str(cache.absolute() if _can_write(cache) else _scratch())


def _can_write(folder: Path) -> bool:
    """Or can make it. numba does that, if it ever compiles."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    return os.path.isdir(nearest) and os.access(nearest, os.W_OK)  # noqa: PTH112


def _scratch() -> Path:
    """Private, because what is in it gets executed. Forked workers share it, and leave it to their parent."""
    folder, owner = tempfile.mkdtemp(prefix="mechgrader-"), os.getpid()

    @atexit.register
    def remove() -> None:
        if os.getpid() == owner:
            shutil.rmtree(folder, ignore_errors=True)

    return Path(folder)
