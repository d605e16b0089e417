"""`mechgrader token` and `mechgrader instructor`, once Django is set up."""

import getpass
import secrets
import sys
from collections.abc import Sequence
from datetime import timedelta

from django.core.exceptions import ValidationError
from django.utils import timezone

from mechgrader.accounts.models import Scope, User
from mechgrader.accounts.services import (
    change_password,
    create_account,
    issue_token,
    make_instructor,
    readable_password,
)
from mechgrader.cli.errors import CommandError
from mechgrader.tokens.services import scopes_for

LONGEST_NAME = 100
MOST_DAYS = 3650


def print_token(
    username: str, *, name: str = "", scopes: Sequence[str] | None = None, days: int | None = None
) -> None:
    user = User.objects.named(username).filter(is_active=True).first()
    if user is None:
        raise CommandError(f"There is no active user called {username!r}.")
    if len(name) > LONGEST_NAME or not name.isprintable():
        raise CommandError(f"--name takes one line of at most {LONGEST_NAME} characters.")
    if days is not None and not 1 <= days <= MOST_DAYS:
        raise CommandError(f"--days takes a number from 1 to {MOST_DAYS}.")
    expires_at = None if days is None else timezone.now() + timedelta(days=days)
    chosen = None if scopes is None else _scopes(user, scopes)
    print(issue_token(user=user, name=name, scopes=chosen, expires_at=expires_at))


def _scopes(user: User, names: Sequence[str]) -> list[Scope]:
    useful = scopes_for(user)
    for name in names:
        if name not in useful:
            raise CommandError(f"{name!r} is not one of the scopes of {user.username}: {', '.join(useful)}.")
    return [Scope(name) for name in names]


def set_up_instructor(username: str, *, reset_password: bool) -> None:
    user = User.objects.named(username).first()
    if user is None and reset_password:
        raise CommandError(f"There is no user called {username!r}.")
    if user and not reset_password:
        make_instructor(user=user)
        print(f"The existing user {user.username} is an instructor. Their password is unchanged.")
        return
    asking = sys.stdin.isatty()
    password = _ask_password() if asking else readable_password(secrets.token_bytes(32))
    try:
        if user:
            change_password(user=user, password=password)
        else:
            user = create_account(username=username, password=password, is_instructor=True)
    except ValidationError as error:
        raise CommandError(" ".join(error.messages)) from error
    print(f"{user.username} has a new password." if reset_password else f"{user.username} is an instructor.")
    if not asking:
        print(f"Password: {password}")


def _ask_password() -> str:
    try:
        password = getpass.getpass("Password: ")
        if password != getpass.getpass("Password again: "):
            raise CommandError("The two passwords differ.")
    except EOFError:
        raise CommandError("No password was given.") from None
    return password
