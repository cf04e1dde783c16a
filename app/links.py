"""The link is the state: the problem, the options and the place in the run."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache
from urllib.parse import quote_plus

from app.packing import read_problem, write_problem
from engine import families
from engine.core.language import ENGLISH, current_language

# In an address the families' other options stand between these and `trial`.
_FIRST = (
    "method", "rule", "free", "pivots", "notation", "numbers", "pace", "view", "picture", "room",
    "matrices", "resume", "step", "beat", "level", "boxes", "ask", "slips", "lesson",
)  # fmt: skip
LANG = "lang"
_NAMES_A_LANGUAGE = re.compile(f"[?&;]{LANG}=")
_USUAL_SHOWING = {"pace": "beat", "numbers": "fractions", "level": "decisions"}


def _defaults() -> Mapping[str, str]:
    """Every parameter but the problem, in the order of an address, with its default."""
    return _defaults_for(tuple(families.options()))


@cache
def _defaults_for(option_names: tuple[str, ...]) -> Mapping[str, str]:
    options = {name: option.default for name, option in families.options().items()}
    return dict.fromkeys(_FIRST, "") | options | _USUAL_SHOWING | {"trial": ""}


class Link:
    """A problem and query parameters as they were written, each an attribute.

    A parameter that was not given is empty, and takes its default. A link is never changed.
    """

    def __init__(self, problem: str = "", **parameters: str | int) -> None:
        if unknown := parameters.keys() - _defaults().keys():
            raise TypeError(f"A link has no parameter {unknown.pop()}.")
        self.problem = problem
        self._given = {name: str(value) for name, value in parameters.items() if value != ""}

    @staticmethod
    def names() -> list[str]:
        return ["problem", *_defaults()]

    @classmethod
    def read(cls, parameters: Mapping[str, str]) -> Link:
        """Parameters of other names, such as those that mail programs add, are ignored."""
        known = {name: parameters[name] for name in _defaults() if name in parameters}
        return cls(read_problem(parameters).replace("\r\n", "\n"), **known)

    def __getattr__(self, name: str) -> str:
        if name not in _FIRST and name not in _defaults():
            raise AttributeError(name)
        return self._given.get(name, "")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Link) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash((self.problem, frozenset(self._given.items())))

    def __repr__(self) -> str:
        return f"Link({self.problem!r}, **{self._given})"

    def but(self, **changes: str | int) -> Link:
        return Link(str(changes.pop("problem", self.problem)), **{**self._given, **changes})

    def for_problem(self, text: str) -> Link:
        """Another problem from its start, shown the same way."""
        return Link(text, notation=self.notation, numbers=self.numbers)

    @property
    def options(self) -> dict[str, str]:
        return {name: getattr(self, name) for name in families.options()}

    @property
    def settings(self) -> dict[str, str]:
        """Every parameter but the problem that is not at its default."""
        given = self._given
        return {
            name: given[name]
            for name, default in _defaults().items()
            if name in given and given[name] != default
        }

    @property
    def fits(self) -> bool:
        """Whether the problem fits in an address. If not, it travels in a form's body."""
        return write_problem(self.problem) is not None

    def to(self, page: str = "solve") -> str:
        """A relative address, so that it holds under any sub-path.

        The problem comes last, so that its seal shows a cut at any place.
        """
        parts = [_parameter(name, value) for name, value in self.settings.items()]
        page = in_this_language(page)
        if problem := write_problem(self.problem):
            parts.append(problem)
        return f"{page}{'&' if '?' in page else '?'}{'&'.join(parts)}" if parts else page


def in_this_language(address: str) -> str:
    """An address of ours that opens in the language on show. English needs no parameter."""
    language = current_language()
    if language.code == ENGLISH.code or _NAMES_A_LANGUAGE.search(address):
        return address
    place, hash_mark, anchor = address.partition("#")
    page, _, query = place.partition("?")
    return f"{page}?{LANG}={language.code}{'&' * bool(query)}{query}{hash_mark}{anchor}"


def _parameter(name: str, value: str) -> str:
    is_plain = value.isascii() and value.isalnum()
    return f"{name}={value if is_plain else quote_plus(value, safe=':,', errors='replace')}"
