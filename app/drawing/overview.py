"""What is the same at every step of a run, worked out once."""

import textwrap
from collections.abc import Callable, Mapping
from functools import cached_property

from app.drawing.families import OFFERS
from engine.notation.algebra import algebra
from engine.notation.arrays import as_read
from engine.notation.lens import VERBS, Lens
from engine.notation.sheet import Sheet
from engine.notation.stories import story
from engine.notation.text import RELATION_SIGNS, joined, math, plain, text
from engine.steps import Statement

SUMMARY_ROWS = 12
SUMMARY_CHARACTERS = 400
MOST_REMINDED = 20
LONGEST_PART = 30_000


class Overview:
    def __init__(self, lens: Lens) -> None:
        self.lens, self.trace = lens, lens.trace
        self._titles: dict[int, str] = {}
        self._parts: dict[str, tuple[object, str]] = {}

    @cached_property
    def name(self) -> str:
        aim = self.summary.partition(" subject to ")[0]
        return self.trace.problem.title or textwrap.shorten(aim, 60, placeholder=" …")

    @cached_property
    def summary(self) -> str:
        """The problem in a line, for the preview of a shared link."""
        problem, lens = self.trace.problem, self.lens
        if table := problem.table:
            kind = "Assignment" if table.is_assignment else "Transportation"
            return f"{kind} problem, {len(table.sources)} by {len(table.destinations)}"
        rows = [
            math(lens.expression(row.terms), f" {RELATION_SIGNS[row.relation]} ", row.rhs)
            for row in problem.constraints[:SUMMARY_ROWS]
        ]
        opening = text("Solve ")
        if not problem.is_system:
            aim = lens.expression(problem.objective, problem.constant)
            opening = text(
                VERBS[problem.sense].capitalize(), " ", aim, " subject to " if rows else ""
            )
        return plain(text(opening, joined(rows, ", ")))[:SUMMARY_CHARACTERS]

    @cached_property
    def phase_names(self) -> Mapping[int, str]:
        trace, names = self.trace, OFFERS[self.trace.family].phases
        if trace.options.method == "hungarian":
            return {**names, 2: "Reducing"}
        if trace.family == "simplex" and not any(step.phase == 1 for step in trace.steps):
            return {**names, 2: "Simplex"}
        return names

    def title(self, index: int) -> str:
        if index not in self._titles:
            self._titles[index] = story(self.lens, index).title
        return self._titles[index]

    @property
    def statement(self) -> Sheet:
        if self.trace.problem.table and self.trace.family == "table":
            return as_read(self.trace.problem.table)
        first = self.trace.steps[0]
        assert isinstance(first, Statement)
        return algebra(self.lens, first.state)

    @property
    def is_worth_reminding_of(self) -> bool:
        """A transport array shows its whole problem anyway."""
        is_array = self.trace.family == "table" and self.trace.options.method != "hungarian"
        return len(self.trace.problem.constraints) <= MOST_REMINDED and not is_array

    def part(self, name: str, key: object, draw: Callable[[], str]) -> str:
        """A part of the page, which is drawn again only when what it depends on has changed."""
        if (kept := self._parts.get(name)) and kept[0] == key:
            return kept[1]
        html = draw()
        if len(html) <= LONGEST_PART:
            self._parts[name] = key, html
        return html
