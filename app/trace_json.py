"""A trace as JSON, written a step at a time so that a long run never sits in memory as text."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

from engine.analysis import sensitivity
from engine.form import Form, Row
from engine.master import Column, Master
from engine.methods import solve
from engine.network import variable_of
from engine.notation.lens import Lens
from engine.notation.stories import story
from engine.notation.text import plain
from engine.numbers import Cost
from engine.options import Options
from engine.plans import Plan
from engine.problem import Problem
from engine.revised import Revised
from engine.solvers import Factors, Inverse
from engine.steps import (
    Cycle,
    DropRow,
    DualPivot,
    Exchange,
    Infeasible,
    Optimal,
    Pivot,
    Reroute,
    Rewrite,
    Solved,
    Subproblem,
    Trace,
    Unbounded,
)
from engine.system import NO_PIVOT, System
from engine.tableau import RHS, Line, Tableau

Json: TypeAlias = dict[str, Any]
VERSION = 1
MOST_SOLVED_AGAIN = 100


def trace_json(
    lens: Lens, steps: bool = True, first_step: int = 1, most_characters: int | None = None
) -> Iterator[str]:
    """Past `most_characters` the steps stop, and `next_step` says where they would go on."""
    yield json.dumps(_answer(lens))[:-1] + ', "steps": ['
    written, spell = 0, _Speller()
    for index in range(first_step - 1, len(lens.trace.steps) if steps else 0):
        if most_characters is not None and written > most_characters:
            yield f'], "next_step": {index + 1}}}'
            return
        text = (", " if written else "") + json.dumps(_step(lens, index, spell))
        written += len(text)
        yield text
    yield "]}"


class _Speller:
    """Rows as text. A pivot shares the rows that it leaves alone, so those are spelled once."""

    def __init__(self) -> None:
        self._rows: Sequence[Line] = ()
        self._spelled: list[list[str]] = []

    def __call__(self, rows: Sequence[Line]) -> list[list[str]]:
        known = dict(zip(map(id, self._rows), self._spelled, strict=True))
        current = tuple(rows)
        self._spelled = [known.get(id(row)) or _matrix([row[:RHS]])[0] for row in current]
        self._rows = current
        return self._spelled


def _number(number: Cost | None) -> str | None:
    return None if number is None else str(number)


def _numbers(by_name: Mapping[str, Cost]) -> Json:
    return {name: str(number) for name, number in by_name.items()}


def _answer(lens: Lens) -> Json:
    trace, ending = lens.trace, lens.trace.ending
    certificate: Json | None = None
    if isinstance(ending, Optimal):
        certificate = {"duals": [*map(str, ending.duals)]}
    elif isinstance(ending, Unbounded):
        certificate = {"ray": _numbers(ending.ray)}
    elif isinstance(ending, Solved):
        certificate = {"directions": [*map(_numbers, ending.directions)]}
    elif isinstance(ending, Infeasible):
        certificate = {"farkas": [*map(str, ending.farkas)]}
    return {
        "version": VERSION,
        "problem": _program(trace.problem, Form.of(trace.problem)),
        "notices": [notice.message for notice in trace.problem.notices],
        "status": trace.status,
        "objective": _number(trace.objective),
        "solution": None if trace.solution is None else _numbers(trace.solution),
        "certificate": certificate,
        "sensitivity": _sensitivity(trace),
    }


def _sensitivity(trace: Trace) -> Json | None:
    is_whole = trace.family == "simplex" and trace.options.presolve == "off"
    if not is_whole and isinstance(trace.ending, Optimal):
        if trace.family != "simplex" and len(trace.problem.bounds) > MOST_SOLVED_AGAIN:
            return None
        # Ranges need a final tableau with every row and variable in it.
        trace = solve(replace(trace.problem, table=None), Options.read())
    problem, form, ending = trace.problem, trace.form, trace.ending
    if not isinstance(ending, Optimal) or not sensitivity.is_affordable(form):
        return None
    found = {
        "costs": sensitivity.cost_ranges(problem, form, ending.state),
        "rhs": sensitivity.rhs_ranges(problem, form, ending.state, ending.duals),
    }
    return {name: [[*map(_number, one.ends)] for one in ranges] for name, ranges in found.items()}


def _program(problem: Problem, form: Form) -> Json:
    def name(row: Row) -> str:
        return problem.constraints[next(iter(row.source))].name if row.source else "bound"

    return {
        "sense": form.sense,
        "objective": _numbers(form.objective),
        "constant": str(form.constant),
        "constraints": [
            {
                "name": name(row),
                "terms": _numbers(row.terms),
                "relation": row.relation,
                "rhs": str(row.rhs),
            }
            for row in form.rows
        ],
        "bounds": {name: [*map(_number, bounds)] for name, bounds in form.bounds.items()},
    }


def _tableau(tableau: Tableau, spell: _Speller) -> Json:
    return {
        "columns": [variable.name for variable in tableau.columns],
        "basis": [tableau.columns[j].name for j in tableau.basis],
        **(_revised(tableau) if isinstance(tableau, Revised) else {"rows": spell(tableau.rows)}),
        "rhs": [str(row[RHS]) for row in tableau.rows],
        "reduced_costs": [*map(str, tableau.costs[:RHS])],
        "value": str(tableau.value),
    }


def _system(system: System, inverts: bool) -> Json:
    return {
        "columns": [variable.name for variable in system.columns],
        "basis": [None if j == NO_PIVOT else system.columns[j].name for j in system.basis],
        "rows": _matrix(row[:RHS] for row in system.rows),
        "rhs": [str(row[RHS]) for row in system.rows],
        **({"transform": _matrix(system.transform)} if inverts else {}),
    }


def _plan(plan: Plan) -> Json:
    return {
        "sources": plan.network.sources,
        "destinations": plan.network.destinations,
        "shipments": [
            [_number(plan.shipments.get((i, j))) for j in range(plan.width)]
            for i in range(plan.height)
        ],
        "u": [*map(str, plan.u)] or None,
        "v": [*map(str, plan.v)] or None,
        "value": str(plan.value),
    }


def _master(master: Master) -> Json:
    return {
        "linking": [i + 1 for i in master.structure.linking],
        "blocks": [block.variables for block in master.structure.blocks],
        "basis": [*map(_proposal, master.basic_columns)],
        "weights": [*map(str, master.weights)],
        "multipliers": [*map(str, master.prices)],
        "value": str(master.value),
    }


def _proposal(column: Column) -> Json:
    return {"role": column.role, "owner": column.owner + 1, "point": _numbers(column.point)}


def _matrix(rows: Iterable[Iterable[Cost]]) -> list[list[str]]:
    return [[str(a) if a else "0" for a in row] for row in rows]


def _revised(state: Revised) -> Json:
    solver, told = state.solver, {"multipliers": [*map(str, state.multipliers)]}
    if isinstance(solver, Inverse):
        return {"inverse": _matrix(solver.rows), **told}
    assert isinstance(solver, Factors)
    factors = {
        "order": [i + 1 for i in solver.order],
        "lower": _matrix(solver.lower),
        "upper": _matrix(solver.upper),
        "updates": [[row + 1, [*map(str, column)]] for row, column in solver.updates],
    }
    return {"factors": factors, **told}


def _step(lens: Lens, index: int, spell: _Speller) -> Json:
    step = lens.trace.steps[index]
    state = step.state
    told: Json = {
        "kind": step.kind,
        "phase": step.phase,
        "explanation": plain(story(lens, index).summary().says),
        **dict.fromkeys(["entering", "leaving", "pivot", "ratios"]),
    }
    if isinstance(step, Reroute):
        told |= {"entering": variable_of(step.cycle[0]), "leaving": variable_of(step.emptied)}
        told["pivot"] = [k + 1 for k in step.position]
    if isinstance(step, Subproblem):
        told["result"] = _program(step.part, Form.of(step.part))
        told["proposal"] = _proposal(step.proposal)
    if isinstance(state, Master):
        return told | {"state": _master(state)}
    if isinstance(state, Plan):
        return told | {"state": _plan(state)}
    if isinstance(step, Exchange | Unbounded):
        told["entering"] = step.state.columns[step.entering.taken].name
    if isinstance(step, Exchange):
        basic = step.state.basis[step.position.row]
        told["leaving"] = None if basic == NO_PIVOT else step.state.columns[basic].name
        told["pivot"] = [step.position.row + 1, step.position.column + 1]
    if isinstance(step, Pivot | DualPivot):
        told["ratios"] = [*map(_number, step.ratios)]
    elif isinstance(step, DropRow):
        told["row"] = step.row + 1
    elif isinstance(step, Cycle):
        told["first_seen"] = step.first + 1
    elif isinstance(step, Rewrite):
        told["result"] = _program(lens.problem, step.result)
    if isinstance(state, System):
        return told | {"state": _system(state, lens.trace.options.method == "invert")}
    if isinstance(state, Tableau):
        return told | {"state": _tableau(state, spell)}
    return told | {"state": _program(lens.problem, state)}
