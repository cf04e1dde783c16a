"""One reading of a grid: a rectangle of cells in which each row and each column has a role."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from engine.reading.work.cells import Cell

# `own` is the objective's own column, `cost` is C_B, and `number` counts the equations.
ColumnRole: TypeAlias = Literal["entry", "rhs", "own", "cost", "number", "ratio", "margin"]
# `costs` is the Cj row, and `worth` the Zj row.
RowRole: TypeAlias = Literal["body", "objective", "costs", "worth", "scratch"]
# A condensed tableau and a dictionary have no columns for the basic variables.
Style: TypeAlias = Literal["full", "condensed", "dictionary"]
# The roles of the columns that come before the entries.
Leading: TypeAlias = tuple[ColumnRole, ...]
# A table's row and column.
Spot: TypeAlias = tuple[int, int]


@dataclass(frozen=True)
class Table:
    """A grid as it was read. `strain` is how far the reading is from what people usually write."""

    cells: tuple[tuple[Cell, ...], ...]
    row_roles: tuple[RowRole, ...]
    column_roles: tuple[ColumnRole, ...]
    labels: tuple[str, ...]
    headings: tuple[str, ...]
    style: Style = "full"
    strain: int = 0

    def rows(self, role: RowRole) -> list[int]:
        return [i for i, own in enumerate(self.row_roles) if own == role]

    def columns(self, role: ColumnRole) -> list[int]:
        return [j for j, own in enumerate(self.column_roles) if own == role]

    @property
    def is_on_top(self) -> bool:
        """Whether the objective row stands above the others."""
        return self.rows("objective")[:1] < self.rows("body")[:1]

    @property
    def has_rhs_left(self) -> bool:
        return self.columns("rhs") < self.columns("entry")

    @property
    def shape(self) -> tuple[tuple[RowRole, ...], int]:
        return self.row_roles, len(self.columns("entry"))

    @property
    def leading(self) -> Leading:
        return self.column_roles[: next(iter(self.columns("entry")), 0)]

    @property
    def layout(self) -> tuple[Style, bool, Leading]:
        """What stays the same from one of a student's tableaux to the next."""
        return self.style, self.is_on_top, self.leading
