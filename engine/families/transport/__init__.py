"""The transportation simplex and the Hungarian method, for tables of routes."""

from engine.families.simplex.json import sensitivity_from_a_second_run
from engine.families.transport.calls import calls
from engine.families.transport.generator import TRAITS
from engine.families.transport.json import steps_json
from engine.families.transport.mistakes import MISTAKES
from engine.families.transport.notated import NotatedTable
from engine.families.transport.questions import questions
from engine.families.transport.schema import SCHEMA
from engine.families.transport.solve import (
    ASKED_BY,
    METHODS,
    NAME,
    OPTIONS,
    check_fit,
    idle_options,
    methods_for,
    solve,
    taught_with,
)
from engine.family import Family
from engine.lp.checker import verify

TRANSPORT = Family(
    name=NAME,
    methods=METHODS,
    without_pivots=("hungarian",),
    methods_for=methods_for,
    check_fit=check_fit,
    solve=solve,
    check=verify,
    notated=NotatedTable,
    steps_json=steps_json,
    options=OPTIONS,
    taught_with=taught_with,
    questions=questions,
    calls=calls,
    mistakes=MISTAKES,
    traits=TRAITS,
    sensitivity_json=sensitivity_from_a_second_run,
    idle_options=idle_options,
    asked_by=ASKED_BY,
    schema=SCHEMA,
)
