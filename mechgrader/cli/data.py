"""Backups and one student's data. Django is imported only once a command runs."""

import argparse

from mechgrader.cli.service import django_set_up


def add_commands(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    backup = subparsers.add_parser(
        "backup",
        help="save the whole database in one file",
        description="Save the whole database as it is at one moment. The site can keep running.",
    )
    _add_output(backup)
    backup.set_defaults(run=_backup)

    restore = subparsers.add_parser(
        "restore",
        help="load a backup into an empty database",
        description="Load a backup into an empty database, SQLite or PostgreSQL, and migrate it.",
    )
    restore.add_argument("file", metavar="FILE", help="- is standard input")
    restore.add_argument("--check", action="store_true", help="only check that the file is whole")
    restore.set_defaults(run=_restore)

    export = subparsers.add_parser(
        "export-student",
        help="save one student's data as a zip file",
        description="Save what a student would download from their account page.",
    )
    export.add_argument("username", metavar="USERNAME")
    _add_output(export)
    export.add_argument(
        "--everything", action="store_true", help="add withheld marks, references and the staff's notes"
    )
    export.set_defaults(run=_export)

    erase = subparsers.add_parser(
        "erase-student",
        help="erase one student for good",
        description="Erase a student's account, work and marks in every course. It cannot be undone.",
    )
    erase.add_argument("username", metavar="USERNAME")
    erase.add_argument("--yes", action="store_true", help="do not ask for confirmation")
    erase.add_argument(
        "--compact", action="store_true", help="then rewrite the database's files, while the site waits"
    )
    erase.set_defaults(run=_erase)


def _add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="- is standard output")
    parser.add_argument("--replace", action="store_true", help="replace FILE if it exists")


def _backup(args: argparse.Namespace) -> int:
    with django_set_up():
        from mechgrader.cli.backups import save_backup

        save_backup(args.file, replace=args.replace)
    return 0


def _restore(args: argparse.Namespace) -> int:
    with django_set_up():
        from mechgrader.cli.backups import check_file, restore_file

        (check_file if args.check else restore_file)(args.file)
    return 0


def _export(args: argparse.Namespace) -> int:
    with django_set_up():
        from mechgrader.cli.students import export_student

        export_student(args.username, args.file, replace=args.replace, everything=args.everything)
    return 0


def _erase(args: argparse.Namespace) -> int:
    with django_set_up():
        from mechgrader.cli.students import erase_student

        erase_student(args.username, confirmed=args.yes, compacting=args.compact)
    return 0
