"""The Chromium on PATH, kept from calling home."""

import shutil

from tests.support.availability import skip_or_fail

_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]


def launch_options():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        skip_or_fail("There is no chromium on PATH")
    return {"executable_path": path, "args": _QUIET}
