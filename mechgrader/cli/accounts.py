"""`mechgrader token` and `mechgrader instructor`, once Django is set up."""

import getpass
import secrets
import sys

from django.core.exceptions import ValidationError

from mechgrader.accounts.models import User
from mechgrader.accounts.services import (
    change_password,
    create_account,
    issue_token,
    make_instructor,
    readable_password,
)
from mechgrader.cli.errors import CommandError


def print_token(username: str) -> None:
    user = User.objects.named(username).filter(is_active=True).first()
    if user is None:
        raise CommandError(f"There is no active user called {username!r}.")
    print(issue_token(user=user))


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
