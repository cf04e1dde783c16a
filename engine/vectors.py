"""Exact vectors, and matrices as tuples of them."""

from collections.abc import Sequence
from typing import TypeAlias

from engine.numbers import ONE, ZERO, Rational

Vector: TypeAlias = tuple[Rational, ...]
Matrix: TypeAlias = tuple[Vector, ...]


def inner(a: Sequence[Rational], b: Sequence[Rational]) -> Rational:
    return sum([x * y for x, y in zip(a, b, strict=True) if x and y], ZERO)


def identity(size: int) -> Matrix:
    return tuple(tuple(ONE if i == j else ZERO for j in range(size)) for i in range(size))
