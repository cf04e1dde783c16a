"""The mistakes that the tutor can name. Their keys are kept in links and in browsers."""

from dataclasses import dataclass

from engine.notation.text import Text
from engine.options import Position


@dataclass(frozen=True)
class Mistake:
    """`trait` is the kind of generated problem that gives a chance to make it again."""

    title: str
    remember: str
    trait: str = "plain"
    level: str = "decisions"


MISTAKES = {
    "rhs-not-flipped": Mistake(
        "A negative right-hand side not flipped",
        "Multiply such a row by −1 before adding any variable to it.",
        "negative-rhs",
    ),
    "wrong-added-variable": Mistake(
        "A row not given the variable that it needs",
        "≤ takes a slack, ≥ a surplus and an artificial, and = an artificial.",
        "two-phases",
    ),
    "not-priced-out": Mistake(
        "The objective row not priced out",
        "Clear the basic variables from the objective before reading its signs.",
        "two-phases",
    ),
    "wrong-sign-test": Mistake(
        "The optimality test with the wrong sign",
        "Check which sign improves the objective in your notation.",
        "two-phases",
    ),
    "basic-enters": Mistake(
        "A basic variable chosen to enter", "Only a variable outside the basis can enter it."
    ),
    "non-positive-entry": Mistake(
        "A negative or zero entry in the ratio test",
        "Only rows whose variable falls can limit the entering one.",
        "negative-entry",
    ),
    "zero-ratio-skipped": Mistake(
        "A zero ratio skipped", "Zero is a ratio like any other, and the smallest.", "degenerate"
    ),
    "ratio-upside-down": Mistake(
        "The ratio upside down", "Divide the right-hand side by the entry.", level="operations"
    ),
    "largest-ratio": Mistake(
        "The largest ratio taken", "The first variable to reach zero has the smallest ratio."
    ),
    "pivot-row-not-divided": Mistake(
        "The pivot row not divided", "Divide the whole pivot row by the pivot.", level="cells"
    ),
    "multiplier-sign": Mistake(
        "The multiplier's sign",
        "The multiplier is the opposite of the entry that it clears.",
        "negative-entry",
        "cells",
    ),
    "old-pivot-row": Mistake(
        "The old pivot row used",
        "Clear the column with the pivot row after dividing it.",
        level="cells",
    ),
    "rhs-not-updated": Mistake(
        "The right-hand side not updated", "A row operation covers the whole row.", level="cells"
    ),
    "objective-not-updated": Mistake(
        "The objective row not updated", "It changes at every pivot, like any row.", level="cells"
    ),
    "label-not-changed": Mistake(
        "The basis label not changed",
        "The entering variable takes over the pivot row.",
        level="cells",
    ),
    "unbounded-or-infeasible": Mistake(
        "Unbounded confused with infeasible",
        "Unbounded has feasible points but no best one; infeasible has none at all.",
        "unbounded",
    ),
    "sign-not-restored": Mistake(
        "The objective's sign not restored",
        "Check the value by putting your solution into the objective.",
        "two-phases",
    ),
    "non-basic-not-zero": Mistake(
        "A non-basic variable read as non-zero",
        "A variable outside the basis is zero.",
        "idle-variable",
    ),
}
OF_OTHER_METHODS = {
    # The dual method.
    "feasibility-overlooked": Mistake(
        "A negative variable overlooked",
        "A basis is optimal only if it is feasible too.",
        "two-phases",
    ),
    "feasible-row-leaves": Mistake(
        "A variable that is not negative chosen to leave",
        "In the dual method, a negative variable leaves.",
        "two-phases",
    ),
    "dual-entry-sign": Mistake(
        "The wrong sign in the dual ratio test",
        "Only a variable that raises the leaving one can enter.",
        "two-phases",
    ),
    "dual-ratio-not-least": Mistake(
        "Not the smallest dual ratio",
        "The ratio smallest in size keeps the optimality test passed.",
        "two-phases",
    ),
    # Duality and decomposition.
    "sign-rule": Mistake(
        "A sign rule of the dual",
        "Usual goes with usual, and a free variable with an equation.",
        "two-phases",
    ),
    "prices-ignored": Mistake(
        "The prices left out of a block's objective",
        "A block pays for what it uses of the linking rows.",
        "two-phases",
    ),
    "prices-added": Mistake(
        "The prices added, not subtracted", "Take price × use from each coefficient.", "two-phases"
    ),
    "price-sign": Mistake(
        "A dual value's sign", "Check each price against the dual's sign rules.", "two-phases"
    ),
    # The revised method.
    "inverse-left-out": Mistake(
        "The inverse left out",
        "Costs and original columns both go through the inverse of the basis.",
        level="operations",
    ),
    "inverse-wrong-side": Mistake(
        "The inverse used from the wrong side",
        "Costs go on its left, and columns on its right.",
        level="operations",
    ),
    # Transport and assignment.
    "too-much-shipped": Mistake(
        "More shipped than is left",
        "Ship the smaller of the supply and the demand that are left.",
        "transport",
    ),
    "shipments-for-costs": Mistake(
        "Prices made from the shipments",
        "In a basic cell, u + v equals the unit cost.",
        "transport",
    ),
    "turn-at-empty-cell": Mistake(
        "The cycle turned at an empty cell",
        "Every corner but the first is a basic cell.",
        "transport",
    ),
    "plus-cell-leaves": Mistake(
        "A cell with a + chosen to leave", "Only the cells that lose set a limit.", "transport"
    ),
    "covered-entry-taken": Mistake(
        "A covered entry taken", "Adjust by the smallest entry that no line covers.", "assignment"
    ),
    # Ranges and elimination.
    "change-for-value": Mistake(
        "The range of the change, not of the value", "Add the limits on Δ to the present value."
    ),
    "range-mirrored": Mistake(
        "Increase and decrease mixed up", "Dividing by a negative number turns an inequality round."
    ),
    "zero-row-misread": Mistake(
        "A row of zeros misread", "0 = 0 says nothing, and 0 = 1 rules every point out."
    ),
}
MISTAKES |= OF_OTHER_METHODS
# A wrong answer that fits none of them.
OTHER = "other"


@dataclass(frozen=True)
class Slip:
    """A diagnosis. `trial` is the wrong pivot, for showing what it would do."""

    kind: str
    says: Text
    trial: Position | None = None
