"""Chromium on the live server. `open_page(user)` gives a signed-in page in a browser profile of its own."""

import threading

import pytest
from django.conf import settings
from django.test import Client
from playwright.sync_api import expect, sync_playwright

from tests.support.chromium import launch_options
from tests.support.waiting import wait_until

PATIENCE_MS = 30_000
REPORT_VIOLATIONS = """
addEventListener("securitypolicyviolation", (event) => {
  reportViolation(`${location.pathname} breaks ${event.effectiveDirective} with ${event.blockedURI}`);
}, true);
"""


@pytest.fixture(scope="package")
def chromium():
    """Stopped with this folder: while Playwright's event loop runs, Django refuses queries in its thread."""
    options = launch_options()
    expect.set_options(timeout=PATIENCE_MS)
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        browser = playwright.chromium.launch(**options)
        yield browser
        browser.close()


@pytest.fixture
def _drained_server(live_server, transactional_db):
    """A closing page still sends its draft. That must not meet the database while it is being emptied."""
    server, serving, lock = live_server.thread.httpd, set(), threading.Lock()
    site, is_open = getattr(server.application, "site", server.application), True

    def guarded(environ, start_response):
        with lock:
            if not is_open:
                start_response("503 Service Unavailable", [])
                return []
            serving.add(threading.get_ident())
        try:
            return site(environ, start_response)
        finally:
            serving.remove(threading.get_ident())

    guarded.site, server.application = site, guarded
    yield
    with lock:
        is_open = False
    wait_until(lambda: not serving)


@pytest.fixture
def open_page(chromium, live_server, _drained_server):
    """Takes a user or None, a path, and the options of Playwright's `new_context`.

    An uncaught error in a script, or a breach of the content security policy, fails the test.
    """
    contexts, faults = [], []

    def note_violation(message):
        """Markup that a script parses apart from the page raises no event there, and nor does a download."""
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def open_page(user=None, path="/", **options):
        context = chromium.new_context(base_url=live_server.url, **{"locale": "en-GB", **options})
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.on("weberror", lambda error: faults.append(str(error.error)))
        context.expose_function("reportViolation", lambda text: faults.append(text))
        context.add_init_script(REPORT_VIOLATIONS)
        context.on("console", note_violation)
        if user:
            client = Client()
            client.force_login(user)
            name = settings.SESSION_COOKIE_NAME
            context.add_cookies([{"name": name, "value": client.cookies[name].value, "url": live_server.url}])
        page = context.new_page()
        page.goto(path)
        return page

    open_page.faults = faults
    yield open_page
    for context in contexts:
        context.close()
    assert not faults
