"""Fresh integer programs with small numbers, whose trees can be worked by hand."""

import random
from functools import partial

from engine.core.budget import check_budget
from engine.core.errors import InputError
from engine.core.messages import message
from engine.core.numbers import ONE, ZERO, Rational
from engine.core.options import Options
from engine.core.problem import NON_NEGATIVE, Constraint, Problem
from engine.core.trace import Trace
from engine.families.branching.options import METHOD, NAME, OPTIONS
from engine.families.branching.solve import solve
from engine.families.branching.state import Tree
from engine.tutoring.traits import Trait, as_exercise

# The search is bounded by a count, so that a seed gives one problem on any machine.
TRIES = 1500
MOST_NODES = 9
LARGEST_DENOMINATOR = 10
_USUAL = Options.usual(METHOD, OPTIONS)
PURE, MIXED, KNAPSACK = "branching", "branching-mixed", "knapsack"


def generate(kind: str, seed: int, variables: int) -> Problem:
    chance = random.Random(f"{seed} {kind}")
    for _ in range(TRIES):
        check_budget()
        if kind == KNAPSACK:
            problem = _knapsack(chance, max(variables, 4))
        else:
            problem = _program(chance, min(variables, 3), kind == MIXED)
        # A tree that is already too large is not finished.
        trace = solve(problem, _USUAL, lambda steps, _: len(steps) > 3 * MOST_NODES)
        if trace.status == "optimal" and _is_friendly(trace.ending.state, kind == MIXED):
            return problem
    raise InputError(message("No friendly problem turned up for that number. Try another."))


def _terms(chance: random.Random, count: int, least: int, most: int) -> dict[str, Rational]:
    return {f"x{j + 1}": Rational(chance.randint(least, most)) for j in range(count)}


def _program(chance: random.Random, count: int, is_mixed: bool) -> Problem:
    objective = _terms(chance, count, 2, 9)
    rows = tuple(
        Constraint(f"c{i}", _terms(chance, count, 1, 5), "<=", Rational(chance.randint(7, 24)))
        for i in (1, 2)
    )
    bounds = dict.fromkeys(objective, NON_NEGATIVE)
    return Problem("max", objective, ZERO, rows, bounds, integers=(*bounds,)[: count - is_mixed])


def _knapsack(chance: random.Random, count: int) -> Problem:
    worths, weights = _terms(chance, count, 4, 20), _terms(chance, count, 2, 9)
    room = Rational(sum(map(int, weights.values())) * 3 // 5)
    rows = [(weights, room), *(({name: ONE}, ONE) for name in worths)]
    constraints = tuple(Constraint(f"c{i}", a, "<=", b) for i, (a, b) in enumerate(rows, 1))
    bounds = dict.fromkeys(worths, NON_NEGATIVE)
    return Problem("max", worths, ZERO, constraints, bounds, integers=(*bounds,))


def _is_friendly(tree: Tree, is_mixed: bool) -> bool:
    """Its fractions are simple, a bound closes some node, and a mixed answer has a fraction."""
    values = [x for node in tree.nodes for x in (node.point or {}).values()]
    answer = (tree[tree.best].point or {}).values()
    return (
        (3 if is_mixed else 5) <= len(tree.nodes) <= MOST_NODES
        and all(x.denominator <= LARGEST_DENOMINATOR for x in values)
        and any(node.status == "beaten" for node in tree.nodes)
        and any(x.denominator != 1 for x in answer) == is_mixed
    )


def _written(kind: str, seed: int, variables: int, constraints: int, pivots: int) -> str:
    return as_exercise(generate(kind, seed, variables), seed)


def _is_of_kind(kind: str, trace: Trace) -> bool:
    problem = trace.problem
    size = len(problem.bounds)
    own = KNAPSACK if len(problem.binaries) == size else PURE
    return trace.family == NAME and kind == (own if len(problem.integers) == size else MIXED)


TRAITS = {
    kind: Trait(title, partial(_written, kind), partial(_is_of_kind, kind), True, METHOD)
    for kind, title in (
        (PURE, message("Branch and bound")),
        (MIXED, message("Branch and bound, with a variable that may be fractional")),
        (KNAPSACK, message("Branch and bound, on a knapsack")),
    )
}
