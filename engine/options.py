"""The options of a run, under the names that links, JSON, flags and keywords share."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from engine import limits
from engine.errors import OptionError
from engine.problem import Problem

PROGRAM_METHODS = ("two-phase", "big-m", "auxiliary", "revised", "revised-lu", "dual")
# For equations and for tables, the default method stands for the first of their own.
SYSTEM_METHODS = ("gauss-jordan", "invert")
TABLE_METHODS = ("transport", "hungarian")
# The first value of each is its default.
CHOICES: dict[str, tuple[str, ...]] = {
    "method": (*PROGRAM_METHODS, *SYSTEM_METHODS, *TABLE_METHODS, "dantzig-wolfe"),
    "start": ("northwest", "least-cost", "vogel"),
    "rule": ("dantzig", "bland", "greatest-improvement", "lexicographic", "steepest-edge"),
    "free": ("split", "eliminate"),
    "presolve": ("off", "on"),
    "after": ("nothing", "duality", "sensitivity"),
}


# Options that are written out, rather than chosen.
LISTS = ("pivots", "basis", "point", "operations", "zero", "linking")
# Written `*` in a pivot, for the half of the choice that is left to the rule.
ANY_ROW = ANY_COLUMN = -2


class Position(NamedTuple):
    """A cell of a tableau, from 0. Users count from 1."""

    row: int
    column: int

    def __str__(self) -> str:
        return ":".join("*" if index == ANY_ROW else str(index + 1) for index in self)


@dataclass(frozen=True)
class Options:
    method: str
    rule: str
    free: str
    presolve: str
    after: str
    pivots: tuple[Position, ...]
    basis: tuple[int, ...]
    point: str
    operations: str
    start: str
    zero: str
    linking: tuple[int, ...]

    @classmethod
    def read(cls, **chosen: str | None) -> Options:
        """Options as users write them; one that is None or empty takes its default."""
        for name in chosen:
            if name not in (*CHOICES, *LISTS):
                known = ", ".join([*CHOICES, *LISTS, "notation"])
                raise OptionError(name, f"There is no option “{name}”. The options are {known}.")
        values = {name: one_of(name, chosen.get(name), known) for name, known in CHOICES.items()}
        pivots, basis, point, operations, zero, linking = (chosen.get(name) or "" for name in LISTS)
        if basis and values["method"] != "dual":
            raise OptionError("basis", "Only the dual method starts from a given basis.")
        return cls(
            pivots=read_pivots(pivots),
            basis=_read_numbers("basis", "column", basis),
            linking=_read_numbers("linking", "constraint", linking),
            zero=zero,
            point=point.strip(),
            operations=operations,
            **values,
        )


Family: TypeAlias = Literal["simplex", "system", "table", "decomposition"]


def family_of(problem: Problem, options: Options) -> Family:
    """The kind of state that a run works on."""
    if problem.is_system:
        return "system"
    if problem.table and options.method in (CHOICES["method"][0], *TABLE_METHODS):
        return "table"
    return "decomposition" if options.method == "dantzig-wolfe" else "simplex"


def methods_for(problem: Problem) -> tuple[str, ...]:
    """Those made for this kind of problem, the default first."""
    if problem.is_system:
        is_square = len(problem.constraints) == len(problem.bounds)
        return SYSTEM_METHODS if is_square else SYSTEM_METHODS[:1]
    if problem.table:
        return TABLE_METHODS if problem.table.is_assignment else TABLE_METHODS[:1]
    return (*PROGRAM_METHODS, "dantzig-wolfe")


def method_of(problem: Problem, options: Options) -> str:
    """The method that runs: the default stands for the first of a kind's own."""
    is_default = options.method == CHOICES["method"][0]
    return methods_for(problem)[0] if is_default else options.method


def one_of(option: str, value: str | None, known: Collection[str]) -> str:
    """The value if it is known, or the first known one if none was given."""
    if not value:
        return next(iter(known))
    if (plain := value.strip().lower()) not in known:
        raise OptionError(
            option, f"“{value[:40]}” is not a known {option}. Choose from {', '.join(known)}."
        )
    return plain


def read_pivots(text: str) -> tuple[Position, ...]:
    items = re.findall(r"[^,;\s]+", ":".join(part.strip() for part in text.split(":")))
    if len(items) > limits.PIVOTS:
        raise OptionError("pivots", f"There are more pivots than the limit of {limits.PIVOTS:,}.")
    positions = []
    for item in items:
        match = re.fullmatch(r"(?!\*:\*)(\*|[0-9]{1,9}):(\*|[0-9]{1,9})", item)
        if not match:
            raise OptionError(
                "pivots", f"“{item[:40]}” is not a pivot. Write row:column from 1, as in 1:2,2:3."
            )
        positions.append(Position(*(ANY_ROW if n == "*" else int(n) - 1 for n in match.groups())))
    return tuple(positions)


def write_pivots(positions: Iterable[Position]) -> str:
    return ",".join(map(str, positions))


def _read_numbers(option: str, what: str, text: str) -> tuple[int, ...]:
    items = re.findall(r"[^,;\s]+", text)
    if not all(re.fullmatch("[1-9][0-9]{0,3}", item) for item in items):
        raise OptionError(option, f"Write {option} as {what} numbers from 1, as in 1,2,5.")
    return tuple(dict.fromkeys(int(item) - 1 for item in items))
