"""Gomory's cutting planes for integer programs, fractional and mixed."""

from engine.families.gomory.calls import calls
from engine.families.gomory.check import verify
from engine.families.gomory.generator import TRAITS
from engine.families.gomory.json import answer_json, steps_json
from engine.families.gomory.mistakes import MISTAKES
from engine.families.gomory.notated import NotatedCuts
from engine.families.gomory.questions import questions
from engine.families.gomory.schema import SCHEMA
from engine.families.gomory.solve import CUT_KIND, METHODS, NAME, check_fit, methods_for, solve
from engine.family import Family
from engine.lp.rules import RULE

GOMORY = Family(
    name=NAME,
    methods=METHODS,
    methods_for=methods_for,
    check_fit=check_fit,
    solve=solve,
    check=verify,
    notated=NotatedCuts,
    steps_json=steps_json,
    options=(RULE, CUT_KIND),
    remedies=frozenset(["relaxed"]),
    questions=questions,
    calls=calls,
    mistakes=MISTAKES,
    traits=TRAITS,
    answer_json=answer_json,
    asked_by={("method", NAME): "gomory|cutting[- ]planes?|planos? (?:de corte|cortantes?)"},
    schema=SCHEMA,
)
