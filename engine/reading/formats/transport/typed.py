"""A table of costs with supplies and demands, or an assignment table, and its linear program."""

import re
from collections import Counter
from dataclasses import replace

from engine.core.errors import InputError
from engine.core.messages import Message, message, plural, quoted, sentences
from engine.core.network import Network
from engine.core.numbers import ONE, ZERO, Rational
from engine.core.problem import Notice, Problem
from engine.reading.formats.grids import Field, Grid, Row, split_grid
from engine.reading.formats.transport.cells import (
    ROWS_ARE_NUMBERED,
    TOTALS_ARE_LEFT_OUT,
    WORKED_OUT,
    amount_in,
    cost_in,
    counts_up,
    is_numeral,
)
from engine.reading.formats.transport.routes import (
    FORBIDDEN,
    LARGEST,
    TOO_LARGE,
    closed_routes_in,
    direction_in,
    program_of,
)
from engine.reading.keywords import ASSIGNMENT, TRANSPORT
from engine.reading.source import LINE_END, Source

_KEYWORD = re.compile(
    rf"(?:(?P<before>max|min)\w* )?(?:(?P<assignment>{ASSIGNMENT})|{TRANSPORT})"
    r"(?: problem| table)?[:,]?(?: \(?(?P<after>max|min)\w*\)?)?"
)
_SUPPLY = ("supply", "supplies", "capacity", "available", "availability", "oferta", "offre")
_DEMAND = ("demand", "demands", "required", "requirement", "requirements", "demanda", "demande")
_CORNER = re.compile(r"[/\\]|^(?:from|to|cost|profit|time|source|plant|worker|person|machine)s?$")
_TOTAL = ("total", "totals", "sum")


def looks_like_transport(text: str) -> bool:
    """By its keyword, or by a supply column and a demand row, in a text with no relation."""
    text = LINE_END.sub("\n", text)
    if re.search("[<>=≤≥]", re.sub(r"(?m)^[^\w\n]{0,40}(?:sep=|#).*|=\"", "", text)):
        return False
    firsts = [
        re.split(r"[\t;|]|,(?!\s*m[ai])", line.lower().strip(' \t;|,"'))[0]
        for line in text.strip(" \t\r\n,;").splitlines()[:12]
    ]
    if any(_KEYWORD.fullmatch(first.strip(' "')) for first in firsts):
        return True
    has_demand = re.search(rf"(?im)^[^\w\n]{{0,40}}(?:{'|'.join(_DEMAND[:2])})\W{{1,200}}\d", text)
    return bool(has_demand and re.search(rf"(?i)\b(?:{'|'.join(_SUPPLY[:3])})\b", text))


def read_transport(text: str) -> Problem:
    grid = split_grid(text)
    problem = _Reader(grid).problem()
    notices = (*closed_routes_in(text), *problem.notices)
    return replace(problem, notices=notices, stretches=tuple(grid.stretches(Source(text))))


class _Reader:
    def __init__(self, grid: Grid) -> None:
        self.grid, self.notices = grid, list[Message]()
        self.is_assignment = self.maximises = False
        self.direction: list[Notice] = []
        rows = [row for row in grid.rows if not row[0].text.startswith("```")]
        used = {k for row in rows for k, field in enumerate(row) if field.text}
        self.rows = [_trimmed([field for k, field in enumerate(row) if k in used]) for row in rows]
        # M or x may name the first row, but not where other rows start with their costs.
        costs = [row for row in self.rows if any(map(is_numeral, row[1:]))]
        marked = [row for row in costs if row[0].word in FORBIDDEN and row[0].text]
        bare = [row for row in costs if is_numeral(row[0])]
        self.has_no_names = bool(marked) and len({len(row) for row in marked + bare}) == 1 <= len(
            bare
        )

    def problem(self) -> Problem:
        title, header = self._take_heading()
        has_storage = bool(header) and header[-1].word == "storage"
        header = header[: len(header) - has_storage]
        header = self._without_totals(header)
        self._refuse_worked_out(header)
        ends_well = bool(header) and header[-1].word in _SUPPLY
        if misplaced := next((f for f in header[ends_well:-1] if f.word in _SUPPLY), None):
            raise misplaced.error(
                message("The supplies must be the last column, or come just before storage.")
            )
        header = header[:-1] if header and header[-1].word in _SUPPLY else header
        labelled = [self._labelled(row) for row in self.rows]
        special = {word: cells for label, cells in labelled if (word := _kind_of(label))}
        body = [(label, cells) for label, cells in labelled if not _kind_of(label)]
        if not body:
            raise InputError(message("The table has no row of costs."))
        if len(special) + len(body) < len(labelled):
            raise self.rows[-1][0].error(
                message("The table has a second row of demands or shortage costs.")
            )
        if self.is_assignment == ("demand" in special):
            raise self.rows[-1][0].error(
                message("An assignment table has no demands. Start it with “transport” instead.")
                if self.is_assignment
                else message("The table needs a last row that starts with “demand”.")
            )
        after = 0 if self.is_assignment else 1 + has_storage
        if self._are_numbered(body, after, header, special.get("demand")):
            body = [([*label, cells[0]], cells[1:]) for label, cells in body]
            self.notices.append(ROWS_ARE_NUMBERED)
        width = max(len(cells) for _, cells in body) - after
        if not 0 < width <= LARGEST or len(body) > LARGEST:
            raise InputError(TOO_LARGE)
        for label, cells in body:
            if len(cells) != width + after:
                raise (cells or label)[-1].error(
                    _wrong_length(len(cells), width, bool(after), has_storage)
                )
        network = Network(
            _named([" ".join(f.text for f in label) for label, _ in body], "S"),
            self._destinations(header, width),
            tuple(tuple(map(self._cost, cells[:width])) for _, cells in body),
            tuple(ONE if self.is_assignment else self._amount(cells[width]) for _, cells in body),
            (ONE,) * width if self.is_assignment else self._across(special["demand"], width),
            self.maximises,
            self.is_assignment,
            tuple(self._amount(cells[-1]) for _, cells in body) if has_storage else (),
            self._across(special["shortage"], width) if "shortage" in special else (),
        )
        for label, cells in body:
            self.grid.claim("label", label)
            self.grid.claim("objective", cells[:width])
            self.grid.claim("row", cells[width:])
        for label, cells in labelled:
            self.grid.claim("row", [*label, *cells] if _kind_of(label) else [])
        if any(len(set(names)) < len(names) for names in (network.sources, network.destinations)):
            self.notices.append(
                message("Two rows or columns have the same name. Check how the table is read.")
            )
        said = map(Notice, dict.fromkeys([*self.notices, *self.grid.notices]))
        return program_of(network, title, (*self.direction, *said))

    def _refuse_worked_out(self, header: Row) -> None:
        """A column or a row of minima would pass for one more job or worker."""
        for field in (*header[-1:], *(row[0] for row in self.rows[-1:])):
            if field.word not in _TOTAL and WORKED_OUT.search(field.word):
                raise field.error(
                    message(
                        "{text} is worked out from the costs. Leave it out.",
                        text=quoted(field.text),
                    )
                )

    def _without_totals(self, header: Row) -> Row:
        if self.rows[1:] and (
            totals := [
                row
                for row in self.rows
                if " ".join(f.word for f in self._labelled(row)[0]) in _TOTAL
            ]
        ):
            self.rows = [row for row in self.rows if row not in totals]
            self.grid.claim("passed", [field for row in totals for field in row])
            self.notices.append(TOTALS_ARE_LEFT_OUT)
        if self.is_assignment and header and header[-1].word in _TOTAL:
            self.grid.claim("passed", [row[-1] for row in self.rows])
            self.rows = [row[:-1] or row for row in self.rows]
            self.notices.append(message("The column of totals is left out."))
            return header[:-1]
        return header

    def _take_heading(self) -> tuple[str | None, Row]:
        """Take off the keyword, a title and the names of the destinations."""
        above: list[Row] = []
        # What stands above the keyword's own line is never the header.
        titles, is_directed = 0, False
        while self.rows and not self._is_costs(self.rows[0], self.rows[1:4], above[titles:]):
            row = self.rows.pop(0)
            words = " ".join(f.word for f in row if f.text)
            whole = _KEYWORD.fullmatch(words)
            is_sense = re.fullmatch(
                r"(max|min)(?:imum)?(?: profits?| costs?)?|(max|min)imi[sz]e\b.*", words
            )
            if keyword := whole or _KEYWORD.fullmatch(row[0].word):
                self.is_assignment = bool(keyword["assignment"])
                self.maximises |= "max" in (keyword["before"], keyword["after"])
                is_directed |= bool(keyword["before"] or keyword["after"])
            is_directed |= bool(is_sense)
            self.maximises |= bool(is_sense and "max" in is_sense.groups())
            above += [] if whole or is_sense else [row]
            self.grid.claim("label", row if whole or is_sense else [])
            titles = len(above) if whole else titles
        heading = above.pop() if above[titles:] else []
        header = self._joined(heading)
        if counts_up([field for field in header if is_numeral(field)]):
            self.notices.append(
                message("The numbers 1, 2, … in the first row are read as the columns' names.")
            )
        title = " ".join(f.text for f in above[0] if f.text)[:100] if above else None
        self.grid.claim("label", [*heading, *(above[0] if above else [])])
        if not is_directed:
            said = " ".join(f.text for row in [*above, header[:1]] for f in row)
            self.maximises, self.direction = direction_in(said)
        return title, header

    def _joined(self, header: Row) -> Row:
        """Between spaces, “Job 1 Job 2” is two names."""
        names: Row = []
        words = Counter(field.text for field in header)
        for field in header:
            if not self.grid.separator and field.is_number and names and words[names[-1].text] > 1:
                names[-1] = names[-1].saying(f"{names[-1].text} {field.text}")
            else:
                names.append(field)
        return names

    def _is_costs(self, row: Row, following: list[Row], above: list[Row]) -> bool:
        label, cells = self._labelled(row)
        if any(f.word in _SUPPLY for f in row[1:]) or not any(is_numeral(f) for f in cells):
            return False
        if any(
            _KEYWORD.fullmatch(" ".join(f.word for f in later if f.text))
            or later[-1].word in _SUPPLY
            for later in following
        ):
            return False  # A title may end with a number.
        # Destinations may be numbered, above rows that have names or numbers of their own.
        names, below = self._labelled(following[0]) if following else ([], [])
        is_corner = not label or (
            len(label) == 1
            and (self._is_corner(label[0]) or len(self.rows) - 1 == len(cells))
            and [f.word for f in names[:1]] != [label[0].word]
        )
        has_header = any(len(earlier) >= len(cells) for earlier in above)
        is_numbering = (
            is_corner
            and not has_header
            and counts_up(cells)
            and bool(names or len(below) > len(cells))
        )
        # A row of costs with a faulty cell must not pass for the header.
        words = [f for f in cells if not (is_numeral(f) or f.word in FORBIDDEN)]
        is_repeated = bool(words) and all(
            f.text == row[0].text or f.text == label[-1].text for f in words if label
        )
        return not is_numbering and 2 * len(words) <= len(cells) and not (label and is_repeated)

    def _are_numbered(
        self, body: list[tuple[Row, Row]], after: int, header: Row, demands: Row | None
    ) -> bool:
        """Whether each row's first number is part of its name, as in “Plant 1”."""
        labels = {" ".join(field.text for field in label) for label, _ in body}
        if len(labels) > 1 or not counts_up([cells[0] for _, cells in body if cells]):
            return False
        width = len(body[0][1]) - after - 1
        if labels != {""} and body[1:]:
            return True
        if demands is not None:
            amounts = [*map(self._amount, demands)]
            has_total = len(amounts) > 2 and amounts[-1] == sum(amounts[:-1], ZERO)
            return len(amounts) == width or (
                has_total
                and bool(header)
                and len(amounts) == width + 1
                and len(header) == width + 1
                and self._is_corner(header[0])
            )
        return bool(header) and (
            len(header) == width or (len(header) == width + 1 and self._is_corner(header[0]))
        )

    @staticmethod
    def _is_corner(field: Field) -> bool:
        return not field.text or bool(_CORNER.search(field.word))

    def _labelled(self, row: Row) -> tuple[Row, Row]:
        if self.has_no_names and row[0].text and row[0].word in FORBIDDEN:
            return [], row
        if self.grid.separator:
            return ([], row) if is_numeral(row[0]) else ([row[0]] * bool(row[0].text), row[1:])
        count = next(
            (
                k
                for k, f in enumerate(row)
                if is_numeral(f) or (f.word in FORBIDDEN and (k or f.text == "-"))
            ),
            len(row),
        )
        return row[:count], row[count:]

    def _destinations(self, header: Row, width: int) -> tuple[str, ...]:
        if header and len(header) not in (width, width + 1):
            raise header[0].error(
                sentences(
                    plural(
                        "There is {count:,} column of costs.",
                        "There are {count:,} columns of costs.",
                        width,
                    ),
                    plural(
                        "The heading has {count:,} name.",
                        "The heading has {count:,} names.",
                        len(header),
                    ),
                    message("Between spaces, each name must be one word."),
                )
            )
        return _named([f.text for f in header[-width:]] or [""] * width, "D")

    def _across(self, cells: Row, width: int) -> tuple[Rational, ...]:
        """A row of demands may end with their total."""
        amounts = tuple(map(self._amount, cells[:width]))
        rest = [self._amount(field) for field in cells[width:]]
        if len(amounts) < width or rest not in ([], [sum(amounts, ZERO)]):
            place = cells[-1] if cells else self.rows[-1][0]
            raise place.error(
                plural(
                    "This row needs {count:,} number, one for each destination.",
                    "This row needs {count:,} numbers, one for each destination.",
                    width,
                )
            )
        return amounts

    def _cost(self, field: Field) -> Rational | None:
        if not field.text:
            self.notices.append(
                message("An empty cell is read as a forbidden route. Type 0 for a free one.")
            )
        return cost_in(self.grid, field)

    def _amount(self, field: Field) -> Rational:
        return amount_in(self.grid, field)


def _trimmed(row: Row) -> Row:
    return row[: max(k for k, field in enumerate(row) if field.text) + 1]


def _kind_of(label: Row) -> str:
    words = " ".join(field.word for field in label).removeprefix("total ")
    return "demand" if words in _DEMAND else "shortage" if words.startswith("shortage") else ""


def _named(names: list[str], stem: str) -> tuple[str, ...]:
    return tuple(name[:40] or f"{stem}{k}" for k, name in enumerate(names, 1))


def _wrong_length(found: int, costs: int, has_supply: bool, has_storage: bool) -> Message:
    """Each count has a sentence of its own, since a template can agree with only one."""
    if has_storage:
        needed = plural(
            "It needs {count:,} cost and a supply and a storage cost.",
            "It needs {count:,} costs and a supply and a storage cost.",
            costs,
        )
    elif has_supply:
        needed = plural(
            "It needs {count:,} cost and a supply.", "It needs {count:,} costs and a supply.", costs
        )
    else:
        needed = plural("It needs {count:,} cost.", "It needs {count:,} costs.", costs)
    return sentences(
        plural("This row has {count:,} entry.", "This row has {count:,} entries.", found),
        needed,
        message("Write - for a forbidden route."),
    )
