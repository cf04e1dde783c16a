"""Methods turn a problem into steps. They know nothing of textbooks, words or HTML."""

from collections.abc import Callable

from engine import limits
from engine.errors import OptionError
from engine.methods.afterwards import afterwards
from engine.methods.auxiliary import auxiliary
from engine.methods.big_m import big_m
from engine.methods.decomposition import dantzig_wolfe
from engine.methods.dual import dual
from engine.methods.elimination import gauss_jordan
from engine.methods.endings import plainly_infeasible
from engine.methods.hungarian import hungarian
from engine.methods.presolve import presolve
from engine.methods.run import Enough, Run
from engine.methods.transport import transport
from engine.methods.two_phase import two_phase
from engine.options import SYSTEM_METHODS, Family, Options, family_of, method_of
from engine.problem import Problem
from engine.steps import Ending, Trace

METHODS: dict[str, Callable[[Run], Ending]] = {
    "two-phase": two_phase,
    "big-m": big_m,
    "auxiliary": auxiliary,
    # These differ only in the state that `simplex.start` gives them.
    "revised": two_phase,
    "revised-lu": two_phase,
    "dual": dual,
    "gauss-jordan": gauss_jordan,
    "invert": gauss_jordan,
    "transport": transport,
    "hungarian": hungarian,
    "dantzig-wolfe": dantzig_wolfe,
}


def solve(problem: Problem, options: Options, is_enough: Enough | None = None) -> Trace:
    run, family = Run(problem, options, is_enough), family_of(problem, options)
    _check_fit(problem, options, family)
    clash = presolve(run) if options.presolve == "on" else None
    ending = plainly_infeasible(run, clash) if clash else METHODS[method_of(problem, options)](run)
    return Trace(
        problem, options, run.form, (*run.steps, ending, *afterwards(run, ending)), run.memory.size
    )


def _check_fit(problem: Problem, options: Options, family: Family) -> None:
    method, table = options.method, problem.table
    is_extended = options.presolve == "on" or options.after != "nothing" or bool(options.point)
    faults = [
        (
            family == "system" and method not in ("two-phase", *SYSTEM_METHODS),
            "method",
            "That method needs an objective, and these equations have none.",
        ),
        (
            family != "system" and method in SYSTEM_METHODS,
            "method",
            "Elimination is for equations with no objective.",
        ),
        (
            family != "system" and options.operations.strip(),
            "operations",
            "Typed row operations are for equations with no objective.",
        ),
        (
            method == "transport" and not table,
            "method",
            "That method needs a table that starts with “transport”.",
        ),
        (
            method == "hungarian" and not (table and table.is_assignment),
            "method",
            "That method needs a table that starts with “assignment”.",
        ),
        (
            method in ("hungarian", "dantzig-wolfe") and options.pivots,
            "pivots",
            "That method takes no pivots of your own.",
        ),
        (
            family != "simplex" and is_extended,
            "after",
            "Presolve, duality and sensitivity go with the simplex methods on a linear program.",
        ),
        (
            family != "table" and len(problem.bounds) > limits.VARIABLES,
            "method",
            f"As a linear program this is past the limit of {limits.VARIABLES} variables.",
        ),
    ]
    for is_found, option, message in faults:
        if is_found:
            raise OptionError(option, message)
