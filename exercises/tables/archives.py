"""Zip archives, which is what xlsx and npz files are, opened within the limits."""

import io
import zipfile
from collections.abc import Iterator

from exercises.tables import formats, limits, messages
from exercises.tables.errors import TableError

_CHUNK_BYTES = 1 << 17
_OTHER_CONTENTS = (
    ("xl/workbook.bin", formats.other_format("a binary workbook (.xlsb)", "una cartella binaria (.xlsb)")),
    ("content.xml", formats.OPEN_DOCUMENT),
    ("word/", formats.DOCUMENT),
    ("ppt/", formats.DOCUMENT),
    ("Index/", formats.other_format("an Apple Numbers file", "un file di Apple Numbers")),
    ("matlab/", formats.other_format("a MATLAB live script", "un live script di MATLAB")),
    ("simulink/", formats.other_format("a Simulink model", "un modello Simulink")),
)


class Archive:
    """A workbook or a set of NumPy arrays. Any other archive is refused."""

    def __init__(self, data: bytes) -> None:
        # Counted first, because zipfile would take seconds to list a million entries.
        if data.count(b"PK\x01\x02") > limits.MOST_PARTS:
            raise limits.too_many_parts()
        with formats.unless_damaged("zip (xlsx, npz)"):
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        self.names = self._zip.namelist()
        self.packed_bytes = len(data)
        self.holds_arrays = bool(self.names) and all(name.endswith(".npy") for name in self.names)
        self._read_bytes = 0
        for start, message in _OTHER_CONTENTS:
            if any(name.startswith(start) for name in self.names):
                raise TableError(message)
        if not self.holds_arrays and "_rels/.rels" not in self.names:
            raise TableError(messages.ARCHIVE)
        if sum(map(self.size, self.names)) > limits.MOST_UNPACKED_BYTES:
            raise limits.too_much_unpacked()

    def size(self, name: str) -> int:
        """As declared. No more than this is ever unpacked."""
        return self._zip.getinfo(name).file_size

    def chunks(self, name: str) -> Iterator[bytes]:
        entry = self._zip.getinfo(name)
        if entry.flag_bits & 1:
            raise TableError(messages.LOCKED)
        # zipfile puts no bound on what one read of the other methods unpacks.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise TableError(messages.ARCHIVE)
        # A workbook can name one part many times.
        self._read_bytes += entry.file_size
        if self._read_bytes > limits.MOST_UNPACKED_BYTES:
            raise limits.too_much_unpacked()
        with self._zip.open(entry) as file:
            while chunk := file.read(_CHUNK_BYTES):
                yield chunk
