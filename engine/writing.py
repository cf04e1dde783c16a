"""A problem as text, CPLEX LP or MPS, each of which reads back as the same problem."""

import re
import textwrap
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace

from engine import limits
from engine.errors import InputError
from engine.network import Network
from engine.numbers import ONE, ZERO, Rational, decimal, exact_places
from engine.problem import FREE, NON_NEGATIVE, Bounds, Constraint, Problem, Terms, in_column_order
from engine.reading.text import read_text
from engine.wording import listed

SIGNIFICANT_DIGITS = 17


@dataclass
class Written:
    """`losses` say where the format could not hold the problem exactly."""

    text: str
    losses: list[str] = field(default_factory=list)


def _sum(terms: Terms, number: Callable[[Rational], str], name: Callable[[str], str]) -> str:
    parts = [
        f"{'-' if a < 0 else '+'} {'' if abs(a) == 1 else number(abs(a)) + ' '}{name(variable)}"
        for variable, a in terms.items()
    ]
    return re.sub(r"^\+ ", "", " ".join(parts))


def _constant(value: Rational, number: Callable[[Rational], str]) -> str:
    return f" {'-' if value < 0 else '+'} {number(abs(value))}" if value else ""


def _in_order(problem: Problem, terms: Terms) -> Terms:
    """A row's terms by column. An empty row still needs one term to be written."""
    return {n: terms[n] for n in problem.variables if n in terms} or {problem.variables[0]: ZERO}


def _objective_terms(problem: Problem) -> Terms:
    """With zero terms if it takes them to bring the variables in in their order."""
    rows = [_in_order(problem, row.terms) for row in problem.constraints]
    terms = _in_order(problem, problem.objective)
    seen = dict.fromkeys(name for row in [terms, *rows] for name in row)
    if in_column_order(seen) == list(problem.variables):
        return terms
    return {name: problem.objective.get(name, ZERO) for name in problem.variables}


def _short(digits: str) -> str:
    """A decimal within the reader's limit of digits, by an exponent if it needs one."""
    whole, _, decimals = digits.lstrip("-").partition(".")
    if len(whole + decimals) <= limits.DIGITS:
        return digits
    sign, kept = digits[: digits.startswith("-")], (whole + decimals).strip("0")
    exponent = -len(decimals) or len(whole) - len(kept)
    written = max(min(exponent, limits.EXPONENT), -limits.EXPONENT)
    mantissa = decimal(Rational(int(kept)) * Rational(10) ** (exponent - written), limits.DIGITS)
    return f"{sign}{mantissa}e{written:+}"


def exact(number: Rational) -> str:
    """A decimal if a short one is exact, or else a fraction."""
    places = exact_places(number)
    if places is not None and (places <= 2 or number.denominator > 16):
        return _short(decimal(number, places))
    return f"{_short(str(number.numerator))}/{_short(str(number.denominator))}"


def as_text(problem: Problem) -> Written:
    """Names go in backticks only if they would otherwise be read as something else."""
    plain = _algebra(problem, lambda name: name)
    with suppress(InputError):
        if is_same(read_text(plain), problem):
            return Written(plain)
    names = [*problem.variables, *(row.name for row in problem.constraints)]
    changed = [name for name in names if "`" in name]
    losses = [f"A name cannot hold a backtick, so it is ' in {listed(changed, 4)}."] * bool(changed)
    return Written(_algebra(problem, lambda name: "`" + name.replace("`", "'") + "`"), losses)


def as_table(table: Network, title: str | None = None) -> str:
    """With tabs, so that a name may hold spaces."""
    beside = {} if table.is_assignment else {"supply": table.supplies, "storage": table.storage}
    below = {} if table.is_assignment else {"demand": table.demands, "shortage": table.shortage}
    beside = {name: numbers for name, numbers in beside.items() if numbers}
    rows = [["", *table.destinations, *beside]]
    for i, (name, costs) in enumerate(zip(table.sources, table.costs, strict=True)):
        cells = ("-" if c is None else exact(c) for c in costs)
        rows.append([name, *cells, *(exact(numbers[i]) for numbers in beside.values())])
    rows += [[name, *map(exact, numbers)] for name, numbers in below.items() if numbers]
    keyword = ("assignment" if table.is_assignment else "transport") + " max" * table.maximises
    return "\n".join([*filter(None, [title]), keyword, *map("\t".join, rows)]) + "\n"


def is_same(one: Problem, other: Problem) -> bool:
    return one == other and one.variables == other.variables


def _algebra(problem: Problem, name: Callable[[str], str]) -> str:
    symbol = problem.objective_name or ""
    symbol = f"{symbol} = " if symbol.isalpha() and symbol not in problem.bounds else ""
    objective = _sum(_objective_terms(problem), exact, name) + _constant(problem.constant, exact)
    title = problem.title or ""
    lines = [title if title.replace(" ", "").isalpha() and name(title) == title else f"# {title}"]
    lines = lines[: bool(title)] + [f"{problem.sense} {symbol}{objective}"] * (
        not problem.is_system
    )
    mentioned = (v for row in problem.constraints for v in _as_written(problem, row))
    for i, row in enumerate(problem.constraints, 1):
        label = "" if row.name == f"c{i}" else f"{name(row.name)}: "
        if problem.is_system and i == 1 and in_column_order(mentioned) != list(problem.bounds):
            # With no objective, the first row has to name every variable in order.
            row = replace(
                row, terms=dict.fromkeys(problem.bounds, ZERO) | dict(row.terms), solved_for=None
            )
        lines.append(label + _row(problem, row, name))
    groups: dict[Bounds, list[str]] = {}
    for variable, bounds in () if problem.is_system else problem.bounds.items():
        groups.setdefault(bounds, []).append(name(variable))
    # Only under this heading does a limit such as x <= 4 set a range instead of adding a row.
    needs_heading = any((lower or 0) > 0 or (upper or 0) != 0 for lower, upper in groups)
    lines += ["bounds"] if needs_heading else []
    lines += [_range(bounds, ", ".join(names), exact) for bounds, names in groups.items()]
    return "\n".join(lines) + "\n"


def _is_solved(row: Constraint) -> bool:
    return row.terms.get(row.solved_for or "") == 1 and len(row.terms) > 1


def _as_written(problem: Problem, row: Constraint) -> Terms:
    """A row's terms by column, after the variable that it is solved for."""
    first = {row.solved_for: ONE} if row.solved_for and _is_solved(row) else {}
    return {**first, **_in_order(problem, row.terms)}


def _row(problem: Problem, row: Constraint, name: Callable[[str], str]) -> str:
    terms = _as_written(problem, row)
    if row.solved_for and _is_solved(row):
        rest = {other: -a for other, a in terms.items() if other != row.solved_for}
        right = _sum(rest, exact, name)
        right = right if right.startswith("-") else f"+ {right}"
        return f"{name(row.solved_for)} = {exact(row.rhs)} {right}"
    left = _sum(terms, exact, name)
    # A bare `x >= 0` would be read as the variable's range, and `- x >= 0` as that with a bullet.
    if list(terms.values()) == [1] and row.rhs <= 0:
        left = f"1 {left}"
    elif list(terms.values()) == [-1] and not row.rhs:
        left = left.replace("- ", "-", 1)
    return f"{left} {row.relation} {exact(row.rhs)}"


def _range(bounds: Bounds, subject: str, number: Callable[[Rational], str]) -> str:
    lower, upper = bounds
    if upper is None:
        return f"{subject} free" if lower is None else f"{subject} >= {number(lower)}"
    if lower is None and not upper and number is exact:
        return f"{subject} <= 0"
    return f"{'-inf' if lower is None else number(lower)} <= {subject} <= {number(upper)}"


class _SolverFile:
    """What LP and MPS share: decimals only, and names from a limited alphabet."""

    def __init__(self, problem: Problem, format_name: str, illegal: str) -> None:
        self.format_name = format_name
        self.rounded: dict[str, None] = {}
        self.renamed: list[str] = []
        self.columns = self._legal(problem.variables, illegal)
        self.rows = self._legal([row.name for row in problem.constraints], illegal)
        self.objective = "obj"
        while self.objective in self.rows.values():
            self.objective += "_"

    def _legal(self, names: Iterable[str], illegal: str) -> dict[str, str]:
        legal = {name: name for name in names}
        for name in legal:
            if re.search(illegal, name, re.IGNORECASE):
                new = re.sub(r"[^A-Za-z0-9_]", "_", name)
                new = f"_{new}" if re.search(illegal, new, re.IGNORECASE) else new
                while new in legal.values():
                    new += "_"
                legal[name] = new
                self.renamed.append(f"{name} as {new}")
        return legal

    def number(self, number: Rational) -> str:
        places = exact_places(number)
        if places is None:
            self.rounded[str(number)] = None
            size = len(str(abs(number.numerator))) - len(str(number.denominator))
            places = max(SIGNIFICANT_DIGITS - size, 0)
        return _short(decimal(number, places))

    def written(self, comment: str, lines: list[str], problem: Problem) -> Written:
        losses = [f"{self.format_name} needs an objective, so it is 0 here."] * problem.is_system
        if self.rounded:
            losses.append(
                f"{self.format_name} has no fractions, so {listed(self.rounded, 4)} cannot be held "
                f"exactly, and {'is' if len(self.rounded) == 1 else 'are'} rounded."
            )
        if self.renamed:
            losses.append(
                f"{self.format_name} does not allow every name: {listed(self.renamed, 4)}."
            )
        notes = [f"{comment} {line}" for loss in losses for line in textwrap.wrap(loss, 76)]
        return Written("\n".join([*notes, *lines]) + "\n", losses)


_LP_ILLEGAL = (
    r"^[0-9.]|[^A-Za-z0-9!\"#$%&.?@_'{}|~]|^(?:max|min)(?:imi[sz]e|imum)?$"
    r"|^(?:st\.?|s\.t\.|subject|such|bounds?|gen|generals?|int|integers?|bin|binary|binaries|semis?|sos|end|free|inf|infinity)$"
)


def as_lp(problem: Problem) -> Written:
    file = _SolverFile(problem, "The LP format", _LP_ILLEGAL)

    def wrapped(line: str) -> list[str]:
        return textwrap.wrap(
            line,
            200,
            initial_indent=" ",
            subsequent_indent="   ",
            break_long_words=False,
            break_on_hyphens=False,
        )

    def terms(of: Terms) -> str:
        return _sum(of, file.number, file.columns.__getitem__)

    objective = terms(_objective_terms(problem)) + _constant(problem.constant, file.number)
    lines = ["Maximize" if problem.sense == "max" else "Minimize"]
    lines += [*wrapped(f"{file.objective}: {objective}"), "Subject To"]
    for row in problem.constraints:
        left = terms(_in_order(problem, row.terms))
        lines += wrapped(f"{file.rows[row.name]}: {left} {row.relation} {file.number(row.rhs)}")
    ranged = {name: bounds for name, bounds in problem.bounds.items() if bounds != NON_NEGATIVE}
    lines += ["Bounds"] if ranged else []
    lines += [
        " " + _range(bounds, file.columns[name], file.number) for name, bounds in ranged.items()
    ]
    return file.written("\\", [*lines, "End"], problem)


def as_mps(problem: Problem) -> Written:
    """Free MPS, laid out so that it is fixed MPS too while names and numbers are short."""
    file = _SolverFile(problem, "MPS", r"[^!-~]|^[*$#']")

    def line(kind: str, first: str, second: str = "", value: Rational | None = None) -> str:
        number = "" if value is None else file.number(value)
        return f" {kind:<2} {first:<8}  {second:<8}  {number:>12}".rstrip()

    lines = [f"NAME          {re.sub(r'[^!-~]+', '_', problem.title or 'PROBLEM')}"]
    lines += ["OBJSENSE", "    MAX"] if problem.sense == "max" else []
    lines += ["ROWS", line("N", file.objective)]
    kinds = {"<=": "L", ">=": "G", "=": "E"}
    lines += [line(kinds[row.relation], file.rows[row.name]) for row in problem.constraints]
    lines.append("COLUMNS")
    for name, column in file.columns.items():
        entries = {file.rows[r.name]: r.terms[name] for r in problem.constraints if name in r.terms}
        if name in problem.objective or not entries:
            entries = {file.objective: problem.objective.get(name, ZERO)} | entries
        lines += [line("", column, row, a) for row, a in entries.items()]
    sides = {file.objective: -problem.constant} | {
        file.rows[r.name]: r.rhs for r in problem.constraints
    }
    lines += ["RHS", *(line("", "RHS", row, rhs) for row, rhs in sides.items() if rhs), "BOUNDS"]
    for name, bounds in problem.bounds.items():
        column, (lower, upper) = file.columns[name], bounds
        if lower != 0:
            kind = "FR" if bounds == FREE else "MI" if lower is None else "LO"
            lines.append(line(kind, "BND", column, lower))
        if upper is not None:
            lines.append(line("UP", "BND", column, upper))
    return file.written("*", [*lines, "ENDATA"], problem)


WRITERS: dict[str, Callable[[Problem], Written]] = {"text": as_text, "lp": as_lp, "mps": as_mps}
