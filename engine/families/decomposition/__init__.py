"""Dantzig–Wolfe decomposition, for a linear program in blocks."""

from engine.families.decomposition.json import steps_json
from engine.families.decomposition.mistakes import MISTAKES
from engine.families.decomposition.notated import NotatedDecomposition
from engine.families.decomposition.questions import questions
from engine.families.decomposition.schema import SCHEMA
from engine.families.decomposition.solve import (
    LINKING,
    METHODS,
    NAME,
    check_fit,
    methods_for,
    solve,
)
from engine.families.simplex.json import sensitivity_from_a_second_run
from engine.family import Family
from engine.lp.checker import verify

DECOMPOSITION = Family(
    name=NAME,
    methods=METHODS,
    without_pivots=METHODS,
    methods_for=methods_for,
    check_fit=check_fit,
    solve=solve,
    check=verify,
    notated=NotatedDecomposition,
    steps_json=steps_json,
    options=(LINKING,),
    questions=questions,
    mistakes=MISTAKES,
    sensitivity_json=sensitivity_from_a_second_run,
    asked_by={("method", "dantzig-wolfe"): "dantzig[- –]+wolfe"},
    schema=SCHEMA,
)
