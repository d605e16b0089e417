"""Faults for the processes that the tests start, which find this through PYTHONPATH.

A file in the folder FAULTS, named after an exercise or a seed, says what its solver does.
The file `calls` there gets a line for each piece of work that is begun.
"""

import json
import os
import sys
import time
from contextlib import suppress
from importlib.machinery import PathFinder
from pathlib import Path

FOLDER = Path(os.environ.get("FAULTS", ""))


def fault(name):
    with suppress(FileNotFoundError):
        return (FOLDER / str(name)).read_text()


def note(kind, key):
    with (FOLDER / "calls").open("a") as file:
        print(json.dumps({"kind": kind, "key": key, "group": os.getpgrp(), "nice": os.nice(0)}), file=file)


def spoil_solving(module):
    draw = module.draw_variant

    def draw_variant(exercise, seed, ranges):
        note(exercise.slug, seed)
        while fault(exercise.slug) == "wait":
            time.sleep(0.02)
        if fault(seed) == "raise":
            raise ZeroDivisionError
        if fault(seed) == "hang":
            time.sleep(3600)  # As in compiled code, no exception can reach it.
        return draw(exercise, seed, ranges)

    module.draw_variant = draw_variant


def count_analyses(module):
    analyse = module.analyse_file

    def analyse_file(content, *arguments, **options):
        note("analysis", len(content))
        return analyse(content, *arguments, **options)

    module.analyse_file = analyse_file


def count_slices(module):
    build = module.build

    def counted(job):
        note("slice", job.done)
        build(job)

    module.build = counted


def repeat_messages(module):
    send = module.send

    def send_again(task, arguments, lane):
        copies = 2 if fault("messages") == "twice" else 1
        return send(task, [argument for argument in arguments for _copy in range(copies)], lane)

    module.send = send_again


PATCHES = {
    "exercises.store.solving": spoil_solving,
    "exercises.recordings.report": count_analyses,
    "mechgrader.paper.jobs": count_slices,
    "exercises.store.queueing": repeat_messages,
    # Compiling ahead would only take the processor from the test.
    "exercises.store.warming": lambda module: setattr(module, "DELAY", 3600),
}


class Patcher:
    @staticmethod
    def find_spec(name, path, target=None):
        if name not in PATCHES:
            return None
        spec = PathFinder.find_spec(name, path)
        execute = spec.loader.exec_module

        def exec_module(module):
            execute(module)
            PATCHES[name](module)

        spec.loader.exec_module = exec_module
        return spec


if "FAULTS" in os.environ:
    sys.meta_path.insert(0, Patcher)
