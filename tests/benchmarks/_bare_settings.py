"""The site's settings with the bare view as the first route, and without middleware if that is asked for."""

import os

from mechgrader.settings import *  # noqa: F403

ROOT_URLCONF = "tests.benchmarks._bare_urls"
if os.environ.get("BARE_WITHOUT_MIDDLEWARE"):
    MIDDLEWARE = []
