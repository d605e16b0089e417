"""A long run of the parsers' fuzz targets. A later run goes on from the inputs that this one found."""

import argparse
import sys
from pathlib import Path

from tests.fuzzing.engine import fuzz
from tests.fuzzing.targets import NAMES

parser = argparse.ArgumentParser(prog="python -m tests.fuzzing", description=__doc__)
parser.add_argument("folder", type=Path, help="keeps each target's corpus, and any input that fails")
parser.add_argument("--only", nargs="+", choices=NAMES, default=NAMES, help="the targets to run")
parser.add_argument("--seconds", type=int, default=600, help="for each target (default: 600)")
options = parser.parse_args()

failed = [
    name
    for name in options.only
    if fuzz(name, options.folder / name, f"-max_total_time={options.seconds}").returncode
]
sys.exit(f"Failed: {', '.join(failed)}. The inputs are in {options.folder}." if failed else 0)
