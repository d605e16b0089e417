import pytest
from django.contrib.auth import authenticate
from django.core.exceptions import ValidationError

from mechgrader.accounts.models import ApiToken, User
from mechgrader.accounts.services import create_account, find_token, issue_token
from tests.support.coursework import PASSWORD
from tests.support.waiting import race

pytestmark = pytest.mark.django_db


def test_signing_in_ignores_case_beyond_ascii_too():
    user = create_account(username="Università", password=PASSWORD)
    assert authenticate(username="UNIVERSITÀ", password=PASSWORD) == user
    assert authenticate(username="UNIVERSITÀ", password=PASSWORD.upper()) is None
    assert authenticate(username="Univer\0sità", password=PASSWORD) is None
    assert user.username == "Università"


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("username", "OUTSIDER"),
        ("username", "two words"),
        ("username", ""),
        ("password", "password"),
        ("email", "nowhere"),
        ("last_name", "a\0b"),
        ("first_name", "\ud800"),
    ],
)
def test_a_bad_field_is_named(outsider, field, value):
    with pytest.raises(ValidationError) as caught:
        create_account(**{"username": "newcomer", "password": PASSWORD, field: value})
    assert list(caught.value.message_dict) == [field]


def test_racing_registrations_make_one_account(transactional_db):
    def register():
        try:
            return create_account(username="newcomer", password=PASSWORD)
        except ValidationError:
            return None

    assert [user for user in race(*[register] * 5) if user] == [User.objects.get()]


def test_a_renamed_user_signs_in_by_the_new_name(outsider):
    outsider.username = "Renamed"
    outsider.save(update_fields=["username"])
    assert authenticate(username="renamed", password=PASSWORD) == outsider


def test_a_token_is_stored_hashed_and_ends_with_its_account(outsider):
    token = issue_token(user=outsider)
    assert token[8:] not in str(list(ApiToken.objects.values()))
    assert find_token(token).user == outsider
    assert find_token(ApiToken.objects.get().digest) is None
    User.objects.update(is_active=False)
    assert find_token(token) is None


def test_a_session_ends_when_its_account_is_turned_off(client, student):
    client.force_login(student)
    assert client.get("/account/").status_code == 200
    User.objects.filter(pk=student.pk).update(is_active=False)
    assert client.get("/account/").status_code == 302
