"""Start uvicorn, with one worker or several."""

import socket
import sys
from typing import Any, cast

import uvicorn
from uvicorn.supervisors import Multiprocess

SETTINGS: dict[str, Any] = {
    "log_level": "warning",
    "access_log": False,  # Addresses hold users' problems.
    # Longer than a student thinks about a step, and than nginx keeps an idle connection.
    "timeout_keep_alive": 75,
    "timeout_graceful_shutdown": 3,
}


def serve(host: str, port: int, workers: int) -> None:
    if workers == 1 or sys.platform != "linux":
        uvicorn.run("app.main:app", host=host, port=port, workers=workers, **SETTINGS)
        return
    config = uvicorn.Config("app.main:app", host=host, port=port, workers=workers, **SETTINGS)
    config.bind_socket().close()  # A port that is taken must be refused, not shared.
    Multiprocess(config, sockets=[cast(socket.socket, _OwnSocket(host, port))]).run()


class _OwnSocket:
    """Arrives in each worker as a socket of its own, among which Linux deals connections evenly.

    From one shared socket the first worker takes most of a class, and keeps it for the lecture.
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
