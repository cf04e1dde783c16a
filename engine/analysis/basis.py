"""A tableau's basis in terms of the standard form's own columns."""

from collections.abc import Sequence

from sympy.polys.matrices import DomainMatrix

from engine.form import Form
from engine.numbers import ONE, QQ, ZERO
from engine.tableau import Tableau
from engine.vectors import Vector


def original_column(form: Form, name: str) -> Vector:
    return tuple(row.terms.get(name, ZERO) for row in form.rows)


def in_the_basis(form: Form, tableau: Tableau, vectors: Sequence[Vector]) -> list[Vector | None]:
    """B⁻¹ times each vector. Where a redundant row was dropped, one that breaks it gives None."""
    own = {v.row: j for j, v in enumerate(tableau.columns) if v.row is not None}
    results: dict[int, Vector | None] = {}
    for k, vector in enumerate(vectors):
        if all(i in own for i, a in enumerate(vector) if a):
            # A row's own slack column already holds that column of B⁻¹.
            parts = [
                (own[i], a / form.rows[i].terms[tableau.columns[own[i]].name])
                for i, a in enumerate(vector)
                if a
            ]
            results[k] = tuple(sum((row[j] * a for j, a in parts), ZERO) for row in tableau.rows)
    if rest := [k for k in range(len(vectors)) if k not in results]:
        size = len(tableau.basis)
        columns = [original_column(form, tableau.columns[j].name) for j in tableau.basis]
        units = [
            tuple(ONE if i == k else ZERO for i in range(len(form.rows)))
            for k in range(len(form.rows))
        ]
        rows = [list(row) for row in zip(*columns, *units, strict=True)]
        reduced = (
            DomainMatrix(rows, (len(rows), size + len(rows)), QQ).to_sparse().rref()[0].to_list()
        )
        for k in rest:
            solved = [
                sum((a * row[size + i] for i, a in enumerate(vectors[k]) if a), ZERO)
                for row in reduced
            ]
            results[k] = None if any(solved[size:]) else tuple(solved[:size])
    return [results[k] for k in range(len(vectors))]
