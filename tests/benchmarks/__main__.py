"""Run every benchmark, or those named. Exits non-zero when a target is missed."""

import importlib
import pkgutil
import sys
from pathlib import Path


def main(names):
    found = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]
    missed = False
    for name in names or [name for name in found if not name.startswith("_")]:
        module = importlib.import_module(f"tests.benchmarks.{name}")
        for result in getattr(module, "measure", list)():
            print(result, flush=True)
            missed |= not result.met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
