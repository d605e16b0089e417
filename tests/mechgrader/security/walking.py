"""Sending one request as one role, and undoing it."""

import json
from contextlib import contextmanager
from copy import deepcopy
from html.parser import HTMLParser
from typing import NamedTuple

from django.db import connection, transaction
from django.test import Client
from django.urls import get_resolver, reverse

from mechgrader.accounts.services import issue_token
from mechgrader.stafflog.models import Entry

# What a refusal may leave behind: a notice for the next page, and the count of tries.
SCRATCH = {"django_session", "throttling_counter"}


class Outcome(NamedTuple):
    response: object
    changed: set[str]  # Tables.
    logged: list[Entry]

    @property
    def is_refusal(self):
        to_sign_in = self.response.get("Location", "").startswith(reverse("sign-in"))
        return self.response.status_code in {401, 403, 404} or to_sign_in


def every_route(patterns=None, prefix=""):
    """Each route's name, or its pattern if it has none, and its view."""
    for each in get_resolver().url_patterns if patterns is None else patterns:
        if hasattr(each, "url_patterns"):
            yield from every_route(
                each.url_patterns, prefix + (f"{each.namespace}:" if each.namespace else "")
            )
        else:
            yield prefix + (each.name or str(each.pattern)), each.callback


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def _contents():
    with connection.cursor() as cursor:
        contents = {}
        for table in set(connection.introspection.table_names(cursor)) - SCRATCH:
            cursor.execute(f"SELECT * FROM {connection.ops.quote_name(table)}")
            contents[table] = sorted(map(repr, cursor.fetchall()))
        return contents


class Caller:
    """Has a session for the pages and a token for the API, and sends both to each."""

    def __init__(self, user):
        self.user, self.client = user, Client(raise_request_exception=False)
        self.headers = {"Authorization": f"Bearer {issue_token(user=user)}"} if user else {}
        if user:
            self.client.force_login(user)

    def send(self, method, url, body):
        cookies, writes = deepcopy(self.client.cookies), []

        def note(execute, sql, *rest):
            is_read = sql.lstrip().startswith(("SELECT", "SAVEPOINT", "RELEASE", "ROLLBACK"))
            if not is_read and not any(table in sql for table in SCRATCH):
                writes.append(sql)
            return execute(sql, *rest)

        with undone():
            with connection.execute_wrapper(note):
                response = self._send(method, url, body)
                if response.streaming:
                    b"".join(response.streaming_content)
            after, logged = (_contents(), list(Entry.objects.order_by("pk"))) if writes else ({}, [])
        before = _contents() if writes else {}
        self.client.cookies = cookies
        earlier = Entry.objects.count() if logged else 0
        return Outcome(response, {t for t in after if after[t] != before[t]}, logged[earlier:])

    def _send(self, method, url, body):
        if method == "POST" and not url.startswith("/api/"):
            for value in (body or {}).values():
                if hasattr(value, "seek"):
                    value.seek(0)
            return self.client.post(url, body, headers=self.headers)
        if method in {"GET", "HEAD"} or not url.startswith("/api/"):
            return self.client.generic(method, url, headers=self.headers)
        content = body if isinstance(body, bytes) else json.dumps(body or {})
        return self.client.generic(method, url, content, "application/json", headers=self.headers)


class Fields(HTMLParser):
    """What a page's forms would send as they stand."""

    def __init__(self, html):
        super().__init__()
        self.values, self._select = {}, None
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "select":
            self._select = attrs["name"]
        elif tag == "option" and self._select and ("selected" in attrs or self._select not in self.values):
            self.values[self._select] = attrs["value"]
        elif tag == "input" and "name" in attrs:
            if attrs["type"] not in {"radio", "checkbox"}:
                self.values[attrs["name"]] = attrs.get("value", "")
            elif "checked" in attrs:
                self.values.setdefault(attrs["name"], []).append(attrs.get("value", "on"))

    def handle_endtag(self, tag):
        if tag == "select":
            self._select = None
