"""Writing output so that an older file is replaced only by a whole new one."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import TracebackType
from typing import BinaryIO, Self

from atlas.messages import AtlasError


class Staging:
    """Files that take their places together when the block ends well, and vanish otherwise."""

    def __init__(self, main: Path) -> None:
        self._main = main
        self._partial: dict[BinaryIO, Path] = {}
        self.destinations: dict[BinaryIO, Path] = {}  # a file's may change while it is written

    def open(self, path: Path) -> BinaryIO:
        if path.is_dir():
            raise AtlasError(f"{path}: is a folder; name a file to write")
        if path.exists() and not path.is_file():  # a device or a pipe must not be renamed over
            stream: BinaryIO = path.open("wb")
        else:
            target = path.resolve()
            target.parent.mkdir(parents=True, exist_ok=True)
            partial = target.with_name(f".{target.name[:60]}.{os.getpid()}.{len(self._partial)}.part")
            stream = partial.open("wb")
            self._partial[stream] = partial
        self.destinations[stream] = path
        return stream

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _: object, error: BaseException | None, __: TracebackType | None) -> None:
        try:
            if error is None:
                for stream in self.destinations:
                    stream.close()
                for stream, partial in self._partial.items():
                    partial.replace(self.destinations[stream].resolve())
        except OSError as late_error:
            error = late_error
        finally:
            for stream in self.destinations:
                with suppress(OSError):
                    stream.close()
            for partial in self._partial.values():
                with suppress(OSError):
                    partial.unlink()
        if isinstance(error, OSError):
            raise AtlasError(f"{self._main}: cannot write: {error.strerror or error}") from None


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    with Staging(path) as staging:
        yield staging.open(path)
