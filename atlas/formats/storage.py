"""The bytes of an input: a file or a pipe, compressed or not."""

import io
import os
import re
import stat
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from importlib import import_module
from typing import BinaryIO

from atlas import reading_record
from atlas.formats import limits
from atlas.messages import AtlasError

CHUNK_BYTES = 1 << 18

# The group's name is that of the module that unpacks it.
_PACKED = re.compile(rb"(?P<gzip>\x1f\x8b)|(?P<bz2>BZh[1-9](?:1AY&SY|\x17rE8P))|(?P<lzma>\xfd7zXZ\x00)")


class Storage:
    """Opens its file anew for each reading. A pipe can be read only once, so its bytes are kept."""

    def __init__(self, path: str, data: bytes | None = None) -> None:
        self.name = "<stdin>" if path == "-" else path
        self._path = path
        self._kept = data
        if data is None and "\n" in path and not os.path.lexists(path):
            raise AtlasError(f"{path.strip()[:30]!r}: no such file; to read the text itself, use atlas.parse")
        try:
            self.size = self._measure() if data is None else len(data)
        except FileNotFoundError:
            raise AtlasError(f"{self.name}: no such file or folder") from None
        except (OSError, ValueError) as error:
            raise self._unreadable(error) from None

    def chunks(self, progress: Callable[[int], None] | None = None) -> Iterator[bytes]:
        """The unpacked bytes. `progress` is told how many stored bytes have been read."""
        try:
            with open(self._path, "rb") if self._kept is None else io.BytesIO(self._kept) as stored:
                packed = _PACKED.match(stored.read(10))
                stored.seek(0)
                for chunk in self._unpack(stored, packed.lastgroup or "") if packed else _chunks(stored):
                    if progress:
                        progress(stored.tell())
                    yield chunk
        except OSError as error:
            raise self._unreadable(error) from None

    def _measure(self) -> int:
        if self._path == "-":
            if sys.stdin is None:
                raise OSError("it is closed")
            with suppress(OSError):  # a program may have put an object of its own there
                reading_record.note(sys.stdin.fileno())
            return self._keep(sys.stdin.buffer)
        reading_record.note(self._path)
        status = os.stat(self._path)
        if stat.S_ISFIFO(status.st_mode):
            with open(self._path, "rb") as pipe:
                return self._keep(pipe)
        if not stat.S_ISREG(status.st_mode):
            raise OSError("it is not a file")
        return status.st_size

    def _keep(self, pipe: BinaryIO) -> int:
        kept = io.BytesIO()
        kept.writelines(self._limited(pipe))
        self._kept = kept.getvalue()
        return len(self._kept)

    def _unpack(self, stored: BinaryIO, packer: str) -> Iterator[bytes]:
        library = import_module(packer)
        try:
            with library.open(stored) as stream:
                yield from self._limited(stream)
        except (OSError, EOFError, getattr(library, "LZMAError", zlib.error)):
            raise AtlasError(f"{self.name}: the compressed data is damaged or cut short") from None

    def _limited(self, stream: BinaryIO) -> Iterator[bytes]:
        total = 0
        for chunk in _chunks(stream):
            total += len(chunk)
            if total > limits.MAX_UNPACKED_BYTES:
                raise AtlasError(
                    f"{self.name}: more than the limit of {limits.MAX_UNPACKED_BYTES:,} bytes for a "
                    "compressed file or a pipe; save it as a plain file"
                )
            yield chunk

    def _unreadable(self, error: Exception) -> AtlasError:
        return AtlasError(f"{self.name}: cannot read: {getattr(error, 'strerror', None) or error}")


def _chunks(stream: BinaryIO) -> Iterator[bytes]:
    while chunk := stream.read(CHUNK_BYTES):
        yield chunk
