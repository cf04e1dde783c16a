"""Fresh integer programs that a cut or two settles, in small fractions."""

import random
from functools import partial

from engine.core.errors import InputError
from engine.core.messages import message
from engine.core.numbers import ZERO, Rational
from engine.core.options import Options
from engine.core.problem import NON_NEGATIVE, Constraint, Problem
from engine.core.trace import Trace
from engine.families.gomory.solve import CUT_KIND, NAME, solve
from engine.families.gomory.steps import Cut, Scale
from engine.families.simplex.options import OPTIONS
from engine.lp.steps import holds_a_tableau
from engine.lp.whole import fractional_part
from engine.tutoring.traits import Trait, as_exercise

# The search is bounded by a count, so that a seed gives one problem on any machine.
TRIES = 3000
LARGEST = 3
MOST_CUTS = 2
LONGEST_DENOMINATOR = 12
_USUAL = Options.usual(NAME, (*OPTIONS, CUT_KIND))
_TITLES = {
    "cuts": message("Gomory cuts"),
    "cuts-mixed": message("Gomory cuts, in a mixed problem"),
    "cuts-scaled": message("Gomory cuts, with fractional data"),
}


def generate(trait: str, seed: int, variables: int, constraints: int) -> Problem:
    chance = random.Random(f"{seed} {trait}")
    names = [f"x{j + 1}" for j in range(min(variables, LARGEST))]
    integers = tuple(names[:-1] if trait == "cuts-mixed" else names)
    for _ in range(TRIES):
        rows = [
            _row(chance, i, names, 2 if trait == "cuts-scaled" and not i else 1)
            for i in range(min(constraints, LARGEST))
        ]
        costs = {name: Rational(chance.randint(1, 8)) for name in names}
        bounds = dict.fromkeys(names, NON_NEGATIVE)
        problem = Problem("max", costs, ZERO, tuple(rows), bounds, integers=integers)
        trace = solve(problem, _USUAL, lambda steps, _: len(steps) > 8 + 3 * MOST_CUTS)
        if _is_friendly(trace) and _has(trait, trace):
            return problem
    raise InputError(message("No friendly problem turned up for that number. Try another."))


def _row(chance: random.Random, i: int, names: list[str], denominator: int) -> Constraint:
    terms = {name: Rational(chance.choice((-1, 1, 1, 2, 2, 3, 4, 5))) for name in names}
    rhs = Rational(chance.randint(4 * denominator, 20), denominator)
    return Constraint(f"c{i + 1}", terms, "<=", rhs)


def _is_friendly(trace: Trace) -> bool:
    """The first source row has a negative fraction, since that is where most slips are made."""
    cuts = [step for step in trace.steps if isinstance(step, Cut)]
    if trace.status != "optimal" or not 0 < len(cuts) <= MOST_CUTS:
        return False
    rows = (row for step in trace.steps if holds_a_tableau(step) for row in step.state.rows)
    is_small = all(a.denominator <= LONGEST_DENOMINATOR for row in rows for a in row)
    return is_small and any(a < 0 and fractional_part(a) for a in cuts[0].source.line)


def _has(trait: str, trace: Trace) -> bool:
    if trace.family != NAME:
        return False
    if len(trace.problem.integers) < len(trace.problem.bounds):
        return trait == "cuts-mixed"
    is_scaled = any(isinstance(step, Scale) for step in trace.steps)
    return trait == ("cuts-scaled" if is_scaled else "cuts")


def _written(trait: str, seed: int, variables: int, constraints: int, pivots: int) -> str:
    return as_exercise(generate(trait, seed, variables, constraints), seed)


TRAITS = {
    name: Trait(title, partial(_written, name), partial(_has, name), True, NAME)
    for name, title in _TITLES.items()
}
