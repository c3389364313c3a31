"""A page's data, as named pieces that a browser unpacks only when it needs them."""

import json
import zlib
from base64 import b64encode
from collections.abc import Callable
from typing import Any

_LARGEST_PAGE = 18_000_000  # bytes of data; more would be too much to mail
_EFFORT = 3  # of 9; the page must build as fast as the book


def to_json(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, check_circular=False, separators=(",", ":"))


def packed(data: str | bytes) -> str:
    raw = data.encode("utf-8", "replace") if isinstance(data, str) else data
    return b64encode(zlib.compress(raw, _EFFORT)).decode()


class Pieces:
    """They stay in the page while they are few, and else all go to a folder of scripts.

    Scripts are the one kind of data that a page may load from disk. Pieces whose names are alike up to
    a full stop share one, and must be added together.
    """

    def __init__(self, save_part: Callable[[str, str], None]) -> None:
        self.embedded: dict[str, str] = {}
        self.is_in_folder = False
        self.checksum = 0
        self._save_part, self._size = save_part, 0

    def add(self, name: str, piece: str) -> None:
        if self.is_in_folder and _part_of(name) != _part_of(next(reversed(self.embedded), name)):
            self.flush()
        self.embedded[name] = piece
        self.checksum = zlib.crc32(piece.encode(), self.checksum)
        self._size += len(piece)
        self.is_in_folder |= self._size > _LARGEST_PAGE

    def flush(self) -> None:
        if self.is_in_folder:
            parts: dict[str, dict[str, str]] = {}
            for name, piece in self.embedded.items():
                parts.setdefault(_part_of(name), {})[name] = piece
            for part, pieces in parts.items():
                self._save_part(part + ".js", f"atlasPart({to_json(pieces)});\n")
            self.embedded = {}


def _part_of(name: str) -> str:
    return name.partition(".")[0]
