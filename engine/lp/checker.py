"""Verify a verdict's certificate against the problem as it was read.

This shares no code with the methods and never looks at a tableau, so that a fault in them
cannot vouch for itself.
"""

from collections.abc import Mapping, Sequence

from engine.core.endings import Ending, Infeasible, Optimal, Stopped, Unbounded
from engine.core.numbers import ZERO, Rational
from engine.core.problem import Point, Problem


class ProofError(Exception):
    """A certificate does not prove its verdict: a fault in the engine, never in the input."""


def verify(problem: Problem, ending: Ending) -> None:
    sign = -1 if problem.sense == "max" else 1
    if isinstance(ending, Optimal):
        require_within(problem, ending.solution)
        value = _evaluate(problem.objective, ending.solution)
        require(value + problem.constant == ending.objective, "the value is not the solution's")
        costs = {name: sign * c for name, c in problem.objective.items()}
        floor = least_value(problem, costs, [-sign * y for y in ending.duals])
        require(floor == sign * value, "the duals leave room for a better point")
    elif isinstance(ending, Unbounded):
        require_within(problem, ending.solution)
        require_within(problem, ending.ray, is_ray=True)
        require(sign * _evaluate(problem.objective, ending.ray) < 0, "the ray does not improve")
    elif isinstance(ending, Infeasible):
        require(least_value(problem, {}, ending.farkas) > 0, "the weighted rows can be met")
    elif not isinstance(ending, Stopped):
        raise ProofError(f"no proof is known for {type(ending).__name__}")


def require(holds: bool, fault: str) -> None:
    if not holds:
        raise ProofError(fault)


def require_whole(problem: Problem, point: Point) -> None:
    """With `verify`, this proves an integer program unbounded: a whole point, and a whole ray."""
    for name in problem.integers:
        require(point[name].denominator == 1, f"{name} is not whole")


def require_whole_answer(problem: Problem, point: Point, value: Rational | None) -> None:
    require_within(problem, point)
    require_whole(problem, point)
    require(problem.value_at(point) == value, "the value is not the solution's")


def _evaluate(terms: Mapping[str, Rational], point: Point) -> Rational:
    """A name that the point lacks counts as zero."""
    return sum([x * terms[name] for name, x in point.items() if name in terms], ZERO)


def require_within(problem: Problem, point: Point, is_ray: bool = False) -> None:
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


def least_value(
    problem: Problem, costs: Mapping[str, Rational], weights: Sequence[Rational]
) -> Rational:
    """A number that costs·x is at least at every feasible point.

    Each weight × (row − right-hand side) is at most zero there, so adding them to costs·x and
    minimising over the variables' ranges alone gives such a number.
    """
    require(len(weights) == len(problem.constraints), "each constraint needs one weight")
    slopes = {name: costs.get(name, ZERO) for name in problem.bounds}
    floor = ZERO
    for weight, row in zip(weights, problem.constraints, strict=True):
        if weight:
            wrong_way = ">=" if weight > 0 else "<="
            require(row.relation != wrong_way, f"the weight of {row.name} has the wrong sign")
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
