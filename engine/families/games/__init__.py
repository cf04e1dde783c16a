"""Zero-sum games: saddle points, dominance, the picture of lines, and the linear program."""

from engine.families.games.check import check
from engine.families.games.generator import TRAITS
from engine.families.games.json import answer_json, steps_json
from engine.families.games.mistakes import MISTAKES
from engine.families.games.notated import NotatedGame, calls
from engine.families.games.options import DOMINANCE_FIRST, METHODS, NAME, OPTIONS
from engine.families.games.questions import questions
from engine.families.games.schema import SCHEMA
from engine.families.games.solve import check_fit, idle_options, methods_for, solve
from engine.families.simplex.json import sensitivity_from_a_second_run
from engine.family import Family

GAMES = Family(
    name=NAME,
    methods=METHODS,
    methods_for=methods_for,
    check_fit=check_fit,
    solve=solve,
    check=check,
    notated=NotatedGame,
    steps_json=steps_json,
    options=OPTIONS,
    pages=("solve", "practice", "notation"),
    questions=questions,
    calls=calls,
    mistakes=MISTAKES,
    traits=TRAITS,
    answer_json=answer_json,
    sensitivity_json=sensitivity_from_a_second_run,
    idle_options=idle_options,
    asked_by={("method", DOMINANCE_FIRST): "dominance|dominancia"},
    schema=SCHEMA,
)
