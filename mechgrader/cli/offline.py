"""The commands that need no server or database: list, show, solve, grade, curves and audit."""

import argparse
import base64
import json
import os
import re
import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.drawing import make_variant
from exercises.definition.model import Exercise
from exercises.encoding import decode
from exercises.grading.exchange import Request, parse_request
from exercises.grading.marking import check_questions, mark
from exercises.grading.tolerance import Tolerance, parse_tolerance
from exercises.language import LANGUAGES
from exercises.tables.limits import MOST_BYTES
from mechgrader.cli import jsonl, printing
from mechgrader.cli.errors import CommandError
from mechgrader.cli.lookup import find_exercise
from mechgrader.cli.terminal import SLUG_HELP, parse_pairs, write_output


def add_commands(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    def add(name: str, run: Callable[[argparse.Namespace], int], summary: str) -> argparse.ArgumentParser:
        parser = commands.add_parser(name, help=summary, description=summary)
        parser.set_defaults(run=run)
        return parser

    listing = add("list", _list, "list the catalog")
    show = add("show", _show, "print an exercise's statement")
    solve = add("solve", _solve, "print the worked solution")
    grade = add("grade", _grade, "mark answers")
    curves = add("curves", _curves, "list an exercise's curves, or write one as CSV, SVG or DXF")
    for parser in (listing, show, solve, grade, curves):
        parser.add_argument("--language", choices=LANGUAGES, default="en", help="en by default")
    for parser in (show, solve, grade, curves):
        parser.add_argument(
            "exercise", metavar="SLUG", nargs="?" if parser in (solve, grade) else None, help=SLUG_HELP
        )
        if parser is curves:
            parser.add_argument("curve", metavar="NAME", nargs="?", help="the curve (default: list them)")
        words = (
            "an answer, such as raise_torque='1.78 Nm' or speed_curve=@speed.csv"
            if parser is grade
            else "a parameter, such as mass='250 kg'"
        )
        parser.add_argument("assignments", metavar="name=value", nargs="*", default=[], help=words)
        parser.add_argument(
            "--seed", type=int, help="draw the numbers from this seed (default: the worked ones)"
        )
    for parser in (show, solve, grade):
        parser.add_argument(
            "--ask", metavar="QUESTION", action="append", help="ask only these; `all` adds the optional ones"
        )
    for parser in (solve, grade):
        parser.add_argument("--json", action="store_true", help="print the reply as JSON")
        parser.add_argument(
            "--jsonl", action="store_true", help="answer one JSON request a line from standard input"
        )
    grade.add_argument(
        "--parameter",
        metavar="name=value",
        action="append",
        default=[],
        help="set one of the variant's parameters",
    )
    curves.add_argument(
        "--format", metavar="{csv,svg,dxf}", help="by default, the ending of FILE, or else csv"
    )
    curves.add_argument(
        "--output", metavar="FILE", type=Path, help="a file or a folder (default: standard output)"
    )

    audit = add("audit", _audit, "draw variants and report on their fairness")
    audit.add_argument(
        "assignments", metavar="SLUG", nargs="*", default=[], help=f"{SLUG_HELP} (default: all)"
    )
    audit.add_argument("--count", type=int, default=1000, help="variants of each exercise (default: 1000)")
    audit.add_argument(
        "--tolerance",
        metavar="question=amount",
        action="append",
        default=[],
        help="try another tolerance on the same variants: 0.5%%, '0.1 mm', '3 figures' or '2 decimals'",
    )


def _list(options: argparse.Namespace) -> int:
    printing.print_catalog([builtin_exercise(slug) for slug in builtin_slugs()], options.language)
    return 0


def _show(options: argparse.Namespace) -> int:
    request = _request(options, parameters=parse_pairs(options.assignments))
    exercise = request.applied_to(find_exercise(request.exercise))
    variant = make_variant(exercise, seed=request.seed, parameters=request.parameters)
    printing.print_statement(exercise, variant, options.language)
    return 0


def _solve(options: argparse.Namespace) -> int:
    if options.jsonl:
        return _stream(options, grading=False)
    request = _request(options, parameters=parse_pairs(options.assignments))
    if options.json:
        print(json.dumps(jsonl.reply_to(request, grading=False)))
        return 0
    printing.print_solution(*jsonl.solved(request), request.language)
    return 0


def _grade(options: argparse.Namespace) -> int:
    if options.jsonl:
        return _stream(options, grading=True)
    request = _request(
        options, parameters=parse_pairs(options.parameter), answers=parse_pairs(options.assignments)
    )
    request = _with_files(request)
    if options.json:
        print(json.dumps(jsonl.reply_to(request, grading=True)))
        return 0
    exercise, variant = jsonl.solved(request)
    for name in request.answers:
        if name in exercise.parameters:
            raise CommandError(f"{name} is a parameter, not a question; set it with --parameter {name}=VALUE")
    printing.print_marks(mark(exercise, variant, request.answers, language=request.language), request)
    return 0


def _with_files(request: Request) -> Request:
    """`question=@FILE` answers with a file. After `@FILE#`, the columns of x and y may be named."""
    extras, answers = find_exercise(request.exercise).extras, dict(request.answers)
    for name, text in request.answers.items():
        if not text.startswith("@") or name not in extras or extras[name].step:
            continue
        path, columns = text[1:], ""
        if extras[name].family != "curve":
            answers[name] = decode(_read(name, path))
            continue
        if "#" in path and not os.path.exists(path):  # noqa: PTH110 (Path.exists can raise)
            path, _, columns = path.rpartition("#")
        x, _, y = columns.rpartition(",")
        answers[name] = {"file": base64.b64encode(_read(name, path)).decode(), "x_column": x, "y_column": y}
    return replace(request, answers=answers)


def _read(question: str, path: str) -> bytes:
    try:
        with Path(path).open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise CommandError(f"{question}: {path} cannot be read: {error.strerror}") from None
    if not 0 < len(content) <= MOST_BYTES:
        fault = f"is larger than {MOST_BYTES // 10**6} MB" if content else "is empty"
        raise CommandError(f"{question}: {path} {fault}")
    return content


def _curves(options: argparse.Namespace) -> int:
    from exercises.definition.downloads import download

    exercise, output = find_exercise(options.exercise), options.output
    # argparse cannot tell NAME from name=value, and leaves NAME among those if an option comes first.
    words = [word for word in (options.curve, *options.assignments) if word is not None]
    name = next((word for word in words if "=" not in word), None)
    if name is None:
        if options.format or output:
            raise CommandError(
                f"name the curve to write; {exercise.slug} has: {', '.join(exercise.plots) or 'none'}"
            )
        printing.print_curves(exercise, options.language)
        return 0
    words.remove(name)
    variant = make_variant(exercise, seed=options.seed, parameters=parse_pairs(words))
    ending = output.suffix[1:] if output and not output.is_dir() else ""
    file = download(
        exercise, variant.values, name, (options.format or ending or "csv").lower(), options.language
    )
    write_output(file.content, output / file.file_name if output and output.is_dir() else output)
    return 0


def _audit(options: argparse.Namespace) -> int:
    from exercises.definition.audit import audit
    from exercises.grading.rehearsal import rehearse

    if not 1 <= options.count <= 1_000_000:
        raise CommandError("--count must be from 1 to 1000000")
    exercises = [find_exercise(slug) for slug in options.assignments or builtin_slugs()]
    if options.tolerance and len(exercises) > 1:
        raise CommandError("--tolerance needs one exercise; name it")
    failed = False
    for exercise in exercises:
        tolerances = _tolerances(exercise, parse_pairs(options.tolerance))
        report = audit(exercise, options.count, tolerances, rehearse=rehearse)
        printing.print_audit(exercise, report)
        failed |= bool(report.faults or report.unfair_if_tightened)
    return int(failed)


def _stream(options: argparse.Namespace, *, grading: bool) -> int:
    if options.exercise or options.seed is not None or options.ask or getattr(options, "parameter", None):
        raise CommandError("with --jsonl, each line gives its own exercise, seed and parameters")
    if sys.stdin is None:
        raise CommandError("--jsonl reads standard input, which is closed")
    jsonl.answer_lines(sys.stdin.buffer, sys.stdout, grading=grading, language=options.language)
    return 0


def _request(options: argparse.Namespace, **fields: Any) -> Request:
    exercise = options.exercise
    if exercise is None:
        raise CommandError("name an exercise (`mechgrader list` shows them), or use --jsonl")
    data = {"exercise": exercise, "seed": options.seed, "language": options.language, **fields}
    return parse_request(data | {"ask": options.ask}, grading="answers" in fields)


def _tolerances(exercise: Exercise, amounts: dict[str, str]) -> dict[str, Tolerance]:
    check_questions(exercise.asking(exercise.questions), amounts)
    tolerances = {}
    for name, amount in amounts.items():
        if exercise.questions[name].kind != "number":
            raise CommandError(f"--tolerance {name}: counts and yes/no answers are exact")
        setting: dict[str, Any] = {"relative" if amount.endswith("%") else "absolute": amount}
        if digits := re.fullmatch(r"([0-9]{1,9}) *(figure|decimal)s?", amount):
            setting = {f"{digits[2]}s": int(digits[1])}
        try:
            tolerances[name] = parse_tolerance(setting, exercise.questions[name].unit)
        except ValueError as error:
            raise CommandError(f"--tolerance {name}: {error}") from None
    return tolerances
