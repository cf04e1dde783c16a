"""The user's text, and a cleaned copy of it that remembers where each character came from."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from engine.errors import InputError

LINE_END = re.compile(r"\r\n|[\n\r\u2028\u2029\x85\x0b\x0c]")


class Source:
    """Turns an offset in the user's text into a place that they can find."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._line_starts = [0, *(match.end() for match in LINE_END.finditer(text))]

    def line(self, offset: int) -> int:
        return bisect_right(self._line_starts, offset)

    def placed(self, offset: int, error: InputError) -> InputError:
        line = self.line(offset)
        return error.at(line, offset - self._line_starts[line - 1] + 1)


@dataclass(frozen=True)
class Cleaned:
    """`origins[i]` is the offset in the user's text of `text[i]`; one more marks the end."""

    text: str
    origins: Sequence[int]

    @classmethod
    def of(cls, text: str) -> Cleaned:
        return cls(text, range(len(text) + 1))

    def sub(self, pattern: re.Pattern[str], new: str | Callable[[re.Match[str]], str]) -> Cleaned:
        pieces: list[str] = []
        origins: list[int] = []
        done = 0
        for match in pattern.finditer(self.text):
            start, end = match.span()
            replacement = new if isinstance(new, str) else new(match)
            if replacement == match[0]:
                continue
            pieces += [self.text[done:start], replacement]
            origins += self.origins[done:start]
            if len(replacement) == end - start:
                origins += self.origins[start:end]
            else:
                origins += [self.origins[start]] * len(replacement)
                if len(replacement) > 1 and end > start:
                    origins[-1] = self.origins[end - 1]
            done = end
        if not pieces:
            return self
        return Cleaned("".join(pieces) + self.text[done:], [*origins, *self.origins[done:]])
