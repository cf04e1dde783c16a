"""The story of a constraint that joins an optimal tableau."""

from engine.core.messages import message
from engine.families.simplex import arithmetic
from engine.families.simplex.steps import NewRow
from engine.families.simplex.stories.base import TableauStory
from engine.lp.tableau import RHS
from engine.showing.boards import Marks
from engine.showing.relations import written
from engine.showing.sheet import Sheet
from engine.showing.story import Aside, Beat
from engine.showing.text import Text, say, sentences


class NewRowStory(TableauStory[NewRow]):
    """What the new row is, and why dual pivots suit the tableau that it makes."""

    title = message("Add the new constraint")

    def added(self) -> Text:
        row, notated = self.step.constraint, self.notated
        return say(
            "Give {constraint} the slack variable {s}, "
            "and write it in the non-basic variables: {equation}.",
            constraint=written(notated, row),
            s=notated.basic(self.step.result, len(self.tableau.rows)),
            equation=new_equation(self),
        )

    def summary(self) -> Beat:
        result, row = self.step.result, len(self.tableau.rows)
        says = sentences(self.added(), outlook(self))
        why = self.say(
            "The new variable costs nothing, so {costs} is as it was and still passes the "
            "optimality test. Only feasibility can be lost, which is what dual pivots mend."
        )
        marks = Marks(flagged=[(row, j) for j in (*result.non_basic(), RHS)])
        return Beat(
            self.title,
            says,
            lambda: self.board(marks, result),
            why,
            beneath=Aside.before(self.board),
            tableau=result,
        )

    def widest_sheets(self) -> list[Sheet]:
        return [self.board(tableau=self.step.result)]


def new_equation(story: TableauStory[NewRow]) -> Text:
    step = story.step
    return arithmetic.equation(story.notated, step.phase, step.result, len(step.state.rows))


def outlook(story: TableauStory[NewRow]) -> Text:
    result = story.step.result
    s, value = story.notated.basic(result, len(result.rows) - 1), result.rows[-1][RHS]
    if value < 0:
        return say("Now ${s} = {value}$ is negative, so dual pivots follow.", s=s, value=value)
    return say("${s} = {value}$ is not negative, so the point is still optimal.", s=s, value=value)
