"""A transportation or assignment table as it was read, and the same table once it is balanced."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

from engine.core.messages import Words, message, message_in
from engine.core.numbers import ONE, ZERO, Cost, Rational, WithM

# A source and a destination, each from 0.
Route: TypeAlias = tuple[int, int]
DUMMY = "Dummy"
_NO_LINES = range(0)


@dataclass(frozen=True)
class Network:
    """A table of routes, in which a cost of None forbids its route.

    `storage` is by source, and `shortage` by destination. Its lines are numbered sources first,
    and `dummies` are those that balancing added.
    """

    sources: tuple[str, ...]
    destinations: tuple[str, ...]
    costs: tuple[tuple[Rational | None, ...], ...]
    supplies: tuple[Rational, ...]
    demands: tuple[Rational, ...]
    maximises: bool = False
    is_assignment: bool = False
    storage: tuple[Rational, ...] = ()
    shortage: tuple[Rational, ...] = ()
    dummies: range = _NO_LINES

    @cached_property
    def line_names(self) -> tuple[Words, ...]:
        """The names that are shown. Those that are stored are the same in every language."""
        names: list[Words] = [*self.sources, *self.destinations]
        is_alone = len(self.dummies) == 1
        for n, line in enumerate(self.dummies, 1):
            names[line] = _dummy_name(line < len(self.sources), None if is_alone else n)
        return tuple(names)

    @property
    def spare(self) -> Rational:
        """Supply less demand."""
        return sum(self.supplies, ZERO) - sum(self.demands, ZERO)

    @property
    def dummy_has_costs(self) -> bool:
        if not self.spare:
            return False
        return any(self.storage if self.spare > 0 else self.shortage)

    @property
    def sign(self) -> int:
        """What turns the table's own numbers into minimised ones, and back."""
        return -1 if self.maximises else 1

    @cached_property
    def minimised(self) -> tuple[tuple[Cost, ...], ...]:
        """The costs to be minimised, with M on a forbidden route."""
        return tuple(
            tuple(WithM(ZERO, ONE) if c is None else self.sign * c for c in row)
            for row in self.costs
        )

    def balanced(self, singly: bool = False) -> Network:
        """With a dummy for the difference, or with `singly` one dummy for each unit of it."""
        table = replace(self, storage=(), shortage=())
        if not self.spare:
            return table
        amounts = (ONE,) * int(abs(self.spare)) if singly else (abs(self.spare),)
        count = len(amounts)
        names = tuple(f"{DUMMY} {k + 1}" for k in range(count)) if count > 1 else (DUMMY,)
        first = len(self.sources) + (len(self.destinations) if self.spare > 0 else 0)
        table = replace(table, dummies=range(first, first + count))
        if self.spare > 0:
            storage = self.storage or (ZERO,) * len(self.sources)
            rows = zip(self.costs, storage, strict=True)
            return replace(
                table,
                destinations=self.destinations + names,
                costs=tuple(row + (self.sign * cost,) * count for row, cost in rows),
                demands=self.demands + amounts,
            )
        shortage = self.shortage or (ZERO,) * len(self.destinations)
        return replace(
            table,
            sources=self.sources + names,
            costs=self.costs + (tuple(self.sign * cost for cost in shortage),) * count,
            supplies=self.supplies + amounts,
        )


def variable_of(route: Route) -> str:
    return f"x_{route[0] + 1}_{route[1] + 1}"


def _dummy_name(is_source: bool, n: int | None) -> Words:
    if is_source:
        return message_in("a source", "Dummy {n}", n=n) if n else message_in("a source", "Dummy")
    return message("Dummy {n}", n=n) if n else message("Dummy")
