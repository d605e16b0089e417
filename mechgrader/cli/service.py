"""The commands that need the database. Django is imported only once one of them runs."""

import argparse
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from mechgrader.cli.errors import CommandError


def add_commands(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    serve = subparsers.add_parser("serve", help="start the site", description="Migrate and start the site.")
    serve.add_argument("--demo", action="store_true", help="add a sample course and print how to sign in")
    serve.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets other machines in (%(default)s)")
    serve.add_argument("--port", type=_port, default=8000, help="0 takes any free port (%(default)s)")
    serve.set_defaults(run=_serve)

    migrate = subparsers.add_parser("migrate", help="set up the database, or bring it up to date")
    migrate.set_defaults(run=_upgrade)

    sweep = subparsers.add_parser(
        "sweep",
        help="queue overdue work and close timed attempts, until stopped",
        description="Sweep as every worker does, so that it goes on while no worker runs.",
    )
    sweep.set_defaults(run=_sweep)

    token = subparsers.add_parser("token", help="print a new API token for a user")
    token.add_argument("username", metavar="USERNAME")
    token.add_argument("--name", default="", help="what the account's page calls it")
    token.add_argument(
        "--scope",
        action="append",
        help="submit, grade, read-courses or manage-courses; repeat it for several (default: no limit)",
    )
    token.add_argument("--days", type=int, metavar="N", help="expire after N days (default: never)")
    token.set_defaults(run=_token)

    instructor = subparsers.add_parser(
        "instructor",
        help="make an instructor's account",
        description="Make an instructor's account, or make an existing user an instructor. "
        "On a terminal it asks for the password; elsewhere it makes one up and prints it.",
    )
    instructor.add_argument("username", metavar="USERNAME")
    instructor.add_argument("--reset-password", action="store_true", help="set a new password")
    instructor.set_defaults(run=_instructor)


def _serve(args: argparse.Namespace) -> int:
    from mechgrader.cli import listening

    with listening.stop_on_signals(), listening.bind(args.host, args.port) as listener:
        listening.allow_hosts(args.host, listener)
        with _django(upgrade=True):
            from mechgrader.cli.serving import serve

            serve(listener, demo=args.demo)
    return 0


def _upgrade(_args: argparse.Namespace) -> int:
    with _django(upgrade=True):
        print("The database is up to date.")
    return 0


def _sweep(_args: argparse.Namespace) -> int:
    from mechgrader import environment
    from mechgrader.cli import listening

    # Beside an embedded worker, it would take back the work in that worker's hands.
    if not environment.text("REDIS_URL"):
        raise CommandError("`sweep` needs REDIS_URL. Without it, `mechgrader serve` does its own sweeping.")
    with listening.stop_on_signals(), _django(upgrade=False):
        from exercises.store.sweeper import Sweeper

        sweeper = Sweeper()
        sweeper.start()
        try:
            threading.Event().wait()
        finally:
            sweeper.stop()
    return 0


def _token(args: argparse.Namespace) -> int:
    with _django(upgrade=False):
        from mechgrader.cli.accounts import print_token

        print_token(args.username, name=args.name, scopes=args.scope, days=args.days)
    return 0


def _instructor(args: argparse.Namespace) -> int:
    with _django(upgrade=False):
        from mechgrader.cli.accounts import set_up_instructor

        set_up_instructor(args.username, reset_password=args.reset_password)
    return 0


@contextmanager
def _django(*, upgrade: bool) -> Iterator[None]:
    with django_set_up():
        _migrate(upgrade=upgrade)
        yield


@contextmanager
def django_set_up() -> Iterator[None]:
    """Django on the database as it is, with the failures that a user can mend turned into one line."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "mechgrader.settings"
    import django
    from django.core.exceptions import ImproperlyConfigured
    from django.db import DatabaseError

    from mechgrader.refusals import RefusedError

    try:
        django.setup()
        yield
    except (ImproperlyConfigured, RefusedError) as error:
        raise CommandError(str(error)) from error
    except DatabaseError as error:
        raise CommandError(f"The database cannot be used: {' '.join(str(error).split())}") from error


def _migrate(*, upgrade: bool) -> None:
    """Any command sets up an empty database. Few upgrade one, since a running server may be using it."""
    from django.core.management import call_command
    from django.db import connection
    from django.db.migrations.executor import MigrationExecutor

    executor = MigrationExecutor(connection)
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        return
    if executor.loader.applied_migrations and not upgrade:
        raise CommandError("The database is not up to date. Run `mechgrader migrate` or `mechgrader serve`.")
    call_command("migrate", interactive=False, verbosity=0, skip_checks=True)


def _port(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) <= 65535):
        raise argparse.ArgumentTypeError("a port is a whole number from 0 to 65535")
    return int(text)
