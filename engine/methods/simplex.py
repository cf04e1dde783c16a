"""The pivot loop that every primal tableau method shares."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from engine import rules
from engine.errors import OptionError
from engine.form import Form
from engine.methods.run import Run
from engine.numbers import ZERO, Cost, Rational
from engine.options import ANY_COLUMN, ANY_ROW
from engine.problem import Terms
from engine.revised import Revised
from engine.steps import Choice, Cycle, Phase, Pivot, PriceOut, Start, Stopped
from engine.tableau import Tableau, cost_line


@dataclass(frozen=True)
class Rest:
    """Where the pivots ended: with nothing to improve, or at a column that nothing limits."""

    tableau: Tableau
    unlimited: Choice | None = None


def minimised(form: Form) -> tuple[Terms, Rational]:
    """The objective's terms and constant, negated if it is a maximum."""
    if form.sense == "min":
        return form.objective, form.constant
    return {name: -c for name, c in form.objective.items()}, -form.constant


def start(
    run: Run, phase: Phase, basis: list[str], costs: Mapping[str, Cost], constant: Rational = ZERO
) -> Tableau:
    tableau = Tableau.of(run.form, basis, cost_line(run.form.variables, costs, constant))
    if run.options.method.startswith("revised"):
        tableau = Revised.starting(tableau, with_factors=run.options.method == "revised-lu")
    run.record(Start(phase, tableau))
    return tableau


def price_out(run: Run, phase: Phase, tableau: Tableau) -> Tableau:
    if tableau.is_priced_out:
        return tableau
    step = PriceOut(phase, tableau, tableau.priced_out())
    run.record(step)
    return step.result


def improve(
    run: Run,
    phase: Phase,
    tableau: Tableau,
) -> Rest | Stopped:
    """Take the user's pivots, then the rule's, until there is none to take."""
    # Only a run of degenerate pivots can bring a basis back, so any other pivot clears this.
    seen: dict[frozenset[int], int] = {}
    reference = tableau.basis
    while True:
        basis = frozenset(tableau.basis)
        if basis in seen:
            run.record(Cycle(phase, tableau, seen[basis]))
            run.rule = "bland"
            seen.clear()
        seen[basis] = len(run.steps)

        entering = rules.choose_entering(tableau, run.rule)
        own = run.own_pivot
        if phase == 1 and not entering.legal and not tableau.value and tableau.is_feasible:
            own = None  # Phase I is won, so the user's other pivots belong to what follows.
        if own is not None:
            if own.column == ANY_COLUMN:
                raise OptionError("pivots", f"The pivot {own} needs a column: it is no dual pivot.")
            run.check_own_pivot(tableau, own)
            entering = replace(entering, taken=own.column)
        elif run.options.pivots and not tableau.is_feasible:
            return Stopped(phase, tableau, "infeasible-basis")
        elif not entering.legal:
            return Rest(tableau)

        column = entering.taken
        ratios = tableau.ratios(column)
        rows = rules.smallest_ratios(ratios)
        names_row = own is not None and own.row != ANY_ROW
        if not names_row and not rows:
            return Rest(tableau, entering)
        if reason := run.limit_reached():
            return Stopped(phase, tableau, reason)
        leaving = rules.choose_leaving(tableau, run.rule, column, rows, reference)
        if own is not None and names_row:
            leaving = replace(leaving, taken=own.row)
        by_the_rule = column in entering.best and leaving.taken in leaving.best

        result = tableau.pivot(leaving.taken, column)
        is_own = own is not None
        run.record(
            Pivot(phase, tableau, entering, leaving, is_own, result, run.rule, ratios, reference)
        )
        if not by_the_rule:
            reference = result.basis  # The lexicographic order holds only while the rule leads.
        if result.value != tableau.value or not (entering.is_legal and leaving.is_legal):
            seen.clear()
        tableau = result
