"""The trace: immutable steps that hold states and decisions as data, with no prose.

To add a kind of step, define it in its family's module and list it here, record it from a method,
and register its story in `engine.notation.stories`. A step holds the state *before* what it does.
"""

from engine.steps.afterwards import (
    CostRange,
    DualLine,
    DualValues,
    RangeTable,
    Ranging,
    RhsRange,
    Slackness,
)
from engine.steps.base import NO_CHOICE, Choice, Exchange, Phase, TableauStep
from engine.steps.conversion import Change, Rewrite, Statement
from engine.steps.decomposition import Blocks, MasterPivot, Pricing, Subproblem
from engine.steps.elimination import Augment, Eliminate, RowOperation
from engine.steps.endings import (
    Ending,
    Inconsistent,
    Infeasible,
    InfeasibleRow,
    Infinite,
    Optimal,
    PlainlyInfeasible,
    Solved,
    Stopped,
    StopReason,
    Unbounded,
    Unique,
)
from engine.steps.simplex import (
    Cycle,
    DriveOut,
    DropRow,
    DualPivot,
    FeasibilityPivot,
    NewCosts,
    PhaseChange,
    Pivot,
    PriceOut,
    Start,
    WarmStart,
)
from engine.steps.tables import Adjust, Allocate, Balance, Reduce, Reroute
from engine.steps.trace import Step, Trace

__all__ = [
    "NO_CHOICE",
    "Adjust",
    "Allocate",
    "Augment",
    "Balance",
    "Blocks",
    "Change",
    "Choice",
    "CostRange",
    "Cycle",
    "DriveOut",
    "DropRow",
    "DualLine",
    "DualPivot",
    "DualValues",
    "Eliminate",
    "Ending",
    "Exchange",
    "FeasibilityPivot",
    "Inconsistent",
    "Infeasible",
    "InfeasibleRow",
    "Infinite",
    "MasterPivot",
    "NewCosts",
    "Optimal",
    "Phase",
    "PhaseChange",
    "Pivot",
    "PlainlyInfeasible",
    "PriceOut",
    "Pricing",
    "RangeTable",
    "Ranging",
    "Reduce",
    "Reroute",
    "Rewrite",
    "RhsRange",
    "RowOperation",
    "Slackness",
    "Solved",
    "Start",
    "Statement",
    "Step",
    "StopReason",
    "Stopped",
    "Subproblem",
    "TableauStep",
    "Trace",
    "Unbounded",
    "Unique",
    "WarmStart",
]
