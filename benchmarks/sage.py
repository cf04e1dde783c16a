"""Sage's interactive simplex beside the same bare loop. It needs the `sage` extra."""

import statistics
from collections.abc import Iterator
from copy import copy
from functools import partial
from typing import Any

import engine
from benchmarks.figures import Figure
from benchmarks.tracing import FAMILIES, SEEDS, times_the_bare_loop


def _dictionaries(program: Any) -> list[Any]:
    """Dantzig's rule. A dictionary is updated in place, so each is copied to be kept."""
    kept = [program.initial_dictionary()]
    while not kept[-1].is_optimal():
        dictionary = copy(kept[-1])
        costs = list(dictionary.objective_coefficients())
        dictionary.enter(dictionary.nonbasic_variables()[costs.index(max(costs))])
        dictionary.leave(dictionary.possible_leaving()[0])
        dictionary.update()
        kept.append(dictionary)
    return kept


def measure() -> Iterator[Figure]:
    import passagemath_polyhedra as sage
    from sage.numerical.interactive_simplex_method import InteractiveLPProblemStandardForm

    for size in (20, 50):
        for family, make in FAMILIES.items():
            ratios = []
            for problem in (engine.read(make(size, seed)) for seed in SEEDS):
                rows = problem.constraints
                program = InteractiveLPProblemStandardForm(
                    sage.matrix(sage.QQ, [[*map(int, row.terms.values())] for row in rows]),
                    [int(row.rhs) for row in rows],
                    [*map(int, problem.objective.values())],
                )
                value = _dictionaries(program)[-1].objective_value()
                assert str(value) == str(engine.trace(problem).objective)
                ratios.append(times_the_bare_loop(partial(_dictionaries, program), problem))
            remark = f"median {statistics.median(ratios):.2f}"
            yield Figure(
                f"Sage over bare loop, {size}×{size}, {family}", max(ratios), "×", None, remark
            )
