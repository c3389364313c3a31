"""The command line: options in, API calls, messages out."""

import gc
import io
import logging
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress

import click

from atlas.cli.commands import atlas
from atlas.messages import AtlasError, log

DONE, DONE_WITH_ERRORS, NOTHING_DONE, INTERRUPTED = 0, 1, 2, 130


class _Messages(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.saw_unreadable = False

    def emit(self, record: logging.LogRecord) -> None:
        self.saw_unreadable |= record.levelno >= logging.ERROR
        _say(record.getMessage())


class _Stopped(BaseException):
    """Raised for a signal, so that partial files are removed. Click would add a line to KeyboardInterrupt."""


def _stop(*_: object) -> None:
    raise _Stopped


def _say(message: str) -> None:
    print(message, file=sys.stderr)


def run(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status. Nothing ends in a traceback."""
    messages = _Messages()
    log.addHandler(messages)
    try:
        status = atlas.main(arguments, "atlas", standalone_mode=False)
        sys.stdout.flush()
        return max(status or DONE, DONE_WITH_ERRORS if messages.saw_unreadable else DONE)
    except AtlasError as error:
        _say(str(error))
    except click.ClickException as error:
        error.show()
    except (_Stopped, click.Abort):
        _say("interrupted; no file was written")
        return INTERRUPTED
    except BrokenPipeError:
        pass  # the reader has seen enough, as `head` does
    except OSError as error:
        _say(f"{error.filename or 'standard output'}: {error.strerror}")
    except MemoryError:
        _say("out of memory; try a part of the input, or --jobs 1")
    except Exception as error:
        if os.environ.get("ATLAS_DEBUG"):
            raise
        _say(f"a fault in Tree Atlas itself: {error!r}; ATLAS_DEBUG=1 shows where, for a report")
    finally:
        log.removeHandler(messages)
    return NOTHING_DONE


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if (number := getattr(signal, name, None)) and signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _stop)
    gc.set_threshold(2_000_000)  # a build makes millions of small tuples, and no cycles of them
    status = run()
    with suppress(OSError):
        sys.stdout.flush()
        sys.stderr.flush()
    gc.freeze()  # spares a last walk over everything
    if status == NOTHING_DONE:
        os.dup2(
            os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno()
        )  # else a closed pipe is reported at exit
    sys.exit(status)
