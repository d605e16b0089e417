"""`mechgrader serve`, once Django is set up."""

import socket
import time

from django.conf import settings
from django.db import connection
from django.urls import get_resolver

from exercises.store.models import OWED, Variant
from mechgrader.accounts.models import User
from mechgrader.cli.http_server import make_server
from mechgrader.cli.listening import address_of, cannot_listen
from mechgrader.demo.models import DemoAccount
from mechgrader.demo.services import demo_passwords, ensure_demo
from mechgrader.embedded import worker
from mechgrader.wsgi import application

DEMO_PATIENCE = 10


def serve(listener: socket.socket, *, demo: bool) -> None:
    try:
        if settings.EMBEDDED_WORKER:
            worker.start()
        get_resolver().url_patterns  # noqa: B018 (loads every view now, and not under the first visitor)
        notes = _prepare_demo() if demo else _first_steps()
        if not settings.EMBEDDED_WORKER:
            notes.append("Variants are solved by separate workers: celery -A mechgrader worker")
        connection.close()
        try:
            server = make_server(application, listener)
        except OSError as error:
            host, port = listener.getsockname()[:2]
            raise cannot_listen(host, port, error) from error
        lines = [f"mechgrader is running at {address_of(listener)}", *notes, "Press Ctrl-C to stop."]
        print("\n".join(lines), flush=True)
        server.run()
    finally:
        worker.stop()


def _prepare_demo() -> list[str]:
    ensure_demo()
    passwords = demo_passwords()
    # So that the first visitor finds their problems ready.
    owed = Variant.objects.filter(status__in=OWED, problem__student__in=DemoAccount.objects.values("user"))
    deadline = time.monotonic() + DEMO_PATIENCE
    while settings.EMBEDDED_WORKER and owed.exists() and time.monotonic() < deadline:
        time.sleep(0.02)
    rows = [f"  {username:<10} {password}" for username, password in passwords.items()]
    return ["", "Sign in with one of these usernames and passwords:", *rows, ""]


def _first_steps() -> list[str]:
    if User.objects.filter(is_instructor=True).exists():
        return []
    return ["There is no instructor yet. Make one with: mechgrader instructor USERNAME"]
