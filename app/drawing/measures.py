"""Column widths that hold from step to step, so that the eye sees only what changed."""

from dataclasses import dataclass, replace
from itertools import chain
from math import ceil
from typing import NamedTuple

from engine.core.budget import check_budget
from engine.core.numbers import Rational
from engine.lp.steps import Pivot
from engine.showing.notated_trace import NotatedTrace
from engine.showing.sheet import Sheet
from engine.showing.text import Blank, Name, Span, Text, Tick, as_decimal

# Widths are in quarters of an em. The stylesheet has a class for each, up to these.
WIDEST_COLUMN = 80
WIDEST_SHEET = 80
MOST_LINES = 30
DIGIT = 2.1
BLANK = 10
PADDING = {"tableau": 4.2, "table": 4.2, "dictionary": 2.2, "algebra": 1.4}
NARROWEST = 10
SHORTEST_MARGIN = 13
# The ems and lines that a laptop has room for; a phone's ems, and its quarters for pinned columns.
ROOMY_SPAN = 50
ROOMY_LINES = 14
PHONE_SPAN = 28
WIDEST_PINNED = 56
# A sheet of more columns scrolls however they are measured.
MOST_REFITTED = 16
# A long run is measured in blocks of about this many cells, so a step costs the same in any run.
BLOCK_CELLS = 4000
# The kinds of sheet whose widths hold through a run.
HELD_KINDS = ("tableau", "dictionary")


@dataclass(frozen=True)
class Fit:
    """Each column's width, and the ems and lines of the largest sheet, which set the type size.

    Where there is no room the margin is cut short to `margin`, and the span to `core`.
    If `is_folded`, an entry with M has its two terms one above the other.
    """

    widths: dict[str, int]
    span: int
    core: int
    margin: int
    lines: int
    is_folded: bool = False

    @property
    def is_crowded(self) -> bool:
        return self.span > ROOMY_SPAN

    @property
    def is_tall(self) -> bool:
        return self.lines > ROOMY_LINES

    @property
    def classes(self) -> str:
        right = self.widths.get("solved") or self.widths.get("rhs", 0)
        ends = self.widths.get("basis", 0) + right + self.margin
        sizes = f"span{self.span} core{self.core} margin{self.margin} lines{self.lines}"
        traits = {
            "crowded": self.is_crowded,
            "pinned": ends <= WIDEST_PINNED,
            "tall": self.is_tall,
            "folded": self.is_folded,
            "broad": self.core > PHONE_SPAN,
        }
        return " ".join([sizes, *(name for name, holds in traits.items() if holds)])


class Measures:
    def __init__(self, notated: NotatedTrace) -> None:
        self.notated = notated
        form = notated.trace.form
        self._block = max(BLOCK_CELLS // ((len(form.rows) + 2) * (len(form.variables) + 3)), 1)
        self._fits: dict[tuple[int, bool], list[Fit]] = {}

    def at(self, index: int, decimals: bool) -> Fit:
        key = (index // self._block, decimals)
        if key not in self._fits:
            self._fits[key] = self._fits_from(key[0] * self._block, decimals)
        return self._fits[key][index % self._block]

    def _fits_from(self, start: int, decimals: bool) -> list[Fit]:
        """Entries with M are folded only if nothing else brings the run within a laptop's room."""
        block = range(len(self.notated.trace.steps))[start : start + self._block]
        sheets = {index: self._widest_sheets(index) for index in block}
        fits = self._held_or_own(sheets, decimals, is_folded=False)
        if _is_settled(fits[0]) or not any(map(_can_fold, chain(*sheets.values()))):
            return fits
        folded = self._held_or_own(sheets, decimals, is_folded=True)
        return folded if folded[0].core <= ROOMY_SPAN else fits

    def _held_or_own(
        self, sheets: dict[int, list[Sheet]], decimals: bool, is_folded: bool
    ) -> list[Fit]:
        """One fit serves a block, unless holding its widths is what makes it too wide.

        That is so with big M, whose long entries pass from column to column. Each step then has
        its own widths, and only the size of the type holds.
        """

        def measured(some: list[Sheet]) -> list[_Needs]:
            return [_needs_of(sheet, decimals, is_folded) for sheet in some]

        needs = {index: measured(own) for index, own in sheets.items()}
        whole = _fit([*chain(*needs.values()), *measured(self._result(max(needs)))], is_folded)
        held = [whole] * len(needs)
        if _is_settled(whole):
            return held
        fits = [_fit(own + measured(self._result(i)), is_folded) for i, own in needs.items()]
        if min(fit.core for fit in fits if fit.widths) > ROOMY_SPAN:
            return held
        span = max(fit.span for fit in fits)
        core = max(fit.core + ceil((whole.margin - fit.margin) / 4) for fit in fits)
        core = min(core, whole.core)
        return [replace(whole, widths=f.widths or whole.widths, span=span, core=core) for f in fits]

    def _widest_sheets(self, index: int) -> list[Sheet]:
        check_budget()
        return self._as_shown(self.notated.story(index).widest_sheets())

    def _result(self, index: int) -> list[Sheet]:
        """A pivot's own sheets may leave its result to the next step's."""
        step = self.notated.trace.steps[index]
        if not isinstance(step, Pivot):
            return []
        return self._as_shown([self.notated.sheet(step.phase, step.result)])

    def _as_shown(self, sheets: list[Sheet]) -> list[Sheet]:
        return [self.notated.spelling.sheet(sheet) for sheet in sheets if sheet.kind in HELD_KINDS]


def _is_settled(fit: Fit) -> bool:
    return fit.core <= ROOMY_SPAN or len(fit.widths) > MOST_REFITTED


class _Needs(NamedTuple):
    """The room that one sheet takes."""

    widths: list[tuple[str, int]]
    lines: int
    margin: int


def fit_of(sheets: list[Sheet], decimals: bool) -> Fit:
    return _fit([_needs_of(sheet, decimals, is_folded=False) for sheet in sheets], is_folded=False)


def _fit(needs: list[_Needs], is_folded: bool) -> Fit:
    widths: dict[str, int] = {}
    for column, needed in chain(*(one.widths for one in needs)):
        widths[column] = min(max(needed, widths.get(column, 0)), WIDEST_COLUMN)
    span = max((sum(widths[column] for column, _ in one.widths) for one in needs), default=0)
    lines = max((one.lines for one in needs), default=0)
    margin = min(max((one.margin for one in needs), default=0), WIDEST_COLUMN)
    core = span - widths.get("note", 0) - widths.get("made", 0) + margin
    span, core = (min(ceil(quarters / 4) + 1, WIDEST_SHEET) for quarters in (span, core))
    return Fit(widths, span, core, margin, min(lines, MOST_LINES), is_folded)


def _needs_of(sheet: Sheet, decimals: bool, is_folded: bool) -> _Needs:
    widths = []
    by_column = zip(*(line.cells for line in sheet.lines), strict=True)
    for column, cells in zip(sheet.columns, by_column, strict=False):
        contents = [cell.content for cell in cells]
        if is_folded and column != "note":
            contents = [line for content in contents for line in _folded(content)]
        widest = max([width(content, decimals) for content in contents])
        padding = PADDING[sheet.kind] + (2 if column in ("basis", "note") else 0)
        if widest >= BLANK and any(type(p) is Blank for cell in cells for p in cell.content):
            padding = 1
        needed = ceil(widest + padding)
        if sheet.kind == "tableau" and column not in ("note", "made"):
            needed = max(needed, NARROWEST)
        widths.append((column, needed))
    # An unmarked sheet stands for several, and has no heading.
    is_shown = sheet.kind != "tableau" or sheet.lines[0].role == "head"
    lines = len(sheet.lines) + bool(sheet.footer) if is_shown else 0
    return _Needs(widths, lines, _margin(sheet, decimals) if sheet.kind in HELD_KINDS else 0)


def _margin(sheet: Sheet, decimals: bool) -> int:
    column = sheet.columns.index("note")
    notes = (line.cells[column] for line in sheet.lines if line.role != "head")
    widest = max(width(note.content, decimals, short=True) for note in notes)
    return max(ceil(widest) + 4, SHORTEST_MARGIN) if widest else 3


def _can_fold(sheet: Sheet) -> bool:
    return any(len(_folded(cell.content)) > 1 for line in sheet.lines for cell in line.cells)


def _folded(content: Text) -> list[Text]:
    """An entry's lines, if it breaks where the style sheet lets it: at the space between terms."""
    if len(content) == 1 and isinstance(entry := content[0], Span) and entry.role == "penalty":
        for k, part in enumerate(entry.parts):
            if isinstance(part, str) and part.startswith(" "):
                return [entry.parts[:k], entry.parts[k:]]
    return [content]


def width(parts: Text, decimals: bool, short: bool = False) -> float:
    """A generous guess, since the browser's fonts are unknown here."""
    total = 0.0
    for part in parts:
        if isinstance(part, Rational):
            total += _number_width(part, decimals)
        elif isinstance(part, str):
            total += sum(map(_character_width, part))
        elif isinstance(part, Span):
            total += 0 if short and part.role == "optional" else width(part.parts, decimals, short)
        elif isinstance(part, Name):
            total += 2.1 * len(part.stem) + 0.2 + 1.5 * (len(part.subscript) + len(part.mark))
        elif not isinstance(part, Tick):
            total += BLANK
    return total


def _character_width(character: str) -> float:
    if character.isspace() or character == ".":
        return 1.1
    return 1.7 if character.isalpha() else DIGIT if character.isdigit() else 2.5


def _number_width(number: Rational, decimals: bool) -> float:
    top, _, bottom = (as_decimal(number)[0] if decimals else str(number)).partition("/")
    is_negative = top[0] == "-"
    if not bottom:
        return DIGIT * len(top) + is_negative
    return 0.8 * DIGIT * max(len(top) - is_negative, len(bottom)) + 1.4 + 2.6 * is_negative
