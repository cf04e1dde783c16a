"""Sentences and formulas as data, so that the page, the terminal and exports set them alike."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from string import Formatter
from typing import TypeAlias

from engine.core.language import (
    current_language,
    grouped,
    translated,
    translated_plural,
    with_decimal_mark,
)
from engine.core.messages import Message, Words, message_in
from engine.core.numbers import ZERO, Cost, Rational, WithM, decimal, exact_places
from engine.core.problem import Relation, stem_and_number

MINUS = "−"
THIN_SPACE = "\u202f"
NO_BREAK_SPACE = "\xa0"
RELATION_SIGNS: dict[Relation, str] = {"<=": "≤", ">=": "≥", "=": "="}
DECIMAL_PLACES = 4
TICKED = "on"
_BETWEEN_DECIMALS = message_in("between numbers that may have decimal commas", "; ")


@dataclass(frozen=True, slots=True)
class Name:
    """A variable: `x`, subscript `1`, and a mark such as `′` or `+` above."""

    stem: str
    subscript: str = ""
    mark: str = ""
    barred: bool = False

    @classmethod
    def of(cls, written: str) -> Name:
        bare = written.rstrip("'+-") or written
        mark = written[len(bare) :].replace("'", "′").replace("-", MINUS)
        stem, subscript = stem_and_number(bare)
        if bare[1:2] == "_" and 2 < len(bare) <= 8:
            stem, subscript = bare[0], bare[2:].replace("_", ",")
        elif "_" in bare or len(stem) > 2:
            stem, subscript = bare, ""
        return cls(stem, subscript, mark)


# Never changed, but not frozen, which would double the cost of making the many that a step has.
@dataclass(slots=True, unsafe_hash=True)
class Span:
    """Text with a role: `math` is kept on one line, and `entering` and `leaving` are coloured.

    A narrow screen leaves `optional` out of a sheet's margin.
    """

    role: str
    parts: Text


@dataclass(slots=True, unsafe_hash=True)
class Penalty(Span):
    """A number that holds M, kept whole so that a notation can spell it in its own way."""

    number: WithM
    # Whether it follows an operator, and so may need brackets.
    is_operand: bool = False


@dataclass(frozen=True, slots=True)
class Blank:
    """A place for the student's answer: typed, or chosen from `options` by value."""

    field: str
    label: Words
    options: tuple[tuple[str, Words], ...] = ()


@dataclass(frozen=True, slots=True)
class Tick:
    """A cell's switch, which gives its field the `value`. Of exclusive ones, a field takes one."""

    field: str
    label: Words
    value: str = TICKED
    is_exclusive: bool = False


Part: TypeAlias = str | Rational | Name | Span | Blank | Tick
Text: TypeAlias = tuple[Part, ...]
Piece: TypeAlias = Part | WithM | Text | int | Message

M = Name("M")


def text(*pieces: Piece) -> Text:
    parts: list[Part] = []
    for piece in pieces:
        # By exact type, the commonest first: every cell and sentence passes through here.
        if type(piece) is str:
            if piece:
                parts.append(piece)
        elif type(piece) is tuple:
            parts += piece
        elif type(piece) is int:
            parts.append(grouped(piece))
        elif type(piece) is Message:
            parts.append(str(piece))
        elif type(piece) is WithM:
            parts.append(penalty(piece))
        else:
            parts.append(piece)  # type: ignore[arg-type]
    return tuple(parts)


def penalty(number: WithM, is_operand: bool = False, is_m_first: bool = False) -> Penalty:
    parts = linear([(number.m, M)], number.plain, constant_first=not is_m_first)
    if is_operand and (number.plain or number < ZERO):
        parts = ("(", *parts, ")")
    return Penalty("penalty", parts, number, is_operand)


def math(*pieces: Piece) -> Text:
    return (Span("math", text(*pieces)),)


def marked(role: str, *pieces: Piece) -> Text:
    return (Span(role, text(*pieces)),)


@lru_cache(maxsize=512)
def _fields(template: str) -> list[list[tuple[str, str | None]]]:
    return [[field[:2] for field in Formatter().parse(run)] for run in template.split("$")]


def say(template: str, /, **values: Piece) -> Text:
    """A whole sentence in the reader's language, with its `{slots}` filled.

    What stands between dollar signs is a formula. A template is always a literal of the program's
    own, and users' text goes in as a value.
    """
    return _filled(translated(template), values)


def say_in(context: str, template: str, /, **values: Piece) -> Text:
    """For English that has several senses; `context` tells translators which is meant."""
    return _filled(translated(template, context), values)


def say_plural(one: str, many: str, count: int, /, **values: Piece) -> Text:
    """Either template may show `{count}`."""
    return _filled(translated_plural(one, many, count), {"count": count, **values})


def worded(stored: Message, values: Mapping[str, Piece]) -> Text:
    """As `say`, for a sentence that is kept in a file of content."""
    return _filled(translated(stored.template, stored.context), values)


def _filled(template: str, values: Mapping[str, Piece]) -> Text:
    parts: list[Part] = []
    for i, fields in enumerate(_fields(template)):
        run = text(*[p for words, key in fields for p in (words, values[key] if key else "")])
        parts += math(run) if i % 2 else run
    return tuple(parts)


def joined(items: Iterable[Piece], separator: str = " ") -> Text:
    """Where a comma may also be a decimal mark, a list with such a number has semicolons."""
    if separator == ", " and current_language().decimal_mark == ",":
        items = list(items)
        if any(_may_have_a_comma(text(item)) for item in items):
            separator = str(_BETWEEN_DECIMALS)
    parts: list[Part] = []
    for item in items:
        if item != ():
            parts += text(separator if parts else "", item)
    return tuple(parts)


def _may_have_a_comma(parts: Text) -> bool:
    return any(
        (isinstance(part, Rational) and part.denominator != 1)
        or (isinstance(part, str) and bool(re.search("[0-9][,/][0-9]", part)))
        or (isinstance(part, Span) and _may_have_a_comma(part.parts))
        for part in parts
    )


def unbroken(parts: Text) -> Text:
    """An item that would seem to belong to its neighbour if a line ended within it."""
    return tuple(p.replace(" ", NO_BREAK_SPACE) if isinstance(p, str) else p for p in parts)


def sentences(*items: Text) -> Text:
    return joined(items)


def listing(items: Iterable[Piece], most: int = 6) -> Text:
    """`a, b and c`; a long list ends with how many more there are."""
    pieces = [item for item in items if item != ()]
    if len(pieces) < 2:
        return text(*pieces)
    if len(pieces) <= most:
        first, last = joined(pieces[:-1], ", "), text(pieces[-1])
        return text(first, current_language().conjunction_before(_opening_name(last)), last)
    shown, rest = joined(pieces[: most - 1], ", "), len(pieces) - most + 1
    return say_plural("{items} and {count} more", "{items} and {count} more", rest, items=shown)


def _opening_name(parts: Text) -> str:
    first = parts[0] if parts else ""
    if isinstance(first, Span):
        return _opening_name(first.parts)
    return first.stem if isinstance(first, Name) else ""


def series(items: Iterable[Piece], most: int) -> Text:
    """`a, b, c`, as in a vector; a long one ends with how many more there are."""
    pieces = list(items)
    if len(pieces) > most:
        rest = len(pieces) - most + 1
        pieces[most - 1 :] = [say_plural("{count} more", "{count} more", rest)]
    return joined(pieces, ", ")


def bracketed(number: Cost) -> Text:
    """A number that is safe after an operator."""
    if isinstance(number, WithM):
        return (penalty(number, is_operand=True),)
    return text("(", number, ")") if number < ZERO else text(number)


def divisor(number: Rational) -> Text:
    """A number after ÷, where a fraction needs brackets unless it is stacked."""
    return (
        marked("divisor", number) if number > 0 and number.denominator != 1 else bracketed(number)
    )


def signed_term(coefficient: Cost, name: Piece | None) -> tuple[str, Text]:
    """A term's sign and the rest of it; with no name, the term is a constant."""
    sign, size = (MINUS, -coefficient) if coefficient < ZERO else ("+", coefficient)
    if name is None:
        return sign, bracketed(size)
    if size == 1:
        return sign, text(name)
    is_word = isinstance(name, Name) and len(name.stem) > 2
    gap = THIN_SPACE if is_word or isinstance(size, WithM) or size.denominator != 1 else ""
    return sign, text(bracketed(size), gap, name)


def linear(
    terms: Iterable[tuple[Cost, Piece]], constant: Cost | None = None, constant_first: bool = False
) -> Text:
    """A sum such as `3 − 2x + y`, without its zero terms."""
    items: list[tuple[Cost, Piece | None]] = [(a, name) for a, name in terms if a]
    if constant:
        items.insert(0 if constant_first else len(items), (constant, None))
    parts: list[Part] = []
    for coefficient, name in items:
        if name is None and not parts:
            parts += text(coefficient)
            continue
        sign, rest = signed_term(coefficient, name)
        parts += text(f" {sign}{NO_BREAK_SPACE}" if parts else sign.strip("+"), rest)
    return tuple(parts) or ("0",)


def as_decimal(number: Rational) -> tuple[str, bool]:
    """The number in the reader's decimals, and whether that is exact."""
    shown, is_exact = with_a_point(number)
    return with_decimal_mark(shown), is_exact


def with_a_point(number: Rational) -> tuple[str, bool]:
    """The same as a program reads it. A number that is not zero never reads 0."""
    # Every number of a size is rounded alike, so that two of them never show in the wrong order.
    leading_zeros = len(str(number.denominator // abs(number.numerator))) - 1 if number else 0
    shown = decimal(number, DECIMAL_PLACES + leading_zeros)
    places = exact_places(number)
    is_exact = places is not None and places <= DECIMAL_PLACES + leading_zeros
    return (shown if is_exact or "." in shown else f"{shown}.{'0' * DECIMAL_PLACES}"), is_exact


def is_unwieldy(number: Rational) -> bool:
    """Whether a fraction is too long for its size to be seen at a glance."""
    return bool(number.denominator > 9999)


def equals(number: Rational) -> Text:
    """`= 3/2`, or `≈ 0.1235` in place of an unwieldy fraction."""
    if not is_unwieldy(number):
        return text(" = ", number)
    shown, is_exact = as_decimal(number)
    return text(" = " if is_exact else " ≈ ", shown.replace("-", MINUS))


_MARKS = str.maketrans({"+": "⁺", MINUS: "⁻", "T": "ᵀ", "1": "¹"})


def plain(parts: Text, decimals: bool = False) -> str:
    """The text in Unicode, as the terminal and JSON show it."""
    pieces = []
    for part in parts:
        if isinstance(part, str):
            pieces.append(part.replace(THIN_SPACE, " ").replace(NO_BREAK_SPACE, " "))
        elif isinstance(part, Span):
            inner = plain(part.parts, decimals)
            pieces.append(f"({inner})" if part.role == "divisor" and "/" in inner else inner)
        elif isinstance(part, Blank):
            pieces.append("___")
        elif isinstance(part, Tick):
            continue
        elif isinstance(part, Name):
            link = "" if part.subscript.isdigit() or len(part.subscript) < 2 else "_"
            bar = "\u0304" if part.barred else ""
            pieces.append(f"{part.stem}{bar}{link}{part.subscript}{part.mark.translate(_MARKS)}")
        else:
            pieces.append((as_decimal(part)[0] if decimals else str(part)).replace("-", MINUS))
    return "".join(pieces)
