"""Setting batches on several cores, with the results in order.

Each worker has a pipe of its own. The standard pools share one queue, and can hang for good
when a worker dies while it is writing to it.
"""

import gc
import pickle
import signal
from collections.abc import Callable, Iterable, Iterator
from io import BytesIO
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, Self, TypeVar

from atlas.book.press import Press
from atlas.messages import AtlasError
from atlas.model import Sentence, Word, maker

if TYPE_CHECKING:
    from multiprocessing.connection import Connection
    from multiprocessing.process import BaseProcess

Batch = TypeVar("Batch")
Result = TypeVar("Result")

_FEWEST_BATCHES = 3  # for which starting workers pays
_DEAD = "a worker process died, perhaps for lack of memory; try again with --jobs 1"


class Workers:
    def __init__(self, press: Press, jobs: int) -> None:
        self._press, self._jobs = press, jobs
        self._processes: list[BaseProcess] = []
        self._pipes: list[Connection] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for process in self._processes:
            process.kill()
        for process, pipe in zip(self._processes, self._pipes, strict=False):
            process.join()
            pipe.close()

    def map(self, task: Callable[[Press, Batch], Result], batches: Iterable[Batch]) -> Iterator[Result]:
        stream = iter(batches)
        opening = list(islice(stream, _FEWEST_BATCHES))
        if self._jobs > 1 and len(opening) == _FEWEST_BATCHES and not self._pipes:
            self._start()
        if not self._pipes:
            return (task(self._press, batch) for batch in chain(opening, stream))
        return self._share(_packed((task, batch)) for batch in chain(opening, stream))

    def _start(self) -> None:
        import multiprocessing

        for _ in range(self._jobs):
            ours, theirs = multiprocessing.Pipe()
            process = multiprocessing.Process(target=_serve, args=(theirs, ours, self._press), daemon=True)
            try:
                process.start()
            except OSError as error:
                raise AtlasError(f"cannot start a worker process: {error.strerror}; try --jobs 1") from None
            theirs.close()
            self._processes.append(process)
            self._pipes.append(ours)

    def _share(self, messages: Iterator[bytes]) -> Iterator[Any]:
        from multiprocessing.connection import wait

        idle = list(self._pipes)
        busy: dict[Any, int] = {}
        done: dict[int, bytes] = {}
        sent = given = 0
        message = next(messages, None)
        while message or busy or done:
            # Keeping the workers fed comes first, but one slow batch must not let results pile up.
            for pipe in wait(
                list(busy), 0 if given in done or (idle and message and len(done) < 16) else None
            ):
                done[busy.pop(pipe)] = _talk(pipe.recv_bytes)  # type: ignore[union-attr]
                idle.append(pipe)  # type: ignore[arg-type]
            if idle and message and len(done) < 16:
                busy[idle[-1]] = sent
                _talk(idle.pop().send_bytes, message)
                sent, message = sent + 1, next(messages, None)
            elif given in done:
                result, missing = pickle.loads(done.pop(given))
                if isinstance(result, Exception):
                    raise result
                self._press.shaper.missing |= missing
                given += 1
                yield result


def _packed(message: object) -> bytes:
    stream = BytesIO()
    pickler = pickle.Pickler(stream, pickle.HIGHEST_PROTOCOL)
    pickler.dispatch_table = {Sentence: _reduce_sentence}
    pickler.dump(message)
    return stream.getvalue()


def _reduce_sentence(sentence: Sentence) -> tuple[Any, ...]:
    """Words travel as plain tuples, which pickle several times faster than named ones."""
    bare = tuple(sentence._replace(words=()))
    return _restore_sentence, (bare, list(map(tuple, sentence.words)))


def _restore_sentence(bare: tuple[Any, ...], words: list[Any]) -> Sentence:
    return Sentence(*bare)._replace(words=tuple(map(maker(Word), words)))


def _talk(call: Callable[..., Result], *arguments: bytes) -> Result:
    try:
        return call(*arguments)
    except (EOFError, OSError):
        raise AtlasError(_DEAD) from None


def _serve(pipe: "Connection", parents_end: "Connection", press: Press) -> None:
    parents_end.close()  # else the pipe would stay open after the parent has gone
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to answer
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    gc.freeze()
    gc.set_threshold(2_000_000)
    try:
        while True:
            task, batch = pipe.recv()
            try:
                result = task(press, batch)
            except Exception as error:
                result = error
            pipe.send((result, press.shaper.missing))
    except (EOFError, OSError):
        return
