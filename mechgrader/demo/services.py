"""The sample course, and passwords for its placeholder accounts."""

import secrets
from concurrent.futures import ThreadPoolExecutor

from django.db import transaction
from django.utils.crypto import salted_hmac

from mechgrader.accounts.models import User
from mechgrader.accounts.services import readable_password
from mechgrader.courses.services import create_course, join_course
from mechgrader.coursework.problem_sets import create_problem_set
from mechgrader.demo.models import DemoAccount
from mechgrader.refusals import RefusedError

TEACHER = "teacher"
STUDENTS = tuple(f"student{number}" for number in range(1, 6))
EXERCISES = ("drive-torque", "screw-jack", "geared-brake")


def ensure_demo() -> None:
    """Add the sample course, once. Raises RefusedError `username_taken` rather than take over an account."""
    with transaction.atomic():
        if DemoAccount.objects.exists():
            return
        teacher = _add_account(TEACHER, is_instructor=True)
        course = create_course(instructor=teacher, name="Machine mechanics (demo)")
        for username in STUDENTS:
            join_course(course=course, user=_add_account(username, is_instructor=False))
        # No due date, so that it is open whenever someone comes back to it.
        create_problem_set(course=course, title="Exam exercises", exercises=EXERCISES, attempts_allowed=5)


def demo_passwords() -> dict[str, str]:
    """Working passwords by username. An account whose password is no longer the known one gets a new one."""
    accounts = list(DemoAccount.objects.select_related("user").order_by("pk"))
    stale = [account for account in accounts if account.seal != _seal(account)]
    # Side by side, because hashing them is much of the first start.
    with ThreadPoolExecutor() as pool:
        for account in pool.map(_with_new_password, stale):
            with transaction.atomic():
                account.user.save(update_fields=["password"])
                account.save()
    return {account.user.username: _password(account) for account in accounts}


def _add_account(username: str, *, is_instructor: bool) -> User:
    if User.objects.named(username).exists():
        raise RefusedError(
            "username_taken",
            f"The demo needs the username {username}, which is taken. "
            "Start without --demo, or set MECHGRADER_DATA_DIR to another folder.",
        )
    user = User.objects.create_user(username, is_instructor=is_instructor)
    DemoAccount.objects.create(user=user)
    return user


def _with_new_password(account: DemoAccount) -> DemoAccount:
    account.nonce = secrets.token_hex(16)
    account.user.set_password(_password(account))
    account.seal = _seal(account)
    return account


def _password(account: DemoAccount) -> str:
    return readable_password(salted_hmac("demo password", account.nonce, algorithm="sha256").digest())


def _seal(account: DemoAccount) -> str:
    return salted_hmac("demo seal", account.nonce + account.user.password, algorithm="sha256").hexdigest()
