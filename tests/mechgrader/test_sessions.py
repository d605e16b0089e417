from datetime import timedelta

import pytest
from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.utils import timezone

from mechgrader.sessions import SessionStore

pytestmark = pytest.mark.django_db


def test_a_session_that_django_stored_is_read_until_it_expires():
    old = db.SessionStore()
    old["kept"] = "1,78"
    old.create()
    assert SessionStore(old.session_key)["kept"] == "1,78"
    Session.objects.update(expire_date=timezone.now() - timedelta(seconds=1))
    assert SessionStore(old.session_key).get("kept") is None


@pytest.mark.parametrize("key", ["a" * 32, "a" * 31 + "\0", "a" * 31 + "\ud800"])
def test_a_made_up_key_is_not_adopted(key):
    session = SessionStore(key)
    session["kept"] = 1
    session.save()
    assert Session.objects.get().pk == session.session_key != key


def test_whoever_signed_in_under_an_earlier_release_stays_signed_in(client, student):
    client.force_login(student, backend="django.contrib.auth.backends.ModelBackend")
    assert client.get("/").wsgi_request.user == student
