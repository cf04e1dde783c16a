"""A student's corrections to how their work was read. They travel in the form, with the work."""

import json
import zlib
from collections.abc import Mapping
from contextlib import suppress
from typing import Literal, Self

from pydantic import BaseModel, Field, TypeAdapter, ValidationError, model_validator

from engine.reading.numerals import Habits
from engine.reading.work.cells import read_cell
from engine.reading.work.script import (
    MOST_COLUMNS,
    MOST_GRIDS,
    MOST_ROWS,
    SPARE_COLUMNS,
    SPARE_ROWS,
)
from engine.reading.work.table import ColumnRole, RowRole, Style, Table


class Correction(BaseModel):
    """One grid as the student says that it is."""

    style: Style | Literal["none"]
    column_roles: list[ColumnRole] = Field(min_length=1, max_length=MOST_COLUMNS + SPARE_COLUMNS)
    row_roles: list[RowRole] = Field(min_length=1, max_length=MOST_ROWS + SPARE_ROWS)
    headings: list[str]
    labels: list[str]
    cells: list[list[str]]

    @model_validator(mode="after")
    def _is_a_rectangle(self) -> Self:
        widths = {len(self.headings), len(self.column_roles), *map(len, self.cells)}
        if len(widths) > 1 or not len(self.labels) == len(self.cells) == len(self.row_roles):
            raise ValueError
        return self

    def table(self) -> Table | None:
        if self.style == "none":
            return None
        habits = Habits()
        cells = tuple(tuple(read_cell(text, habits) for text in row) for row in self.cells)
        labels, headings = (
            tuple(w.strip()[:40] for w in ws) for ws in (self.labels, self.headings)
        )
        return Table(
            cells, tuple(self.row_roles), tuple(self.column_roles), labels, headings, self.style
        )


_KEPT = TypeAdapter(dict[int, Correction])


def stamp(work: str) -> str:
    """Corrections hold only for the text that they were made to."""
    return f"{zlib.crc32(work.encode(errors='replace')):x}"


def corrections_in(fields: Mapping[str, str], work: str) -> dict[int, Correction]:
    """Those made so far, with the one that the form has open if it was sent to be applied."""
    if fields.get("stamp") != stamp(work):
        return {}
    kept: dict[int, Correction] = {}
    with suppress(ValidationError):
        kept = _KEPT.validate_json(fields.get("corrections", "{}"))
    with suppress(ValidationError):
        if "apply" in fields:
            kept |= _KEPT.validate_python({fields["apply"]: _typed(fields)})
    return {
        grid: one
        for grid, one in kept.items()
        if 0 <= grid < MOST_GRIDS and str(grid) != fields.get("undo")
    }


def _typed(fields: Mapping[str, str]) -> dict[str, object]:
    def series(name: str) -> list[str]:
        values: list[str] = []
        while f"{name}.{len(values)}" in fields:
            values.append(fields[f"{name}.{len(values)}"])
        return values

    rows = series("line")
    return {
        "style": fields.get("style"),
        "column_roles": series("role"),
        "row_roles": rows,
        "headings": series("heading"),
        "labels": series("label"),
        "cells": [series(f"cell.{i}") for i in range(len(rows))],
    }


def as_field(corrections: Mapping[int, Correction]) -> str:
    return json.dumps({grid: one.model_dump() for grid, one in corrections.items()})
