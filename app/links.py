"""The link is the state: the problem, the options and the place in the run."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import compress
from typing import NamedTuple
from urllib.parse import quote_plus

from app.packing import read_problem, write_problem
from engine.options import CHOICES, LISTS

RUN_OPTIONS = (*CHOICES, *LISTS)
_DEFAULTS = {name: values[0] for name, values in CHOICES.items()}
_DEFAULTS |= {"pace": "beat", "numbers": "fractions", "level": "decisions"}


class Link(NamedTuple):
    """Each field is a query parameter, as it was written. An empty one takes its default."""

    problem: str = ""
    method: str = ""
    rule: str = ""
    free: str = ""
    pivots: str = ""
    notation: str = ""
    numbers: str = ""
    pace: str = ""
    view: str = ""
    picture: str = ""
    room: str = ""
    resume: str = ""
    step: str = ""
    beat: str = ""
    level: str = ""
    ask: str = ""
    slips: str = ""
    lesson: str = ""
    presolve: str = ""
    after: str = ""
    basis: str = ""
    point: str = ""
    operations: str = ""
    trial: str = ""
    start: str = ""
    zero: str = ""
    linking: str = ""

    @classmethod
    def read(cls, parameters: Mapping[str, str]) -> Link:
        """Parameters of other names, such as those that mail programs add, are ignored."""
        settings = (parameters.get(name, "") for name in cls._fields[1:])
        return cls(read_problem(parameters).replace("\r\n", "\n"), *settings)

    def but(self, **changes: str | int) -> Link:
        values = list(self)
        for name, value in changes.items():
            values[_PLACES[name]] = str(value)
        return Link._make(values)

    def for_problem(self, text: str) -> Link:
        """Another problem from its start, shown the same way."""
        return Link(text, notation=self.notation, numbers=self.numbers)

    @property
    def options(self) -> dict[str, str]:
        return {name: getattr(self, name) for name in RUN_OPTIONS}

    @property
    def settings(self) -> dict[str, str]:
        """Every parameter but the problem that is not at its default."""
        given = zip(compress(self._fields, self), filter(None, self), strict=True)
        return {k: value for k, value in given if k != "problem" and value != _DEFAULTS.get(k)}

    @property
    def fits(self) -> bool:
        """Whether the problem fits in an address. If not, it travels in a form's body."""
        return write_problem(self.problem) is not None

    def to(self, page: str = "solve") -> str:
        """A relative address, so that it holds under any sub-path.

        The problem comes last, so that its seal shows a cut at any place.
        """
        parts = [_parameter(name, value) for name, value in self.settings.items()]
        if problem := write_problem(self.problem):
            parts.append(problem)
        return f"{page}{'&' if '?' in page else '?'}{'&'.join(parts)}" if parts else page


_PLACES = {name: place for place, name in enumerate(Link._fields)}


def _parameter(name: str, value: str) -> str:
    is_plain = value.isascii() and value.isalnum()
    return f"{name}={value if is_plain else quote_plus(value, safe=':,', errors='replace')}"
