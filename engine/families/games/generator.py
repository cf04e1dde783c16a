"""Fresh games with small whole payoffs, and answers in small fractions."""

import random
from collections.abc import Callable
from functools import partial

from engine.core.errors import InputError
from engine.core.game import COLUMNS, PLAYERS, ROWS, Game
from engine.core.messages import message
from engine.core.numbers import Rational
from engine.core.options import Options
from engine.core.trace import Trace
from engine.families.games.dominance import dominated
from engine.families.games.options import NAME, OPTIONS
from engine.families.games.solve import solve
from engine.families.games.state import Table
from engine.families.games.steps import Formulate, Lines, Peak, Shift, Solved, Strike
from engine.lp.steps import Pivot
from engine.reading.formats.game.program import program_of
from engine.tutoring.traits import Trait, numbered_title
from engine.writing import as_payoffs

# The search is bounded by a count, so that a seed gives one problem on any machine.
TRIES = 4000
LARGEST_DENOMINATOR = 12
LARGEST_IN_A_TABLEAU = 40
_USUAL = Options.usual(NAME, OPTIONS)


def _run(game: Game) -> Trace:
    return solve(program_of(game), _USUAL)


def _has(kind: type, trace: Trace) -> bool:
    return any(isinstance(step, kind) for step in trace.steps)


def _is_plain(trace: Trace) -> bool:
    """The mixes are small fractions, and the picture has one best point on just two lines."""
    ending = trace.ending
    assert isinstance(ending, Solved)
    for peak in (step for step in trace.steps if isinstance(step, Peak)):
        if len(peak.envelope.best) > 1 or len(peak.envelope.tight_at(peak.envelope.best[0])) > 2:
            return False
    return all(p.denominator <= LARGEST_DENOMINATOR for mix in ending.mixes for p in mix.values())


def _is_whole(table: Table) -> bool:
    return not table.saddles and not any(dominated(table, "weak"))


def _with_a_saddle(table: Table) -> bool:
    return len(table.saddles) == 1


def _with_dominance(table: Table) -> bool:
    """Both players lose a strategy, and a picture solves the rest."""
    if table.saddles or not any(dominated(table, "weak")):
        return False
    trace = _run(table.game)
    struck = {step.struck.player for step in trace.steps if isinstance(step, Strike)}
    return struck == set(PLAYERS) and _has(Lines, trace) and _is_plain(trace)


def _with_lines(table: Table) -> bool:
    return _is_whole(table) and _is_plain(_run(table.game))


def _with_a_program(table: Table) -> bool:
    if not _is_whole(table):
        return False
    trace = _run(table.game)
    pivots = [step for step in trace.steps if isinstance(step, Pivot)]
    entries = (a for step in pivots for row in step.result.rows for a in row)
    is_small = all(a.denominator <= LARGEST_IN_A_TABLEAU for a in entries)
    return _has(Shift, trace) and 2 <= len(pivots) <= 3 and is_small and _is_plain(trace)


def _size(trait: str, seed: int, rows: int, columns: int) -> tuple[int, int]:
    if trait == "game-program":
        return 3, 3
    if trait == "game-lines":
        lines = min(max(rows, columns, 3), 4)
        return (2, lines) if seed % 2 else (lines, 2)
    return min(max(rows, 3), 4), min(max(columns, 3), 4)


def _written(
    trait: str, suits: Callable[[Table], bool], seed: int, variables: int, constraints: int, _: int
) -> str:
    chance = random.Random(f"{seed} {trait}")
    size = _size(trait, seed, constraints, variables)
    low, high = (-2, 3) if trait == "game-program" else (-4, 7)
    for _ in range(TRIES):
        payoffs = tuple(
            tuple(Rational(chance.randint(low, high)) for _ in range(size[COLUMNS]))
            for _ in range(size[ROWS])
        )
        game = Game.named(payoffs, [""] * size[ROWS], [""] * size[COLUMNS])
        if suits(Table.of(game)):
            return as_payoffs(game, numbered_title(seed))
    raise InputError(message("No friendly problem turned up for that number. Try another."))


def _is_a_game_with(kind: type, trace: Trace) -> bool:
    return trace.family == NAME and _has(kind, trace)


# Of those that a run resembles, the last is taken.
TRAITS = {
    name: Trait(title, partial(_written, name, suits), partial(_is_a_game_with, kind), True)
    for name, title, suits, kind in (
        ("game-saddle", message("Game with a saddle point"), _with_a_saddle, Solved),
        ("game-lines", message("Game for the picture of lines"), _with_lines, Lines),
        ("game-dominance", message("Game with dominated strategies"), _with_dominance, Strike),
        ("game-program", message("Game for a linear program"), _with_a_program, Formulate),
    )
}
