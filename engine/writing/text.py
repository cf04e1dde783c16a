"""A problem as the algebra or the table that a person would type."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from engine.core.errors import InputError
from engine.core.game import Game
from engine.core.messages import listed, message, plural
from engine.core.network import Network
from engine.core.numbers import ONE, ZERO
from engine.core.problem import Bounds, Coefficients, Constraint, Problem, in_column_order
from engine.reading import read
from engine.reading.keywords import WRITTEN
from engine.reading.text import read_as_typed, read_text
from engine.writing.spelling import Written, exact, in_order, objective_terms, range_of, sum_of


def as_text(problem: Problem) -> Written:
    """Names go in backticks only if they would otherwise be read as something else."""
    for binaries in dict.fromkeys([problem.binaries, ()]):
        plain = _algebra(problem, lambda name: name, binaries)
        with suppress(InputError):
            typed = read_as_typed(plain)
            is_doubted = any(notice.places for notice in typed.notices)
            if is_same(typed, problem) and (not is_doubted or is_same(read_text(plain), problem)):
                return Written(plain)
    names = [*problem.variables, *(row.name for row in problem.constraints)]
    changed = [name for name in names if "`" in name]
    loss = message(
        "A name cannot hold a backtick, so it is ' in {names}.", names=listed(changed, 4)
    )
    losses = [loss] if changed else []
    return Written(_algebra(problem, lambda name: "`" + name.replace("`", "'") + "`"), losses)


def as_table(table: Network, title: str | None = None) -> str:
    """With tabs, so that a name may hold spaces."""
    supply, demand = str(WRITTEN["supply"]), str(WRITTEN["demand"])
    beside = {} if table.is_assignment else {supply: table.supplies, "storage": table.storage}
    below = {} if table.is_assignment else {demand: table.demands, "shortage": table.shortage}
    beside = {name: numbers for name, numbers in beside.items() if numbers}
    rows = [["", *table.destinations, *beside]]
    for i, (name, costs) in enumerate(zip(table.sources, table.costs, strict=True)):
        cells = ("-" if c is None else exact(c) for c in costs)
        rows.append([name, *cells, *(exact(numbers[i]) for numbers in beside.values())])
    rows += [[name, *map(exact, numbers)] for name, numbers in below.items() if numbers]
    kind = WRITTEN["assignment" if table.is_assignment else "transport"]
    keyword = f"{kind} max" if table.maximises else str(kind)
    return "\n".join([*filter(None, [title]), keyword, *map("\t".join, rows)]) + "\n"


def as_payoffs(game: Game, title: str | None = None) -> str:
    """With tabs, so that a name may hold spaces."""
    rows, columns = game.names
    lines = [["", *columns]]
    lines += [[name, *map(exact, row)] for name, row in zip(rows, game.payoffs, strict=True)]
    table = "".join("\t".join(line) + "\n" for line in lines)
    keyword = WRITTEN["certain game"]
    with suppress(InputError):
        keyword = WRITTEN["game"] if read(f"{WRITTEN['game']}\n{table}").game else keyword
    return f"{WRITTEN['title']}: {title}\n" * bool(title) + f"{keyword}\n{table}"


def is_same(one: Problem, other: Problem) -> bool:
    return one == other and one.variables == other.variables


def _algebra(problem: Problem, name: Callable[[str], str], binaries: Sequence[str] = ()) -> str:
    """The word `binary` stands for the last row of each of the `binaries`."""
    symbol = problem.objective_name or ""
    symbol = f"{symbol} = " if symbol.isalpha() and symbol not in problem.bounds else ""
    objective = sum_of(objective_terms(problem), exact, name)
    if problem.constant:
        objective += f" {'-' if problem.constant < 0 else '+'} {exact(abs(problem.constant))}"
    title = problem.title or ""
    lines = [title if title.replace(" ", "").isalpha() and name(title) == title else f"# {title}"]
    lines = lines[: bool(title)] + [f"{problem.sense} {symbol}{objective}"] * (
        not problem.is_system
    )
    mentioned = (v for row in problem.constraints for v in _as_written(problem, row))
    for i, row in enumerate(problem.constraints[: len(problem.constraints) - len(binaries)], 1):
        label = "" if row.name == f"c{i}" else f"{name(row.name)}: "
        if problem.is_system and i == 1 and in_column_order(mentioned) != list(problem.bounds):
            # With no objective, the first row has to name every variable in order.
            row = replace(
                row, terms=dict.fromkeys(problem.bounds, ZERO) | dict(row.terms), solved_for=None
            )
        lines.append(label + _row(problem, row, name))
    groups: dict[Bounds, list[str]] = {}
    for variable, bounds in () if problem.is_system else problem.bounds.items():
        if variable not in binaries:
            groups.setdefault(bounds, []).append(name(variable))
    # Only under this heading does a limit such as x <= 4 set a range instead of adding a row.
    needs_heading = any((lower or 0) > 0 or (upper or 0) != 0 for lower, upper in groups)
    lines += ["bounds"] if needs_heading else []
    lines += [_range(bounds, names) for bounds, names in groups.items()]
    # Translators: these declare variables in a typed problem, so keep to the reader's words.
    if whole := [name(variable) for variable in problem.integers if variable not in binaries]:
        said = plural("{names} integer", "{names} integer", len(whole), names=", ".join(whole))
        lines.append(str(said))
    if either := [*map(name, binaries)]:
        said = plural("{names} binary", "{names} binary", len(either), names=", ".join(either))
        lines.append(str(said))
    return "\n".join(lines) + "\n"


def _range(bounds: Bounds, names: Sequence[str]) -> str:
    if bounds.is_free:
        # Translators: this declares variables in a typed problem, so keep to the reader's words.
        return str(plural("{names} free", "{names} free", len(names), names=", ".join(names)))
    return range_of(bounds, ", ".join(names), exact)


def _is_solved(row: Constraint) -> bool:
    return row.terms.get(row.solved_for or "") == 1 and len(row.terms) > 1


def _as_written(problem: Problem, row: Constraint) -> Coefficients:
    """A row's terms by column, after the variable that it is solved for."""
    first = {row.solved_for: ONE} if row.solved_for and _is_solved(row) else {}
    return {**first, **in_order(problem, row.terms)}


def _row(problem: Problem, row: Constraint, name: Callable[[str], str]) -> str:
    terms = _as_written(problem, row)
    if row.solved_for and _is_solved(row):
        rest = {other: -a for other, a in terms.items() if other != row.solved_for}
        right = sum_of(rest, exact, name)
        right = right if right.startswith("-") else f"+ {right}"
        return f"{name(row.solved_for)} = {exact(row.rhs)} {right}"
    left = sum_of(terms, exact, name)
    # A bare `x >= 0` would be read as the variable's range, and `- x >= 0` as that with a bullet.
    if list(terms.values()) == [1] and row.rhs <= 0:
        left = f"1 {left}"
    elif list(terms.values()) == [-1] and not row.rhs:
        left = left.replace("- ", "-", 1)
    return f"{left} {row.relation} {exact(row.rhs)}"
