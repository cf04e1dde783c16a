"""From a table to a trace, by the method that the options name."""

from collections.abc import Sequence

from engine.core.errors import OptionError
from engine.core.messages import message
from engine.core.options import Option, Options
from engine.core.problem import Problem
from engine.core.run import Enough, Run
from engine.core.trace import Trace
from engine.families.transport.solve.hungarian import hungarian
from engine.families.transport.solve.transportation import transport
from engine.lp.fit import require_an_objective

NAME = "table"
METHODS = {
    "transport": message("Transportation, for a table"),
    "hungarian": message("Hungarian, for an assignment"),
}
OPTIONS = (
    Option(
        "start",
        "How a transport table's first plan is made.",
        {
            "northwest": message("Northwest corner"),
            "least-cost": message("Least cost"),
            "vogel": message("Vogel"),
        },
        label=message("First plan"),
        carries_over=True,
    ),
    Option(
        "zero",
        "For a transport table: the price set to zero.",
        example="v3",
        label=message("The price set to zero"),
        placeholder="u1",
    ),
)
ASKED_BY = {
    ("start", "northwest"): "north[- ]?west corner|(?:esquina|canto) noroeste|coin nord[- ]ouest",
    ("start", "least-cost"): (
        "(?:least|lowest|minimum)[- ]cost (?:cell )?(?:method|rule)|matrix minim(?:um|a)"
        "|metodo d(?:el?|o) (?:c[ou]st[oe] minimo|menor c[ou]st[oe])"
        "|methode du (?:moindre cout|cout mini\\w+)"
    ),
    ("start", "vogel"): "vogel|vam|balas[- ]hammer",
}


def idle_options(_problem: Problem, method: str) -> list[str]:
    return [option.name for option in OPTIONS] if method == "hungarian" else []


def methods_for(problem: Problem) -> Sequence[str]:
    if not problem.table:
        return ()
    return tuple(METHODS) if problem.table.is_assignment else ("transport",)


def taught_with(problem: Problem) -> str | None:
    return "hungarian" if "hungarian" in methods_for(problem) else None


def check_fit(problem: Problem, options: Options) -> None:
    require_an_objective(problem)
    if options.method == "hungarian":
        if "hungarian" not in methods_for(problem):
            raise OptionError(
                "method", message("That method needs a table that starts with “assignment”.")
            )
    elif not problem.table:
        raise OptionError(
            "method", message("That method needs a table that starts with “transport”.")
        )


def solve(problem: Problem, options: Options, is_enough: Enough | None = None) -> Trace:
    run = Run(problem, options, is_enough)
    return run.as_trace(NAME, hungarian(run) if options.method == "hungarian" else transport(run))
