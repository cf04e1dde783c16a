"""Cut the plane down line by line, find the corners, and slide the level line."""

from collections.abc import Mapping, Sequence
from itertools import combinations

from engine.core.endings import Ending, Infeasible, Optimal, Unbounded
from engine.core.errors import OptionError
from engine.core.messages import message, plural
from engine.core.numbers import ZERO, Rational, floor, in_whole_numbers
from engine.core.options import Options
from engine.core.problem import Problem
from engine.core.run import NUMBER_BYTES, Enough, Run
from engine.core.steps import NO_CHOICE
from engine.core.trace import Trace
from engine.core.vectors import Vector, inner
from engine.families.graphical import plotting
from engine.families.graphical.steps import (
    CORNERS,
    LEVEL,
    LINES,
    Boundary,
    Corner,
    Level,
    OpenEdges,
    Outline,
    Signs,
    Values,
)
from engine.lp.fit import require_an_objective
from engine.lp.geometry import Wall, along, costs_of, point_of, walls_of
from engine.lp.polygon import ORIGIN, TURNS, Polygon, Ray, cross

NAME = "graphical"
METHODS = {NAME: message("Graphical method")}
ASKED_BY = (
    "graphically|graphical (?:method|solution|approach)|graficamente|metodo grafico"
    "|graphiquement|(?:methode|resolution) graphique"
)
# It is offered for no more lines than can be told apart, though it takes any number.
MOST_LINES = 20


def methods_for(problem: Problem) -> Sequence[str]:
    is_flat = len(problem.bounds) == 2 and problem.is_stated_as_a_program
    return tuple(METHODS) if is_flat and len(problem.constraints) <= MOST_LINES else ()


def check_fit(problem: Problem, options: Options) -> None:
    require_an_objective(problem)
    if len(problem.bounds) != 2:
        refusal = plural(
            "The graphical method needs exactly two variables, and this problem has {count}.",
            "The graphical method needs exactly two variables, and this problem has {count}.",
            len(problem.bounds),
        )
        raise OptionError("method", refusal)


def solve(problem: Problem, options: Options, is_enough: Enough | None = None) -> Trace:
    run = Run(problem, options, is_enough)
    return run.as_trace(NAME, _draw(run))


def aim_of(problem: Problem) -> Vector:
    """The way in which the objective improves."""
    return along(ORIGIN, costs_of(problem), Rational(1 if problem.sense == "max" else -1))


def _draw(run: Run) -> Ending:
    walls = walls_of(run.problem)
    region, extent = Polygon.of(w for w in walls if w.variable), plotting.extent_of(walls)
    if region.walls:
        run.record(Signs(LINES, Polygon(), region))
    for wall in (w for w in walls if not w.variable):
        points, test = plotting.two_points(wall, extent), plotting.trial_point(wall, extent)
        step = Boundary(LINES, region, wall, points, test, region.cut(wall))
        run.record(step)
        run.size += 4 * NUMBER_BYTES * len(step.result.sides)
        if step.result.is_empty:
            return Infeasible(LINES, step.result, _clash(run.problem, region, wall))
        region = step.result
    run.record(Outline(CORNERS, region))
    if region.corners:
        _compare_corners(run, region)
    return _slide(run, region)


def _compare_corners(run: Run, region: Polygon) -> None:
    problem = run.problem
    for number, point in enumerate(region.corners):
        pairs = combinations(sorted(region.tight_at(point), key=lambda w: all(w.normal)), 2)
        pair = next((v, w) for v, w in pairs if cross(v.normal, w.normal))
        run.record(Corner(CORNERS, region, number, pair))
    values = tuple(problem.value_at(point_of(problem, corner)) for corner in region.corners)
    best = max(values) if problem.sense == "max" else min(values)
    run.record(Values(CORNERS, region, values, tuple(k for k, z in enumerate(values) if z == best)))
    if region.is_open:
        rates = tuple(inner(costs_of(problem), ray.direction) for ray in region.rays)
        run.record(OpenEdges(CORNERS, region, rates))


def _slide(run: Run, region: Polygon) -> Ending:
    problem, aim = run.problem, aim_of(run.problem)
    if any(aim):
        run.record(Level(LEVEL, region, _first_level(problem, region)))
    best = region.farthest(aim)
    if isinstance(best, Ray):
        start, ray = (point_of(problem, vector) for vector in best)
        return Unbounded(LEVEL, region, NO_CHOICE, "", start, ray)
    sign = 1 if problem.sense == "max" else -1
    duals = tuple(sign * y for y in _by_constraint(problem, region.weights(aim, best)))
    solution = point_of(problem, best)
    return Optimal(LEVEL, region, solution, problem.value_at(solution), duals)


def _first_level(problem: Problem, region: Polygon) -> Rational:
    """A round value that points well inside the region have."""
    points, reach = region.landmarks, max(plotting.extent_of(region.walls)) / 2
    ways = [ray.direction for ray in region.rays] or [ORIGIN]
    ways += filter(region.runs_on, (aim_of(problem), along(ORIGIN, aim_of(problem), Rational(-1))))
    further = [along(points[0], way, reach / max(map(abs, way))) for way in ways if any(way)]
    values = [problem.value_at(point_of(problem, point)) for point in (*points, *further)]
    if not (spread := max(values) - min(values)):
        return values[0]
    notch = plotting.round_below(spread / 4)
    return notch * floor((min(values) + spread / 2) / notch)


def _clash(problem: Problem, region: Polygon, wall: Wall) -> tuple[Rational, ...]:
    """The walls that keep the region from reaching a new one add up with it to a contradiction."""
    for turn in TURNS[wall.relation]:
        towards = along(ORIGIN, wall.normal, -turn)
        nearest = region.farthest(towards)
        if not isinstance(nearest, Ray) and turn * wall.gap(nearest) > 0:
            weights = region.weights(towards, nearest) | {wall: turn}
            return in_whole_numbers(_by_constraint(problem, weights))
    raise AssertionError("The region reaches the wall.")


def _by_constraint(problem: Problem, weights: Mapping[Wall, Rational]) -> list[Rational]:
    by_index = {wall.constraint: weight for wall, weight in weights.items()}
    return [by_index.get(i, ZERO) for i in range(len(problem.constraints))]
