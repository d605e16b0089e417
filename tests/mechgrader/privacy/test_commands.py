import os
import pty
import stat
import zipfile

import pytest

from tests.releases.sites import SAMPLES, empty_site, run_python, succeeding, unpack

USERNAMES = (
    "from mechgrader.accounts.models import User; result = sorted(u.username for u in User.objects.all())"
)


def typing(site, text, *arguments):
    keyboard, terminal = pty.openpty()
    try:
        os.write(keyboard, text)
        return site.run(*arguments, stdin=terminal)
    finally:
        os.close(keyboard)
        os.close(terminal)


def test_erasing_is_confirmed_and_leaves_nothing_in_the_files(tmp_path):
    with empty_site(tmp_path) as site:
        unpack(SAMPLES / "e6585ac", site)
        assert "Finish the upgrade" in site.run("erase-student", "student1", "--yes").stderr
        succeeding(site.run("migrate"))
        assert "add --yes" in site.run("erase-student", "student1").stderr
        assert "Nothing was erased" in typing(site, b"yes\n", "erase-student", "student1").stderr
        assert "Submissions: 8" in succeeding(
            typing(site, b"student1\n", "erase-student", "STUDENT1", "--compact")
        )
    stored = b"".join(path.read_bytes() for path in (tmp_path / "data").iterdir() if path.is_file())
    assert (b"student1" in stored, b"student2" in stored) == (False, True)


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_a_student_is_exported_and_then_erased(tmp_path, database):
    with empty_site(tmp_path, database) as site:
        succeeding(site.run("restore", SAMPLES / "0.1.0" / "backup.gz"))
        succeeding(site.run("export-student", "student1", "student1.zip", "--everything"))
        assert "PDFs (1)" in succeeding(site.run("erase-student", "student1", "--yes", "--compact"))
        assert run_python(site, USERNAMES) == ["assistant", "instructor", "student2", "student3"]
    assert stat.S_IMODE((tmp_path / "student1.zip").stat().st_mode) == 0o600
    with zipfile.ZipFile(tmp_path / "student1.zip") as archive:
        names = [name.rpartition("/")[2] for name in archive.namelist()]
        assert (archive.testzip(), names) == (None, ["data.json", "records.json", "speed.csv"])
