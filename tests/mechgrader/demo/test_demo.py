import io

import pytest
from django.contrib.auth import authenticate
from django.core.management import call_command

from mechgrader.accounts.models import User
from mechgrader.accounts.services import change_password
from mechgrader.coursework.models import ProblemSet
from mechgrader.demo.services import demo_passwords, ensure_demo
from tests.support.coursework import PASSWORD, make_user, refusal_of


@pytest.fixture
def passwords(db):
    ensure_demo()
    return demo_passwords()


def all_sign_in(passwords):
    return all(authenticate(username=name, password=password) for name, password in passwords.items())


def test_it_is_added_once_and_every_start_gives_the_same_working_passwords(passwords):
    ensure_demo()
    assert demo_passwords() == passwords
    assert len(set(passwords.values())) == User.objects.count() == 6
    assert all_sign_in(passwords)
    assert ProblemSet.objects.get().due_at is None


def test_no_password_is_in_the_database(passwords):
    dump = io.StringIO()
    call_command("dumpdata", stdout=dump)
    assert "student1" in dump.getvalue()
    assert not any(password in dump.getvalue() for password in passwords.values())


def test_the_passwords_still_work_after_the_secret_key_or_one_of_them_changed(passwords, settings):
    change_password(user=User.objects.get(username="student1"), password=PASSWORD)
    assert all_sign_in(demo_passwords())
    settings.SECRET_KEY = "another " * 8
    assert all_sign_in(demo_passwords())


def test_it_does_not_take_over_a_real_account(db):
    user = make_user("Student3")
    assert refusal_of(ensure_demo) == "username_taken"
    assert list(User.objects.all()) == [user]
