import re
from datetime import timedelta

import pytest
from django.contrib.auth import authenticate
from django.contrib.auth.hashers import make_password
from django.utils import timezone

from mechgrader.accounts.models import ApiToken, User
from mechgrader.accounts.services import change_password, find_token, issue_token
from mechgrader.cli.accounts import print_token
from mechgrader.cli.errors import CommandError
from tests.support.coursework import PASSWORD

PAGE = "/account/tokens/"
FORM = {"name": "Laptop", "scopes": ["submit"], "days": 7}


def days_left(token):
    return round((token.expires_at - timezone.now()) / timedelta(days=1))


def test_a_token_is_shown_once_and_works_until_it_is_revoked(client, student):
    client.force_login(student)
    assert f'href="{PAGE}"' in client.get("/account/").text
    made = client.post(PAGE, FORM)
    [text] = re.findall(r"mg_[\w-]{40,}", made.text)
    token = find_token(text)
    assert (token.user, token.name, token.scopes, days_left(token)) == (student, "Laptop", ["submit"], 7)
    assert "no-store" in made["Cache-Control"]
    again = client.get(PAGE).text
    assert "Laptop" in again
    assert text not in again
    assert "is revoked" in client.post(f"{PAGE}{token.pk}/revoke/", follow=True).text
    assert find_token(text) is None


@pytest.mark.parametrize(
    ("who", "offered"),
    [
        ("student", ["submit"]),
        ("outsider", ["submit"]),
        ("assistant", ["read-courses", "manage-courses"]),
        ("instructor", ["grade", "read-courses", "manage-courses"]),
    ],
)
def test_only_scopes_of_use_are_offered(client, db, request, who, offered):
    client.force_login(request.getfixturevalue(who))
    assert re.findall(r'name="scopes" value="([\w-]+)"', client.get(PAGE).text) == offered


@pytest.mark.parametrize(
    "change",
    [{"scopes": ["grade"]}, {"scopes": []}, {"days": 9999}, {"days": ""}, {"name": " "}, {"name": "a\0"}],
)
def test_a_bad_form_makes_no_token(client, student, change):
    client.force_login(student)
    assert "errorlist" in client.post(PAGE, FORM | change).text
    assert not ApiToken.objects.exists()


def test_the_page_makes_at_most_twenty(client, student):
    client.force_login(student)
    pages = [client.post(PAGE, FORM).text for _try in range(21)]
    assert (ApiToken.objects.count(), "Revoke one" in pages[-1]) == (20, True)


def test_the_page_lists_only_ones_own_tokens(client, student, classmate):
    issue_token(user=classmate, name="Not mine")
    issue_token(user=student, expires_at=timezone.now())
    client.force_login(student)
    page = client.get(PAGE).text
    assert ("Not mine" in page, "Expired" in page, "All that you may do" in page) == (False, True, True)


def test_a_new_password_revokes_that_users_tokens(client, student, classmate):
    before_reset, others = issue_token(user=student), issue_token(user=classmate)
    change_password(user=student, password=PASSWORD)
    assert find_token(before_reset) is None
    before_change, new = issue_token(user=student), "another-placeholder-phrase"
    client.force_login(student)
    client.post("/account/", {"old_password": PASSWORD, "new_password1": new, "new_password2": new})
    assert find_token(before_change) is None
    assert find_token(others)


def test_hashing_the_same_password_anew_revokes_nothing(student, settings):
    settings.PASSWORD_HASHERS = [
        *settings.PASSWORD_HASHERS,
        "django.contrib.auth.hashers.ScryptPasswordHasher",
    ]
    token, old_hash = issue_token(user=student), make_password(PASSWORD, hasher="scrypt")
    User.objects.filter(pk=student.pk).update(password=old_hash)
    assert authenticate(username="student", password=PASSWORD).password != old_hash
    assert find_token(token)


def test_the_command_limits_a_token_only_when_asked(instructor, capsys):
    print_token("instructor")
    print_token("instructor", name="Scanner", scopes=["read-courses", "grade"], days=30)
    plain, limited = map(find_token, capsys.readouterr().out.splitlines())
    assert (plain.scopes, plain.expires_at) == (None, None)
    assert (limited.name, limited.scopes, days_left(limited)) == ("Scanner", ["grade", "read-courses"], 30)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ({"scopes": ["grade"]}, "submit"),
        ({"days": 0}, "--days"),
        ({"days": 10**9}, "--days"),
        ({"name": "\n"}, "--name"),
    ],
)
def test_the_command_refuses_bad_flags(student, flags, cause):
    with pytest.raises(CommandError, match=cause):
        print_token("student", **flags)


def test_the_page_shows_the_number_by_which_the_staff_log_knows_a_token(client, instructor):
    issue_token(user=instructor)
    ApiToken.objects.update(id=1234)
    client.force_login(instructor)
    assert "<li>Token 1234</li>" in client.get(PAGE).text
