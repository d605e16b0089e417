"""`mechgrader roster check`: what an import would read. It needs no server or database."""

import argparse
import json
import sys

from exercises.definition.errors import RequestError
from exercises.language import LANGUAGES, Language
from mechgrader.cli.rig import _read
from mechgrader.cli.terminal import print_columns


def add_commands(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    roster = commands.add_parser("roster", help="check a class list")
    summary = "show what an import would read from a class list"
    parser = roster.add_subparsers(metavar="ACTION", required=True).add_parser(
        "check", help=summary, description=summary
    )
    parser.set_defaults(run=_check)
    parser.add_argument("file", metavar="FILE", help="CSV, TSV or xlsx; - is standard input")
    parser.add_argument("--json", action="store_true", help="print the reply as JSON")
    parser.add_argument("--language", choices=LANGUAGES, default="en", help="en by default")


def _check(options: argparse.Namespace) -> int:
    from exercises.tables.errors import TableError
    from mechgrader.rosters.reading.messages import FIELD_NAMES
    from mechgrader.rosters.reading.person import DETAILS
    from mechgrader.rosters.reading.roster import read_roster

    language: Language = options.language
    try:
        roster = read_roster(_read(options.file))
    except TableError as error:
        raise RequestError("unreadable_file", error.message) from None
    for note in roster.notes:
        print(f"mechgrader: {note[language]}", file=sys.stderr)
    if roster.faults:
        causes = [fault.message[language] for fault in roster.faults]
        print("\n".join(f"mechgrader: {cause}" for cause in causes), file=sys.stderr)
        if options.json:
            rows = [{"line": fault.line, "message": fault.cause[language]} for fault in roster.faults]
            print(json.dumps({"error": {"code": "bad_rows", "message": " ".join(causes)}, "faults": rows}))
        return 1
    students = [person.details for person in roster.people]
    if options.json:
        print(json.dumps({"students": students}))
    else:
        shown = [name for name in DETAILS if any(student[name] for student in students)]
        heading = [FIELD_NAMES[name][language].capitalize() for name in shown]
        print_columns([heading, *([student[name] for name in shown] for student in students)], indent="")
    return 0
