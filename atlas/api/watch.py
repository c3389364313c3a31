"""Running a verb again whenever something that it has read is saved."""

import gc
import os
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from contextvars import ContextVar
from typing import Any, NoReturn, TypeVar

from atlas import reading_record
from atlas.book.setter import Edition, Setter
from atlas.formats.inputs import files_in
from atlas.messages import AtlasError, silenced, warn
from atlas.output.stamps import Stamp

_POLL, _SETTLE = 0.02, 0.008  # seconds; an editor may save in two steps
_FILES_IN_A_POLL = 100  # a folder of thousands is looked at less often
_Setter = TypeVar("_Setter", bound=Setter)
_Signature = dict[str, tuple[int, int, int] | None]


class Session:
    """What one round of a watch keeps for the next."""

    def __init__(self) -> None:
        self.setter: Any = None
        self.chunks: dict[int, Any] = {}  # of a web page, each with its cards
        self.stamp: Stamp | None = None


_session: ContextVar[Session | None] = ContextVar("watch", default=None)
current_session = _session.get


def setter_for(edition: Edition, make: Callable[[Edition], _Setter]) -> _Setter:
    """Under a watch it is that of the round before, which remembers what it has drawn."""
    if not (session := current_session()):
        return make(edition)
    if not session.setter or session.setter.edition != edition:
        session.setter, session.chunks = make(edition), {}
        session.setter.memory = {}
    setter: _Setter = session.setter
    return setter


def watch(inputs: Sequence[str], run: Callable[[], object]) -> NoReturn:
    """It ends only by an interruption, or if the first round fails before it has read an input."""
    if "-" in inputs:
        raise AtlasError("--watch needs files, not standard input")
    session, paths = Session(), set[str]()
    token = _session.set(session)
    try:
        while True:
            before = _signature(inputs, paths)
            with reading_record.paths_read() as read:
                try:
                    run()
                except AtlasError as error:
                    if not paths and not any(before.get(path) for path in read):
                        raise
                    warn(f"{error}; still watching")
                    if session.stamp:
                        session.stamp.write(str(error))
            paths |= read
            _wait_for_a_change(inputs, paths, _signature(inputs, paths) | before)
    finally:
        _session.reset(token)
        if session.stamp:
            session.stamp.remove()


def _wait_for_a_change(inputs: Sequence[str], paths: set[str], before: _Signature) -> None:
    now = _signature(inputs, paths)
    if now == before:
        gc.collect(1)  # while there is time, so that it does not fall into the next round
    while now == before:
        time.sleep(_POLL * (1 + len(now) // _FILES_IN_A_POLL))
        now = _signature(inputs, paths)
    while now != before:
        time.sleep(_SETTLE)
        before, now = now, _signature(inputs, paths)


def _signature(inputs: Sequence[str], paths: Iterable[str]) -> _Signature:
    signature: _Signature = dict.fromkeys(paths)
    for name in inputs:
        with suppress(AtlasError), silenced():
            signature |= dict.fromkeys(files_in(name) if os.path.isdir(name) else [name])
    for path in signature:
        with suppress(OSError):
            status = os.stat(path)
            signature[path] = status.st_mtime_ns, status.st_size, status.st_ino
    return signature
