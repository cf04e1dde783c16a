"""The tables that stand beside the picture: of lines, of corners, of edges and of slack."""

from collections.abc import Collection, Mapping

from engine.core.vectors import Vector, inner
from engine.families.graphical.steps import Boundary, OpenEdges
from engine.families.graphical.wording import corner_names, pair
from engine.lp.geometry import Wall, point_of, walls_of
from engine.lp.polygon import Polygon
from engine.showing.notated_trace import NotatedTrace
from engine.showing.proofs import constraint_name
from engine.showing.relations import constraint
from engine.showing.sheet import Sheet, table
from engine.showing.text import Piece, Text, joined, say_in, text


def side_names(wall: Wall) -> tuple[Text, Text]:
    """The side of its line that an inequality allows, and the other."""
    a, b = wall.normal
    if b:
        low, high = say_in("a side of a line", "Below"), say_in("a side of a line", "Above")
    else:
        low, high = say_in("a side of a line", "Left"), say_in("a side of a line", "Right")
    return (low, high) if ((b or a) > 0) == (wall.relation == "<=") else (high, low)


def _with_flags(sheet: Sheet, rows: Collection[int]) -> Sheet:
    for row in rows:
        for cell in sheet.lines[row + 1].cells:
            cell.roles += ("flagged",)
    return sheet


def lines_sheet(notated: NotatedTrace, drawn: int, sided: int, current: int | None = None) -> Sheet:
    """The first `drawn` constraints have their points, and the first `sided` their sides."""
    steps = [step for step in notated.trace.steps if isinstance(step, Boundary)]
    rows: list[list[Piece]] = [
        [constraint_name(notated, i), constraint(notated, wall), (), ()]
        for i, wall in enumerate(walls_of(notated.problem)[: len(notated.problem.constraints)])
    ]
    for i, (row, step) in enumerate(zip(rows, steps[:drawn], strict=False)):
        row[2] = joined(map(pair, step.points), ", ")
        if i < sided and step.points:
            row[3] = side_names(step.wall)[0] if step.test else say_in("a side of a line", "On it")
    headings = [say_in("a column", "Line"), say_in("a column", "Constraint")]
    headings += [say_in("a column", "Through"), say_in("a column", "Side")]
    return _with_flags(table(headings, rows), [] if current is None else [current])


def all_lines(notated: NotatedTrace, region: Polygon) -> Sheet:
    """Those that have cut this region out."""
    drawn = sum(wall.constraint is not None for wall in region.walls)
    return lines_sheet(notated, drawn, drawn) if drawn else notated.statement


def corners_sheet(
    notated: NotatedTrace,
    region: Polygon,
    found: int,
    values: Mapping[int, Piece] = {},
    flagged: Collection[int] = (),
) -> Sheet:
    """The first `found` corners have their coordinates."""
    names = corner_names(notated, region)
    rows: list[list[Piece]] = []
    for k, (x, y) in enumerate(region.corners):
        rows.append([names[k], x, y, values.get(k, ())] if k < found else [names[k], (), (), ()])
    across, up = map(notated.name, notated.problem.variables)
    headings: list[Piece] = [say_in("a column", "Corner"), across, up, notated.objective]
    return _with_flags(table(headings, rows), flagged)


def corner_values(notated: NotatedTrace, region: Polygon) -> dict[int, Piece]:
    problem = notated.problem
    return {k: problem.value_at(point_of(problem, p)) for k, p in enumerate(region.corners)}


def edges_sheet(notated: NotatedTrace, step: OpenEdges, flagged: Collection[int]) -> Sheet:
    region = step.state
    names = dict(zip(region.corners, corner_names(notated, region), strict=True))
    rows: list[list[Piece]] = [
        [names[ray.start], pair(ray.direction), text("+" * (rate > 0), rate)]
        for ray, rate in zip(region.rays, step.rates, strict=True)
    ]
    headings = [say_in("a column", "Edge from"), say_in("a column", "One step")]
    change = say_in("a column", "Change in {z}", z=notated.objective)
    return _with_flags(table([*headings, change], rows), flagged)


def slack_sheet(notated: NotatedTrace, point: Vector) -> Sheet:
    walls = walls_of(notated.problem)[: len(notated.problem.constraints)]
    rows: list[list[Piece]] = [
        [
            constraint_name(notated, i),
            constraint(notated, wall),
            inner(wall.normal, point),
            abs(wall.gap(point)) or say_in("a constraint with no slack", "Binds"),
        ]
        for i, wall in enumerate(walls)
    ]
    headings = [say_in("a column", "Line"), say_in("a column", "Constraint")]
    headings += [say_in("a column", "Left side"), say_in("a column", "To spare")]
    return _with_flags(table(headings, rows), [i for i, w in enumerate(walls) if not w.gap(point)])
