"""How the table's rows, zeros and equations are written."""

from collections.abc import Iterable

from engine.core.numbers import ZERO
from engine.families.bases.state import Candidate
from engine.showing.notated_problem import NotatedProblem
from engine.showing.text import Text, joined, listing, math, say_plural


def mark_of(row: Candidate) -> str:
    """What joins a row to its point in the picture. No variable has such a name."""
    return f"#{row.number}"


def rows_named(rows: Iterable[Candidate]) -> Text:
    numbers = [row.number for row in rows]
    return say_plural("row {numbers}", "rows {numbers}", len(numbers), numbers=listing(numbers, 12))


def names(notated: NotatedProblem, variables: Iterable[str]) -> Text:
    return listing(map(notated.name, variables), most=10)


def at_zero(notated: NotatedProblem, variables: Iterable[str]) -> Text:
    """`x1 = s2 = 0`."""
    return math(joined([*map(notated.name, variables), ZERO], " = "))
