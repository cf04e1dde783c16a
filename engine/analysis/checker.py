"""Verify a verdict's certificate against the problem as it was read.

This shares no code with the methods and never looks at a tableau, so that a fault in them
cannot vouch for itself.
"""

from collections.abc import Mapping, Sequence

from engine.numbers import ZERO, Rational
from engine.problem import Point, Problem
from engine.steps import Ending, Infeasible, Optimal, Solved, Unbounded


class ProofError(Exception):
    """A certificate does not prove its verdict: a fault in the engine, never in the input."""


def verify(problem: Problem, ending: Ending) -> None:
    sign = -1 if problem.sense == "max" else 1
    if isinstance(ending, Optimal):
        _require_within(problem, ending.solution)
        value = _evaluate(problem.objective, ending.solution)
        _require(value + problem.constant == ending.objective, "the value is not the solution's")
        costs = {name: sign * c for name, c in problem.objective.items()}
        floor = _floor(problem, costs, [-sign * y for y in ending.duals])
        _require(floor == sign * value, "the duals leave room for a better point")
    elif isinstance(ending, Unbounded):
        _require_within(problem, ending.solution)
        _require_within(problem, ending.ray, is_ray=True)
        _require(sign * _evaluate(problem.objective, ending.ray) < 0, "the ray does not improve")
    elif isinstance(ending, Solved):
        _require_within(problem, ending.solution)
        for direction in ending.directions:
            _require_within(problem, direction, is_ray=True)
    elif isinstance(ending, Infeasible):
        _require(_floor(problem, {}, ending.farkas) > 0, "the weighted rows can be met")


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise ProofError(fault)


def _evaluate(terms: Mapping[str, Rational], point: Point) -> Rational:
    """A name that the point lacks counts as zero."""
    return sum([x * terms[name] for name, x in point.items() if name in terms], ZERO)


def _require_within(problem: Problem, point: Point, is_ray: bool = False) -> None:
    """For a ray, right-hand sides and bounds count as zero."""
    non_zero = {name: point[name] for name in problem.bounds if point[name]}
    for row in problem.constraints:
        gap = _evaluate(row.terms, non_zero) - (ZERO if is_ray else row.rhs)
        if gap and row.relation != ("<=" if gap < ZERO else ">="):
            raise ProofError(f"{row.name} is broken")
    for name, (lower, upper) in problem.bounds.items():
        if lower is not None and point[name] < (ZERO if is_ray else lower):
            raise ProofError(f"{name} is below its range")
        if upper is not None and point[name] > (ZERO if is_ray else upper):
            raise ProofError(f"{name} is above its range")


def _floor(
    problem: Problem, costs: Mapping[str, Rational], weights: Sequence[Rational]
) -> Rational:
    """A number that costs·x is at least at every feasible point.

    Each weight × (row − right-hand side) is at most zero there, so adding them to costs·x and
    minimising over the variables' ranges alone gives such a number.
    """
    _require(len(weights) == len(problem.constraints), "each constraint needs one weight")
    slopes = {name: costs.get(name, ZERO) for name in problem.bounds}
    floor = ZERO
    for weight, row in zip(weights, problem.constraints, strict=True):
        if weight:
            wrong_way = ">=" if weight > 0 else "<="
            _require(row.relation != wrong_way, f"the weight of {row.name} has the wrong sign")
            floor -= weight * row.rhs
            for name, a in row.terms.items():
                slopes[name] += weight * a
    for name, slope in slopes.items():
        if slope:
            end = problem.bounds[name].lower if slope > 0 else problem.bounds[name].upper
            if end is None:
                raise ProofError(f"nothing limits {name}")
            floor += slope * end
    return floor
