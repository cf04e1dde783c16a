"""The graphical method, for two variables: lines, a region, its corners and a level line."""

from engine.families.graphical.generator import TRAITS
from engine.families.graphical.json import answer_json, steps_json
from engine.families.graphical.mistakes import MISTAKES
from engine.families.graphical.notated import NotatedGraph
from engine.families.graphical.pictures import sketch
from engine.families.graphical.questions import questions
from engine.families.graphical.schema import SCHEMA
from engine.families.graphical.solve import ASKED_BY, METHODS, NAME, check_fit, methods_for, solve
from engine.families.simplex.json import sensitivity_from_a_second_run
from engine.family import Family
from engine.lp.checker import verify

GRAPHICAL = Family(
    name=NAME,
    methods=METHODS,
    without_pivots=METHODS,
    methods_for=methods_for,
    check_fit=check_fit,
    solve=solve,
    check=verify,
    notated=NotatedGraph,
    steps_json=steps_json,
    questions=questions,
    mistakes=MISTAKES,
    traits=TRAITS,
    sketch=sketch,
    answer_json=answer_json,
    sensitivity_json=sensitivity_from_a_second_run,
    asked_by={("method", NAME): ASKED_BY},
    schema=SCHEMA,
)
