"""Certificates in the user's own variables, laid out so that they can be checked by hand."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from engine.notation.lens import Lens
from engine.notation.sheet import Sheet, table
from engine.notation.stories.story import Aside, Beat
from engine.notation.text import (
    RELATION_SIGNS,
    Name,
    Piece,
    Text,
    linear,
    listing,
    math,
    plain,
    say,
    sentences,
    text,
)
from engine.numbers import ONE, ZERO, Rational
from engine.problem import REVERSED, Relation, Terms, combine, dot
from engine.steps import Infeasible, Optimal, Unbounded

# With rows of more characters than this, the constraints are not repeated beside their products.
WIDEST = 70
CHECKED = "A separate checker has verified this against the problem as it was read."


def constraint_name(lens: Lens, index: int) -> Text:
    name = lens.problem.constraints[index].name
    return text(f"({index + 1})" if name == f"c{index + 1}" else name)


def _inequality(lens: Lens, terms: Terms, relation: Relation, rhs: Rational) -> Text:
    ordered = {name: terms[name] for name in lens.problem.variables if name in terms}
    return math(lens.expression(ordered), f" {RELATION_SIGNS[relation]} ", rhs)


def _total(lens: Lens, weights: Sequence[Rational]) -> tuple[Terms, Rational]:
    pairs = [(w, row) for w, row in zip(weights, lens.problem.constraints, strict=True) if w]
    terms = combine(*((w, row.terms) for w, row in pairs))
    return terms, sum((w * row.rhs for w, row in pairs), ZERO)


def weighted_sum(lens: Lens, weights: Sequence[Rational], relation: Relation) -> Sheet:
    """The constraints that have a weight, each multiplied by it, and their sum."""
    rows = []
    for i, (weight, row) in enumerate(zip(weights, lens.problem.constraints, strict=True)):
        if weight:
            turned = row.relation if weight > 0 else REVERSED[row.relation]
            scaled = _inequality(lens, combine((weight, row.terms)), turned, weight * row.rhs)
            given = _inequality(lens, row.terms, row.relation, row.rhs)
            rows.append([constraint_name(lens, i), given, math("× ", weight), scaled])
    terms, rhs = _total(lens, weights)
    rows.append(
        [text("Sum"), (), (), _inequality(lens, terms, _summed(lens, weights, relation), rhs)]
    )
    headings = ["Row", "Constraint", "Weight", "Product"]
    if max((len(plain(row[1] + row[3])) for row in rows), default=0) > WIDEST:
        rows = [[name, weight, product] for name, _, weight, product in rows]
        del headings[1]
    return table(headings, rows, total=True)


def _summed(lens: Lens, weights: Sequence[Rational], relation: Relation) -> Relation:
    pairs = zip(weights, lens.problem.constraints, strict=True)
    return relation if any(weight and row.relation != "=" for weight, row in pairs) else "="


def _ends(lens: Lens, slopes: Terms) -> tuple[Text, Mapping[str, Rational]]:
    """The bounds at which these terms are least, as inequalities and as a point."""
    point, said = {}, []
    for name in lens.problem.variables:
        if slope := slopes.get(name):
            lower, upper = lens.problem.bounds[name]
            point[name] = (lower if slope > 0 else upper) or ZERO
            said.append(math(lens.name(name), " ≥ " if slope > 0 else " ≤ ", point[name]))
    return listing(said, most=4), point


def optimality_argument(lens: Lens, ending: Optimal) -> Text:
    problem, maximum = lens.problem, lens.problem.sense == "max"
    terms, _ = _total(lens, ending.duals)
    rest = combine((ONE, problem.objective), (-ONE, terms))
    ends, point = _ends(lens, combine((-ONE if maximum else ONE, rest)))
    template = "No constraint is needed, since ${z} = {extra}$."
    if any(ending.duals):
        template = "Multiply the constraints by these weights and add them."
        if rest or problem.constant:
            template += " Calling the sum's left side {S}, ${z} = {extra}$."
        else:
            template += " The left side is {z} itself."
    if rest:
        template += " With {ends}, ${rest} {sign} {bound}$."
    total = Name("S") if Name("S") not in lens.names.values() else Name("Σ")
    extra = [
        (ONE if any(ending.duals) else ZERO, total),
        *((a, lens.name(n)) for n, a in rest.items()),
    ]
    return say(
        template + " So every feasible point has ${z} {sign} {value}$, and ours reaches that.",
        z=lens.objective,
        S=total,
        extra=linear(extra, problem.constant),
        ends=ends,
        rest=lens.expression(rest),
        bound=dot(rest, point),
        sign="≤" if maximum else "≥",
        value=ending.objective,
    )


def contradiction(lens: Lens, ending: Infeasible) -> Text:
    terms, rhs = _total(lens, ending.farkas)
    culprits = [constraint_name(lens, i) for i, weight in enumerate(ending.farkas) if weight]
    ends, point = _ends(lens, terms)
    template = (
        "The constraints {names} cannot {both} hold: weighted and added, they give {total}"
        if len(culprits) > 1
        else "The constraint {names} cannot hold: it gives {total}"
    )
    template += (
        ", but with {ends} the left side is at least {least}." if terms else ", which is false."
    )
    return say(
        template,
        names=listing(culprits),
        both="both" if len(culprits) == 2 else "all",
        total=_inequality(lens, terms, _summed(lens, ending.farkas, "<="), rhs),
        ends=ends,
        least=dot(terms, point),
    )


def ray_parameter(lens: Lens) -> Name:
    return next((Name(x) for x in "tλτ" if Name(x) not in lens.names.values()), Name("t", mark="*"))


def objective_on_ray(lens: Lens, ending: Unbounded) -> Text:
    slope = dot(lens.problem.objective, ending.ray)
    return linear(
        [(slope, ray_parameter(lens))], lens.problem.value_at(ending.solution), constant_first=True
    )


def ray_table(lens: Lens, ending: Unbounded) -> Sheet:
    t, problem = ray_parameter(lens), lens.problem
    rows = [
        [
            text(lens.name(name)),
            text(x),
            text(ending.ray[name]),
            math(linear([(ending.ray[name], t)], x, constant_first=True)),
        ]
        for name, x in ending.solution.items()
    ]
    start, slope = problem.value_at(ending.solution), dot(problem.objective, ending.ray)
    rows.append(
        [text(lens.objective), text(start), text(slope), math(objective_on_ray(lens, ending))]
    )
    x, d = Name("x"), Name("d")
    headings: list[Piece] = [
        "Variable",
        say("Point {x}", x=x),
        say("Direction {d}", d=d),
        math(x, " + ", t, "·", d),
    ]
    return table(headings, rows, total=True)


def ray_beat(lens: Lens, ending: Unbounded, why: Text) -> Beat:
    says = say(
        "The problem is unbounded. Start at {point} and go {t} times the direction {ray}: "
        "for every ${t} ≥ 0$ that point is feasible, and ${z} = {value}$ {grows} without limit.",
        point=lens.values(ending.solution),
        ray=math("(", listing(ending.ray.values(), most=8, last=", "), ")"),
        t=ray_parameter(lens),
        z=lens.objective,
        value=objective_on_ray(lens, ending),
        grows="grows" if lens.problem.sense == "max" else "falls",
    )
    return Beat("There is no optimum", says, lambda: ray_table(lens, ending), why, [say(CHECKED)])


def contradiction_beat(lens: Lens, ending: Infeasible, source: str) -> Beat:
    why = say(
        "A point that meets some constraints also meets their weighted sum, as long as each weight "
        "leaves its inequality pointing the same way (a negative weight turns ≥ into ≤). "
        "The weights come from {source}.",
        source=source,
    )
    return Beat(
        "The contradiction",
        contradiction(lens, ending),
        lambda: weighted_sum(lens, ending.farkas, "<="),
        why,
        [say(CHECKED)],
    )


def with_contradiction(beat: Beat, proof: Beat) -> Beat:
    """The beat that finds a problem infeasible, with its proof told and shown beneath."""
    says = sentences(beat.says, proof.says)
    return replace(beat, says=says, beneath=Aside("The weights", proof.draw))
