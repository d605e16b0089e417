"""What to do when a browser or a service is not on this machine."""

import os
from typing import NoReturn

import pytest


def skip_or_fail(reason: str) -> NoReturn:
    """Skip the test, except in CI, where a skip would hide that it never ran."""
    if os.environ.get("CI", "").lower() in {"true", "1"}:
        pytest.fail(f"{reason} (CI must run this test)", pytrace=False)
    pytest.skip(reason)
