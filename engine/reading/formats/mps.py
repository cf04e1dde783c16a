"""MPS, in its fixed and its free form."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from engine.errors import InputError
from engine.numbers import ONE, ZERO, Rational
from engine.problem import Problem, Relation
from engine.reading.draft import Draft
from engine.reading.numerals import bound_number, plain_number
from engine.reading.source import LINE_END
from engine.wording import listed, quoted

_SECTIONS = (
    "NAME",
    "OBJSENSE",
    "OBJSENCE",
    "OBJNAME",
    "ROWS",
    "COLUMNS",
    "RHS",
    "RANGES",
    "BOUNDS",
)
_QUADRATIC = ("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION")
_UNSUPPORTED = ("SOS", "SETS", "INDICATORS", "LAZYCONS", "USERCUTS", "GENCONS", "PWLOBJ")
_RELATIONS: dict[str, Relation] = {"L": "<=", "G": ">=", "E": "="}
# Where the fixed form has its six fields, from 0. There a name may hold spaces.
_FIXED_FIELDS = ((1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61))
_WITH_VALUE, _WITHOUT_VALUE = ("UP", "LO", "FX", "LI", "UI"), ("FR", "MI", "PL", "BV")


def looks_like_mps(text: str) -> bool:
    heads = {line.strip(" \t,;").upper() for line in LINE_END.split(text)}
    return "ROWS" in heads and ("COLUMNS" in heads or "ENDATA" in heads)


def read_mps(text: str) -> Problem:
    """The free form is tried first: the two differ only where a name has a space."""
    try:
        return _Reader(fixed=False).read(text)
    except InputError:
        with suppress(InputError):
            return _Reader(fixed=True).read(text)
        raise


@dataclass
class _Row:
    kind: str
    terms: dict[str, Rational] = field(default_factory=dict)
    rhs: Rational = ZERO
    range: Rational | None = None
    given: set[str] = field(default_factory=set)


class _Reader:
    def __init__(self, fixed: bool) -> None:
        self.fixed = fixed
        self.draft = Draft()
        self.rows: dict[str, _Row] = {}
        self.objective: str | None = None
        self.in_integers = False
        self.has_lower: set[str] = set()
        self.first_set: dict[str, str] = {}

    def read(self, text: str) -> Problem:
        section = ""
        for number, line in enumerate(LINE_END.split(text), 1):
            # GLPK ends a line with a comment that starts with $.
            words = line.split()
            words = words[: words.index("$")] if "$" in words else words
            if line.strip().upper() == "*SENSE:MAXIMIZE":  # PuLP has no other way to say so.
                self.draft.sense = "max"
                self.draft.notice("The objective is maximised, as the comment *SENSE says.")
            if not words or words[0].startswith(("*", "#")):
                continue
            head = words[0].upper()
            try:
                if head == "ENDATA" and len(words) == 1:
                    return self.finish()
                if self.is_heading(line, words, section):
                    section, words = head, words[1:]
                    if head == "NAME":
                        self.draft.title = " ".join(words) or None
                    if not head.startswith("OBJ") or not words:
                        continue
                elif self.fixed and section in _SECTIONS[4:]:
                    words = self.fixed_fields(line)
                self.read_line(section, words)
            except InputError as error:
                raise error.at(number, len(line) - len(line.lstrip()) + 1) from None
        raise InputError("The MPS file has no ENDATA line, so it may have been cut short.")

    def is_heading(self, line: str, words: list[str], section: str) -> bool:
        head = words[0].upper()
        if head in _QUADRATIC and len(words) <= 2 and not line[0].isspace():
            raise InputError(f"The {head} section is quadratic, so the problem is not linear.")
        if head in _UNSUPPORTED and len(words) == 1:
            raise InputError(f"The {head} section is not part of a linear program.")
        if head == "OBJSENSE" and len(words) == 2 and words[1].upper().startswith(("MAX", "MIN")):
            return True
        before_rows = section in ("", *_SECTIONS[:4])
        return head in _SECTIONS and (len(words) == 1 or (before_rows and head in _SECTIONS[:4]))

    def fixed_fields(self, line: str) -> list[str]:
        fields = [line[start:end].strip() for start, end in _FIXED_FIELDS]
        if "".join("".join(fields).split()) != "".join(line[:61].split()):
            raise InputError("The fields are not in their columns.")
        return [value for value in fields if value]

    def read_line(self, section: str, words: list[str]) -> None:
        if section in ("OBJSENSE", "OBJSENCE"):
            if not re.fullmatch(r"(MAX|MIN)(IMI[SZ]E)?", words[0].upper()):
                raise InputError(f"OBJSENSE must be MAX or MIN, not {quoted(words[0])}.")
            self.draft.sense = "max" if words[0].upper().startswith("MAX") else "min"
        elif section == "OBJNAME":
            self.objective = words[0]
        elif section == "ROWS":
            self.read_row(words)
        elif section == "COLUMNS":
            self.read_column(words)
        elif section in ("RHS", "RANGES"):
            self.read_side(section, words)
        elif section == "BOUNDS":
            self.read_bound(words)
        else:
            self.draft.notice(f"The line {quoted(' '.join(words))} before ROWS is passed over.")

    def read_row(self, words: list[str]) -> None:
        if len(words) != 2 or words[0].upper() not in ("N", *_RELATIONS):
            raise InputError("A line of ROWS needs a type (N, L, G or E) and a name.")
        if words[1] in self.rows:
            raise InputError(f"The row {quoted(words[1])} is listed twice.")
        self.rows[words[1]] = _Row(words[0].upper())

    def pairs(self, words: list[str]) -> Iterator[tuple[_Row, Rational]]:
        if not words or len(words) % 2:
            raise InputError("Each row's name here needs a number after it.")
        for name, value in zip(words[::2], words[1::2], strict=True):
            if name not in self.rows:
                raise InputError(f"The row {quoted(name)} is not listed in ROWS.")
            if (number := plain_number(value)) is None:
                raise InputError(f"{quoted(value)} is not a number.")
            yield self.rows[name], number

    def read_column(self, words: list[str]) -> None:
        if words[-1].upper().strip("'\"") in ("INTORG", "INTEND"):
            self.in_integers = "INTORG" in words[-1].upper()
            return
        name = words[0]
        self.draft.declare([name])
        if self.in_integers:
            self.draft.integers[name] = None
        for row, value in self.pairs(words[1:]):
            if name in row.terms:
                raise InputError(f"The column {quoted(name)} has two entries in one row.")
            row.terms[name] = value

    def is_first_set(self, section: str, label: str) -> bool:
        """A file may hold several right-hand sides, ranges or bounds, of which the first counts."""
        if not label or self.first_set.setdefault(section, label) == label:
            return True
        self.draft.notice(f"Only the first set of {section} is used, not {quoted(label)}.")
        return False

    def read_side(self, section: str, words: list[str]) -> None:
        label = words.pop(0) if len(words) % 2 else ""
        pairs = list(self.pairs(words))
        for row, value in pairs if self.is_first_set(section, label) else ():
            if section in row.given:
                raise InputError(f"A row has two entries in {section}.")
            row.given.add(section)
            if section == "RHS":
                row.rhs = value
            else:
                row.range = value

    def read_bound(self, words: list[str]) -> None:
        kind, draft = words[0].upper(), self.draft
        if kind not in (*_WITH_VALUE, *_WITHOUT_VALUE):
            semi = " Semi-continuous variables are not linear." if kind == "SC" else ""
            raise InputError(f"{quoted(words[0])} is not a type of bound.{semi}")
        if kind in _WITHOUT_VALUE and len(words) > 2 and words[-1] not in draft.bounds:
            words = words[:-1] if plain_number(words[-1]) is not None else words
        value = words.pop() if kind in _WITH_VALUE else ""
        if len(words) not in (2, 3) or words[-1] not in draft.bounds:
            raise InputError("A bound needs a column that is listed in COLUMNS, and its value.")
        name = words[-1]
        if not self.is_first_set("BOUNDS", words[1] if len(words) == 3 else ""):
            return
        if kind in ("LI", "UI", "BV"):
            draft.integers[name] = None
        if kind in ("LO", "LI", "FX", "FR", "MI", "BV"):
            lower = ZERO if kind == "BV" else bound_number(value, ">=") if value else None
            draft.set_lower(name, lower)
            self.has_lower.add(name)
        if kind in ("UP", "UI", "FX", "FR", "PL", "BV"):
            draft.set_upper(
                name, ONE if kind == "BV" else bound_number(value, "<=") if value else None
            )

    def finish(self) -> Problem:
        draft = self.draft
        free = [name for name, row in self.rows.items() if row.kind == "N"]
        objective = self.objective or next(iter(free), None)
        if objective not in free:
            raise InputError("The file has no row of type N to be the objective.")
        # The objective's right-hand side is minus its constant, as in any row moved to one side.
        draft.set_objective(self.rows[objective].terms, -self.rows[objective].rhs)
        if unused := [name for name in free if name != objective]:
            draft.notice(
                f"{objective} is the objective; {listed(unused)} limit nothing and are left out."
            )
        for name, row in self.rows.items():
            for label, relation, rhs in _constraints(name, row) if row.kind != "N" else ():
                draft.add_row(label, row.terms, relation, rhs)
        for name, (_, upper) in draft.bounds.items():
            if upper is not None and upper < 0 and name not in self.has_lower:
                draft.set_lower(name, None)
                draft.notice(f"{name} has a negative upper bound, so it is given no lower bound.")
        return draft.finish()


def _constraints(name: str, row: _Row) -> list[tuple[str, Relation, Rational]]:
    """A range gives a row its other side; on an equation its sign says which."""
    if row.range is None or (row.kind == "E" and not row.range):
        return [(name, _RELATIONS[row.kind], row.rhs)]
    upwards = row.kind == "G" or (row.kind == "E" and row.range > 0)
    low = row.rhs if upwards else row.rhs - abs(row.range)
    return [(f"{name}_low", ">=", low), (f"{name}_high", "<=", low + abs(row.range))]
