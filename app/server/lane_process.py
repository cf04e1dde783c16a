"""A lane's process. It reads pickles from the server, and ends when the server does."""

import os
import pickle
import signal
import sys
from contextlib import suppress

from app.server.deadline import Overrun, deadline
from app.server.lanes import Terms
from app.server.replies import Reply, reply_to
from app.server.warming import warm_up
from app.solving import traces


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    terms: Terms = pickle.load(sys.stdin.buffer)
    traces.cache.capacity = terms.cache_bytes
    warm_up()
    if sys.platform != "win32":
        os.nice(terms.niceness)
    _send(None)
    while True:
        _send(_next_reply(terms.seconds))


def _next_reply(seconds: float) -> Reply | None:
    handler, asked = pickle.load(sys.stdin.buffer)
    with suppress(Overrun), deadline(seconds):
        return reply_to(handler, asked)
    return None


def _send(reply: Reply | None) -> None:
    pickle.dump(reply, sys.stdout.buffer)
    sys.stdout.buffer.flush()


if __name__ == "__main__":
    with suppress(EOFError, BrokenPipeError):
        serve()
    os._exit(0)  # Freeing a full cache number by number would take seconds.
