"""The CPLEX LP format. Unlike algebra as people write it, names keep their case and `2e1` is 20."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from engine.errors import InputError
from engine.numbers import ONE, ZERO, Rational
from engine.problem import REVERSED, Problem, Relation
from engine.reading.draft import Draft
from engine.reading.memo import memoised
from engine.reading.normalise import plain_characters
from engine.reading.numerals import bound_number, plain_number
from engine.reading.source import LINE_END, Cleaned, Source
from engine.wording import quoted

_COMMENT = re.compile(r"\\\*(?:[^*\\]++|\*(?!\\)|\\(?!\*)){0,200}+\*\\|\\[^\n]*")
_SECTION = re.compile(
    r"""^[ \t]*+(?:(?P<max>max(?:imi[sz]e|imum)?)|(?P<min>min(?:imi[sz]e|imum)?)
    |(?P<rows>subject[ \t]+to|such[ \t]+that|s\.t\.|st\.?|lazy[ ]constraints)|(?P<bounds>bounds?)
    |(?P<integer>generals?|gen|integers?|int)|(?P<binary>binary|binaries|bin)
    |(?P<other>semi-continuous|semis?|sos|user[ ]cuts)|(?P<end>end))
    (?:[ \t]*:(?=[ \t]*$)|(?=\s|\Z)(?![ \t]*(?::|[<>=]|free\b)))""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)
_NAME = r"[^\s0-9.+\-*^<>=:\[\]\\](?:[^\s+\-*^<>=:\[\]\\]|(?<=\S)\[[\w,]{1,255}+\]){0,255}+"
# The format allows these in a name, but x/2 and x1,x2 are far more likely to be algebra.
_ALGEBRA = re.compile(r"[(),;]|/[0-9]")
_TOKEN = re.compile(
    rf"""(?P<sign>\+|-(?!>))|(?P<label>(?:[0-9.]{{0,20}}+{_NAME}|[0-9]{{1,20}}+)[ \t]*+:)
    |(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
    |(?P<relation><=?|>=?|=[<>=]?)|(?P<arrow>->)|(?P<name>{_NAME})|(?P<other>\S)""",
    re.VERBOSE,
)


def looks_like_cplex_lp(text: str) -> bool:
    """It opens with its objective and its constraints as sections, and it has an End."""
    text = LINE_END.sub("\n", text)
    plain = _COMMENT.sub("", text)
    sections = list(_SECTION.finditer(plain))
    kinds = [match.lastgroup for match in sections]
    if kinds[:2] not in (["max", "rows"], ["min", "rows"]) or plain[: sections[0].start()].strip():
        return False
    objective = plain[sections[0].end() : sections[1].start()]
    is_set_apart = not objective.partition("\n")[0].strip() or ":" in objective
    has_commands = re.search(r"\\(?:le|ge|frac|begin)", text)
    return is_set_apart and "=" not in objective and not has_commands and "end" in kinds


@dataclass(slots=True)
class _Token:
    kind: str | None
    text: str
    offset: int


def read_cplex_lp(text: str) -> Problem:
    cleaned = plain_characters(Cleaned.of(text).sub(LINE_END, "\n").sub(_COMMENT, " "))
    source, draft = Source(text), Draft()
    sections = list(_SECTION.finditer(cleaned.text))
    for match, following in zip(sections, [*sections[1:], None], strict=True):
        end = following.start() if following else len(cleaned.text)
        tokens = [
            _Token(found.lastgroup, found[0], cleaned.origins[found.start()])
            for found in _TOKEN.finditer(cleaned.text, match.end(), end)
        ]
        section = _Section([*tokens, _Token("end", "", cleaned.origins[end])], source, draft)
        try:
            section.read(str(match.lastgroup))
        except InputError as error:
            raise source.placed(section.next.offset, error) from None
    _notice_surprises(draft)
    return draft.finish()


@memoised
def _is_algebra(name: str) -> bool:
    return bool(_ALGEBRA.search(re.sub(r"(?<=\w)(\([^()+]*\)|\[[^\]]*\])", "", name)))


def _notice_surprises(draft: Draft) -> None:
    """Where the format's rules differ from what someone who types algebra would expect."""
    in_rows = {name for row in draft.constraints for name in row.terms}
    lower_case = {name.lower(): name for name in in_rows}
    for name in draft.objective:
        if name not in in_rows and (other := lower_case.get(name.lower())):
            draft.notice(f"In the LP format {name} and {other} are two variables.")
    for row in draft.constraints:
        if row.relation == ">=" and row.rhs < 0 and [*row.terms.values()] == [1]:
            (name,) = row.terms
            if draft.bounds[name].lower == 0:
                draft.notice(
                    f"In the LP format {name} >= {row.rhs} is a row, and {name} stays "
                    "non-negative. To allow negative values, put it under Bounds."
                )


class _Section:
    """An error is placed at the token that is next when it is raised."""

    def __init__(self, tokens: list[_Token], source: Source, draft: Draft) -> None:
        self.tokens, self.source, self.draft = tokens, source, draft
        self.position, self.next = 0, tokens[0]

    def take(self, kind: str) -> str:
        """The next token's text if it is of this kind, or else nothing."""
        token = self.next
        if token.kind != kind:
            return ""
        self.position += 1
        self.next = self.tokens[self.position]
        return token.text

    def line(self, position: int) -> int:
        """The section's end, which also stands before its start, is on no line."""
        token = self.tokens[position]
        return 0 if token.kind == "end" else self.source.line(token.offset)

    def need(self, kind: str, wanted: str) -> str:
        if text := self.take(kind):
            return text
        if self.next.text in ("[", "^", "*"):
            raise InputError("This is a quadratic term, so the problem is not linear.")
        if self.next.kind == "arrow":
            raise InputError("An indicator constraint is not linear.")
        found = quoted(self.next.text) if self.next.text else "the end of the section"
        raise InputError(f"The LP format needs {wanted} here, not {found}.")

    def read(self, kind: str) -> None:
        if kind in ("max", "min"):
            self.draft.sense = "max" if kind == "max" else "min"
            self.take("label")
            self.draft.set_objective(*self.expression())
            if self.next.kind != "end":
                self.need("sign", "a + or a −")
        while self.next.kind != "end":
            if kind == "rows":
                self.constraint()
            elif kind == "bounds":
                self.bound()
            elif kind in ("integer", "binary"):
                self.integer(self.variable("a variable"), kind == "binary")
            elif kind == "end":
                if self.is_part_of_the_problem():
                    raise InputError("This stands after End. Move it into its section.")
                self.draft.notice(
                    f"What follows End, from {quoted(self.next.text)}, is passed over."
                )
                return
            else:
                raise InputError("This section is not part of a linear program.")

    def is_part_of_the_problem(self) -> bool:
        """Whether what follows End is a constraint, or one of LINDO's statements."""
        is_lindo = self.next.text.lower() in ("free", "gin", "sub", "slb", "inte")
        return is_lindo or any(token.text in ("<=", ">=") for token in self.tokens)

    def variable(self, wanted: str) -> str:
        if _is_algebra(self.next.text):
            raise InputError(f"{quoted(self.next.text)} looks like algebra, not like one name.")
        return self.need("name", wanted)

    def signs(self) -> str:
        is_negative = False
        while self.next.kind == "sign":
            is_negative ^= self.take("sign") == "-"
        return "-" if is_negative else ""

    def number(self) -> Rational | None:
        value = plain_number(self.next.text) if self.next.kind == "number" else None
        self.take("number")
        return value

    def expression(self) -> tuple[dict[str, Rational], Rational]:
        terms: dict[str, Rational] = {}
        constant, start = ZERO, self.position
        while self.next.kind == "sign" or (
            self.position == start and self.next.kind in ("number", "name")
        ):
            first = self.position
            sign = -ONE if self.signs() else ONE
            value = self.number()
            if value is not None and self.next.kind != "name":
                constant += sign * value
                continue
            if self.next.text.startswith((",", "/")):
                raise InputError("The LP format takes only plain decimals, such as 0.5.")
            name = self.variable("a term")
            if name in terms and (line := self.line(first)) != self.line(first - 1):
                self.draft.notice(
                    f"Line {line} repeats {name}, but is read as going on from the line above."
                )
            terms[name] = terms.get(name, ZERO) + sign * (ONE if value is None else value)
        return terms, constant

    def relation(self) -> Relation:
        written = self.need("relation", "a +, a − or one of <=, >= and =")
        return "<=" if "<" in written else ">=" if ">" in written else "="

    def constraint(self) -> None:
        label = self.take("label").rstrip(": \t") or None
        terms, constant = self.expression()
        relation = self.relation()
        if not terms and self.has_second_relation():
            terms, inner = self.expression()
            self.draft.add_row(label, terms, REVERSED[relation], constant - inner)
            constant, relation = inner, self.relation()
        sign, written = self.signs(), self.next.text
        if self.next.kind == "name" and bound_number(sign + written, relation) is None:
            self.take("name")  # A right-hand side of infinity limits nothing.
            self.draft.declare(terms)
            return
        rhs = plain_number(sign + self.need("number", "a number")) or ZERO
        if self.next.kind != "label" and self.line(self.position) == self.line(self.position - 1):
            raise InputError("The LP format takes only a plain decimal on the right-hand side.")
        self.draft.add_row(label, terms, relation, rhs - constant)

    def has_second_relation(self) -> bool:
        ahead = (token.kind for token in self.tokens[self.position : self.position + 1000])
        kinds = list(iter(lambda: next(ahead, "label"), "label"))
        return "name" in kinds and "relation" in kinds

    def limits(self) -> Iterator[tuple[Relation, str]]:
        """The limit before a bound's variable, if it has one."""
        if self.next.kind != "name" or self.next.text.lower() in ("inf", "infinity"):
            written = self.signs() + (self.take("number") or self.need("name", "a number"))
            yield REVERSED[self.relation()], written

    def bound(self) -> None:
        limits = list(self.limits())
        name = self.variable("a variable")
        self.draft.declare([name])
        if self.next.text.lower() == "free":
            self.take("name")
            limits += [(">=", "-inf"), ("<=", "inf")]
        elif self.next.kind == "relation" or not limits:
            relation = self.relation()
            limits.append(
                (relation, self.signs() + (self.take("name") or self.need("number", "a number")))
            )
        for relation, written in limits:
            if relation != "<=":
                self.draft.set_lower(name, bound_number(written, ">="))
            if relation != ">=":
                self.draft.set_upper(name, bound_number(written, "<="))

    def integer(self, name: str, binary: bool) -> None:
        self.draft.declare([name])
        self.draft.integers[name] = None
        if binary:
            lower, upper = self.draft.bounds[name]
            self.draft.set_lower(name, ZERO if lower is None else max(lower, ZERO))
            self.draft.set_upper(name, ONE if upper is None else min(upper, ONE))
