"""Fresh problems whose tableaux stay friendly to hand arithmetic.

A seeded search changes one number at a time, solves, and keeps the change if the run is no further
from what was asked. So the trait is never assumed: it is read off the trace.
"""

import random
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from engine.core.errors import InputError
from engine.core.messages import Message, message
from engine.core.numbers import ZERO, Rational, plain_part
from engine.core.problem import NON_NEGATIVE, Constraint, Problem, Relation
from engine.core.steps import Exchange
from engine.core.trace import Trace
from engine.families.simplex.analysis.alternatives import other_optima
from engine.families.simplex.solve import usual_run
from engine.lp.steps import Pivot, holds_a_tableau
from engine.lp.tableau import RHS
from engine.tutoring.traits import PIVOT_COUNTS, SIZES, Trait, as_exercise

# The search is bounded by a count, not by time, so that a seed gives one problem on any machine.
TRIES = 4000
RESTART_AFTER = 250
FRIENDLY_DENOMINATORS = {1, 2, 3, 4, 5, 6}
LARGEST_NUMERATOR = 60
LARGEST_RHS_NUMERATOR = 200
_ENTRIES = (1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 0, 0, -1, -1, -2)


def _pivots(trace: Trace) -> list[Pivot]:
    return [step for step in trace.steps if isinstance(step, Pivot)]


def _is_degenerate(trace: Trace) -> bool:
    """Whether some ratio test has a zero to be skipped, beside another ratio."""
    return any(0 in step.ratios and any(step.ratios) for step in _pivots(trace))


def _is_simple_optimum(trace: Trace) -> bool:
    if trace.status != "optimal":
        return False
    final = trace.ending.state
    return all(row[RHS] for row in final.rows) and all(final.costs[j] for j in final.non_basic())


def _has_two_optimal_corners(trace: Trace) -> bool:
    other = other_optima(trace) if trace.status == "optimal" else "unique"
    return not isinstance(other, str) and other.pivot is not None and not other.path


@dataclass(frozen=True)
class Recipe:
    """How a trait is searched for. `relations` are those of the first rows, the rest ≤."""

    title: Message
    holds: Callable[[Trace], bool]
    relations: tuple[Relation, ...] = ()
    minimises: bool = False


RECIPES = {
    "plain": Recipe(message("Plain"), _is_simple_optimum),
    "two-phases": Recipe(message("Two phases"), _is_simple_optimum, (">=",), minimises=True),
    "degenerate": Recipe(
        message("Degenerate"), lambda t: t.status == "optimal" and _is_degenerate(t)
    ),
    "many-optima": Recipe(message("Many optima"), _has_two_optimal_corners),
    "unbounded": Recipe(message("Unbounded"), lambda trace: trace.status == "unbounded"),
    "infeasible": Recipe(
        message("Infeasible"), lambda trace: trace.status == "infeasible", (">=",)
    ),
    "negative-rhs": Recipe(message("A negative right-hand side"), _is_simple_optimum, (">=",)),
    "negative-entry": Recipe(
        message("Negative entries in the ratio test"),
        lambda t: (
            _is_simple_optimum(t)
            and any(row[step.entering.taken] < 0 for step in _pivots(t) for row in step.state.rows)
        ),
    ),
    "idle-variable": Recipe(
        message("A variable that ends at zero"),
        lambda trace: _is_simple_optimum(trace) and 0 in (trace.solution or {}).values(),
    ),
}


def unfriendly_cells(trace: Trace) -> int:
    count = 0
    for step in trace.steps:
        if holds_a_tableau(step):
            for line in (*step.state.rows, [*map(plain_part, step.state.costs)]):
                count += sum(a.denominator not in FRIENDLY_DENOMINATORS for a in line)
                count += sum(abs(a.numerator) > LARGEST_NUMERATOR for a in line[:RHS])
                count += abs(line[RHS].numerator) > LARGEST_RHS_NUMERATOR
    return count


def generate(
    seed: int, trait: str = "plain", variables: int = 2, constraints: int = 2, pivots: int = 2
) -> Problem:
    """A problem that Dantzig's rule solves in exactly `pivots` pivots, over both phases."""
    if variables not in SIZES or constraints not in SIZES or pivots not in PIVOT_COUNTS:
        raise InputError(
            message(
                "The limits are {smallest} to {largest} variables and constraints, and "
                "{fewest} to {most} pivots.",
                smallest=SIZES[0],
                largest=SIZES[-1],
                fewest=PIVOT_COUNTS[0],
                most=PIVOT_COUNTS[-1],
            )
        )
    rng, wanted = random.Random(f"{seed} {trait}"), RECIPES[trait]
    names = [f"x{j + 1}" for j in range(variables)]
    for _ in range(TRIES // RESTART_AFTER):
        problem = _random_problem(rng, wanted, names, constraints)
        best = _distance(problem, trait, pivots)
        for _ in range(RESTART_AFTER):
            if best == 0:
                return _disguised(problem) if trait == "negative-rhs" else problem
            changed = _mutated(rng, problem)
            if (distance := _distance(changed, trait, pivots)) <= best:
                problem, best = changed, distance
    raise InputError(
        message(
            "No problem of that kind and size turned up that takes just that many pivots "
            "and keeps its numbers friendly. Try another number of pivots, or a larger size."
        )
    )


def _random_problem(rng: random.Random, trait: Recipe, names: list[str], count: int) -> Problem:
    def row(i: int) -> Constraint:
        terms = {name: Rational(a) for name in names if (a := rng.choice(_ENTRIES))}
        relation = trait.relations[i] if i < len(trait.relations) else "<="
        return Constraint(f"c{i + 1}", terms, relation, Rational(rng.randint(2, 18)))

    return Problem(
        "min" if trait.minimises else "max",
        {name: Rational(rng.randint(1, 9)) for name in names},
        ZERO,
        tuple(map(row, range(count))),
        dict.fromkeys(names, NON_NEGATIVE),
    )


def _mutated(rng: random.Random, problem: Problem) -> Problem:
    name, at = rng.choice(problem.variables), rng.randrange(len(problem.constraints))
    row, what = problem.constraints[at], rng.random()
    if what < 0.25:
        return replace(problem, objective={**problem.objective, name: Rational(rng.randint(1, 9))})
    if what < 0.5:
        row = replace(row, rhs=Rational(rng.randint(0 if row.relation == "<=" else 1, 18)))
    elif what < 0.55 and problem.sense == "min" and at:
        row = replace(
            row, relation="<=" if row.relation == ">=" else ">=", rhs=row.rhs or row.rhs + 1
        )
    else:
        terms = {**row.terms, name: Rational(rng.choice(_ENTRIES))}
        row = replace(row, terms={n: terms[n] for n in problem.variables if terms.get(n)})
    return replace(
        problem, constraints=(*problem.constraints[:at], row, *problem.constraints[at + 1 :])
    )


def _distance(problem: Problem, trait: str, pivots: int) -> int:
    """Zero for a problem that is all that was asked."""
    rows = problem.constraints
    # Each row must say something of its own, and each variable must be in some row.
    dull = sum(not any(a > 0 for a in row.terms.values()) for row in rows)
    dull += len(rows) - len({tuple(row.terms.items()) for row in rows})
    dull += sum(all(name not in row.terms for row in rows) for name in problem.variables)
    dull += max(sum(len(row.terms) < 2 for row in rows) - len(rows) // 3, 0)
    trace = usual_run(problem)
    taken = sum(isinstance(step, Exchange) for step in trace.steps)
    # Ties and zero ratios are lessons of their own.
    ties = sum(len(step.leaving.legal) > 1 or 0 in step.ratios for step in _pivots(trace))
    dull += 0 if trait == "degenerate" else ties
    missed = not RECIPES[trait].holds(trace)
    return 8 * dull + 8 * missed + 10 * abs(taken - pivots) + min(unfriendly_cells(trace), 25)


def _disguised(problem: Problem) -> Problem:
    """The first row multiplied by −1, which the student has to undo."""
    first, *rest = problem.constraints
    terms = {name: -a for name, a in first.terms.items()}
    return replace(
        problem, constraints=(replace(first, terms=terms, relation="<=", rhs=-first.rhs), *rest)
    )


def _written(trait: str, seed: int, variables: int, constraints: int, pivots: int) -> str:
    made = generate(seed, trait, variables, constraints, pivots)
    return as_exercise(made, seed)


def _has_phase_one(trace: Trace) -> bool:
    return any(step.phase == 1 for step in trace.steps)


TRAITS = {
    name: Trait(
        recipe.title, partial(_written, name), _has_phase_one if name == "two-phases" else None
    )
    for name, recipe in RECIPES.items()
}
