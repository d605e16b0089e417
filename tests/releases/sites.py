"""Installations that start from a sample, and Python run inside them."""

import json
import lzma
import textwrap
from contextlib import ExitStack, contextmanager
from pathlib import Path

from tests.support.processes import ROOT, Installation, scratch_postgres

SAMPLES = Path(__file__).with_name("samples")


@contextmanager
def empty_site(folder, database="sqlite"):
    folder.mkdir(exist_ok=True)
    with ExitStack() as stack:
        variables = (
            {"DATABASE_URL": stack.enter_context(scratch_postgres())} if database == "postgresql" else {}
        )
        yield stack.enter_context(Installation(folder, **variables))


def sqlite_file(site):
    return site.folder / "data" / "mechgrader.sqlite3"


def unpack(sample, site):
    """Its database, as its own release left it."""
    sqlite_file(site).parent.mkdir(exist_ok=True)
    sqlite_file(site).write_bytes(lzma.decompress((sample / "database.sqlite3.xz").read_bytes()))


def succeeding(done):
    assert done.returncode == 0, done.stderr
    return done.stdout


def run_python(site, steps, code=ROOT):
    """With Django set up, from the release in `code`. Gives the `result` that the steps leave."""
    script = f"""
import json, os, sys
sys.path.insert(0, {str(code)!r})
os.environ["DJANGO_SETTINGS_MODULE"] = "mechgrader.settings"
import django
django.setup()
result = None
{textwrap.dedent(steps)}
print(json.dumps(result))
"""
    return json.loads(succeeding(site.run("-c", script, program="python")))
