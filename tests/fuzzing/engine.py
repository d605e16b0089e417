"""One target under atheris, in a process of its own, since libFuzzer never returns."""

import os
import random
import subprocess
import sys
import time
import warnings
from importlib import import_module
from pathlib import Path

ROOT = Path(__file__).parents[2]
# For one input, in processor time, so that a busy machine fails nothing. The other catches a hang.
MOST_SECONDS = 5
MOST_SECONDS_BY_THE_CLOCK = 120


def fuzz(name, folder, *options, **how):
    """`folder` keeps the corpus, and any input that fails. `options` are libFuzzer's."""
    return subprocess.run(
        [sys.executable, "-m", "tests.fuzzing.engine", name, str(Path(folder).resolve()), *options],
        cwd=ROOT,
        env=os.environ | {"PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1"},
        check=False,
        **how,
    )


def _prepare(target, folder):
    """Writes the seeds and the dictionary, and gives the options that name them."""
    corpus, dictionary = folder / "corpus", folder / "dictionary"
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(target.seeds()):
        target.check(seed)  # Whatever is imported on first use is not charged to an input.
        (corpus / f"seed-{number}").write_bytes(seed)
    words = ("".join(f"\\x{byte:02x}" for byte in word.encode()[:64]) for word in target.WORDS)
    dictionary.write_text("".join(f'"{word}"\n' for word in words))
    return [str(corpus), f"-dict={dictionary}", f"-artifact_prefix={folder}/", f"-max_len={target.LONGEST}"]


def _main(name, folder, *options):
    import atheris

    with atheris.instrument_imports(include=["exercises", "mechgrader"]):
        target = import_module(f"tests.fuzzing.targets.{name}")
        prepared = _prepare(target, Path(folder))
    warnings.simplefilter("error", RuntimeWarning)  # NumPy's word for an overflow that nobody expected.

    def check(data):
        start = time.process_time()
        target.check(data)
        assert time.process_time() - start < MOST_SECONDS, "too slow"

    def mutate(data, most, seed):
        def change_bytes(part):
            return atheris.Mutate(part or b"0", len(part) + 32)

        return target.mutate(data, random.Random(seed), change_bytes)[:most]

    fixed = [f"-timeout={MOST_SECONDS_BY_THE_CLOCK}", "-reload=0", "-len_control=0", "-print_final_stats=1"]
    mutator = {"custom_mutator": mutate} if hasattr(target, "mutate") else {}
    atheris.Setup([name, *prepared, *fixed, *options], check, **mutator)
    atheris.Fuzz()


if __name__ == "__main__":
    _main(*sys.argv[1:])
