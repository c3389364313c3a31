"""Writing output so that an older file is replaced only by a whole new one."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from atlas.messages import AtlasError


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` when the block ends well, and vanishes otherwise."""
    partial = None
    try:
        if path.is_dir():
            raise AtlasError(f"{path}: is a folder; name a file to write")
        if path.exists() and not path.is_file():  # a device or a pipe must not be renamed over
            with path.open("wb") as stream:
                yield stream
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        partial = target.with_name(f".{target.name[:80]}.{os.getpid()}.part")
        with partial.open("wb") as stream:
            yield stream
        partial.replace(target)
    except OSError as error:
        raise AtlasError(f"{path}: cannot write: {error.strerror or error}") from None
    finally:
        if partial:
            with suppress(OSError):
                partial.unlink()
