"""The simplex methods on a linear program: two phases, big M, auxiliary, revised and dual."""

from engine.families.simplex.calls import calls
from engine.families.simplex.exploring import SimplexExploration
from engine.families.simplex.finding import find
from engine.families.simplex.generator import TRAITS
from engine.families.simplex.json import sensitivity_json, steps_json
from engine.families.simplex.marking import mark
from engine.families.simplex.mistakes import MISTAKES
from engine.families.simplex.notated import NotatedSimplex
from engine.families.simplex.options import ASKED_BY, METHODS, OPTIONS, idle_options
from engine.families.simplex.questions import questions
from engine.families.simplex.recognising import recognise
from engine.families.simplex.schema import SCHEMA
from engine.families.simplex.solve import NAME, check_fit, methods_for, solve
from engine.family import Family
from engine.lp.checker import verify

SIMPLEX = Family(
    name=NAME,
    methods=METHODS,
    methods_for=methods_for,
    check_fit=check_fit,
    solve=solve,
    check=verify,
    notated=NotatedSimplex,
    steps_json=steps_json,
    options=OPTIONS,
    pages=("solve", "practice", "explore", "check", "compare", "notation", "worksheet"),
    questions=questions,
    calls=calls,
    mistakes=MISTAKES,
    traits=TRAITS,
    exploration=SimplexExploration,
    mark=mark,
    recognise=recognise,
    find=find,
    methods_for_finding=("two-phase", "big-m", "auxiliary", "dual"),
    sensitivity_json=sensitivity_json,
    idle_options=idle_options,
    asked_by=ASKED_BY,
    schema=SCHEMA,
)
