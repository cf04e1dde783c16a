"""A tableau as someone wrote it: which rows and columns are which, with or without labels."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import groupby

from engine.core.errors import InputError
from engine.core.messages import message, plural, sentences
from engine.core.numbers import Rational
from engine.reading.formats.grids import Field, Row
from engine.reading.formats.tableau_header import Header, could_be_header, read_header
from engine.reading.names import spelling

_OBJECTIVE = re.compile(
    r"-? ?\(?-?(?:[zpfwciζ]'?|obj\w*|cost|profit)\)?(?:[ -]row)?|r\^?t?|rᵀ|row ?0|r0|δ_?j?"
)
_DIFFERENCE = re.compile(r"([cz])_?j? ?- ?([cz])_?j?")
_PIVOT_MARK = re.compile(r"^[(\[]([^()]*)[)\]]$|\*$")
# A label that can only be a variable's. “R1”, “c2” and “wood” may name a constraint.
_BASIC_VARIABLE = r"(?![rce]_?[0-9])[^\W\d_](?:_?[0-9]+)?"
# As many words as “Row 1: s1” has may come before a row's numbers.
_MOST_LEADING = 3


@dataclass
class WrittenRow:
    """The fields are still text, since what they mean depends on who is asking."""

    label: Field | None
    entries: Row
    line: int
    rhs: Field | None = None
    ratio: Field | None = None

    @property
    def name(self) -> str | None:
        return spelling(self.label.text.strip(":")) if self.label else None

    def is_labelled(self, pattern: str | re.Pattern[str]) -> bool:
        return bool(self.label and re.fullmatch(pattern, self.label.word))


@dataclass
class WrittenTableau:
    """A tableau as someone wrote it.

    `z` is the objective row's entry in the objective's own column, where there is one.
    """

    names: list[str] | None
    rows: list[WrittenRow]
    objective: WrittenRow
    on_top: bool
    rhs_left: bool
    costs: Row | None
    remarks: tuple[Row, ...]
    z: Field | None = None
    z_heading: str = ""
    # Whether the basic variables have no columns, and whether their labels stand on the right.
    is_condensed: bool = False
    is_tuckers: bool = False

    @property
    def width(self) -> int:
        return len(self.objective.entries)

    @property
    def lacks_basic_columns(self) -> bool:
        """Whether every row has a label, and no column is headed by one."""
        names = [name.lower() for name in self.names or ()]
        is_apart = all(row.name and row.name.lower() not in names for row in self.rows)
        return bool(names) and is_apart and self.width <= len(names)

    @property
    def has_variables_for_labels(self) -> bool:
        return all(row.is_labelled(_BASIC_VARIABLE) for row in self.rows)

    @property
    def difference(self) -> str | None:
        """`cj-zj` or `zj-cj`, if the objective row's label says which it holds."""
        match = _DIFFERENCE.fullmatch(self.objective.label.word if self.objective.label else "")
        return match and ("cj-zj" if match[1] == "c" else "zj-cj")

    @property
    def holds_reduced_costs(self) -> bool:
        """Whether the row is labelled r, as in books that always minimise."""
        return self.objective.is_labelled(r"r\^?t?")


def _filled(row: Row) -> Row:
    return [field for field in row if field.text]


def is_numeric(row: Row) -> bool:
    """Whether a line is a row of the tableau, and not a heading or a remark with numbers in it."""
    fields = _filled(row)
    runs = [
        len(list(run)) for is_number, run in groupby([f.is_number for f in fields]) if is_number
    ]
    first = next((i for i, field in enumerate(fields) if field.is_number), 0)
    is_remark = any(field.text == "=" for field in fields[:6]) and max(runs, default=0) < 3
    if len(fields) == 2 and runs and re.fullmatch("z_?j", fields[0].word):
        return True
    return max(runs, default=0) >= 2 and first <= _MOST_LEADING and not is_remark


def without_pivot_mark(field: Field, marks: str = "]*") -> Field:
    """A star or brackets mark the pivot."""
    return field.saying(_PIVOT_MARK.sub(r"\1", field.text)) if field.text[-1] in marks else field


def _split(row: Row, marks_pivot: bool) -> tuple[WrittenRow, int]:
    """A row's label and numbers, and how many numbers stood before the label."""
    fields = _filled(row)
    words = [i for i, field in enumerate(fields[:_MOST_LEADING]) if not field.is_number]
    words = [i for i in words if fields[i + 1 : i + 2] and (i < 2 or len(fields) > 4)]
    start = words[-1] + 1 if words else 0
    end = next((i for i in range(start, len(fields)) if not fields[i].is_number), len(fields))
    label = fields[start - 1] if start else None
    if not label and (
        after := re.fullmatch(
            r"(-?[^\W\d]\w*)(?: ?=.*)?", "".join(f.text for f in fields[end : end + 1])
        )
    ):
        label = fields[end].saying(after[1])
    numbers = [without_pivot_mark(f, "]*)" if marks_pivot else "]*") for f in fields[start:end]]
    return WrittenRow(label, numbers, row[0].line), sum(f.is_number for f in fields[:start])


def parse_tableau(
    rows: list[Row], on_top: bool | None = None, rhs_left: bool = False, marks_pivot: bool = True
) -> WrittenTableau:
    """`on_top` and `rhs_left` say where those parts are, if no label does.

    Round brackets mark the pivot, or else a negative number.
    """
    split = [_split(row, marks_pivot) for row in rows if is_numeric(row)]
    wordy = [row for row in rows if not is_numeric(row)]
    costs = next((row.entries for row, _ in split if row.is_labelled("c_?j")), None)
    worth = next((row.entries for row, _ in split if row.is_labelled("z_?j")), None)
    split = [(row, ahead) for row, ahead in split if not row.is_labelled("[cz]_?j")]
    if len(split) < 2:
        place = split[0][0].line if split else None
        raise InputError(
            message("A tableau needs an objective row and at least one other row."), place, 1
        )
    counts = [len(row.entries) for row, _ in split]
    above = [row for row in wordy if row[0].line < split[0][0].line]
    heading = next((row for row in reversed(above) if could_be_header(row, min(counts))), None)
    longest = max(len(row.entries) + ahead for row, ahead in split)
    header = read_header(heading, longest) if heading else None
    for row, ahead in split if header else ():
        _drop_leading(row, ahead, header)

    lines = _without_carried([row for row, _ in split], header)
    names = header.names if header else None
    objective = lines[_objective_at(lines, names, on_top)]
    rhs_left = header.rhs_left if header else rhs_left
    width = len(names) + 1 if names else _usual_width(lines, objective)
    has_margin = bool(header and header.has_margin) or _has_ratios(lines, width)
    for row in lines:
        if row is objective and len(row.entries) == width - 1 and row.is_labelled(_DIFFERENCE):
            row.rhs = worth[0 if rhs_left else -1] if worth and len(worth) != width - 1 else None
        else:
            _take_ends(row, width, rhs_left, has_margin)

    remarks = tuple(_filled(row) for row in wordy if row is not heading)
    body = [row for row in lines if row is not objective]
    tableau = WrittenTableau(
        names, body, objective, objective is lines[0], rhs_left, costs, remarks
    )
    _take_z_column(tableau)
    if tableau.lacks_basic_columns:
        _see_if_condensed(tableau)
    return tableau


def _see_if_condensed(tableau: WrittenTableau) -> None:
    """Columns that could be a basis make it a full tableau, unless a line says otherwise."""
    is_said = any(field.word == "condensed" for remark in tableau.remarks for field in remark)
    if _has_basis(tableau.rows) and not is_said:
        return
    if not (is_said or tableau.has_variables_for_labels):
        wording = message(
            "This looks like a condensed tableau. If its rows' labels are the basic variables, "
            "add the line “condensed” above it."
        )
        raise InputError(wording, tableau.rows[0].line, 1)
    # Some courses head the columns −x1 and −x2, over the same numbers.
    if tableau.names and all(name[0] == "-" for name in tableau.names):
        tableau.names = [name[1:] for name in tableau.names]
    tableau.is_condensed = True


def _has_basis(body: list[WrittenRow]) -> bool:
    columns = list(zip(*([field.text for field in row.entries] for row in body), strict=True))
    return sum(column.count("0") == len(body) - 1 for column in columns) >= len(body) > 1 or len(
        columns
    ) > 2 * len(body)


def _drop_leading(row: WrittenRow, ahead: int, header: Header | None) -> None:
    """Take off a row's number and its cost, where they come after its label."""
    extras = [role for role in header.before if role != "rhs"] if header else []
    spare = len(row.entries) - len(header.names if header else []) - 1
    is_objective = row.is_labelled(_DIFFERENCE) or row.is_labelled(_OBJECTIVE)
    is_objective = is_objective and not (header and row.name in header.names[1:-1])
    wanted = len(extras) - ahead - ("cost" in extras and is_objective)
    # Under “Row” there may be labels such as R1, and no numbers.
    wanted -= extras == ["index"] and row.is_labelled(r"r\d+|row ?\d+")
    del row.entries[: max(min(wanted, spare), 0)]


def _without_carried(lines: list[WrittenRow], header: Header | None) -> list[WrittenRow]:
    """In Phase I some books carry the real objective along, beside the row for w."""
    names = [name.lower() for name in header.names[1:]] if header else []
    phase_one = [
        r for r in lines if r.is_labelled("-?[wi]") and (r.name or "").lower() not in names[:-1]
    ]
    real = [row for row in lines if row.is_labelled("-?[zpf]")]
    if len(phase_one) == len(real) == 1:
        return [row for row in lines if row is not real[0]]
    return lines


def _usual_width(lines: list[WrittenRow], objective: WrittenRow) -> int:
    own = len(objective.entries) + objective.is_labelled(_DIFFERENCE)
    if _has_ratios(lines, own):
        return own
    return Counter(len(row.entries) for row in lines).most_common(1)[0][0]


def _has_ratios(lines: list[WrittenRow], width: int) -> bool:
    """With no header, one more number is a ratio only if the objective row lacks it too."""
    lengths = [len(row.entries) for row in lines]
    return set(lengths) == {width, width + 1} and any(
        _is_quotient(row.entries) for row in lines if len(row.entries) > width
    )


def _is_quotient(numbers: Row) -> bool:
    try:
        *entries, rhs, ratio = (Rational(field.text) for field in numbers)
    except (ValueError, ZeroDivisionError):
        return False
    return any(a and (a * ratio == rhs or rhs * ratio == a) for a in entries)


def _take_ends(row: WrittenRow, width: int, rhs_left: bool, has_margin: bool) -> None:
    numbers = row.entries
    if not width:
        raise InputError(message("This row has no numbers after its label."), row.line, 1)
    if len(numbers) < width or (len(numbers) > width and not has_margin):
        raise InputError(
            sentences(
                plural(
                    "This row has {count:,} number, but it needs {width}.",
                    "This row has {count:,} numbers, but it needs {width}.",
                    len(numbers),
                    width=width,
                ),
                message("Write every zero; a blank or a word does not count as a number."),
            ),
            row.line,
            1,
        )
    row.ratio = numbers[width] if len(numbers) == width + 1 else None
    row.entries = numbers[:width]
    row.rhs = row.entries.pop(0 if rhs_left else -1)


def _is_third_variable(row: WrittenRow, lines: list[WrittenRow], names: list[str]) -> bool:
    """Whether it is the z of x, y and z, in a tableau whose objective has another name."""
    other = lines[-1] if row is lines[0] else lines[0]
    is_named = other.is_labelled("-?[zpf]|δ_?j?|(?:row ?)?0") and other.name not in [
        "z",
        *names[1:],
    ]
    has_y = "y" in names or any(line.name == "y" for line in lines)
    return row.name == "z" and is_named and has_y


def _objective_at(lines: list[WrittenRow], names: list[str] | None, on_top: bool | None) -> int:
    ends = (len(lines) - 1, 0)
    for pattern in (_DIFFERENCE, _OBJECTIVE):
        for i in ends:
            is_variable = lines[i].name in (names or [])[1:] and lines[i].is_labelled("[rwci]")
            is_variable = is_variable or _is_third_variable(lines[i], lines, names or [])
            if lines[i].is_labelled(pattern) and not is_variable:
                return i
    unlabelled = [i for i in ends if not lines[i].label]
    if len(unlabelled) == 1:
        return unlabelled[0]
    if on_top is None:
        # Every other row has a unit column. If the top row's is the first column, that may be z's.
        units = _unit_columns([row.entries for row in lines])
        last = len(lines[0].entries) - 2
        on_top = bool(units[-1]) and (not units[0] or (units[0] == [0] and units[-1] != [last]))
        if names and all(units):
            on_top = bool(_OBJECTIVE.fullmatch(names[0].lower()))
    return 0 if on_top else len(lines) - 1


def _unit_columns(rows: list[Row]) -> list[list[int]]:
    """For each row, the columns in which it has 1 or -1 and every other row has 0."""
    units: list[list[int]] = [[] for _ in rows]
    for j, column in enumerate([*zip(*rows, strict=False)][:-1]):
        filled = [i for i, field in enumerate(column) if field.text != "0"]
        if len(filled) == 1 and column[filled[0]].text in ("1", "-1"):
            units[filled[0]].append(j)
    return units


def _take_z_column(tableau: WrittenTableau) -> None:
    """The objective's own column is first or last, and is zero in every other row."""
    rows = [tableau.objective.entries, *(row.entries for row in tableau.rows)]
    for j in (0, tableau.width - 1) if tableau.width > 1 else ():
        # Pivoting without fractions scales that entry up.
        is_own = re.fullmatch(r"[1-9][0-9]*|-1" if j else "-?1", rows[0][j].text)
        is_own = is_own if all(row[j].text == "0" for row in rows[1:]) else None
        if is_own and (not tableau.names or _OBJECTIVE.fullmatch(tableau.names[j].lower())):
            tableau.z, *_ = [row.pop(j) for row in rows]
            tableau.z_heading = tableau.names.pop(j) if tableau.names else ""
            return
