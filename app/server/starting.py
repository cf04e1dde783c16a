"""Start uvicorn with its workers, and set each worker's process up."""

import multiprocessing
import os
import signal
import socket
import sys
from contextlib import suppress
from gettext import gettext as _
from threading import Thread
from typing import Any, cast

import uvicorn
from uvicorn.supervisors import Multiprocess

APP_NAME = "app.main:app"
SETTINGS: dict[str, Any] = {
    "log_level": "warning",
    "access_log": False,  # Addresses hold users' problems.
    # Longer than a student thinks about a step, and than nginx keeps an idle connection.
    "timeout_keep_alive": 75,
    "timeout_graceful_shutdown": 3,
}
# Each takes memory, and a container may see many more cores than it may use.
MOST_DEFAULT_WORKERS = 4
# A browser opens up to six connections. Some versions of macOS refuse a higher limit.
OPEN_FILES = 10_240


def default_workers() -> int:
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    return min(cores or 1, MOST_DEFAULT_WORKERS)


def serve(host: str, port: int, workers: int | None) -> None:
    if sys.platform == "win32":
        # With more, uvicorn takes an event loop that cannot start the pool's processes.
        if workers not in (None, 1):
            print(_("On Windows there is one worker."), file=sys.stderr)
        workers = 1
    workers = workers or default_workers()
    if workers == 1 or sys.platform != "linux":
        uvicorn.run(APP_NAME, host=host, port=port, workers=workers, **SETTINGS)
        return
    config = uvicorn.Config(APP_NAME, host=host, port=port, workers=workers, **SETTINGS)
    config.bind_socket().close()  # A port that is taken must be refused, not shared.
    Multiprocess(config, sockets=[cast(socket.socket, _OwnSocket(host, port))]).run()


def raise_open_file_limit() -> None:
    """Past the limit, which on macOS starts at 256, connections are dropped in silence."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = OPEN_FILES if hard == resource.RLIM_INFINITY else min(hard, OPEN_FILES)
        if soft != resource.RLIM_INFINITY and soft < wanted:
            with suppress(ValueError, OSError):  # A sandbox may forbid it.
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))


def stop_with_supervisor() -> None:
    """A supervisor that is killed cannot stop its workers, and they would keep the port."""
    if supervisor := multiprocessing.parent_process():

        def watch() -> None:
            supervisor.join()
            os.kill(os.getpid(), signal.SIGTERM)

        Thread(target=watch, daemon=True).start()


class _OwnSocket:
    """A stand-in for a socket, which each worker unpickles as a socket of its own.

    Linux deals connections evenly among these. From one shared socket the first worker takes most
    of a class, and keeps it for the lecture.
    """

    def __init__(self, host: str, port: int) -> None:
        self.address = host, port

    def __reduce__(self) -> tuple[Any, ...]:
        return _bound, self.address


def _bound(host: str, port: int) -> socket.socket:
    listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET)
    for option in (socket.SO_REUSEADDR, socket.SO_REUSEPORT):
        listener.setsockopt(socket.SOL_SOCKET, option, 1)
    listener.bind((host, port))
    return listener
