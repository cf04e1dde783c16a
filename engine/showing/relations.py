"""A constraint, or a wall of a region, as one line of mathematics."""

from engine.core.form import Row
from engine.core.problem import Constraint
from engine.lp.geometry import Wall, point_of
from engine.showing.notated_problem import NotatedProblem
from engine.showing.text import RELATION_SIGNS, Text, math


def written(notated: NotatedProblem, row: Constraint | Row) -> Text:
    return math(notated.expression(row.terms), f" {RELATION_SIGNS[row.relation]} ", row.rhs)


def equation(notated: NotatedProblem, wall: Wall, sign: str = "=") -> Text:
    left = notated.expression(point_of(notated.problem, wall.normal))
    return math(left, f" {sign} ", wall.offset)


def constraint(notated: NotatedProblem, wall: Wall) -> Text:
    return equation(notated, wall, RELATION_SIGNS[wall.relation])
