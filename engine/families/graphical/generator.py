"""Fresh problems whose intercepts and corners are small whole numbers."""

import random
from functools import partial
from math import gcd

from engine.core.errors import InputError
from engine.core.messages import message
from engine.core.numbers import ZERO, Rational
from engine.core.problem import NON_NEGATIVE, Constraint, Problem, Relation, Sense
from engine.core.trace import Trace
from engine.core.vectors import inner
from engine.families.graphical.solve import NAME
from engine.lp.geometry import costs_of, walls_of
from engine.lp.polygon import Polygon
from engine.tutoring.traits import Trait, as_exercise

# The search is bounded by a count, so that a seed gives one problem on any machine.
TRIES = 3000
# More lines than this leave too few whole-number corners on a small sheet of paper.
MOST_LINES = 3
FARTHEST = 18
_NAMES = ("x", "y")
_SLOPES = [(a, b) for a in range(1, 5) for b in range(1, 5) if gcd(a, b) == 1 and a * b < 12]


def generate(seed: int, is_open: bool, lines: int) -> Problem:
    """An open region has a minimum for two seeds in three, and is unbounded for the third."""
    chance = random.Random(f"{seed} {NAME} {is_open}")
    sense: Sense = "min" if is_open and seed % 3 else "max"
    for _ in range(TRIES):
        slopes = chance.sample(_SLOPES, min(max(lines, 2), MOST_LINES))
        rows = (_row(chance, i, slope, ">=" if is_open else "<=") for i, slope in enumerate(slopes))
        objective = {name: Rational(chance.randint(2, 9)) for name in _NAMES}
        problem = Problem(sense, objective, ZERO, tuple(rows), dict.fromkeys(_NAMES, NON_NEGATIVE))
        if _is_friendly(problem):
            return problem
    raise InputError(message("No friendly problem turned up for that number. Try another."))


def _row(chance: random.Random, i: int, slope: tuple[int, int], relation: Relation) -> Constraint:
    a, b = slope
    rhs = a * b * chance.randint(1 + 3 // min(slope), FARTHEST // max(slope))
    terms = dict(zip(_NAMES, map(Rational, slope), strict=True))
    return Constraint(f"c{i + 1}", terms, relation, Rational(rhs))


def _is_friendly(problem: Problem) -> bool:
    """Every line is an edge, the corners are whole and well apart, and no two of them tie."""
    region = Polygon.of(walls_of(problem))
    corners, lines = region.corners, len(problem.constraints)
    values = {inner(costs_of(problem), corner) for corner in corners}
    is_whole = all(x.denominator == 1 and x != 1 for corner in corners for x in corner)
    return is_whole and len(values) == len(corners) == lines + (1 if region.is_open else 2)


def _written(is_open: bool, seed: int, variables: int, constraints: int, pivots: int) -> str:
    return as_exercise(generate(seed, is_open, constraints), seed)


def _has_region(is_open: bool, trace: Trace) -> bool:
    return trace.family == NAME and trace.ending.state.is_open == is_open


TRAITS = {
    name: Trait(title, partial(_written, is_open), partial(_has_region, is_open), True, NAME)
    for name, title, is_open in (
        ("graphical", message("Graphical method"), False),
        ("graphical-open", message("Graphical method, with an open region"), True),
    )
}
