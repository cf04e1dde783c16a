"""Axes with round ticks, each to its own scale, so that a badly scaled problem still fills them."""

from collections.abc import Collection

from engine.core.language import with_decimal_mark
from engine.core.numbers import ZERO, Rational, decimal, exact_places, floor
from engine.core.vectors import Vector, inner
from engine.lp.geometry import Box
from engine.showing.pictures.labels import LETTER
from engine.showing.pictures.scene import HEIGHT, WIDTH, Place, Shape
from engine.showing.spelling import Spelling
from engine.showing.text import (
    MINUS,
    Piece,
    Text,
    as_decimal,
    joined,
    math,
    plain,
    text,
    with_a_point,
)

MOST_TICKS = 7
MOST_NOTCHES = 30
# The least distance between two notches.
NOTCH = 8
LARGEST_GAUGED = 10**15
TOP, RIGHT, BOTTOM = 24, 16, 26


def ticks(low: Rational, high: Rational, most: int = MOST_TICKS) -> list[Rational]:
    """Multiples of 1, 2 or 5 times a power of ten."""
    least = (high - low) / most
    power = Rational(10) ** (len(str(least.numerator)) - len(str(least.denominator)) - 1)
    step = next(power * k for k in (1, 2, 5, 10, 20, 50, 100, 200) if power * k >= least)
    return [step * k for k in range(-floor(-low / step), floor(high / step) + 1)]


def short(number: Rational, in_decimals: bool = False) -> str:
    """A number in few characters: exact if that is short, and marked ≈ if it is not exact."""
    places = exact_places(number)
    is_decimal = places is not None and (in_decimals or len(str(number)) > 7)
    written = decimal(number, places or 0) if is_decimal else str(number)
    if len(written) > 7:
        size = len(str(abs(number.numerator))) - len(str(number.denominator))
        size -= abs(number) < Rational(10) ** size
        power = size if not -3 < size < 6 else 0
        scaled = number / Rational(10) ** power
        written = decimal(scaled, max(2 - size + power, 0))
        written = "≈" * (Rational(written) != scaled) + written + (f"e{power}" if power else "")
    return with_decimal_mark(written).replace("-", MINUS)


def spelt(number: Rational, spelling: Spelling) -> str:
    """In few characters, and as a decimal wherever the tableau has one."""
    if spelling.is_rounded:
        number = Rational(with_a_point(number)[0])
    return short(number, in_decimals=isinstance(spelling.text((number,))[0], str))


def spelt_point(point: Vector, spelling: Spelling) -> Text:
    return math("(", joined((spelt(x, spelling) for x in point), ", "), ")")


def has_value(symbol: Piece, number: Rational, spelling: Spelling) -> Text:
    written = spelt(number, spelling)
    is_rounded = written[0] == "≈" or (spelling.is_rounded and not as_decimal(number)[1])
    return math(symbol, " ≈ " if is_rounded else " = ", written.removeprefix("≈"))


class Axes:
    def __init__(self, box: Box, most_across: int = MOST_TICKS) -> None:
        self.box = box
        self.up = ticks(box.low[1], box.high[1], 6)
        # The room that the upright ticks need.
        self.margin = 14 + LETTER * max((len(short(y, True)) for y in self.up), default=1)
        self.left, self.right = self.margin, float(RIGHT)
        self.across = ticks(box.low[0], box.high[0], most_across)
        if max((len(short(x, True)) for x in self.across), default=1) > 5:
            self.across = ticks(box.low[0], box.high[0], 4)

    def place(self, point: Vector) -> Place:
        x, y = map(float, self.box.share(point))
        return self.left + x * (WIDTH - self.right - self.left), HEIGHT - BOTTOM - y * (
            HEIGHT - BOTTOM - TOP
        )

    def places(self, points: list[Vector]) -> tuple[Place, ...]:
        return tuple(map(self.place, points))

    def gauge(self, rates: Vector, constant: Rational) -> tuple[float, ...]:
        """A linear function of a point, as one of its place. Huge numbers give none."""
        ends = [inner(rates, self.box.low) + constant]
        ends += [rate * width for rate, width in zip(rates, self.box.widths, strict=True)]
        if max(map(abs, ends)) > LARGEST_GAUGED:
            return ()
        (x0, y0), (x1, y1) = self.places([self.box.low, self.box.high])
        a, b = float(ends[1]) / (x1 - x0), float(ends[2]) / (y1 - y0)
        return a, b, float(ends[0]) - a * x0 - b * y0

    def fine_grid(self) -> list[Shape]:
        """The squares of graph paper."""
        (left, bottom), (right, top) = self.box.low, self.box.high
        lines: list[list[Vector]]
        lines = [[(x, bottom), (x, top)] for x in ticks(left, right, MOST_NOTCHES)]
        lines += [[(left, y), (right, y)] for y in ticks(bottom, top, MOST_NOTCHES)]
        return [Shape("line", "grid", self.places(ends)) for ends in lines]

    def notches(self, wanted: Collection[Rational]) -> tuple[dict[float, str], ...]:
        """For each axis, round numbers about a fingertip apart, which give way to those wanted."""

        def along(j: int) -> dict[float, str]:
            low, high = self.box.low[j], self.box.high[j]
            own = {self.place((x, x))[j]: x for x in (ZERO, *wanted) if low <= x <= high}
            rest = {self.place((x, x))[j]: x for x in ticks(low, high, MOST_NOTCHES)}
            clear = {at: x for at, x in rest.items() if all(abs(at - a) > NOTCH for a in own)}
            return {at: str(x) for at, x in sorted((clear | own).items())}

        return along(0), along(1)

    def shapes(
        self, across: Text, up: Text, zeros: tuple[tuple[str, ...], ...] = ((), ())
    ) -> list[Shape]:
        """`zeros` are the variables that are zero on the upright and on the level axis."""
        return [*self.along_bottom(across, zeros[0]), *self.up_side(up, zeros[1])]

    def along_bottom(self, across: Text, zeros: tuple[str, ...] = ()) -> list[Shape]:
        bottom, top = self.box.low[1], self.box.high[1]
        shapes = []
        for x in self.across:
            line = self.places([(x, bottom), (x, top)])
            shapes.append(
                Shape("line", "grid" if x else "axis", line, variables=() if x else zeros)
            )
            if line[0][0] + _half(text(short(x, True))) < WIDTH - 18 - 2 * _half(across):
                shapes.append(
                    Shape(
                        "label", "tick", ((line[0][0], HEIGHT - BOTTOM + 13),), text(short(x, True))
                    )
                )
        place = (WIDTH - 6 - _half(across), HEIGHT - BOTTOM + 13)
        return [*shapes, Shape("label", "name", (place,), across)]

    def up_side(
        self,
        up: Text,
        zeros: tuple[str, ...] = (),
        span: tuple[Rational, Rational] | None = None,
        on_right: bool = False,
    ) -> list[Shape]:
        """The upright scale, whose lines cross only `span` if it is given."""
        # The page lays its tabs over the top right corner, so a name there goes lower.
        shapes, name_at = [], TOP + 12 if on_right else 10
        for y in self.up:
            line = self.places([(x, y) for x in span or (self.box.low[0], self.box.high[0])])
            shapes.append(
                Shape("line", "grid" if y else "axis", line, variables=() if y else zeros)
            )
            written = text(short(y, True))
            gap = 7 + _half(written)
            x = WIDTH - self.right + gap if on_right else self.left - gap
            if line[0][1] > name_at + 18:
                shapes.append(Shape("label", "tick", ((x, line[0][1]),), written))
        inset = max(self.right / 2 if on_right else self.left, _half(up) + 6)
        place = (WIDTH - inset if on_right else inset, name_at)
        return [*shapes, Shape("label", "name", (place,), up)]


def _half(label: Text) -> float:
    return LETTER * len(plain(label)) / 2
