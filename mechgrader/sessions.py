"""Django's sessions in the database, read by a statement that is compiled once: every page needs one."""

from datetime import datetime
from typing import Any

from django.conf import settings
from django.contrib.auth import BACKEND_SESSION_KEY
from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.utils import timezone

from mechgrader.statements import Select

# Earlier releases wrote this name in a session, and Django signs out one that it does not know.
_FORMER_BACKEND = "django.contrib.auth.backends.ModelBackend"
_data = Select(
    lambda key, now: Session.objects.filter(session_key=key, expire_date__gt=now).values_list("session_data"),
    str,
    datetime,
)


# The class's name salts the signature of what is stored, so it must stay Django's.
class SessionStore(db.SessionStore):
    def load(self) -> dict[str, Any]:
        key = self.session_key or ""
        for (data,) in _data(key, timezone.now()) if key.isascii() and key.isalnum() else ():
            session = self.decode(data)
            if session.get(BACKEND_SESSION_KEY) == _FORMER_BACKEND:
                session[BACKEND_SESSION_KEY] = settings.AUTHENTICATION_BACKENDS[0]
            return session
        self._session_key = None  # So that a key which the visitor made up is never used.
        return {}
