"""Dictionaries, and systems of equations, as grids of their coefficients."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from engine.core.budget import check_budget
from engine.core.numbers import ZERO, Cost, Rational, decimal
from engine.core.problem import in_column_order
from engine.reading.numerals import Habits
from engine.reading.work.cells import BLANK, Cell, Line
from engine.reading.work.grids import Grid
from engine.reading.work.hints import hints_of
from engine.reading.work.markup import BREAK, CELL
from engine.reading.work.sums import NAME, Sum, read_sum

_NUMBERING = re.compile(r"^\s*(?:[0-9]{1,2}[.)]\s|\([0-9]{1,2}\)|[*•]|-\s(?=[^\W\d]\w* *=))")
_AROUND = re.compile(r"(?i)^\s*(?:(?:max|min)\w*|s\.? ?t\.?|subject to)[\s:]|\([0-9]{1,2}\)\s*$")
_POINTER = re.compile(r"^\s*(?:<-+|->|[←↑↓])")
# A note starts at an arrow, or where a wide gap parts two things that could not be multiplied.
_MARGIN = re.compile(
    r"<-|->|[←↑↓]|(?<=[\w)]) {2,}(?=[0-9(])"
    r"|(?:(?<=[^\W\d])|(?<=[^\W\d][0-9])|(?<=_[0-9])) {2,}(?=[^\W\d])"
)
_ROW = re.compile(r"(?i)(?:[rlf]|row|fila)_?[0-9]")
_SIGNS = re.compile(r"[\w\s.,]*>= *0[\s.]*")
_LOOSE = re.compile(rf"^\s*({NAME}) *=.*[-+].*[^\W\d]")
_FILLER = re.compile(rf"[-=_─━|\s{CELL}{{}}]*")


@dataclass(frozen=True)
class Equation:
    """An equation, from line `start` to before line `end`.

    It `is_simplified` unless a variable comes twice on a side.
    """

    left: Sum
    right: Sum
    places: int
    is_simplified: bool
    start: int
    end: int

    @property
    def subject(self) -> str | None:
        """The variable that stands alone on the left."""
        (name, a), *others = self.left.items()
        return name if name and not others and a in (1, -1) else None

    @property
    def is_objective(self) -> bool:
        return "objective" in hints_of(self.subject or "")

    @property
    def variables(self) -> list[str]:
        return [name for name in self.right if name]


def dictionaries_in(texts: Sequence[str], habits: Habits) -> list[Grid]:
    """Equations that only derive a dictionary, or that fall short of one, are passed over."""
    paragraphs = [run for run in _paragraphs(texts, habits) if all(e.subject for e in run)]
    strict = [piece for run in paragraphs for piece in _pieces(run, 0) if _is_dictionary(piece)]
    size = max(map(len, strict), default=0)
    # A basic variable left on the right is a slip, and must not cut its dictionary in two.
    pieces = [p for run in paragraphs for p in _pieces(run, size - 1) if _is_dictionary(p)]
    whole = [piece for piece in pieces if any(equation.is_objective for equation in piece)]
    size = Counter(map(len, whole or pieces)).most_common(1)[0][0] if pieces else 0
    # A redundant equation may be dropped, and a second objective carried along.
    return [
        _dictionary(piece)
        for piece in pieces
        if len(piece) == size or (piece in whole and len(piece) >= max(size - 1, 3))
    ]


def has_loose_equations(texts: Sequence[str], count: int) -> bool:
    """Whether so many variables are given in terms of others, as in a missed dictionary."""
    found = (_LOOSE.search(re.sub(f"[{CELL}|]", " ", text)) for text in texts)
    return len({match[1] for match in found if match}) >= count


def systems_in(texts: Sequence[str], habits: Habits) -> list[Grid]:
    """Tableaux that are written out as equations, with every variable on the left."""
    grids = []
    for run in _paragraphs(texts, habits):
        if any(equation.variables for equation in run):
            continue
        for piece in _systems(run):
            names = [*dict.fromkeys(name for e in piece for name in e.left if name)]
            if len(names) > len(piece) > 1:
                grids.append(_system(piece, names))
    return grids


def _equation(text: str, habits: Habits, line: int) -> Equation | None:
    text = _NUMBERING.sub("", _POINTER.sub("", re.sub(f"[{CELL}|]", "  ", text)))
    first, _, rest = _AROUND.sub("", text).strip(" ,;.\t{").partition("=")
    last = _MARGIN.split(rest.strip(), 1)[0].split("=")[-1].strip(" ,;.")
    left, right = read_sum(first, habits), read_sum(last, habits)
    if not left or not right or not any(left):
        return None
    names = [name for name in re.findall(NAME, last) if name != "M"]
    places = max(map(len, re.findall(r"[0-9][.,]([0-9]+)", last + first)), default=0)
    return Equation(left, right, places, len(names) == len(set(names)), line, line + 1)


def _paragraphs(texts: Sequence[str], habits: Habits) -> Iterator[list[Equation]]:
    run: list[Equation] = []
    for number, text in enumerate([*texts, BREAK]):
        check_budget()
        goes_on = run and text.strip(f" \t{CELL}").startswith("=") and not _FILLER.fullmatch(text)
        if goes_on and (further := _equation(f"z {text}", habits, number)):
            run[-1] = replace(further, left=run[-1].left, start=run[-1].start)
        elif equation := _equation(text, habits, number):
            run.append(equation)
        elif run and not (_FILLER.fullmatch(text) or _SIGNS.fullmatch(text.replace(CELL, ""))):
            yield run
            run = []


def _pieces(run: list[Equation], least: int) -> Iterator[list[Equation]]:
    """A dictionary ends where a variable that it has used becomes a subject.

    An objective that has yet to be priced out holds basic variables, and so says nothing of that.
    """
    piece: list[Equation] = []
    for equation in run:
        rows = [other for other in piece if not other.is_objective]
        is_repeated = any(equation.subject == other.subject for other in piece)
        is_used = any(equation.subject in other.right for other in rows)
        uses = not equation.is_objective and any(other.subject in equation.right for other in rows)
        # An objective on top, after rows that had theirs on top too, opens the next dictionary.
        opens = (
            equation.is_objective and bool(rows) and piece[0].is_objective and len(rows) >= least
        )
        if is_repeated or opens or ((is_used or uses) and len(rows) >= least):
            yield piece
            piece = []
        piece.append(equation)
    yield piece


def _is_dictionary(piece: list[Equation]) -> bool:
    """Its equations share a variable, and none is a row operation such as R2 = R2 − R1."""
    uses = Counter(name for equation in piece for name in equation.variables)
    is_operation = any((e.subject or "").rstrip("'") in e.right for e in piece)
    is_operation |= all(_ROW.match(equation.subject or "") for equation in piece)
    is_simplified = all(equation.is_simplified for equation in piece)
    return max(uses.values(), default=0) > 1 and is_simplified and not is_operation


def _systems(run: list[Equation]) -> Iterator[list[Equation]]:
    """Each system has one equation for the objective, whose letter is in no other."""
    for ends_it, end in ((False, run[0]), (True, run[-1])):
        for letter in (name for name in end.left if name.isalpha()):
            places = [i for i, equation in enumerate(run) if letter in equation.left]
            size = len(run) // len(places)
            if size > 1 and places == [*range(ends_it * (size - 1), len(run), size)]:
                yield from (run[start : start + size] for start in range(0, len(run), size))
                return


def _cell(number: Cost | None, places: int) -> Cell:
    if number is None:
        return Cell("0", ZERO)
    is_decimal = isinstance(number, Rational) and (number * 10**places).denominator == 1
    text = decimal(number, places) if places and isinstance(number, Rational) and is_decimal else ""
    return Cell(text or str(number), number, places=len(text.partition(".")[2]))


def _grid(
    piece: list[Equation],
    rows: list[Line],
    heading: list[Cell],
    style: Literal["dictionary", "equations"],
) -> Grid:
    return Grid(rows, piece[0].start, piece[-1].end, Line(tuple(heading), True), style=style)


def _dictionary(piece: list[Equation]) -> Grid:
    names = in_column_order(dict.fromkeys(name for e in piece for name in e.variables))
    rows = []
    for equation in piece:
        sign = "-" if equation.left[equation.subject or ""] == -1 else ""
        cells = (_cell(equation.right.get(name), equation.places) for name in ("", *names))
        rows.append(Line((Cell(f"{sign}{equation.subject}"), *cells), True))
    return _grid(piece, rows, [BLANK, BLANK, *map(Cell, names)], "dictionary")


def _system(piece: list[Equation], names: list[str]) -> Grid:
    rows = []
    for equation in piece:
        rhs = equation.right[""] - equation.left.get("", ZERO)
        numbers = [*(equation.left.get(name) for name in names), rhs]
        rows.append(Line(tuple(_cell(number, equation.places) for number in numbers), True))
    return _grid(piece, rows, [*map(Cell, names), BLANK], "equations")
