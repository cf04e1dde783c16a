"""The simplex methods, and the options that they take."""

import re
from functools import partial

from engine.core.errors import OptionError
from engine.core.messages import message
from engine.core.options import Option, Options, read_numbers
from engine.core.problem import Problem
from engine.core.trace import Trace
from engine.lp.rules import RULE

METHODS = {
    "two-phase": message("Two phases"),
    "big-m": message("Big M"),
    "auxiliary": message("One artificial, x0"),
    "revised": message("Revised, with B⁻¹"),
    "revised-lu": message("Revised, with LU"),
    "dual": message("Dual simplex"),
}
ASKED_BY = {
    ("method", "two-phase"): "(?:two|2)[- ]phases?|d(?:os|uas|oble) fases?|deux phases",
    ("method", "big-m"): "(?:big|grand?)[- ]m|m[- ](?:grande|method|technique)|penalty method",
    ("method", "revised"): "revised simplex|simplex revisado|simplexe revise",
    ("method", "dual"): "dual[- ]simplexe?|simplexe?[- ]dual|dual du simplexe",
}
_FOR_PROGRAMS = message(
    "Presolve, duality and sensitivity go with the simplex methods on a linear program."
)
ONLY_THE_DUAL = message("Only the dual method starts from a given basis.")
ADDED_ALONE = message("Rows are added by the dual method, with no given basis and no presolve.")


def _read_added(written: str) -> int:
    if not re.fullmatch(r"[0-9]{0,4}", written.strip()):
        raise OptionError("added", message("Write added as a number of rows, as in 1."))
    return int(written.strip() or 0)


OPTIONS = (
    RULE,
    Option(
        "free",
        "What is done with a free variable.",
        {"split": message("Split in two"), "eliminate": message("Eliminate")},
        label=message("Free variables"),
        reshapes=True,
    ),
    Option(
        "presolve",
        "Whether the problem is reduced first.",
        {"off": message("Off"), "on": message("On")},
        label=message("Presolve"),
        misfit=_FOR_PROGRAMS,
        reshapes=True,
    ),
    Option(
        "after",
        "What further steps follow the verdict.",
        {
            "nothing": message("Nothing"),
            "duality": message("The dual"),
            "sensitivity": message("Sensitivity"),
        },
        label=message("After the answer"),
        misfit=_FOR_PROGRAMS,
        carries_over=True,
    ),
    Option(
        "basis",
        "For `dual`: the columns to start from, from 1.",
        example="1,2",
        parse=partial(
            read_numbers, "basis", message("Write basis as column numbers from 1, as in 1,2,5.")
        ),
        misfit=ONLY_THE_DUAL,
        is_for_one_problem=True,
    ),
    Option(
        "added",
        "For `dual`: how many of the last rows join the optimal tableau of the rest, in turn.",
        example="1",
        parse=_read_added,
        misfit=ADDED_ALONE,
        reshapes=True,
        is_for_one_problem=True,
    ),
    Option(
        "point",
        "A point to test for optimality, in a last step.",
        example="2,3/2",
        parse=str.strip,
        misfit=_FOR_PROGRAMS,
        is_for_one_problem=True,
    ),
)
USUAL = Options.usual("two-phase", OPTIONS)


def idle_options(problem: Problem, _method: str) -> list[str]:
    return [] if any(bounds.is_free for bounds in problem.bounds.values()) else ["free"]


def is_revised(trace: Trace) -> bool:
    return trace.options.method.startswith("revised")
