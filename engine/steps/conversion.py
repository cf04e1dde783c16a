"""The steps before any tableau: the problem, presolve, and the way to standard form."""

from dataclasses import dataclass
from typing import ClassVar, Literal, TypeAlias

from engine.form import Form
from engine.steps.base import Phase

Change: TypeAlias = Literal[
    "empty-row",
    "single-variable-row",
    "duplicate-row",
    "fixed-variable",
    "idle-variable",
    "shift",
    "split",
    "eliminate",
    "upper-bound",
    "flip",
    "pair",
    "orient",
    "slack",
    "artificial",
    "auxiliary",
]


@dataclass(frozen=True)
class Statement:
    """The problem as it was read."""

    kind: ClassVar[str] = "problem"
    phase: ClassVar[Phase] = 0
    state: Form


@dataclass(frozen=True)
class Rewrite:
    """One kind of change towards standard form, made to these rows of the result.

    For an elimination or a presolve step it is the row of the state that is used up.
    """

    phase: ClassVar[Phase] = 0
    kind: Change
    state: Form
    result: Form
    rows: tuple[int, ...] = ()
