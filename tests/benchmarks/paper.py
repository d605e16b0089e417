"""Three-exercise sheets for a class, as one PDF and as a zip: the job's slices, and then the download.

Each build runs in a process of its own, whose memory is sampled together with Typst's.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from contextlib import suppress
from pathlib import Path

import psutil

from tests.benchmarks._big_class import TARGET_STUDENTS, big_class, class_sizes, signed_in, throwaway_database
from tests.benchmarks.result import Result

EXERCISES = ["drive-torque", "screw-jack", "geared-brake"]
PACKINGS = {"pdf": "one PDF", "zip": "a zip"}
# Far more than a slice holds, so that Typst never sees the same numbers twice and is spared no work.
VARIANTS = 500


def measure():
    sizes = class_sizes()
    with tempfile.TemporaryDirectory() as folder:
        runs = {(size, packing): _run(size, packing, Path(folder)) for size in sizes for packing in PACKINGS}
    for packing, words in PACKINGS.items():
        for size in sizes:
            run, work = runs[size, packing], f"{size:,} three-exercise sheets as {words}"
            detail = (
                f"{run['bytes'] / 1e6:.0f} MB, of which the download took {run['download']:.1f} s; "
                f"{run['processor']:.1f} s of processor time; the longest slice took {run['slice']:.1f} s"
            )
            limit = 60 if size == TARGET_STUDENTS else None
            yield Result(work, run["seconds"], "s", at_most=limit, detail=detail)
            yield Result(f"{work}, worker and Typst, resident", run["megabytes"], "MB", at_most=500)
        small, large = sizes[-2:]
        growth = (runs[large, packing]["processor"] / large) / (runs[small, packing]["processor"] / small)
        yield Result(
            f"Processor time a sheet as {words}, {large:,} against {small:,}", growth, "×", at_most=1.25
        )


def _run(students, packing, folder):
    file = folder / f"sheets.{packing}"
    code = f"from tests.benchmarks.paper import build; build({students}, {packing!r}, {str(file)!r})"
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) as child:
        assert child.stdout.readline() == b"ready\n"
        worker, peak = psutil.Process(child.pid), 0
        while child.poll() is None:
            with suppress(psutil.NoSuchProcess):
                # Until it starts Typst, a child shows its parent's memory as its own.
                typsts = [each for each in worker.children() if "compiler.py" in "".join(each.cmdline())]
                peak = max(peak, sum(each.memory_info().rss for each in [worker, *typsts]))
            time.sleep(0.05)
        run = json.loads(child.stdout.read())
    assert _sheets_in(file) == students
    return {**run, "megabytes": peak / 1e6, "bytes": file.stat().st_size}


def _sheets_in(file):
    if file.suffix == ".zip":
        with zipfile.ZipFile(file) as archive:
            return len(set(archive.namelist()))
    from pypdf import PdfReader

    with file.open("rb") as stream:
        return len(PdfReader(stream, strict=True).root_object["/Pages"]["/Kids"])


def build(students, packing, path):
    """Runs in the process that is measured."""
    with throwaway_database():
        from mechgrader.jobs.running import run_slice
        from mechgrader.paper.builds import start_build

        big = big_class(students, exercises=EXERCISES, untried=1, variants=min(students, VARIANTS))
        [problem_set], client = big.sets, signed_in(big.instructor)
        client.get(f"/sets/{problem_set.pk}/paper/")
        print("ready", flush=True)
        started, used = time.perf_counter(), sum(os.times()[:4])
        job = start_build(problem_set=problem_set, owner=big.instructor, packing=packing)
        ends = [time.perf_counter()]
        while run_slice(job.pk):
            ends.append(time.perf_counter())
        built = time.perf_counter()
        with Path(path).open("wb") as file:
            file.writelines(client.get(f"/sets/{problem_set.pk}/paper/files/{job.pk}/").streaming_content)
        run = {
            "seconds": time.perf_counter() - started,
            "download": time.perf_counter() - built,
            "processor": sum(os.times()[:4]) - used,
            "slice": max(end - start for start, end in zip(ends, [*ends[1:], built], strict=True)),
        }
        print(json.dumps(run))
