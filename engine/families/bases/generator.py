"""Fresh problems in two variables, whose basic solutions are all small whole numbers."""

import random
from itertools import combinations
from math import gcd

from engine.core.errors import InputError
from engine.core.messages import message
from engine.core.numbers import ZERO, Rational
from engine.core.problem import NON_NEGATIVE, Constraint, Problem
from engine.core.vectors import inner
from engine.families.bases.solve import NAME
from engine.lp.geometry import costs_of, meeting, walls_of
from engine.tutoring.traits import Trait, as_exercise

# The search is bounded by a count, so that a seed gives one problem on any machine.
TRIES = 5000
FARTHEST = 16
_NAMES = ("x1", "x2")
_SLOPES = [(a, b) for a in range(1, 4) for b in range(1, 4) if gcd(a, b) == 1]


def generate(seed: int, lines: int) -> Problem:
    """A third line is parallel to an axis, so that one choice has no solution."""
    chance = random.Random(f"{seed} {NAME}")
    for _ in range(TRIES):
        corner = chance.randint(2, 6), chance.randint(2, 6)
        lines_at = [(slope, corner) for slope in chance.sample(_SLOPES, 2)]
        further = corner[0] + chance.randint(1, 4), corner[1] + chance.randint(1, 4)
        lines_at += [(chance.choice([(1, 0), (0, 1)]), further)] * (lines > 2)
        rows = tuple(_row(i, *line) for i, line in enumerate(lines_at))
        if any(row.rhs % a for row in rows for a in row.terms.values()):
            continue
        objective = {name: Rational(chance.randint(2, 9)) for name in _NAMES}
        problem = Problem("max", objective, ZERO, rows, dict.fromkeys(_NAMES, NON_NEGATIVE))
        if _is_friendly(problem):
            return problem
    raise InputError(message("No friendly problem turned up for that number. Try another."))


def _row(i: int, slope: tuple[int, int], through: tuple[int, int]) -> Constraint:
    rhs = slope[0] * through[0] + slope[1] * through[1]
    terms = {name: Rational(a) for name, a in zip(_NAMES, slope, strict=True) if a}
    return Constraint(f"c{i + 1}", terms, "<=", Rational(rhs))


def _is_friendly(problem: Problem) -> bool:
    """Crossings are whole and all different, every line is an edge, and no two corners tie."""
    walls = walls_of(problem)
    points = [*filter(None, map(meeting, combinations(walls, 2)))]
    if not all(x.denominator == 1 and -4 <= x <= FARTHEST for point in points for x in point):
        return False
    is_apart = len(set(points)) == len(points)
    corners = [point for point in points if all(wall.allows(point) for wall in walls)]
    values = {inner(costs_of(problem), corner): corner for corner in corners}
    return is_apart and len(values) == len(corners) == len(walls) and all(values[max(values)])


def _written(seed: int, variables: int, constraints: int, pivots: int) -> str:
    return as_exercise(generate(seed, constraints), seed)


TRAITS = {
    NAME: Trait(
        message("All basic solutions"), _written, lambda trace: trace.family == NAME, True, NAME
    )
}
