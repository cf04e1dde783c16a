from dataclasses import replace

import pytest

import engine
from app.content.gallery import EXAMPLES
from engine.analysis.checker import ProofError, verify
from engine.methods import endings
from engine.numbers import Rational as Q
from tests.support import WORKSHOP, solved

UNBOUNDED, INFEASIBLE = EXAMPLES["unbounded"].problem, EXAMPLES["infeasible"].problem


@pytest.mark.parametrize(
    ("text", "forgery", "fault"),
    [
        (WORKSHOP, {"objective": Q(13)}, "value"),
        (WORKSHOP, {"solution": {"x1": Q(2), "x2": Q(0)}, "objective": Q(14)}, "c1 is broken"),
        (WORKSHOP, {"solution": {"x1": Q(0), "x2": Q(1)}, "objective": Q(6)}, "better point"),
        (WORKSHOP, {"solution": {"x1": Q(-1), "x2": Q(0)}}, "below its range"),
        (WORKSHOP, {"duals": (Q(0), Q(0))}, "nothing limits"),
        (WORKSHOP, {"duals": (Q(9), Q(-1))}, "wrong sign"),
        (WORKSHOP, {"duals": (Q(7),)}, "one weight"),
        (UNBOUNDED, {"ray": {"x1": Q(1), "x2": Q(0)}}, "broken"),
        (UNBOUNDED, {"ray": {"x1": Q(0), "x2": Q(0)}}, "does not improve"),
        (INFEASIBLE, {"farkas": (Q(1), Q(0), Q(0))}, "can be met"),
    ],
)
def test_a_forged_certificate_is_refused(text, forgery, fault):
    trace = solved(text)
    with pytest.raises(ProofError, match=fault):
        verify(trace.problem, replace(trace.ending, **forgery))


def test_a_faulty_method_yields_no_trace(monkeypatch):
    monkeypatch.setattr(endings, "multipliers", lambda form, *_: [Q(0)] * len(form.rows))
    with pytest.raises(ProofError):
        engine.trace(engine.read(WORKSHOP))
