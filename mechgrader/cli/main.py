"""The entry point. Commands import what they need when they run, so that each starts quickly."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from exercises.definition.errors import DefinitionError, RequestError
from mechgrader.cli import offline, service
from mechgrader.cli.errors import CommandError


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="mechgrader", description="Solves and marks exercises in machine mechanics."
    )
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    service.add_commands(commands)
    offline.add_commands(commands)
    options, left_over = parser.parse_known_args(arguments)
    # argparse stops collecting name=value words at the first option between them.
    if left_over and (not hasattr(options, "assignments") or any(word.startswith("-") for word in left_over)):
        parser.error(f"unrecognized arguments: {' '.join(left_over)}")
    if left_over:
        options.assignments += left_over
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a terminal without Greek must not stop a command
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except (CommandError, DefinitionError, RequestError) as error:
        print(f"mechgrader: {' '.join(str(error).split())}", file=sys.stderr)
        return 1
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would complain again while exiting.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return 130
    return status
