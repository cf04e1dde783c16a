"""Handlers that a lane's process can import."""

import os
import time
from pathlib import Path

from fastapi import Response


def process_id(asked):
    return Response(str(os.getpid()))


def spin(asked):
    """Works for `seconds`, or until the file `until` is there."""
    end, until = (
        time.thread_time() + float(asked.fields.get("seconds", 60)),
        asked.fields.get("until"),
    )
    while time.thread_time() < end and not (until and Path(until).exists()):
        sum(range(10_000))
    return process_id(asked)


def wait_for_file(asked):
    while not Path(asked.fields["until"]).exists():
        time.sleep(0.01)
    return Response(str(time.monotonic_ns()))


def die(asked):
    os._exit(1)


def fail(asked):
    raise KeyError(asked.fields["problem"])
