from types import SimpleNamespace

import pytest
from django.contrib.auth import authenticate

from mechgrader.accounts.services import find_token
from mechgrader.cli.accounts import print_token, set_up_instructor
from mechgrader.cli.errors import CommandError
from tests.support.coursework import PASSWORD

pytestmark = pytest.mark.django_db


@pytest.fixture
def typing(monkeypatch):
    def at_a_terminal(*lines):
        replies = iter(lines)
        monkeypatch.setattr("sys.stdin", SimpleNamespace(isatty=lambda: True))
        monkeypatch.setattr("getpass.getpass", lambda prompt: next(replies))

    return at_a_terminal


def test_without_a_terminal_the_password_is_made_up_and_printed(capsys):
    set_up_instructor("newcomer", reset_password=False)
    assert authenticate(username="newcomer", password=capsys.readouterr().out.split()[-1]).is_instructor


def test_on_a_terminal_the_password_is_asked_for_and_not_printed(typing, capsys):
    typing(PASSWORD, PASSWORD)
    set_up_instructor("newcomer", reset_password=False)
    assert authenticate(username="newcomer", password=PASSWORD).is_instructor
    assert PASSWORD not in capsys.readouterr().out


@pytest.mark.parametrize(("lines", "cause"), [((PASSWORD, "other"), "differ"), (("x9", "x9"), "too short")])
def test_a_bad_password_is_refused(typing, lines, cause):
    typing(*lines)
    with pytest.raises(CommandError, match=cause):
        set_up_instructor("newcomer", reset_password=False)


def test_an_existing_user_keeps_their_password_unless_it_is_reset(outsider, capsys):
    set_up_instructor("OUTSIDER", reset_password=False)
    assert authenticate(username="outsider", password=PASSWORD).is_instructor
    set_up_instructor("outsider", reset_password=True)
    assert authenticate(username="outsider", password=capsys.readouterr().out.split()[-1]) == outsider


def test_a_token_is_printed_alone_on_a_line(outsider, capsys):
    print_token("Outsider")
    [line] = capsys.readouterr().out.splitlines()
    assert find_token(line).user == outsider
    with pytest.raises(CommandError, match="nobody"):
        print_token("nobody")


def test_a_new_password_does_not_make_a_student_an_instructor(outsider, capsys):
    set_up_instructor("outsider", reset_password=True)
    assert not authenticate(username="outsider", password=capsys.readouterr().out.split()[-1]).is_instructor
