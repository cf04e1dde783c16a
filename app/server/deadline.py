"""Cut work short once it has had its share of the processor."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from types import FrameType


class Overrun(BaseException):
    """Like KeyboardInterrupt it can arise anywhere, and no `except Exception` may swallow it."""


_is_armed = False


def _expire(number: int, frame: FrameType | None) -> None:
    global _is_armed
    if _is_armed:
        _is_armed = False
        raise Overrun


@cache
def _listen() -> None:
    signal.signal(signal.SIGVTALRM, _expire)


@contextmanager
def deadline(seconds: float) -> Iterator[None]:
    """A timer signal reaches every loop, so no reader, method or export has to watch the clock.

    Windows has no such timer, and only the main thread gets signals. There the work runs on.
    """
    global _is_armed
    if sys.platform == "win32" or threading.current_thread() is not threading.main_thread():
        yield
        return
    _listen()
    _is_armed = True
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        _is_armed = False
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
