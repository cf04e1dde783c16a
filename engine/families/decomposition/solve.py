"""Dantzig–Wolfe decomposition: a master sets prices, and each block answers with a proposal."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations

from engine.core.endings import Ending, Infeasible, Optimal, Stopped, Unbounded
from engine.core.errors import OptionError
from engine.core.messages import message, plural
from engine.core.numbers import ONE, ZERO, Rational, in_whole_numbers
from engine.core.options import Option, Options, read_numbers
from engine.core.problem import Coefficients, Point, Problem, combine, dot
from engine.core.run import NUMBER_BYTES, Enough, Run
from engine.core.steps import NO_CHOICE, Phase
from engine.core.trace import Trace
from engine.core.vectors import Vector, identity
from engine.families.decomposition.blocks import find_structure, split_at
from engine.families.decomposition.state import Block, Column, Master, Structure
from engine.families.decomposition.steps import Blocks, MasterPivot, Pricing, Subproblem
from engine.families.simplex.solve import usual_run
from engine.lp.fit import require_an_objective, require_few_variables
from engine.lp.solvers import Inverse

NAME = "decomposition"
METHODS = {"dantzig-wolfe": message("Dantzig–Wolfe decomposition")}
LINKING = Option(
    "linking",
    "For `dantzig-wolfe`: the linking constraints, from 1.",
    example="1,2",
    parse=partial(
        read_numbers, "linking", message("Write linking as constraint numbers from 1, as in 1,2,5.")
    ),
    label=message("Linking constraints"),
    placeholder=message("found for you, or as in 1, 2"),
)


def methods_for(problem: Problem) -> Sequence[str]:
    """Two blocks need two rows that share no variable."""
    pairs = combinations((row.terms.keys() for row in problem.constraints), 2)
    may_split = problem.is_stated_as_a_program and any(a.isdisjoint(b) for a, b in pairs)
    return tuple(METHODS) if may_split else ()


def check_fit(problem: Problem, options: Options) -> None:
    require_an_objective(problem)
    require_few_variables(problem)


def solve(problem: Problem, options: Options, is_enough: Enough | None = None) -> Trace:
    run = Run(problem, options, is_enough)
    return run.as_trace(NAME, _Decomposition(run, _structure(run)).solved())


def _structure(run: Run) -> Structure:
    problem, linking = run.problem, run.options.linking
    if linking and max(linking) >= len(problem.constraints):
        refusal = plural(
            "There is no constraint {n} among {count} constraint.",
            "There is no constraint {n} among {count} constraints.",
            len(problem.constraints),
            n=max(linking) + 1,
        )
        raise OptionError("linking", refusal)
    structure = split_at(problem, linking) if linking else find_structure(problem)
    if not structure:
        raise OptionError(
            "method",
            message(
                "I find no block structure here: no choice of linking rows that I tried "
                "leaves two groups of rows with no variable in common. "
                "Use another method, or name the linking rows with the option linking=1,2."
            ),
        )
    return structure


class _Decomposition:
    def __init__(self, run: Run, structure: Structure) -> None:
        self.run, self.problem, self.structure = run, run.problem, structure
        self.links = [self.problem.constraints[i] for i in structure.linking]
        self.sign = -1 if self.problem.sense == "max" else 1
        self.units = identity(len(self.links) + len(structure.blocks))
        self.slacks = {
            i: Column("slack", i, self.unit(i, row.relation == "<="))
            for i, row in enumerate(self.links)
            if row.relation != "="
        }

    def unit(self, row: int, is_positive: bool) -> Vector:
        return tuple(a if is_positive else -a for a in self.units[row])

    def filler(self, link: int, room: Rational) -> Column:
        """What takes up a linking row's room at first: its slack, unless that would be negative."""
        slack = self.slacks.get(link)
        if slack and room * slack.entries[link] >= 0:
            return slack
        return Column("artificial", link, self.unit(link, room >= 0))

    def solved(self) -> Ending:
        sides = (*(row.rhs for row in self.links), *[ONE] * len(self.structure.blocks))
        blank = tuple(Column("artificial", i, unit) for i, unit in enumerate(self.units))
        master = Master(self.structure, blank, Inverse(self.units), sides, is_phase_one=True)
        self.run.record(Blocks(0, master))
        for k, block in enumerate(self.structure.blocks):
            found = usual_run(self.part(block, {}, is_phase_one=True)).ending
            if isinstance(found, Infeasible):
                return Infeasible(1, master, self.by_constraint((), [(block, found.farkas)]))
            if not isinstance(found, Optimal):
                return Stopped(1, master, "time")
            master = master.exchanged(len(self.links) + k, self.proposal(k, found))
        for i, room in enumerate(master.weights[: len(self.links)]):
            master = master.exchanged(i, self.filler(i, room))
        if master.value:
            reached = self.improved(master)
            if not isinstance(reached, Master):
                return reached
            master = reached
        ending = self.improved(replace(master, is_phase_one=False))
        assert not isinstance(ending, Master)
        return ending

    def improved(self, master: Master) -> Master | Ending:
        """Round after round, until an ending, or until Phase I has a feasible master."""
        phase: Phase = 1 if master.is_phase_one else 2
        sign = 1 if master.is_phase_one else self.sign
        reference, bound = master.basic_columns, None
        while master.value or phase == 2:
            if reason := self.run.limit_reached():
                return Stopped(phase, master, reason)
            self.run.record(Pricing(phase, master))
            self.run.size += NUMBER_BYTES * (len(self.units) ** 2 + 4 * len(self.problem.bounds))
            offers, duals = list(self.slacks.values()), []
            for k, block in enumerate(self.structure.blocks):
                part = self.part(block, self.adjusted(master, block), master.is_phase_one)
                found = usual_run(part).ending
                if not isinstance(found, Optimal | Unbounded):
                    return Stopped(phase, master, "time")
                offers.append(self.proposal(k, found))
                self.run.record(Subproblem(phase, master, part, offers[-1]))
                if isinstance(found, Optimal):
                    duals.append((block, [sign * y for y in found.duals]))
            gains = [column for column in offers if master.reduced_cost(column) < 0]
            if not gains:
                return self.verdict(master, self.by_constraint(master.prices, duals))
            if all(column.role == "point" for column in gains):
                floor = master.value + sum(map(master.reduced_cost, gains))
                bound = floor if bound is None else max(bound, floor)
            legal = {str(k): column for k, column in enumerate(offers, 1) if column in gains}
            entering = self.run.choose("enter", legal, min(gains, key=master.reduced_cost))
            if not (rows := master.may_leave(entering)):
                return self.unbounded(master, entering)
            usual = _lexicographic(master, entering, rows, reference)
            row = self.run.choose("leave", {str(i + 1): i for i in rows}, usual)
            result = master.exchanged(row, entering)
            self.run.record(MasterPivot(phase, master, tuple(offers), entering, row, bound, result))
            # The lexicographic order holds only while that rule leads.
            if row != usual or (phase == 2 and master.basic_columns[row].role == "artificial"):
                reference = result.basic_columns
            master = result
        return master

    def adjusted(self, master: Master, block: Block) -> Coefficients:
        """The block's own objective, less what it uses of the linking rows at their prices."""
        sign, own = (1, {}) if master.is_phase_one else (self.sign, self.problem.objective)
        paid = ((-sign * y, row.terms) for y, row in zip(master.prices, self.links, strict=False))
        terms = combine((ONE, own), *paid)
        return {name: terms[name] for name in block.variables if name in terms}

    def part(self, block: Block, objective: Coefficients, is_phase_one: bool) -> Problem:
        rows = (self.problem.constraints[i] for i in block.rows)
        return Problem(
            "min" if is_phase_one else self.problem.sense,
            objective,
            ZERO,
            tuple(replace(row, name=f"c{n}") for n, row in enumerate(rows, 1)),
            {name: self.problem.bounds[name] for name in block.variables},
            "w" if is_phase_one else self.problem.objective_name,
        )

    def proposal(self, block: int, found: Optimal | Unbounded) -> Column:
        is_point = isinstance(found, Optimal)
        point = found.solution if isinstance(found, Optimal) else found.ray
        whole = dict.fromkeys(self.problem.variables, ZERO) | dict(point)
        weights = (
            ONE if is_point and k == block else ZERO for k in range(len(self.structure.blocks))
        )
        entries = (*(dot(row.terms, whole) for row in self.links), *weights)
        cost = self.sign * dot(self.problem.objective, whole)
        return Column("point" if is_point else "ray", block, entries, cost, point)

    def by_constraint(
        self, prices: Vector, by_block: Iterable[tuple[Block, Sequence[Rational]]]
    ) -> tuple[Rational, ...]:
        """The linking rows' prices and the blocks' own, in the order of the problem's rows."""
        numbers = dict(zip(self.structure.linking, prices, strict=False))
        for block, own in by_block:
            numbers.update(zip(block.rows, own, strict=True))
        return tuple(numbers.get(i, ZERO) for i in range(len(self.problem.constraints)))

    def mixed(self, parts: Iterable[tuple[Rational, Column]]) -> Point:
        total = combine(*((weight, column.point) for weight, column in parts))
        return {name: total.get(name, ZERO) for name in self.problem.variables}

    def verdict(self, master: Master, prices: Vector) -> Ending:
        if master.is_phase_one:
            return Infeasible(1, master, in_whole_numbers(-y for y in prices))
        point = self.mixed(zip(master.weights, master.basic_columns, strict=True))
        return Optimal(
            2, master, point, self.problem.value_at(point), tuple(self.sign * y for y in prices)
        )

    def unbounded(self, master: Master, entering: Column) -> Unbounded:
        falls = zip(master.inverse.solve(entering.entries), master.basic_columns, strict=True)
        ray = self.mixed([(ONE, entering), *((-d, column) for d, column in falls)])
        point = self.mixed(zip(master.weights, master.basic_columns, strict=True))
        return Unbounded(2, master, NO_CHOICE, "dantzig", point, ray)


def _lexicographic(
    master: Master, entering: Column, rows: list[int], reference: tuple[Column, ...]
) -> int:
    """The winner of a tie, by a rule that cannot cycle. Of stuck artificials, the first leaves."""
    if len(rows) == 1 or master.is_held_at_zero(rows[0]):
        return rows[0]
    column = master.inverse.solve(entering.entries)
    for earlier in reference:
        if len(rows) > 1:
            solved = master.inverse.solve(earlier.entries)
            least = min(solved[i] / column[i] for i in rows)
            rows = [i for i in rows if solved[i] / column[i] == least]
    return rows[0]
