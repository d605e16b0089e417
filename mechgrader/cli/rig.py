"""`mechgrader rig`: the analysis of a test-rig recording. It needs no server or database."""

import argparse
import json
import sys
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.language import LANGUAGES, YES_NO, Language, Text
from exercises.quantities.display import format_number, format_quantity
from exercises.quantities.units import parse_unit
from exercises.tables.limits import MOST_BYTES
from mechgrader.cli.errors import CommandError
from mechgrader.cli.terminal import WIDTH, parse_pairs, print_columns, write_output

if TYPE_CHECKING:
    from exercises.recordings.report import Report

_HEADING = Text("{rows} samples over {duration} s", "{rows} campioni in {duration} s")
_NOTES = Text("Notes", "Note")


def add_commands(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    summary = "analyse a recording of the cam test rig"
    parser = commands.add_parser("rig", help=summary, description=summary)
    parser.set_defaults(run=_rig)
    parser.add_argument(
        "file", metavar="FILE", help="time, encoder volts and LVDT volts; - is standard input"
    )
    parser.add_argument(
        "assignments",
        metavar="name=value",
        nargs="*",
        default=[],
        help="a parameter of cam-test-rig, such as lift='4 mm' (default: the worked ones)",
    )
    parser.add_argument("--seed", type=int, help="draw the calibration and the design from this seed")
    parser.add_argument("--rate", metavar="HZ", type=float, help="for a file without times (default: 5000)")
    parser.add_argument("--json", action="store_true", help="print the reply as JSON")
    parser.add_argument("--language", choices=LANGUAGES, default="en", help="en by default")
    parser.add_argument(
        "--plots", metavar="FOLDER", type=Path, help="write a plot of each stage there, as SVG"
    )


def _rig(options: argparse.Namespace) -> int:
    from exercises.recordings.report import EXERCISE, analyse_file, rig_reply

    variant = make_variant(
        builtin_exercise(EXERCISE), seed=options.seed, parameters=parse_pairs(options.assignments)
    )
    report = analyse_file(_read(options.file), variant.values, sample_rate=options.rate)
    if options.plots:
        _write_plots(report, options.plots, options.language)
    if options.json:
        print(json.dumps(rig_reply(report, variant.parameters, options.language)))
    else:
        _print_report(report, options.language)
    return 0


def _read(name: str) -> bytes:
    """One byte past the limit is enough for the reader to refuse the file."""
    if name == "-":
        if sys.stdin is None:
            raise CommandError("standard input is closed; name a file")
        return sys.stdin.buffer.read(MOST_BYTES + 1)
    try:
        with Path(name).open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        raise CommandError(f"{name} cannot be read: {error.strerror}") from None


def _write_plots(report: "Report", folder: Path, language: Language) -> None:
    from exercises.figures.export import svg_file

    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise CommandError(f"the folder {folder} cannot be made: {error.strerror}") from None
    for stage, (name, plot) in enumerate(report.plots[language].items(), 1):
        write_output(svg_file(plot, language), folder / f"{stage}-{name}.svg")


def _print_report(report: "Report", language: Language) -> None:
    from exercises.recordings.report import ANSWERS

    print(
        _HEADING.fill(rows=report.rows, duration=format_number(report.duration, language))[language],
        end="\n\n",
    )
    rows = []
    for name, answer in ANSWERS.items():
        value = report.answers[name]
        if answer.unit is None:
            shown = YES_NO[bool(value)][language]
        else:
            shown = format_quantity(value, parse_unit(answer.unit), language)
        rows.append((name, shown, answer.label[language]))
    print_columns(rows)
    if report.notes:
        print(f"\n{_NOTES[language]}")
    for note in report.notes:
        print(textwrap.fill(note[language], WIDTH, initial_indent="  - ", subsequent_indent="    "))
