"""Writing to standard output, a device or a pipe, which must not be replaced as a file is."""

import os
import re
import sys
from collections.abc import Iterable
from pathlib import Path

from atlas.messages import AtlasError
from atlas.output.guards import cannot_write

_DESCRIPTOR = re.compile(r"/(?:dev|proc/(?:self|thread-self|[0-9]+))/fd/([0-9]+)")
_MOST_LINKS = 40


def descriptor_named(path: Path) -> int | None:
    """The open file that a name such as /dev/stdout stands for. Opened by name, it would be emptied."""
    name = os.path.abspath(path)
    for _ in range(_MOST_LINKS):
        if match := _DESCRIPTOR.fullmatch(name):
            return int(match[1])
        if not os.path.islink(name):
            break
        name = os.path.abspath(os.path.join(os.path.dirname(name), os.readlink(name)))
    return None


def is_device(path: Path) -> bool:
    return os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)


def status(path: Path, descriptor: int) -> os.stat_result | None:
    """None if a program has put an object of its own in place of standard output."""
    if descriptor == 1 and sys.stdout is None:
        raise AtlasError("standard output: cannot write: it is closed")
    try:
        return os.fstat(sys.stdout.fileno() if descriptor == 1 else descriptor)
    except OSError as error:
        if descriptor == 1:
            return None
        raise cannot_write(path, error) from None


def write(path: Path, descriptor: int | None, chunks: Iterable[bytes]) -> None:
    try:
        if descriptor != 1:
            with open(path if descriptor is None else os.dup(descriptor), "wb") as stream:
                stream.writelines(chunks)
        elif hasattr(sys.stdout, "buffer"):
            sys.stdout.flush()
            sys.stdout.buffer.writelines(chunks)
            sys.stdout.buffer.flush()
        else:  # a notebook's takes only text
            sys.stdout.writelines(chunk.decode() for chunk in chunks)
    except BrokenPipeError:
        raise  # no fault: the reader has seen enough
    except (OSError, UnicodeDecodeError) as error:
        raise cannot_write(path, error) from None
