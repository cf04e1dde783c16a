"""The rewrites that lead to equations in non-negative variables. Each is a step if it is needed."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from itertools import chain, count

from engine.core.form import Form, Role, Row, Substitution, Variable, Weights
from engine.core.numbers import ONE, ZERO, Rational
from engine.core.problem import (
    NON_NEGATIVE,
    REVERSED,
    Bounds,
    Coefficients,
    combine,
    stem_and_number,
)
from engine.lp.run import TableauRun
from engine.lp.steps import Change


def standardise(run: TableauRun) -> dict[int, str]:
    """Returns the ways that the user chose, which `first_basis` needs too."""
    make_non_negative(run)
    ways = chosen_ways(run, keeps_slacks=False)
    negative = (i for i, row in enumerate(run.form.rows) if row.rhs < ZERO)
    turn_and_add_slacks(run, "flip", negative, ways)
    return ways


def legal_ways(row: Row, keeps_slacks: bool) -> tuple[str, ...]:
    """The ways into standard form that books differ on. An equation's need a unit column too.

    A method that `keeps_slacks` lets a basic variable start negative, and has no artificials.
    """
    if row.relation == "=":
        return "keep", "pair" if keeps_slacks else "artificial"
    if row.relation == "<=" or (row.rhs > ZERO and not keeps_slacks):
        return ()
    return (
        ("flip", "surplus")
        if row.rhs or keeps_slacks
        else ("flip", "surplus", "surplus-artificial")
    )


def chosen_ways(run: TableauRun, keeps_slacks: bool) -> dict[int, str]:
    """By row. All are chosen at the first step that changes the rows."""
    if not run.options.choices:
        return {}
    return {
        i: way
        for i, row in enumerate(run.form.rows)
        if (way := run.chosen(f"row{i + 1}")) and way in legal_ways(row, keeps_slacks)
    }


def turn_and_add_slacks(
    run: TableauRun, kind: Change, usual: Iterable[int], ways: Mapping[int, str]
) -> None:
    """A row is turned round before it gets its slack, unless the user took a surplus first."""
    late = [i for i, way in ways.items() if way == "surplus"]
    early = {*usual, *(i for i, way in ways.items() if way == "flip")}.difference(late)
    flip_rows(run, kind, sorted(early))
    add_slacks(run)
    flip_rows(run, kind, late)


def make_non_negative(run: TableauRun) -> None:
    shift_variables(run)
    if run.options.free == "eliminate":
        for name in [name for name, bounds in run.form.bounds.items() if bounds.is_free]:
            eliminate(run, name)
    split_free_variables(run)
    add_upper_bound_rows(run)


def shift_variables(run: TableauRun) -> None:
    """Measure each bounded variable from its bound: x = lower + x′, or else x = upper − x′."""
    made, columns = [], {}
    for name, (lower, upper) in run.form.bounds.items():
        if not lower and (lower is not None or upper is None):
            continue  # It starts at zero already, or is free.
        column = Variable(_unused(f"{name}'", run.form), "shifted", name)
        if lower is not None:
            made.append(Substitution(name, lower, {column.name: ONE}))
            columns[name] = {column: Bounds(ZERO, None if upper is None else upper - lower)}
        elif upper is not None:
            made.append(Substitution(name, upper, {column.name: -ONE}))
            columns[name] = {column: NON_NEGATIVE}
    if made:
        run.rewrite("shift", substituted(run.form, made, columns))


def split_free_variables(run: TableauRun) -> None:
    made, columns = [], {}
    for name, bounds in run.form.bounds.items():
        if bounds.is_free:
            plus = Variable(_unused(f"{name}+", run.form), "positive-part", name)
            minus = Variable(_unused(f"{name}-", run.form), "negative-part", name)
            made.append(Substitution(name, ZERO, {plus.name: ONE, minus.name: -ONE}))
            columns[name] = {plus: NON_NEGATIVE, minus: NON_NEGATIVE}
    if made:
        run.rewrite("split", substituted(run.form, made, columns))


def eliminate(run: TableauRun, name: str) -> None:
    """Solve a row for a free variable, substitute, and set the row aside.

    An equation is preferred, since an inequality leaves its slack behind as a new variable.
    """
    form = run.form
    holding = [i for i, row in enumerate(form.rows) if name in row.terms]
    if not holding:
        return
    index = min(holding, key=lambda i: form.rows[i].relation != "=")
    used = form.rows[index]
    rest = {other: a for other, a in used.terms.items() if other != name}
    columns: dict[Variable, Bounds] = {}
    if used.relation != "=":
        stem = unused_stem("vuq", run.problem.variables)
        number = 1 + sum(variable.role == "leftover" for variable in form.variables)
        columns[Variable(f"{stem}{number}", "leftover")] = NON_NEGATIVE
        rest[f"{stem}{number}"] = ONE if used.relation == "<=" else -ONE
    share = 1 / used.terms[name]

    def taken(terms: Coefficients) -> tuple[Rational, Weights]:
        return -terms.get(name, ZERO) * share, used.source

    rows = [replace(row, source=combine((ONE, row.source), taken(row.terms))) for row in form.rows]
    del rows[index]
    source = combine((ONE, form.objective_source), (-ONE, combine(taken(form.objective))))
    made = Substitution(name, used.rhs * share, combine((-share, rest)))
    form = replace(form, rows=tuple(rows), objective_source=source)
    run.rewrite("eliminate", substituted(form, [made], {name: columns}), (index,))


def substituted(
    form: Form, made: list[Substitution], columns: Mapping[str, Mapping[Variable, Bounds]]
) -> Form:
    """The form after the substitutions, with new columns in the place of each old one."""
    by_name = {substitution.variable: substitution for substitution in made}

    def expand(terms: Coefficients) -> tuple[Coefficients, Rational]:
        result: dict[str, Rational] = {}
        constant = ZERO
        for name, a in terms.items():
            parts: Coefficients = {name: ONE}
            if name in by_name:
                parts, constant = by_name[name].terms, constant + a * by_name[name].constant
            for part, b in parts.items():
                result[part] = result.get(part, ZERO) + a * b
        return {name: a for name, a in result.items() if a}, constant

    rows = []
    for row in form.rows:
        terms, constant = expand(row.terms)
        rows.append(replace(row, terms=terms, rhs=row.rhs - constant))
    objective, constant = expand(form.objective)
    ranges: dict[Variable, Bounds] = {}
    for variable in form.variables:
        ranges |= columns.get(variable.name, {variable: form.bounds[variable.name]})
    return replace(
        form,
        objective=objective,
        constant=form.constant + constant,
        rows=tuple(rows),
        variables=tuple(ranges),
        bounds={variable.name: bounds for variable, bounds in ranges.items()},
        substitutions=(*form.substitutions, *made),
    )


def add_upper_bound_rows(run: TableauRun) -> None:
    form = run.form
    uppers = {name: upper for name, (_, upper) in form.bounds.items() if upper is not None}
    if uppers:
        rows = (*form.rows, *(Row({name: ONE}, "<=", upper, {}) for name, upper in uppers.items()))
        bounds = {**form.bounds, **dict.fromkeys(uppers, NON_NEGATIVE)}
        added = tuple(range(len(form.rows), len(rows)))
        run.rewrite("upper-bound", replace(form, rows=rows, bounds=bounds), added)


def flip_rows(run: TableauRun, kind: Change, flipped: Collection[int]) -> None:
    if flipped:
        rows = tuple(negated(row) if i in flipped else row for i, row in enumerate(run.form.rows))
        run.rewrite(kind, replace(run.form, rows=rows), tuple(flipped))


def negated(row: Row) -> Row:
    return replace(
        row,
        terms={name: -a for name, a in row.terms.items()},
        relation=REVERSED[row.relation],
        rhs=-row.rhs,
        source={i: -weight for i, weight in row.source.items()},
    )


def add_slacks(run: TableauRun) -> None:
    roles: dict[int, Role] = {
        i: "slack" if row.relation == "<=" else "surplus"
        for i, row in enumerate(run.form.rows)
        if row.relation != "="
    }
    if roles:
        run.rewrite("slack", _with_columns(run, roles, "stuv"), tuple(roles))


def first_basis(run: TableauRun, ways: Mapping[int, str] = {}) -> list[str]:
    """Each row's basic variable, after adding the artificial variables that it takes.

    If any row needs one, so does every equation. A user's way with one row changes no other row.
    """
    rows, ready = run.form.rows, unit_columns(run.form)
    is_spared = any(way in ("flip", "surplus") and not rows[i].rhs for i, way in ways.items())
    usual = "artificial" if is_spared or len(ready) < len(rows) else "keep"
    slacks = {v.name for v in run.form.variables if v.is_slack}
    ready = {i: name for i, name in ready.items() if name in slacks or ways.get(i, usual) == "keep"}
    if len(ready) < len(rows):
        lacking: dict[int, Role] = {
            i: "artificial" for i in range(len(run.form.rows)) if i not in ready
        }
        run.rewrite("artificial", _with_columns(run, lacking, "arq"), tuple(lacking))
        ready |= {
            v.row: v.name for v in run.form.variables if v.is_artificial and v.row is not None
        }
    return [ready[i] for i in range(len(run.form.rows))]


def unit_columns(form: Form) -> dict[int, str]:
    """For each row that has one, a variable that can be basic in it as the row stands."""
    slack_of = {v.row: v.name for v in form.variables if v.is_slack and v.row is not None}
    found = {i: name for i, name in slack_of.items() if form.rows[i].terms[name] > ZERO}
    if len(slack_of) == len(form.rows):
        return found
    uses = Counter(name for row in form.rows for name in row.terms)
    origin_of = {v.name: v.origin or v.name for v in form.variables}
    for i, row in enumerate(form.rows):
        units = [name for name in origin_of if uses[name] == 1 and row.terms.get(name) == 1]
        if units and i not in slack_of:
            # A dictionary names its basis, and a canonical form keeps it out of the objective.
            found[i] = min(
                units, key=lambda n: (origin_of[n] != row.solved_for, n in form.objective)
            )
    return dict(sorted(found.items()))


def _with_columns(run: TableauRun, roles: Mapping[int, Role], stems: str) -> Form:
    """The form with a new variable in each of these rows, which become equations."""
    form = run.form
    stem = unused_stem(stems, [*run.problem.variables, *form.bounds])
    added = {i: Variable(f"{stem}{i + 1}", role, row=i) for i, role in roles.items()}
    rows = list(form.rows)
    for i, variable in added.items():
        sign = -ONE if variable.role == "surplus" else ONE
        old = rows[i]
        rows[i] = Row({**old.terms, variable.name: sign}, "=", old.rhs, old.source, old.solved_for)
    return replace(
        form,
        rows=tuple(rows),
        variables=(*form.variables, *added.values()),
        bounds={**form.bounds, **{variable.name: NON_NEGATIVE for variable in added.values()}},
    )


def unused_stem(stems: str, names: Iterable[str]) -> str:
    """The first of these letters that the user has not numbered, so that s1 means one thing."""
    alike = [name for name in names if name[:1].lower() in stems]
    taken = {stem.lower() for stem, number in map(stem_and_number, alike) if number}
    doubled = (stems[0] * length for length in count(2))
    return next(stem for stem in chain(stems, doubled) if stem not in taken)


def _unused(name: str, form: Form) -> str:
    """The name, marked further if the user has a variable of that name already."""
    while name in form.bounds:
        name += "*"
    return name
