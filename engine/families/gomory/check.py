"""Prove a verdict of Gomory's method against the problem as it was read.

Each cut must follow from the rows before it, and the verdict from them all. No tableau is looked
at, and nothing is taken on trust about which slack variables are whole.
"""

from collections.abc import Sequence
from dataclasses import replace

from engine.core.endings import Ending, Infeasible, Stopped
from engine.core.numbers import ONE, Rational
from engine.core.problem import Constraint, Problem, combine
from engine.families.gomory.proof import Proof, ProvedCut, rounded_inwards
from engine.families.gomory.steps import (
    EmptyRange,
    NoWholePoint,
    Unfinished,
    WholeOptimum,
    WholeRay,
)
from engine.lp import checker
from engine.lp.checker import (
    ProofError,
    least_value,
    require,
    require_whole,
    require_whole_answer,
)


def verify(problem: Problem, ending: Ending) -> None:
    if isinstance(ending, WholeOptimum):
        require_whole_answer(problem, ending.solution, ending.objective)
        _require_bound(_with_cuts(problem, ending.proof), ending.duals, ending.objective)
    elif isinstance(ending, WholeRay):
        checker.verify(problem, ending)
        require_whole(problem, ending.solution)
        require_whole(problem, ending.ray)
    elif isinstance(ending, EmptyRange):
        lower, upper = rounded_inwards(problem.bounds[ending.variable])
        is_empty = lower is not None and upper is not None and lower > upper
        require(is_empty and ending.variable in problem.integers, "the range holds a value")
    elif isinstance(ending, Infeasible):
        proof = ending.proof if isinstance(ending, NoWholePoint) else Proof()
        checker.verify(_with_cuts(problem, proof), ending)
    elif isinstance(ending, Unfinished):
        with_cuts = _with_cuts(problem, ending.proof)
        if ending.bound is not None:
            _require_bound(with_cuts, ending.duals, ending.bound)
        if ending.solution is not None:
            require_whole_answer(problem, ending.solution, ending.objective)
    elif not isinstance(ending, Stopped):
        raise ProofError(f"no proof is known for {type(ending).__name__}")


def _require_bound(problem: Problem, duals: Sequence[Rational], bound: Rational) -> None:
    sign = -ONE if problem.sense == "max" else ONE
    least = least_value(problem, combine((sign, problem.objective)), [-sign * y for y in duals])
    require(least >= sign * (bound - problem.constant), "the duals leave room for a better point")


def _with_cuts(problem: Problem, proof: Proof) -> Problem:
    """The problem with the cuts as rows, once each is proved."""
    parts = [part for pair in proof.parts.values() for part in pair]
    require(len({*parts, *problem.bounds}) == len(parts) + len(problem.bounds), "a name is taken")
    require(all(problem.bounds[name].is_free for name in proof.parts), "a part of a bounded one")
    restated = proof.restated(problem)
    for count, cut in enumerate(proof.cuts, len(problem.constraints)):
        before = replace(restated, constraints=restated.constraints[:count])
        _require_cut(
            before, replace(cut, row=restated.constraints[count], split=proof.in_parts(cut.split))
        )
    return restated


def _require_cut(problem: Problem, cut: ProvedCut) -> None:
    name = cut.row.name
    require(cut.row.relation != "=", f"{name} is no inequality")
    sign = ONE if cut.row.relation == ">=" else -ONE
    require(cut.row.terms.keys() <= problem.bounds.keys(), f"{name} has an unknown variable")
    is_whole = all(x.denominator == 1 for x in (*cut.split.values(), cut.at))
    require(is_whole and cut.split.keys() <= set(problem.integers), f"{name} splits no integer")
    for side, weights in (
        (Constraint("down", cut.split, "<=", cut.at), cut.down),
        (Constraint("up", cut.split, ">=", cut.at + 1), cut.up),
    ):
        half = replace(problem, constraints=(*problem.constraints, side))
        least = least_value(half, combine((sign, cut.row.terms)), weights)
        require(least >= sign * cut.row.rhs, f"{name} does not follow on the side “{side.name}”")
