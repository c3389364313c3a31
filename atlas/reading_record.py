"""What the running verb has read, so that none of it is written over.

Whatever opens a file for a verb notes it here: a new option or reader cannot forget the rule.
"""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar

# Files go by device and inode, which all their names and links share.
_files: ContextVar[set[tuple[int, int]] | None] = ContextVar("files read", default=None)
_paths: ContextVar[set[str] | None] = ContextVar("paths read", default=None)


@contextmanager
def paths_read() -> Iterator[set[str]]:
    """The names that any verb inside the block reads, or tries to."""
    token = _paths.set(paths := set[str]())
    try:
        yield paths
    finally:
        _paths.reset(token)


@contextmanager
def recording() -> Iterator[None]:
    token = _files.set(set())
    try:
        yield
    finally:
        _files.reset(token)


def note(file: str | os.PathLike[str] | int) -> None:
    """Takes a path, or the descriptor of an open file."""
    if (paths := _paths.get()) is not None and not isinstance(file, int):
        paths.add(os.fspath(file))
    if (files := _files.get()) is not None:
        with suppress(OSError, ValueError):  # whoever reads it will say what is wrong
            status = os.stat(file)
            if stat.S_ISREG(status.st_mode):
                files.add((status.st_dev, status.st_ino))


def includes(status: os.stat_result) -> bool:
    return (status.st_dev, status.st_ino) in (_files.get() or ())
