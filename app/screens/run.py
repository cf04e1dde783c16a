"""What every page about a run shares: watching, practising, exploring and comparing."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import ClassVar

from app.content.course import Lesson, lesson_named
from app.drawing.markup import Style
from app.drawing.measures import HELD_KINDS, Fit, fit_of
from app.links import Link
from app.screens import options
from app.solving import View
from engine import families
from engine.core.messages import Message, Words, message, plural, quoted
from engine.core.numbers import m_part, plain_part
from engine.core.problem import Edit, Notice
from engine.lp.steps import holds_a_tableau
from engine.lp.tableau import Tableau
from engine.showing.notated_trace import NotatedTrace
from engine.showing.sheet import Sheet
from engine.showing.text import Text, equals, math

MOST_VALUES = 12
# Of a point with more, so that the line leaves the tableau its room.
FEWER_VALUES = 3


@dataclass(frozen=True)
class Standing:
    """The current point and objective value, in the user's own variables."""

    values: list[Text]
    more: int
    objective: Text
    phase_one: Text
    is_feasible: bool
    has_penalty: bool


class RunScreen:
    """A screen that shows a run, as its template sees it.

    `here` is the link to just what is shown, on the page named `page`.
    """

    page: ClassVar[str]

    def __init__(self, link: Link, view: View) -> None:
        self.link, self.view, self.notated = link, view, view.notated
        self.trace, self.overview = view.notated.trace, view.overview
        self.family = families.family_of(self.trace)
        self.count = len(self.trace.steps)
        self.decimals = link.numbers == "decimals"
        self.style = Style(self.decimals, spelling=self.notated.spelling)
        self.index = 0
        self.here = link

    @property
    def title(self) -> str:
        return self.name

    @property
    def name(self) -> str:
        return self.overview.name

    @cached_property
    def elsewhere(self) -> Link:
        """The same step, for another page."""
        return self.here.but(
            beat="", ask="", slips="", view="", lesson="", room="", resume="", trial=""
        )

    @cached_property
    def _way_of_showing(self) -> tuple[str, Link]:
        return self.page, self.link.but(step="", beat="", ask="")

    def same_for(self, name: str, *place: object, caller: Callable[[], str]) -> str:
        """For a template's call block whose markup depends on no more of the place than this."""
        return self.overview.part(name, (self._way_of_showing, place), caller)

    def locate(self, step: str) -> tuple[int, Message | None]:
        if step in ("", "last"):
            return (self.count - 1 if step else 0), None
        if step == "own":
            own = (i for i, one in enumerate(self.trace.steps) if getattr(one, "own", False))
            return max(own, default=1), None
        if not (step.isascii() and step.isdigit()) or not step.strip("0"):
            return 0, message(
                "{text} is not a step number, so this is the first step.", text=quoted(step)
            )
        if len(step) > 9 or int(step) > self.count:
            return self.count - 1, plural(
                "This run has only {count} step, so this is the last one.",
                "This run has only {count} steps, so this is the last one.",
                self.count,
            )
        return int(step) - 1, None

    def fit(self, *sheets: Sheet, index: int | None = None) -> Fit:
        if sheets[0].kind in HELD_KINDS:
            return self.view.measures.at(self.index if index is None else index, self.decimals)
        alike = [self.style.spelling.sheet(s) for s in sheets if s.kind == sheets[0].kind]
        return fit_of(alike, self.decimals)

    def edited(self, edit: Edit) -> Link | None:
        """None where the problem, before or after, is too long for a link."""
        text = edit.apply(self.link.problem)
        stale = [name for name, option in families.options().items() if option.is_for_one_problem]
        link = self.link.but(problem=text, step="", beat="", **dict.fromkeys(stale, ""))
        return link if self.link.fits and link.fits else None

    def remedies(self, notice: Notice) -> dict[Words, Link]:
        """The runs of this problem to which the notice would not apply."""
        methods = families.remedies(notice, self.trace.problem)
        start = self.link.for_problem(self.link.problem)
        return {label: start.but(method=method) for method, label in methods.items()}

    @property
    def option_fields(self) -> options.Fields:
        return options.for_a_run(self.link, self.trace.problem, self.trace.options.method)

    @property
    def chosen_method(self) -> Words:
        """Its name, unless it is the usual one."""
        return self.family.methods.get(self.link.settings.get("method", ""), "")

    @property
    def lesson(self) -> Lesson | None:
        return lesson_named(self.link.lesson)

    @property
    def trait(self) -> str:
        """The kind of generated problem that is most like this one."""
        traits = families.traits()
        alike = [key for key, one in traits.items() if one.resembles and one.resembles(self.trace)]
        return alike[-1] if alike else next(iter(traits))

    def takes(self, name: str) -> bool:
        return any(option.name == name for option in self.family.options)

    @property
    def is_wide(self) -> bool:
        return len(self.trace.form.variables) > self.notated.roomy_columns

    @property
    def part(self) -> NotatedTrace:
        return self.notated.part_at(self.index)

    def standing(self, tableau: Tableau) -> Standing:
        notated, point = self.part, self.part.trace.point_at(tableau)
        artificial = [
            x
            for v, x in zip(tableau.columns, tableau.point().values(), strict=True)
            if v.is_artificial
        ]
        shown = point if len(point) <= MOST_VALUES else {n: x for n, x in point.items() if x}
        most = MOST_VALUES if len(point) <= MOST_VALUES else FEWER_VALUES
        values = [math(notated.name(name), equals(x)) for name, x in islice(shown.items(), most)]
        goal, step = notated.goal(1), self.trace.steps[self.index]
        in_phase_one = holds_a_tableau(step) and step.phase == 1 and artificial
        phase_one = (
            math(goal.symbol, equals(plain_part(goal.value(tableau.priced_out()))))
            if in_phase_one
            else ()
        )
        objective = math(notated.objective, equals(notated.problem.value_at(point)))
        feasible = tableau.is_feasible and not any(artificial)
        has_penalty = any(map(m_part, tableau.objective))
        return Standing(
            values, len(point) - len(values), objective, phase_one, feasible, has_penalty
        )
