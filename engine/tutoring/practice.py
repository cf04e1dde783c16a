"""The questions of a run, in order. To give a new kind of step practice, add it to `questions`."""

from typing import Any

from engine.master import Master
from engine.notation.lens import Lens
from engine.notation.sheet import Sheet
from engine.notation.stories import story
from engine.notation.stories.story import Beat
from engine.notation.text import Text
from engine.plans import Plan, Reduction
from engine.revised import Revised
from engine.steps import (
    Balance,
    Cycle,
    DriveOut,
    DropRow,
    DualLine,
    DualPivot,
    DualValues,
    Eliminate,
    Ending,
    Exchange,
    FeasibilityPivot,
    Inconsistent,
    Infeasible,
    InfeasibleRow,
    MasterPivot,
    NewCosts,
    Optimal,
    PhaseChange,
    Pivot,
    PlainlyInfeasible,
    PriceOut,
    Ranging,
    Rewrite,
    Solved,
    Start,
    Statement,
    Step,
    Stopped,
    Subproblem,
    TableauStep,
    Unbounded,
    WarmStart,
)
from engine.system import System
from engine.tutoring import calculating, choosing, dual, elimination, revised
from engine.tutoring.conversion import ROW_CHANGES, row_questions
from engine.tutoring.decomposition import AdjustedCostsQuestion, ProposalQuestion
from engine.tutoring.duality import DualValuesQuestion, sign_questions
from engine.tutoring.hungarian import reduction_questions
from engine.tutoring.question import Answer, Judgement, Question, Questions, right
from engine.tutoring.reading_off import ReadOffQuestion
from engine.tutoring.sensitivity import RangeQuestion
from engine.tutoring.transport import plan_questions
from engine.tutoring.verdict import VerdictQuestion

# How much the student does by hand. Each level adds to the one before.
LEVELS = ("decisions", "operations", "cells")


class Telling(Question[Step]):
    """A step that the student is told, since it holds no decision."""

    name = "told"
    title = ""

    @property
    def beat(self) -> Beat:
        return story(self.lens, self.index).beat("result")

    def prompt(self) -> Text:
        return self.beat.says

    def draw(self, pointing: bool = False) -> Sheet:
        sheet = self.beat.draw()
        return Sheet(sheet.kind, sheet.columns, sheet.lines, footer=sheet.footer)

    def judge(self, answer: Answer) -> Judgement:
        return right()

    def hints(self, count: int) -> list[Text]:
        return []

    def solution(self) -> Answer:
        return {}


def questions(lens: Lens, index: int, level: str) -> Questions:
    step, depth = lens.trace.steps[index], LEVELS.index(level)
    if isinstance(step, Statement | PlainlyInfeasible):
        return []
    if isinstance(step, Rewrite):
        return _converting(lens, index, step)
    if isinstance(step.state, Master):
        return _decomposing(lens, index, step)
    if isinstance(step.state, Plan):
        return _routing(lens, index, step)
    if isinstance(step.state, System):
        return _eliminating(lens, index, step, depth)
    if step.phase > 2:
        return _afterwards(lens, index, step)
    return _deciding(lens, index, step, depth) + _carrying_out(lens, index, step, depth)


def _converting(lens: Lens, index: int, step: Rewrite) -> Questions:
    """Every row is asked about at the first change to the rows, so later changes ask nothing."""
    if step.kind not in ROW_CHANGES:
        return [Telling(lens, index, step)]
    if lens.trace.steps[index - 1].kind not in ROW_CHANGES:
        return [*row_questions(lens, index, step)]
    return [Telling(lens, index, step)] if step.kind == "auxiliary" else []


def _decomposing(lens: Lens, index: int, step: TableauStep) -> Questions:
    if isinstance(step, Subproblem):
        return [AdjustedCostsQuestion(lens, index, step), Telling(lens, index, step)]
    if isinstance(step, MasterPivot):
        return [ProposalQuestion(lens, index, step)]
    return [] if isinstance(step, Ending) else [Telling(lens, index, step)]


def _routing(lens: Lens, index: int, step: TableauStep) -> Questions:
    if isinstance(step, Balance):
        return [Telling(lens, index, step)]
    if isinstance(step.state, Reduction):
        return reduction_questions(lens, index, step)
    return plan_questions(lens, index, step)


def _eliminating(lens: Lens, index: int, step: TableauStep, depth: int) -> Questions:
    if isinstance(step, Eliminate):
        assert isinstance(step.state, System)
        by_hand = step.state.operations(*step.position) if depth else []
        rows = (elimination.NewRowQuestion(lens, index, step, one) for one in by_hand)
        return [elimination.ClearingQuestion(lens, index, step), *rows]
    if isinstance(step, Solved | Inconsistent):
        return [elimination.HowManyQuestion(lens, index, step)]
    return [] if isinstance(step, Stopped) else [Telling(lens, index, step)]


def _afterwards(lens: Lens, index: int, step: TableauStep) -> Questions:
    if isinstance(step, Ranging):
        return [RangeQuestion(lens, index, step)]
    if isinstance(step, DualValues) and step.dual.bounds and lens.trace.status == "optimal":
        return [DualValuesQuestion(lens, index, step)]
    signs = sign_questions(lens, index, step) if isinstance(step, DualLine) else []
    return [*signs, Telling(lens, index, step)]


def _deciding(lens: Lens, index: int, step: TableauStep, depth: int) -> Questions:
    """Whether the tableau is the last, and if not, where to pivot."""
    if isinstance(step, DualPivot | InfeasibleRow):
        return [
            dual.DualLeavingQuestion(lens, index, step),
            dual.DualEnteringQuestion(lens, index, step),
        ]
    is_tested = isinstance(step, PriceOut | Pivot | Optimal | Unbounded | Infeasible)
    ends_phase = isinstance(step, DriveOut | DropRow | PhaseChange)
    has_ended = isinstance(lens.trace.steps[index - 1], DriveOut | DropRow)
    asked: Questions = []
    if is_tested and _asks_vectors(step, depth):
        asked.append(revised.PricesQuestion(lens, index, step))
    if is_tested or (ends_phase and not has_ended):
        asked.append(VerdictQuestion(lens, index, step))
    if isinstance(step, Exchange | Unbounded):
        choices = _choices(lens, index, step, depth)
        if _asks_vectors(step, depth):
            choices.insert(1, revised.ColumnQuestion(lens, index, step))
        asked += choices
    return asked


def _carrying_out(lens: Lens, index: int, step: TableauStep, depth: int) -> Questions:
    """What follows once the step is decided."""
    if isinstance(step, Exchange) and isinstance(step.state, Revised):
        return [revised.EtaQuestion(lens, index, step)] if _asks_vectors(step, depth) else []
    if isinstance(step, Exchange):
        first = calculating.SolveQuestion if lens.is_dictionary else calculating.MultipliersQuestion
        by_hand: Questions = [
            first(lens, index, step),
            calculating.NewTableauQuestion(lens, index, step),
        ]
        return by_hand[:depth]
    if isinstance(step, PriceOut):
        return [calculating.PricingQuestion(lens, index, step)] if LEVELS[depth] == "cells" else []
    if isinstance(step, Optimal):
        return [ReadOffQuestion(lens, index, step)]
    if isinstance(step, Start | Cycle | DropRow | PhaseChange | NewCosts | WarmStart):
        return [Telling(lens, index, step)]
    return []


def _asks_vectors(step: TableauStep, depth: int) -> bool:
    """Whether the student does the revised method's own arithmetic."""
    return depth > 0 and isinstance(step.state, Revised) and bool(step.state.rows)


def _choices(lens: Lens, index: int, step: Exchange | Unbounded, depth: int) -> Questions:
    entering = choosing.EnteringQuestion(lens, index, step)
    leaving = choosing.LeavingQuestion(lens, index, step)
    if isinstance(step, DriveOut | FeasibilityPivot):
        return [entering if isinstance(step, DriveOut) else leaving]
    if depth and isinstance(step, Pivot | Unbounded) and step.state.rows:
        leaving.shows_ratios = True
        return [entering, choosing.RatiosQuestion(lens, index, step), leaving]
    return [entering, leaving]


def next_question(lens: Lens, index: int, after: str | None, level: str) -> Question[Any] | None:
    """The question that follows the one named, or a step's first. None at the end of the run."""
    for at in range(index, len(lens.trace.steps)):
        asked = questions(lens, at, level)
        names = [question.name for question in asked]
        if at == index and after in names:
            asked = asked[names.index(after) + 1 :]
        if asked:
            return asked[0]
    return None
