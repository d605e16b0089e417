"""The format, and what is said of a file that is not whole."""

import gzip
import hashlib
import io

import pytest
from django.apps import apps

from mechgrader.backups import archive
from mechgrader.backups.archive import Header, Reader, Table
from mechgrader.backups.errors import BackupError
from mechgrader.backups.restoring import check_backup
from mechgrader.backups.schema import applied_migrations, layouts_at

HEADER = Header("9.1", "2030-01-02T03:04:05+00:00", ["accounts.0001_initial"], "seal")
FILES = Table("files", {"id": "integer", "name": "text", "content": "binary"}, 9)
ROWS = [[1, "é\0\ud800\n", b'\0\n{"rows":0}\n\xff'], [2, "", None], [3, None, b""]]
UNPACKED = (
    b"mechgrader backup 1\n"
    b'{"release":"9.1","created_at":"2030-01-02T03:04:05+00:00",'
    b'"migrations":["accounts.0001_initial"],"key_seal":"seal"}\n'
    b'{"name":"files","columns":{"id":"integer","name":"text","content":"binary"},"last_id":9}\n'
    b'[1,"\\u00e9\\u0000\\ud800\\n",14]\n\0\n{"rows":0}\n\xff[2,"",null]\n[3,null,0]\n'
)
UNPACKED += b'{"rows":3,"sha256":"%s"}\n' % hashlib.sha256(UNPACKED).hexdigest().encode()


def written(header=HEADER):
    file = io.BytesIO()
    archive.write(file, header, [(FILES, ROWS)])
    return file.getvalue()


def read(content):
    return list(Reader(io.BytesIO(content), "night.gz").batches())


def complaint(content):
    with pytest.raises(BackupError, match=r"^night\.gz ") as raised:
        read(content)
    return str(raised.value)


def test_the_format_is_as_documented():
    assert gzip.decompress(written()) == UNPACKED
    assert read(written()) == read(UNPACKED) == [(FILES, ROWS)]


@pytest.mark.parametrize(
    ("whole", "recognised_from"), [(written(), 2), (UNPACKED, 20)], ids=["gzip", "plain"]
)
def test_a_file_cut_anywhere_is_called_truncated(whole, recognised_from):
    for length in range(recognised_from, len(whole)):
        assert "is truncated" in complaint(whole[:length]), length


def test_any_changed_byte_is_noticed():
    for place in range(len(UNPACKED)):
        changed = bytearray(UNPACKED)
        changed[place] ^= 1
        complaint(changed)
    for place in range(10, len(written()) - 9):  # The rest is gzip's time, system and padding.
        changed = bytearray(written())
        changed[place] ^= 0x10
        complaint(changed)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"SQLite format 3\0", "is not a mechgrader backup"),
        (gzip.compress(b"-- PostgreSQL database dump\n"), "is not a mechgrader backup"),
        (gzip.compress(UNPACKED.replace(b"backup 1", b"backup 2")), "format 2, from a newer release"),
        (gzip.compress(UNPACKED.replace(b'[2,"",null]\n', b"")), "checksum does not match"),
        (written() + written(), "is corrupt"),
        (UNPACKED.replace(b"\n", b"\r\n"), "is corrupt"),
    ],
    ids=["empty", "sqlite", "dump", "format", "row-lost", "twice", "line-ends"],
)
def test_another_file_is_named_for_what_it_is(content, cause):
    assert cause in complaint(content)


def test_a_newer_releases_backup_is_refused_by_name():
    newer = Header("9.1", "", ["accounts.0001_initial", "accounts.0999_later"], "")
    with pytest.raises(BackupError, match=r"newer release, mechgrader 9\.1: it needs accounts\.0999_later\."):
        check_backup(io.BytesIO(written(newer)), "night.gz")


def test_every_model_is_in_a_backup(db):
    expected = {
        model._meta.db_table: {field.column for field in model._meta.local_concrete_fields}
        for model in apps.get_models(include_auto_created=True)
    }
    assert {name: set(each.columns) for name, each in layouts_at(applied_migrations()).items()} == expected
