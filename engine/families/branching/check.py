"""Verify a tree against the problem as it was read. It is taken as the JSON gives it.

A branch parts the whole points into two boxes, so the leaves hold them all. Each leaf's weights
then show that its box has no point, or none that is better.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from engine.core.endings import Ending, Unbounded
from engine.core.numbers import Rational
from engine.core.problem import Bounds, Problem
from engine.families.branching.steps import Best, Halted, NoWholePoint
from engine.lp import checker
from engine.lp.checker import (
    ProofError,
    least_value,
    require,
    require_whole,
    require_whole_answer,
)


def verify(problem: Problem, ending: Ending) -> None:
    if isinstance(ending, Best):
        require_whole_answer(problem, ending.solution, ending.objective)
        verify_tree(problem, ending.certificate["tree"], ending.objective)
    elif isinstance(ending, NoWholePoint):
        verify_tree(problem, ending.certificate["tree"], None)
    elif isinstance(ending, Unbounded):
        checker.verify(problem, ending)
        require_whole(problem, ending.solution)
        require_whole(problem, ending.ray)
    elif isinstance(ending, Halted):
        if ending.solution is not None:
            require_whole_answer(problem, ending.solution, ending.objective)
        if ending.bound is not None:
            verify_tree(problem, ending.leaves, ending.bound)
    else:
        raise ProofError(f"no proof is known for {type(ending).__name__}")


def verify_tree(problem: Problem, node: Mapping[str, Any], best: Rational | None) -> None:
    """No whole point beats `best`. With None, there is no whole point."""
    if "branch" in node:
        name, at = node["branch"], node["at"]
        require(name in problem.integers and at.denominator == 1, "a branch loses whole points")
        low, high = problem.bounds[name]
        down = Bounds(low, at if high is None else min(high, at))
        up = Bounds(at + 1 if low is None else max(low, at + 1), high)
        for side, ends in (("down", down), ("up", up)):
            if ends.lower is None or ends.upper is None or ends.lower <= ends.upper:
                within = replace(problem, bounds={**problem.bounds, name: ends})
                verify_tree(within, node[side], best)
    elif "farkas" in node:
        require(least_value(problem, {}, node["farkas"]) > 0, "a leaf is not empty")
    elif best is None:
        raise ProofError("a leaf may hold a whole point")
    else:
        sign = -1 if problem.sense == "max" else 1
        costs = {name: sign * c for name, c in problem.objective.items()}
        least = least_value(problem, costs, [-sign * y for y in node["duals"]])
        if all(name in problem.integers and c.denominator == 1 for name, c in costs.items()):
            least = Rational(-(-least.numerator // least.denominator))
        require(least >= sign * (best - problem.constant), "a leaf may hold a better point")
