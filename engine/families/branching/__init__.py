"""Branch and bound, for programs in which some or all of the variables must be whole."""

from engine.families.branching.check import verify
from engine.families.branching.generator import TRAITS
from engine.families.branching.json import answer_json, steps_json
from engine.families.branching.mistakes import MISTAKES
from engine.families.branching.notated import NotatedTree
from engine.families.branching.options import METHOD, METHODS, NAME, OPTIONS
from engine.families.branching.questions import questions
from engine.families.branching.schema import SCHEMA
from engine.families.branching.solve import check_fit, methods_for, solve, taught_with
from engine.family import Family

BRANCHING = Family(
    name=NAME,
    methods=METHODS,
    without_pivots=METHODS,
    methods_for=methods_for,
    check_fit=check_fit,
    solve=solve,
    check=verify,
    notated=NotatedTree,
    steps_json=steps_json,
    options=OPTIONS,
    taught_with=taught_with,
    remedies=frozenset(["relaxed"]),
    questions=questions,
    mistakes=MISTAKES,
    traits=TRAITS,
    answer_json=answer_json,
    asked_by={("method", METHOD): "branch[- ](?:and|&)[- ]bound|ramificac\\w+|separation et"},
    schema=SCHEMA,
)
