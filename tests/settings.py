"""The real settings, kept away from the data folder and the queue that the user works with."""

import atexit
import os
import secrets
import shutil
import tempfile

_scratch = tempfile.mkdtemp(prefix="mechgrader-tests-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
os.environ["MECHGRADER_DATA_DIR"] = _scratch
os.environ.pop("REDIS_URL", None)

from mechgrader.settings import *  # noqa: E402, F403
from mechgrader.settings import DATABASES  # noqa: E402

# A file, not memory, so that threads meet SQLite's real locking.
_on_sqlite = "sqlite" in DATABASES["default"]["ENGINE"]
DATABASES["default"]["TEST"] = {
    "NAME": f"{_scratch}/test.sqlite3" if _on_sqlite else f"mechgrader_test_{secrets.token_hex(6)}"
}
# The live server's threads must not hold connections to a database that is about to be dropped.
DATABASES["default"]["CONN_MAX_AGE"] = 0
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
