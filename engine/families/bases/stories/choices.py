"""Counting the choices of zeros, working each one out, and comparing them."""

from engine.core.messages import Words, message
from engine.families.bases.sheets import equations_aside, solutions_sheet
from engine.families.bases.state import Candidate, Table
from engine.families.bases.steps import Compare, Count, Trial
from engine.families.bases.stories.base import TableStory
from engine.families.bases.walls import dimension, walls_by_zero
from engine.families.bases.wording import at_zero, names, rows_named
from engine.families.bases.working import working
from engine.families.simplex.pictures.moment import coordinates
from engine.lp.geometry import point_of
from engine.showing.notated_trace import NotatedTrace
from engine.showing.relations import constraint
from engine.showing.story import Beat
from engine.showing.text import Text, joined, math, say, say_plural, sentences


def counting(table: Table) -> Text:
    """`(5 × 4) ÷ (2 × 1) = 10`, by the zeros or by the rest, whichever are fewer."""
    size = len(table.columns)
    chosen = min(table.zero_count, len(table.equations))
    if chosen < 2:
        return math(len(table.rows))
    top, bottom = (joined(range(n, n - chosen, -1), " × ") for n in (size, chosen))
    return math("(", top, ") ÷ (", bottom, ") = ", len(table.rows))


def feasibility(notated: NotatedTrace, row: Candidate) -> Text:
    """For a row that has values."""
    has_picture = dimension(notated.problem)
    point = coordinates(notated, row.point)
    if row.is_feasible and has_picture:
        return say("No value is negative, so it is feasible: it is the corner {p}.", p=point)
    if row.is_feasible:
        return say("No value is negative, so it is feasible.")
    said = say_plural(
        "Since {names} is negative, it is not feasible.",
        "Since {names} are negative, it is not feasible.",
        len(row.negative),
        names=names(notated, row.negative),
    )
    walls = walls_by_zero(notated.problem, notated.form) if has_picture else {}
    if not (wall := walls.get(next(iter(row.negative)))):
        return said
    broken = constraint(notated, wall)
    return sentences(said, say("The point {p} breaks {row}.", p=point, row=broken))


class CountStory(TableStory[Count]):
    title = message("Choose the variables that are zero")

    def summary(self) -> Beat:
        table = self.table
        size, zeros = len(table.columns), table.zero_count
        sizes = say(
            "There are {variables} and {equations}, and each equation can fix one variable.",
            variables=say_plural("{count} variable", "{count} variables", size),
            equations=say_plural("{count} equation", "{count} equations", len(table.equations)),
        )
        choosing = say_plural(
            "So set {count} variable to zero and solve for the rest. "
            "The result is called a basic solution.",
            "So set {count} variables to zero and solve for the rest. "
            "The result is called a basic solution.",
            zeros,
        )
        ways = say(
            "The number of ways to choose {zeros} of {size} is {count}, and each has a row here.",
            zeros=zeros,
            size=size,
            count=counting(table),
        )
        if not zeros:
            choosing, ways = say("So none is set to zero, and there is one basic solution."), ()
        why = say(
            "The variables that are set to zero are called non-basic. Those that are solved for "
            "are basic, and together they are a basis. The order in which the zeros are chosen "
            "makes no difference, so each set of them is counted once."
        )
        says = sentences(sizes, choosing, ways)
        return Beat(
            self.title,
            says,
            lambda: solutions_sheet(self.notated, table, 0),
            why,
            beneath=equations_aside(self.notated, table),
        )


class TrialStory(TableStory[Trial]):
    @property
    def title(self) -> Words:
        return message("Row {number}", number=self.step.row.number)

    def summary(self) -> Beat:
        notated, table, row = self.notated, self.table, self.step.row
        setting = say("Set {zeros}.", zeros=at_zero(notated, row.zeros)) if row.zeros else ()
        found = self._solved() if row.values else self._unsolved()
        return Beat(
            self._heading(),
            sentences(setting, found),
            lambda: solutions_sheet(notated, table, row.number, [row]),
            self._why(),
            working(notated, table, row),
            equations_aside(notated, table),
        )

    def slide_details(self, name: str, beat: Beat) -> list[Text]:
        return [] if self.step.row.values else [*beat.details]

    def _heading(self) -> Text:
        row = self.step.row
        if not row.values:
            return say("Row {n} has no basic solution", n=row.number)
        if row.is_feasible:
            return say("Row {n} is feasible", n=row.number)
        return say("Row {n} is not feasible", n=row.number)

    def _solved(self) -> Text:
        notated, row = self.notated, self.step.row
        own = point_of(notated.problem, row.point)
        is_restored = row.is_feasible and not self.dimension and notated.form.substitutions
        return sentences(
            say("The equations give {values}.", values=notated.values(row.basic, 10))
            if row.basic
            else (),
            feasibility(notated, row),
            say("That means {values}.", values=notated.values(own, 10)) if is_restored else (),
            self.say("There ${z} = {value}$.", value=row.objective) if row.is_feasible else (),
            self._degeneracy(),
        )

    def _degeneracy(self) -> Text:
        row = self.step.row
        if not row.further_zeros:
            return ()
        said = say_plural(
            "{names} is zero too, without being chosen, which is called degenerate.",
            "{names} are zero too, without being chosen, which is called degenerate.",
            len(row.further_zeros),
            names=names(self.notated, row.further_zeros),
        )
        earlier = [other for other in self.table.alike(row) if other.number < row.number]
        same = say("It is the same point as in {rows}.", rows=rows_named(earlier))
        return sentences(said, same if earlier else ())

    def _unsolved(self) -> Text:
        if self.step.row.clash and self.has_crossings:
            return say("Those two lines are parallel and never cross, so there is no solution.")
        if self.step.row.clash:
            return say("The equations that are left have no solution.")
        if self.has_crossings:
            return say("Those two lines are one and the same, so they fix no single point.")
        return say("The equations that are left have many solutions, so they fix no single point.")

    def _why(self) -> Text:
        row = self.step.row
        if not row.values:
            return say(
                "A choice counts as a basic solution only if the equations then have exactly one "
                "solution. So the number of choices is only the most that there can be."
            )
        if row.further_zeros:
            return say(
                "More boundaries pass through this point than are needed to fix it. "
                "So different choices of zeros can give the same point."
            )
        return say(
            "The equations hold at every basic solution, so only the signs are left to check. "
            "A negative variable means that the point is on the wrong side of that variable's "
            "boundary."
        )


class CompareStory(TableStory[Compare]):
    title = message("Compare the feasible rows")

    def summary(self) -> Beat:
        table = self.table
        why = say(
            "The feasible basic solutions are the corners of the region in standard form. A row "
            "that is not feasible breaks a constraint, so it does not count, however good its "
            "value looks."
        )
        if not table.feasible:
            says = say("No row is feasible, so there is nothing to compare.")
            return Beat(self.title, says, self.whole, why)
        count = say_plural(
            "{count} row out of {rows} is feasible.",
            "{count} rows out of {rows} are feasible.",
            len(table.feasible),
            rows=len(table.rows),
        )
        points = len({row.point for row in table.feasible})
        shared = say_plural(
            "They share {count} point.", "They give only {count} different points.", points
        )
        slots = {"value": (table.best[0].objective,), "rows": rows_named(table.best)}
        if table.maximises:
            best = self.say("The largest feasible value is ${z} = {value}$, in {rows}.", **slots)
        else:
            best = self.say("The smallest feasible value is ${z} = {value}$, in {rows}.", **slots)
        caution = say("That is the optimum if there is one, which the table alone cannot tell.")
        says = sentences(count, shared if points < len(table.feasible) else (), best, caution)
        return Beat(self.title, says, lambda: self.whole(table.best), why)
