"""The site for any WSGI server. Without REDIS_URL it brings its own worker."""

import os

from django.conf import settings
from django.core.signals import request_started
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mechgrader.settings")

application = get_wsgi_application()


def start_worker(**_signal: object) -> None:
    from mechgrader.embedded import worker  # Needs the models, which are loaded by now.

    worker.start()


if settings.EMBEDDED_WORKER:
    # With the first request and not on import: a server may fork after importing, and threads do not survive.
    request_started.connect(start_worker)
