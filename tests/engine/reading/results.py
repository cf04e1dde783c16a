"""What a text was read as, in forms that a test can compare."""

from engine import read
from engine.writing import as_text


def body(text):
    return [line for line in as_text(read(text)).text.splitlines() if not line.startswith("#")]


def notices(text):
    return " ".join(notice.message for notice in read(text).notices)
