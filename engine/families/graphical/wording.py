"""How the lines, points and corners of a drawing are written."""

from itertools import chain, count
from string import ascii_uppercase

from engine.core.numbers import ZERO, Rational
from engine.core.vectors import Vector, inner
from engine.lp.polygon import Polygon
from engine.showing.notated_problem import NotatedProblem
from engine.showing.text import (
    MINUS,
    Name,
    Piece,
    Text,
    bracketed,
    joined,
    math,
    text,
)


def pair(point: Vector) -> Text:
    return math("(", joined(point, ", "), ")")


def variables(notated: NotatedProblem) -> dict[str, Piece]:
    x, y = map(notated.name, notated.problem.variables)
    return {"x": x, "y": y, "z": notated.objective}


def corner_names(notated: NotatedProblem, region: Polygon) -> list[Name]:
    """Capital letters, but for those that the problem uses."""
    taken = {name.stem for name in (*notated.names.values(), notated.objective)}
    letters = (Name(letter) for letter in ascii_uppercase if letter not in taken)
    names = chain(letters, (Name("P", str(k)) for k in count(1)))
    return [next(names) for _ in region.corners]


def substituted(coefficients: Vector, point: Vector, constant: Rational = ZERO) -> Text:
    """`3 × 2 − 4 × 5`, before it is worked out."""
    parts: list[Piece] = []
    for a, x in zip(coefficients, point, strict=True):
        if a:
            sign = (f" {MINUS} " if a < 0 else " + ") if parts else MINUS * (a < 0)
            parts += [sign, () if abs(a) == 1 else text(abs(a), " × "), bracketed(x)]
    if constant:
        parts += [f" {MINUS} " if constant < 0 else " + ", abs(constant)] if parts else [constant]
    return text(*parts) or text(ZERO)


def worked_out(coefficients: Vector, point: Vector, constant: Rational = ZERO) -> Text:
    """The same, with its value unless that only repeats it."""
    value = inner(coefficients, point) + constant
    is_plain = not constant and [a for a in coefficients if a] in ([], [1])
    return (
        text(value) if is_plain else math(substituted(coefficients, point, constant), " = ", value)
    )
