"""From a table of payoffs to both players' mixes, by the first way that will do."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from engine.core.choices import cell_key
from engine.core.endings import Optimal, Unbounded
from engine.core.errors import InputError, OptionError
from engine.core.game import COLUMNS, ROWS
from engine.core.messages import message
from engine.core.numbers import ONE, ZERO, Rational, floor
from engine.core.options import Options
from engine.core.problem import NON_NEGATIVE, Constraint, Problem
from engine.core.run import NUMBER_BYTES, Enough, Run
from engine.core.trace import Trace
from engine.families.games import steps
from engine.families.games.dominance import dominated
from engine.families.games.envelope import Envelope
from engine.families.games.options import AS_A_PROGRAM, DOMINANCE_FIRST, METHODS, NAME, read_shift
from engine.families.games.state import Table
from engine.families.games.steps import DOMINANCE, LINES, MIXES, PROGRAM, PURE, Solved
from engine.families.simplex.methods.two_phase import two_phase
from engine.families.simplex.options import USUAL
from engine.families.simplex.solve import NAME as SIMPLEX
from engine.lp.run import TableauRun


def methods_for(problem: Problem) -> Sequence[str]:
    return tuple(METHODS) if problem.game else ()


def idle_options(problem: Problem, method: str) -> Sequence[str]:
    if method == AS_A_PROGRAM:
        return ("dominance",)
    return ("rule", "shift") if problem.game and min(problem.game.size) <= 2 else ()


def check_fit(problem: Problem, options: Options) -> None:
    if not problem.game:
        refusal = message(
            "That method needs a table of payoffs. Type “game” on a line above the table."
        )
        raise OptionError("method", refusal)


def solve(problem: Problem, options: Options, is_enough: Enough | None = None) -> Trace:
    assert problem.game
    run, table = Run(problem, options), Table.of(problem.game)
    if options.method == DOMINANCE_FIRST:
        table = _reduced(run, table)
    saddles = {cell_key(cell): cell for cell in table.saddles}
    saddle = run.choose("saddle", saddles, next(iter(saddles.values()))) if saddles else None
    run.record(steps.Security(PURE, table, saddle))
    if options.method == AS_A_PROGRAM:
        return _as_a_program(run, table, is_enough)
    if saddle:
        row, column = saddle
        solved = Solved.of(table, table.security(ROWS), {row: ONE}, {column: ONE})
        return run.as_trace(NAME, replace(solved, phase=PURE))
    # Striking out never makes a saddle point: one of the smaller table is one of the whole.
    if options.method != DOMINANCE_FIRST:
        table = _reduced(run, table)
    if 2 in table.size:
        return run.as_trace(NAME, _by_lines(run, table))
    return _as_a_program(run, table, is_enough)


def _reduced(run: Run, table: Table) -> Table:
    how = run.options.dominance
    while struck := next(dominated(table, how), None):
        if run.chosen("strike"):
            struck = run.choose("strike", {one.key: one for one in dominated(table, how)}, struck)
        step = steps.Strike(DOMINANCE, table, struck)
        run.record(step)
        run.size += NUMBER_BYTES * table.size[ROWS] * table.size[COLUMNS] // 8
        table = step.result
    if how != "off" and table.size != (1, 1):
        run.record(steps.Reduced(DOMINANCE, table))
    return table


def _by_lines(run: Run, table: Table) -> Solved:
    envelope = Envelope(table, ROWS if table.size[ROWS] == 2 else COLUMNS)
    run.record(steps.Lines(LINES, table, envelope))
    pair = run.choose("pair", {cell_key(p): p for p in envelope.pairs}, envelope.pairs[0])
    run.record(steps.Peak(LINES, table, envelope, pair))
    run.record(steps.Reply(LINES, table, envelope, pair))
    mixes = {envelope.player: envelope.mix_at(pair), envelope.other: envelope.reply(pair)}
    return Solved.of(table, envelope.value, mixes[ROWS], mixes[COLUMNS])


def usual_shift(table: Table) -> Rational:
    """The least whole number that makes every payoff positive."""
    return Rational(max(floor(-table.least) + 1, 0))


def _shift(run: Run, table: Table) -> Rational:
    with suppress(InputError):
        own = read_shift(run.chosen("shift"))
        if own is not None and is_sure_shift(table, own):
            return own
    shift: Rational | None = run.options.shift
    return usual_shift(table) if shift is None else shift


def is_sure_shift(table: Table, shift: Rational) -> bool:
    """Whether the value is positive after it, for a reason that shows in the table.

    With nothing negative and something positive in each column, an even mix of rows wins.
    """
    has_no_losses = table.least + shift >= 0 and table.security(COLUMNS) + shift > 0
    return has_no_losses or table.security(ROWS) + shift > 0


def scaled_name(column: int) -> str:
    return f"y{column + 1}"


def program_of(table: Table) -> Problem:
    """The column player's. Its optimum is 1 over the value, which must be positive."""
    names = [*map(scaled_name, table.kept[COLUMNS])]
    rows = (
        Constraint(f"c{k}", {y: a for y, a in zip(names, line, strict=True) if a}, "<=", ONE)
        for k, line in enumerate(table.lines[ROWS].values(), 1)
    )
    bounds = dict.fromkeys(names, NON_NEGATIVE)
    return Problem("max", dict.fromkeys(names, ONE), ZERO, tuple(rows), bounds)


def _as_a_program(run: Run, table: Table, is_enough: Enough | None) -> Trace:
    options, shifted = run.options, replace(table, shift=_shift(run, table))
    if shifted.shift or usual_shift(table):
        run.record(steps.Shift(PROGRAM, table, shifted))
    program = program_of(shifted)
    run.record(steps.Formulate(PROGRAM, shifted, program))

    # The game's steps stand before the program's own, so that both runs count steps alike.
    own = USUAL.but(rule=options.rule, pivots=options.pivots, choices=options.choices)
    inner = TableauRun(program, own, is_enough)
    inner.steps += run.steps[1:]
    ending = two_phase(inner)
    if isinstance(ending, Unbounded):
        refusal = message(
            "With {shift} added, the game's value is not positive, so nothing can be divided "
            "by it. Add more: {usual} will do.",
            shift=shifted.shift,
            usual=usual_shift(table),
        )
        raise OptionError("shift", refusal)
    finished = inner.as_trace(SIMPLEX, ending)
    run.steps += inner.steps[len(run.steps) :]
    run.form, run.size = inner.form, run.size + inner.size
    if not isinstance(ending, Optimal):
        return run.as_trace(NAME, steps.ProgramStopped.of(finished))

    run.record(steps.ProgramSolved(ending.phase, ending.state, finished))
    scaled = {j: ending.solution[scaled_name(j)] for j in table.kept[COLUMNS]}
    columns = steps.ColumnMix(MIXES, shifted, ending, scaled)
    rows = steps.RowMix(
        MIXES, shifted, ending, dict(zip(table.kept[ROWS], ending.duals, strict=True))
    )
    run.record(columns)
    run.record(rows)
    if shifted.shift:
        run.record(steps.Unshift(MIXES, shifted, rows.value))
    return run.as_trace(NAME, Solved.of(table, rows.value - shifted.shift, rows.mix, columns.mix))
