"""`mechgrader export-student` and `mechgrader erase-student`, once Django is set up."""

import sys

from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from mechgrader.accounts.models import User, fold_username
from mechgrader.backups.schema import applied_migrations, unknown_among
from mechgrader.cli.errors import CommandError
from mechgrader.cli.private_files import private_file, report
from mechgrader.privacy.erasing import check_erasable, compact, erase
from mechgrader.privacy.exporting import export
from mechgrader.privacy.holdings import own_rows


def export_student(username: str, name: str, *, replace: bool, everything: bool) -> None:
    user = _find(username)
    with private_file(name, replace=replace) as file:
        file.writelines(export(user, everything=everything))
    report(name, f"Saved the data of {user.username}.")
    if everything:
        report(name, "It has references, withheld marks and the staff's notes. Read it before passing it on.")


def erase_student(username: str, *, confirmed: bool, compacting: bool) -> None:
    user = _find(username)
    check_erasable(user)
    if not confirmed:
        _confirm(user)
    erased = erase(user)
    print(f"{user.username} is erased. Earlier backups still have their data.")
    if erased.files or erased.pdfs:
        print(f"Also deleted, as they named the student: PDFs ({erased.pdfs}), staff files ({erased.files}).")
    if compacting:
        compact()


def _find(username: str) -> User:
    """Only on this release's own tables: another's may hold data that it does not know of."""
    executor, applied = MigrationExecutor(connection), applied_migrations()
    if not applied:
        raise CommandError("The database is empty. Check DATABASE_URL and MECHGRADER_DATA_DIR.")
    if executor.migration_plan(executor.loader.graph.leaf_nodes()) or unknown_among(applied):
        raise CommandError("The database is another release's. Finish the upgrade first.")
    user = User.objects.named(username).first()
    if user is None:
        raise CommandError(f"There is no user called {username!r}.")
    return user


def _confirm(user: User) -> None:
    if not sys.stdin.isatty():
        raise CommandError("Erasing cannot be undone. Run it on a terminal to confirm, or add --yes.")
    courses = ", ".join(user.enrolments.values_list("course__name", flat=True)) or "none"
    print(f"Name: {user.display_name}\nCourses: {courses}")
    print(f"Submissions: {own_rows('coursework.Submission', user).count()}")
    try:
        typed = input("Their account, work and marks will be gone for good. Type the username to go on: ")
    except EOFError:
        typed = ""
    if fold_username(typed.strip()) != user.folded_username:
        raise CommandError("That is not the username. Nothing was erased.")
