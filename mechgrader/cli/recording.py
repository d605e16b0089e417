"""`mechgrader recording`: a variant's simulated recording. It needs no server or database."""

import argparse
from pathlib import Path

from exercises.definition.drawing import make_variant
from exercises.grading.families import with_references
from exercises.language import Language
from mechgrader.cli.lookup import find_exercise
from mechgrader.cli.terminal import SLUG_HELP, parse_pairs, write_output


def add_commands(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    summary = "write the recording that a variant's measurements are made on, as CSV"
    parser = commands.add_parser("recording", help=summary, description=summary)
    parser.set_defaults(run=_recording)
    parser.add_argument("exercise", metavar="SLUG", help=SLUG_HELP)
    parser.add_argument(
        "assignments", metavar="name=value", nargs="*", default=[], help="a parameter, such as lift='4 mm'"
    )
    parser.add_argument("--seed", type=int, help="draw the numbers from this seed (default: the worked ones)")
    parser.add_argument("--decimal-comma", action="store_true", help="write semicolons and decimal commas")
    parser.add_argument(
        "--output", metavar="FILE", type=Path, help="a file or a folder (default: standard output)"
    )


def _recording(options: argparse.Namespace) -> int:
    from exercises.definition.measurement import measurements_only
    from exercises.grading.measurement_recording import simulated_file

    exercise, output = measurements_only(find_exercise(options.exercise)), options.output
    variant = make_variant(exercise, seed=options.seed, parameters=parse_pairs(options.assignments))
    separators: Language = "it" if options.decimal_comma else "en"
    content = simulated_file(exercise, with_references(exercise, variant), separators)
    write_output(content, output / f"{exercise.slug}-recording.csv" if output and output.is_dir() else output)
    return 0
