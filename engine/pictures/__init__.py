"""Pictures that keep in step with the tableau. Each is a Scene, which `app.drawing.svg` draws."""

from collections.abc import Callable
from typing import Protocol

from engine.methods import parametric
from engine.notation.lens import Lens
from engine.pictures.bounds import Closing
from engine.pictures.moment import Moment
from engine.pictures.plane import Plane
from engine.pictures.progress import Progress
from engine.pictures.requirements import Requirements
from engine.pictures.routes import MOST_NODES, Routes
from engine.pictures.scene import Scene
from engine.pictures.space import Space
from engine.pictures.value import ValuePlot
from engine.plans import Plan
from engine.steps import Ranging

# More lines, faces or arrows than these could not be told apart.
MOST_LINES = 20
MOST_FACES = 12
MOST_ARROWS = 14


class Painter(Protocol):
    def scene(self, moment: Moment) -> Scene: ...


class Pictures:
    """The pictures that a run can have, the most telling first."""

    def __init__(self, lens: Lens) -> None:
        self.lens, self._painters = lens, dict[str, Painter]()
        self._plots: dict[int, ValuePlot] = {}
        size, count = len(lens.problem.bounds), len(lens.problem.constraints)
        self._makers: dict[str, Callable[[Lens], Painter]] = {}
        if (size == 2 and count <= MOST_LINES) or (size == 3 and count <= MOST_FACES):
            self._makers["region"] = Plane if size == 2 else Space
        if len(lens.trace.form.rows) == 2 and 0 < len(lens.trace.form.variables) <= MOST_ARROWS:
            self._makers["columns"] = Requirements
        self._makers["progress"] = Progress
        if lens.trace.family != "simplex":
            self._makers.clear()
        if lens.trace.family == "decomposition":
            self._makers["bounds"] = Closing
        state = lens.trace.ending.state
        if isinstance(state, Plan) and max(state.height, state.width) <= MOST_NODES:
            self._makers["network"] = Routes

    @property
    def kinds(self) -> list[str]:
        return list(self._makers)

    def value_plot(self, index: int) -> ValuePlot | None:
        """For a step that gives a range, in a problem that is small enough."""
        step, problem = self.lens.trace.steps[index], self.lens.problem
        if (
            not isinstance(step, Ranging)
            or max(len(problem.bounds), len(problem.constraints)) > parametric.LARGEST
        ):
            return None
        if index not in self._plots:
            self._plots[index] = ValuePlot(self.lens, step)
        return self._plots[index]

    def scene(self, kind: str, index: int, beat: str) -> Scene:
        if kind not in self._painters:
            self._painters[kind] = self._makers[kind](self.lens)
        return self._painters[kind].scene(Moment(self.lens, index, beat))
