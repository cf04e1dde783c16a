"""The optimal value against one cost or right-hand side."""

from engine.analysis.geometry import Box
from engine.methods import parametric
from engine.notation.lens import Lens
from engine.notation.stories.sensitivity import symbol_of
from engine.notation.text import listing, math, say, text
from engine.numbers import ONE, Rational
from engine.pictures.axes import Axes
from engine.pictures.labels import Labeller
from engine.pictures.moment import coordinates
from engine.pictures.scene import Scene, Shape
from engine.steps import CostRange, Ranging


class ValuePlot:
    def __init__(self, lens: Lens, step: Ranging) -> None:
        self.lens, self.step = lens, step
        curve_of = parametric.cost_curve if isinstance(step, CostRange) else parametric.side_curve
        self.curve = curve_of(lens.problem, step.index)
        marks = [step.range.current, *self.curve.breakpoints]
        room = (max(marks) - min(marks)) / 4 or max(abs(marks[0]) / 2, ONE)
        self.low, self.high = min(marks) - room, max(marks) + room

    def scene(self, trial: Rational | None = None) -> Scene:
        curve, symbol, z = self.curve, symbol_of(self.step), self.lens.objective
        at = self.step.range.current if trial is None else trial
        low, high = min(self.low, at), max(self.high, at)
        points = [
            (x, y) for x in (low, *curve.breakpoints, high) if (y := curve.value(x)) is not None
        ]
        bottom, top = min(y for _, y in points), max(y for _, y in points)
        box = Box((low, bottom), (high, top if top > bottom else bottom + 1))
        axes, scene = Axes(box.grown(Rational(1, 20), Rational(1, 6))), Scene()
        start, end = self.step.range.ends
        left, right = (
            low if start is None else max(start, low),
            high if end is None else min(end, high),
        )
        floor, roof = axes.box.low[1], axes.box.high[1]
        band = [(left, floor), (right, floor), (right, roof), (left, roof)]
        scene.add(Shape("area", "band", axes.places([*band])), *axes.shapes(text(symbol), text(z)))
        scene.add(Shape("line", "path", axes.places([*points])) if len(points) > 1 else None)
        corners = [point for point in points if point[0] in curve.breakpoints]
        scene.add(*(Shape("dot", "visited", (axes.place(point),)) for point in corners))
        value = curve.value(at)
        scene.add(None if value is None else Shape("dot", "here", (axes.place((at, value)),)))
        labeller = Labeller(scene.shapes)
        scene.add(*(labeller.beside_point(coordinates(p), "tick", axes.place(p)) for p in corners))
        scene.description = say(
            "The optimal {z} against {symbol}, with this basis's range shaded. "
            + ("It bends or ends at {places}." if corners else "It is one straight line."),
            z=z,
            symbol=symbol,
            places=listing(math(symbol, " = ", x) for x, _ in corners),
        )
        return scene
