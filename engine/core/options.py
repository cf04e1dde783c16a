"""The options of a run, under the names that links, JSON, flags and keywords share."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from engine.core import limits
from engine.core.choices import Chosen, read_choices
from engine.core.errors import OptionError
from engine.core.messages import Message, Words, message

# Written `*` in a pivot, for the half of the choice that is left to the rule.
ANY_ROW = ANY_COLUMN = -2


class Position(NamedTuple):
    """A pivot's cell, from 0. Users count from 1."""

    row: int
    column: int

    def __str__(self) -> str:
        return ":".join("*" if index == ANY_ROW else str(index + 1) for index in self)


@dataclass(frozen=True)
class Option:
    """A setting of a run, as a family declares it."""

    name: str
    # For the API's schema, with `example`.
    description: str
    # Each value's words on the page, the default first. With none, the value is written out.
    values: Mapping[str, Words] = field(default_factory=dict)
    example: str = ""
    parse: Callable[[str], object] = str
    # An option with a label has a field among the page's options.
    label: Words = ""
    placeholder: Words = ""
    # The refusal if it is set for another family's run. With none it is ignored there.
    misfit: Words = ""
    # Whether it changes the rows and columns that a user's own pivots count.
    reshapes: bool = False
    # Whether it means nothing once the problem is edited, or still applies to a fresh one.
    is_for_one_problem: bool = False
    carries_over: bool = False

    @property
    def default(self) -> str:
        return next(iter(self.values), "")

    @cached_property
    def unset(self) -> object:
        """Its value in a run that does not choose one."""
        return self.default if self.values else self.parse("")

    def read(self, written: str | None) -> object:
        if not written:
            return self.unset
        return one_of(self.name, written, self.values) if self.values else self.parse(written)


@dataclass(frozen=True)
class Options:
    """The settings of one run. Those that a family declares are attributes too."""

    method: str
    pivots: tuple[Position, ...] = ()
    declared: Mapping[str, Any] = field(default_factory=dict, hash=False)
    choices: tuple[Chosen, ...] = ()

    @classmethod
    def usual(cls, method: str, options: Iterable[Option]) -> Options:
        return cls(method, (), {option.name: option.unset for option in options})

    def __getattr__(self, name: str) -> Any:
        try:
            return vars(self)["declared"][name]
        except KeyError:
            raise AttributeError(name) from None

    def but(self, **changes: Any) -> Options:
        method, pivots = changes.pop("method", self.method), changes.pop("pivots", self.pivots)
        choices = changes.pop("choices", self.choices)
        return Options(method, pivots, {**self.declared, **changes}, choices)

    def chosen(self, index: int, name: str) -> str:
        """The user's answer to a decision of the step at `index`, legal or not, or nothing."""
        return self._answers.get((index, name), "")

    @cached_property
    def _answers(self) -> dict[tuple[int, str], str]:
        return {(one.index, one.name): one.value for one in self.choices}


def one_of(option: str, value: str | None, known: Collection[str]) -> str:
    """The value if it is known, or the first known one if none was given."""
    if not value:
        return next(iter(known))
    if (plain := value.strip().lower()) not in known:
        refusal = message(
            "“{value}” is not a known {option}. Choose from {known}.",
            value=value[:40],
            option=option,
            known=", ".join(known),
        )
        raise OptionError(option, refusal)
    return plain


def read_pivots(text: str) -> tuple[Position, ...]:
    items = re.findall(r"[^,;\s]+", ":".join(part.strip() for part in text.split(":")))
    if len(items) > limits.PIVOTS:
        refusal = message("There are more pivots than the limit of {most:,}.", most=limits.PIVOTS)
        raise OptionError("pivots", refusal)
    positions = []
    for item in items:
        match = re.fullmatch(r"(?!\*:\*)(\*|[0-9]{1,9}):(\*|[0-9]{1,9})", item)
        if not match:
            refusal = message(
                "“{item}” is not a pivot. Write row:column from 1, as in 1:2,2:3.", item=item[:40]
            )
            raise OptionError("pivots", refusal)
        positions.append(Position(*(ANY_ROW if n == "*" else int(n) - 1 for n in match.groups())))
    return tuple(positions)


PIVOTS = Option(
    "pivots",
    "Your own first pivots, each `row:column` from 1.",
    example="1:2,2:1",
    parse=read_pivots,
    is_for_one_problem=True,
)
CHOICES = Option(
    "choices",
    "Your own other choices, each `step:name:answer`. One that is not legal there is passed over.",
    example="3:cell:2-1",
    parse=read_choices,
    reshapes=True,
    is_for_one_problem=True,
)


def write_pivots(positions: Iterable[Position]) -> str:
    return ",".join(map(str, positions))


def read_numbers(option: str, refusal: Message, text: str) -> tuple[int, ...]:
    items = re.findall(r"[^,;\s]+", text)
    if not all(re.fullmatch("[1-9][0-9]{0,3}", item) for item in items):
        raise OptionError(option, refusal)
    return tuple(dict.fromkeys(int(item) - 1 for item in items))
