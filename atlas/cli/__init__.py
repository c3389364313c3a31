"""The command line: options in, API calls, messages out.

This module imports next to nothing, so that Ctrl-C is answered from the first moment.
"""

import gc
import os
import signal
import sys
from collections.abc import Callable, Sequence

INTERRUPTED = 130


def run(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    from atlas.cli.running import run_command

    return run_command(arguments)


def main() -> None:
    _on_stop_signals(lambda *_: os._exit(INTERRUPTED))  # nothing needs clearing away yet
    _reserve_closed_descriptors()
    gc.set_threshold(2_000_000)  # a build makes millions of small objects, and no cycles of them
    from atlas.cli import running, watching

    running.prepare_streams()
    try:
        _on_stop_signals(running.stop)
        status = running.run_command(None)
        _on_stop_signals(lambda *_: os._exit(INTERRUPTED))
    except watching.Stopped:
        status = INTERRUPTED
    running.release_streams()
    gc.freeze()  # spares a last walk over everything
    sys.exit(status)


def _on_stop_signals(handler: Callable[..., object]) -> None:
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if (number := getattr(signal, name, None)) and signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, handler)


def _reserve_closed_descriptors() -> None:
    """Else the next file to be opened would become standard error, say, and get its messages."""
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        pass
    os.close(descriptor)
