"""The story of each kind of step."""

from typing import Any

from engine import steps
from engine.master import Master
from engine.notation.lens import Lens
from engine.notation.stories import (
    conversion,
    decomposition,
    dual,
    duality,
    elimination,
    endings,
    first_plan,
    hungarian,
    phases,
    pivots,
    plans,
    presolve,
    revised,
    sensitivity,
    transport,
)
from engine.notation.stories.story import Story
from engine.plans import Plan, Reduction
from engine.revised import Revised

STORIES: dict[type, type[Story[Any]]] = {
    steps.Statement: conversion.StatementStory,
    steps.Rewrite: conversion.RewriteStory,
    steps.Start: phases.StartStory,
    steps.PriceOut: phases.PriceOutStory,
    steps.Pivot: pivots.PivotStory,
    steps.DriveOut: pivots.DriveOutStory,
    steps.FeasibilityPivot: pivots.FeasibilityStory,
    steps.DropRow: phases.DropRowStory,
    steps.PhaseChange: phases.PhaseChangeStory,
    steps.Cycle: phases.CycleStory,
    steps.Optimal: endings.OptimalStory,
    steps.Unbounded: endings.UnboundedStory,
    steps.Infeasible: endings.InfeasibleStory,
    steps.Stopped: endings.StoppedStory,
    steps.DualPivot: dual.DualPivotStory,
    steps.NewCosts: dual.NewCostsStory,
    steps.WarmStart: dual.WarmStartStory,
    steps.InfeasibleRow: dual.InfeasibleRowStory,
    steps.PlainlyInfeasible: presolve.PlainlyInfeasibleStory,
    steps.DualLine: duality.DualLineStory,
    steps.DualValues: duality.DualValuesStory,
    steps.Slackness: duality.SlacknessStory,
    steps.CostRange: sensitivity.CostRangeStory,
    steps.RhsRange: sensitivity.RhsRangeStory,
    steps.RangeTable: sensitivity.RangeTableStory,
    steps.Augment: elimination.AugmentStory,
    steps.RowOperation: elimination.RowOperationStory,
    steps.Eliminate: elimination.EliminateStory,
    steps.Unique: elimination.SolvedStory,
    steps.Infinite: elimination.SolvedStory,
    steps.Inconsistent: elimination.InconsistentStory,
    steps.Balance: plans.BalanceStory,
    steps.Allocate: first_plan.AllocateStory,
    steps.Reroute: transport.RerouteStory,
    steps.Reduce: hungarian.ReduceStory,
    steps.Adjust: hungarian.AdjustStory,
    steps.Blocks: decomposition.BlocksStory,
    steps.Pricing: decomposition.PricingStory,
    steps.Subproblem: decomposition.SubproblemStory,
    steps.MasterPivot: decomposition.MasterPivotStory,
}
# Steps that are told another way, by the type of their state.
BY_STATE: dict[type, dict[type, type[Story[Any]]]] = {
    Revised: {
        steps.Pivot: revised.RevisedPivotStory,
        steps.DriveOut: revised.RevisedDriveOutStory,
        steps.Optimal: revised.RevisedOptimalStory,
        steps.Unbounded: revised.RevisedUnboundedStory,
        steps.Infeasible: revised.RevisedInfeasibleStory,
    },
    Master: {
        steps.Optimal: decomposition.BestMixStory,
        steps.Unbounded: decomposition.EndlessMixStory,
        steps.Infeasible: decomposition.NoMixStory,
    },
    Plan: {steps.Optimal: transport.BestPlanStory, steps.Infeasible: plans.NoPlanStory},
    Reduction: {steps.Optimal: hungarian.AssignedStory, steps.Infeasible: plans.NoPlanStory},
}


def story(lens: Lens, index: int) -> Story[Any]:
    step = lens.trace.steps[index]
    if isinstance(step, steps.Rewrite) and step.kind in presolve.REDUCTIONS:
        return presolve.ReductionStory(lens, index, step)
    told_by = BY_STATE.get(type(step.state), {}).get(type(step)) or STORIES[type(step)]
    return told_by(lens, index, step)
