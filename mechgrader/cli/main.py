"""The entry point. Commands import what they need when they run, so that each starts quickly."""

import argparse
import io
import json
import os
import sys
from collections.abc import Sequence

from exercises.definition.errors import DefinitionError, RequestError
from exercises.language import Language
from mechgrader.cli import data, jsonl, offline, recording, rig, roster, service
from mechgrader.cli.errors import CommandError


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="mechgrader", description="Solves and marks exercises in machine mechanics."
    )
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    service.add_commands(commands)
    data.add_commands(commands)
    offline.add_commands(commands)
    rig.add_commands(commands)
    recording.add_commands(commands)
    roster.add_commands(commands)
    options, left_over = parser.parse_known_args(arguments)
    # argparse stops collecting name=value words at the first option between them.
    if left_over and (not hasattr(options, "assignments") or any(word.startswith("-") for word in left_over)):
        parser.error(f"unrecognized arguments: {' '.join(left_over)}")
    if left_over:
        options.assignments += left_over
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a terminal without Greek must not stop a command
    try:
        status = _run(options)
        print(end="", flush=True)  # unlike sys.stdout.flush(), it copes with no standard output at all
    except OSError as error:
        # A broken pipe is no fault: the reader, such as `head`, has had enough.
        if not isinstance(error, BrokenPipeError):
            _complain(str(error))
        _drop_unwritable_output()
        return 1
    except KeyboardInterrupt:
        return 130
    return status


def _run(options: argparse.Namespace) -> int:
    try:
        status: int = options.run(options)
    except (CommandError, DefinitionError, RequestError) as error:
        language: Language = getattr(options, "language", "en")
        _complain(error.text[language] if isinstance(error, RequestError) else str(error))
        if getattr(options, "json", False):
            print(json.dumps(jsonl.error_reply(error)))
        return 1
    return status


def _complain(message: str) -> None:
    print(f"mechgrader: {' '.join(message.split())}", file=sys.stderr)


def _drop_unwritable_output() -> None:
    """Python would try it again while exiting, and complain at length."""
    try:
        print(end="", flush=True)
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
