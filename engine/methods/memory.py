"""What a run keeps of its tableaux, and an estimate of the bytes that takes.

A long run on a large problem keeps every tenth tableau's rows. The others are worked out again,
exactly, when someone looks at them.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from engine.numbers import Rational, plain_part
from engine.plans import Plan
from engine.revised import Revised
from engine.steps import Exchange
from engine.tableau import RHS, Line, Tableau, pivoted

# Measured for gmpy2: a rational's object and its two smallest allocations of digits.
NUMBER_BYTES = 128
POINTER_BYTES = 8
KEEPS_ALL_BYTES = 16 * 1024 * 1024
KEEPS_EVERY = 10
# One step shows the tableaux before and after it, and the next step is fetched ahead.
RECENT = 3


class Replayed(Sequence[Line]):
    """The rows after a pivot on `before`. The run's `recent` holds the last few worked out."""

    def __init__(
        self, before: Sequence[Line], step: Exchange, recent: dict[object, Sequence[Line]]
    ) -> None:
        self._before, self._position, self._recent = before, step.position, recent
        self._length = len(before)
        # Not `self`, which would make a cycle and keep an evicted trace in memory.
        self._key = object()

    @property
    def _rows(self) -> Sequence[Line]:
        if (rows := self._recent.get(self._key)) is None:
            rows = self._recent[self._key] = pivoted(self._before, *self._position)
            for key in list(self._recent)[:-RECENT]:
                self._recent.pop(key, None)
        return rows

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, index: int | slice) -> Any:
        return self._rows[index]

    def __iter__(self) -> Iterator[Line]:
        return iter(self._rows)

    def __eq__(self, other: object) -> bool:
        return self._rows == other

    def __hash__(self) -> int:
        return hash(self._rows)


class Memory:
    def __init__(self, size: int) -> None:
        self.size = size
        self._recent: dict[object, Sequence[Line]] = {}
        # The rows that were last kept, and the results since, as they stand in the steps.
        self._kept: Sequence[Line] = ()
        self._stand_ins: list[Tableau] = []
        self._latest: Tableau | None = None

    def keep(self, step: Exchange) -> Exchange:
        """The step as the trace is to hold it."""
        if self.size < KEEPS_ALL_BYTES or type(step.result) is not Tableau:
            self.size += _bytes_added(step)
            return step
        if step.state is not self._latest or not self._stand_ins:
            self._start_from(step.state)
        state = self._stand_ins[-1]
        self._latest = step.result
        self.size += _line_bytes([*map(plain_part, step.result.costs)])
        self.size += _number_bytes(step) * len(state.rows)
        if len(self._stand_ins) == KEEPS_EVERY:
            self._start_from(step.result)
        else:
            rows = Replayed(state.rows, step, self._recent)
            self._stand_ins.append(replace(step.result, rows=rows))
        return replace(step, state=state, result=self._stand_ins[-1])

    def _start_from(self, tableau: Tableau) -> None:
        shared = set(map(id, self._kept))
        own = [row for row in tableau.rows if id(row) not in shared]
        if sample := own[:: len(own) // 8 + 1]:
            self.size += sum(map(_line_bytes, sample)) * len(own) // len(sample)
        self._kept, self._stand_ins = tableau.rows, [tableau]


def _bytes_of(number: Rational) -> int:
    # Arithmetic leaves a number about twice the room that its digits need.
    return NUMBER_BYTES + (number.numerator.bit_length() + number.denominator.bit_length()) // 4


def _line_bytes(line: Sequence[Rational]) -> int:
    return POINTER_BYTES * len(line) + sum([_bytes_of(a) for a in line if a])


def _number_bytes(step: Exchange) -> int:
    """Two samples of the pivot row, since measuring every cell would double the work."""
    row = step.position.row
    unit = step.result.rows[row]
    return max(_bytes_of(unit[RHS]), _bytes_of(unit[step.state.basis[row]]))


def _bytes_added(step: Exchange) -> int:
    result = step.result
    if isinstance(result, Plan):
        return 3 * NUMBER_BYTES * len(result.shipments)
    row, column = step.position
    height, width = len(result.rows), len(result.costs)
    changed = 1 + len([line for line in step.state.rows if line[column]])
    if isinstance(result, Revised):
        return (changed * height + width) * sum(map(_bytes_of, result.multipliers)) // height
    filled = len([a for a in result.rows[row] if a])
    per_row = filled * _number_bytes(step) + POINTER_BYTES * width
    return changed * per_row + NUMBER_BYTES * (height + 8)
