"""PDF's file structure: numbered objects, written as they come, and the table that finds them."""

import struct
import zlib
from itertools import accumulate
from typing import BinaryIO

_ENTRY = struct.Struct(">BQH")  # kind, then offset or stream, then generation or index
_OBJECTS_PER_STREAM = 400
_COMPRESSION = 1  # higher levels take far longer, to save a tenth


class ObjectWriter:
    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._offset = 0
        self._checksum = 0
        self._table = bytearray(_ENTRY.pack(0, 0, 0xFFFF))
        self._small: list[tuple[int, str]] = []
        self._write(b"%PDF-1.5\n%\xe2\xe3\xcf\xd3\n")

    def reserve(self) -> int:
        self._table += bytes(_ENTRY.size)
        return len(self._table) // _ENTRY.size - 1

    def add(self, body: str, number: int = 0) -> int:
        """Small objects are compressed together: a concordance has a link for nearly every word."""
        number = number or self.reserve()
        self._small.append((number, body))
        if len(self._small) >= _OBJECTS_PER_STREAM:
            self._flush()
        return number

    def add_all(self, bodies: list[str]) -> range:
        first = len(self._table) // _ENTRY.size
        numbers = range(first, first + len(bodies))
        self._table += bytes(_ENTRY.size * len(bodies))
        self._small += zip(numbers, bodies, strict=True)
        return numbers

    def add_stream(self, entries: str, data: bytes) -> int:
        number = self.reserve()
        _ENTRY.pack_into(self._table, number * _ENTRY.size, 1, self._offset, 0)
        self._write_stream(number, entries, data)
        return number

    def close(self, catalog: int, info: int) -> None:
        self._flush()
        number, start, digest = self.reserve(), self._offset, f"{self._offset:024x}{self._checksum:08x}"
        _ENTRY.pack_into(self._table, number * _ENTRY.size, 1, start, 0)
        entries = f"/Type/XRef/W[1 8 2]/Size {number + 1}/Root {catalog} 0 R/Info {info} 0 R"
        self._write_stream(number, f"{entries}/ID[<{digest}><{digest}>]", bytes(self._table))
        self._write(f"startxref\n{start}\n%%EOF\n".encode())

    def _flush(self) -> None:
        if not self._small:
            return
        numbers, bodies = zip(*self._small, strict=True)
        offsets = accumulate([len(body) + 1 for body in bodies], initial=0)
        head = " ".join([f"{number} {offset}" for number, offset in zip(numbers, offsets, strict=False)])
        data = "\n".join([head, *bodies, ""]).encode("ascii")
        container = self.add_stream(f"/Type/ObjStm/N {len(numbers)}/First {len(head) + 1}", data)
        for index, number in enumerate(numbers):
            _ENTRY.pack_into(self._table, number * _ENTRY.size, 2, container, index)
        self._small.clear()

    def _write_stream(self, number: int, entries: str, data: bytes) -> None:
        data = zlib.compress(data, _COMPRESSION)
        head = f"{number} 0 obj\n<<{entries}/Filter/FlateDecode/Length {len(data)}>>\nstream\n"
        self._write(head.encode() + data + b"\nendstream\nendobj\n")

    def _write(self, data: bytes) -> None:
        self._stream.write(data)
        self._checksum = zlib.crc32(data, self._checksum)
        self._offset += len(data)


def text_string(text: str) -> str:
    """Any text as a PDF string. In hexadecimal nothing can be taken for syntax."""
    return f"<feff{text.encode('utf-16-be', 'replace').hex()}>"
