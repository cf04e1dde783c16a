"""Certificates in the user's own variables, laid out so that they can be checked by hand."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from engine.core.endings import Infeasible, Optimal, Unbounded
from engine.core.messages import Words, message
from engine.core.numbers import ONE, ZERO, Rational
from engine.core.problem import REVERSED, Coefficients, Relation, combine, dot
from engine.showing.notated_problem import NotatedProblem
from engine.showing.notated_trace import NotatedTrace
from engine.showing.sheet import Sheet, table
from engine.showing.story import Aside, Beat, Story
from engine.showing.text import (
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
    series,
    text,
)

# With rows of more characters than this, the constraints are not repeated beside their products.
WIDEST = 70
CHECKED = message("A separate checker has verified this against the problem as it was read.")


def constraint_name(notated: NotatedProblem, index: int) -> Text:
    name = notated.problem.constraints[index].name
    return text(f"({index + 1})" if name == f"c{index + 1}" else name)


def _inequality(
    notated: NotatedTrace, terms: Coefficients, relation: Relation, rhs: Rational
) -> Text:
    ordered = {name: terms[name] for name in notated.problem.variables if name in terms}
    return math(notated.expression(ordered), f" {RELATION_SIGNS[relation]} ", rhs)


def _total(notated: NotatedTrace, weights: Sequence[Rational]) -> tuple[Coefficients, Rational]:
    pairs = [(w, row) for w, row in zip(weights, notated.problem.constraints, strict=True) if w]
    terms = combine(*((w, row.terms) for w, row in pairs))
    return terms, sum((w * row.rhs for w, row in pairs), ZERO)


def weighted_sum(notated: NotatedTrace, weights: Sequence[Rational], relation: Relation) -> Sheet:
    """The constraints that have a weight, each multiplied by it, and their sum."""
    rows = []
    for i, (weight, row) in enumerate(zip(weights, notated.problem.constraints, strict=True)):
        if weight:
            turned = row.relation if weight > 0 else REVERSED[row.relation]
            scaled = _inequality(notated, combine((weight, row.terms)), turned, weight * row.rhs)
            given = _inequality(notated, row.terms, row.relation, row.rhs)
            rows.append([constraint_name(notated, i), given, math("× ", weight), scaled])
    terms, rhs = _total(notated, weights)
    rows.append(
        [say("Sum"), (), (), _inequality(notated, terms, _summed(notated, weights, relation), rhs)]
    )
    headings = [say("Row"), say("Constraint"), say("Weight"), say("Product")]
    if max((len(plain(row[1] + row[3])) for row in rows), default=0) > WIDEST:
        rows = [[name, weight, product] for name, _, weight, product in rows]
        del headings[1]
    return table(headings, rows, total=True)


def _summed(notated: NotatedTrace, weights: Sequence[Rational], relation: Relation) -> Relation:
    pairs = zip(weights, notated.problem.constraints, strict=True)
    return relation if any(weight and row.relation != "=" for weight, row in pairs) else "="


def _ends(notated: NotatedTrace, slopes: Coefficients) -> tuple[Text, Mapping[str, Rational]]:
    """The bounds at which these terms are least, as inequalities and as a point."""
    point, said = {}, []
    for name in notated.problem.variables:
        if slope := slopes.get(name):
            lower, upper = notated.problem.bounds[name]
            point[name] = (lower if slope > 0 else upper) or ZERO
            said.append(math(notated.name(name), " ≥ " if slope > 0 else " ≤ ", point[name]))
    return listing(said, most=4), point


def optimality_argument(notated: NotatedTrace, ending: Optimal) -> Text:
    problem, maximum = notated.problem, notated.problem.sense == "max"
    terms, _ = _total(notated, ending.duals)
    rest = combine((ONE, problem.objective), (-ONE, terms))
    ends, point = _ends(notated, combine((-ONE if maximum else ONE, rest)))
    z, sign = notated.objective, "≤" if maximum else "≥"
    total = Name("S") if Name("S") not in notated.names.values() else Name("Σ")
    left_over = [(a, notated.name(name)) for name, a in rest.items()]
    extra = linear([(ONE if any(ending.duals) else ZERO, total), *left_over], problem.constant)
    if not any(ending.duals):
        opening = say("No constraint is needed, since ${z} = {extra}$.", z=z, extra=extra)
    elif rest or problem.constant:
        opening = say(
            "Multiply the constraints by these weights and add them. "
            "Calling the sum's left side {S}, ${z} = {extra}$.",
            S=total,
            z=z,
            extra=extra,
        )
    else:
        opening = say(
            "Multiply the constraints by these weights and add them. The left side is {z} itself.",
            z=z,
        )
    bounded = say(
        "With {ends}, ${rest} {sign} {bound}$.",
        ends=ends,
        rest=notated.expression(rest),
        sign=sign,
        bound=dot(rest, point),
    )
    closing = say(
        "So every feasible point has ${z} {sign} {value}$, and ours reaches that.",
        z=z,
        sign=sign,
        value=ending.objective,
    )
    if list(rest.values()) == [ONE]:
        bounded = say("Also, {ends}.", ends=ends)  # The bound is the variable's own.
    return sentences(opening, bounded if rest else (), closing)


def optimality_proof(notated: NotatedTrace, ending: Optimal, state: Callable[[], Sheet]) -> Aside:
    """Where no constraint has a weight, the last state is shown instead of their sum."""
    relation: Relation = "<=" if notated.problem.sense == "max" else ">="
    draw = partial(weighted_sum, notated, ending.duals, relation) if any(ending.duals) else state
    return Aside(message("The proof"), draw, optimality_argument(notated, ending))


def optimality_beat(proof: Aside, why: Text) -> Beat:
    return Beat(message("Why nothing does better"), proof.says, proof.draw, why, [text(CHECKED)])


def contradiction(notated: NotatedTrace, ending: Infeasible) -> Text:
    terms, rhs = _total(notated, ending.farkas)
    culprits = [constraint_name(notated, i) for i, weight in enumerate(ending.farkas) if weight]
    ends, point = _ends(notated, terms)
    values: dict[str, Piece] = {
        "names": listing(culprits),
        "total": _inequality(notated, terms, _summed(notated, ending.farkas, "<="), rhs),
        "ends": ends,
        "least": dot(terms, point),
    }
    if len(culprits) > 2 and terms:
        return say(
            "The constraints {names} cannot all hold: weighted and added, they give {total}, "
            "but with {ends} the left side is at least {least}.",
            **values,
        )
    if len(culprits) > 2:
        return say(
            "The constraints {names} cannot all hold: weighted and added, they give {total}, "
            "which is false.",
            **values,
        )
    if len(culprits) == 2 and terms:
        return say(
            "The constraints {names} cannot both hold: weighted and added, they give {total}, "
            "but with {ends} the left side is at least {least}.",
            **values,
        )
    if len(culprits) == 2:
        return say(
            "The constraints {names} cannot both hold: weighted and added, they give {total}, "
            "which is false.",
            **values,
        )
    if terms:
        return say(
            "The constraint {names} cannot hold: it gives {total}, "
            "but with {ends} the left side is at least {least}.",
            **values,
        )
    return say("The constraint {names} cannot hold: it gives {total}, which is false.", **values)


def ray_parameter(notated: NotatedTrace) -> Name:
    return next(
        (Name(x) for x in "tλτ" if Name(x) not in notated.names.values()), Name("t", mark="*")
    )


def objective_on_ray(notated: NotatedTrace, ending: Unbounded) -> Text:
    slope = dot(notated.problem.objective, ending.ray)
    return linear(
        [(slope, ray_parameter(notated))],
        notated.problem.value_at(ending.solution),
        constant_first=True,
    )


def ray_table(notated: NotatedTrace, ending: Unbounded) -> Sheet:
    t, problem = ray_parameter(notated), notated.problem
    rows = [
        [
            text(notated.name(name)),
            text(x),
            text(ending.ray[name]),
            math(linear([(ending.ray[name], t)], x, constant_first=True)),
        ]
        for name, x in ending.solution.items()
    ]
    start, slope = problem.value_at(ending.solution), dot(problem.objective, ending.ray)
    rows.append(
        [text(notated.objective), text(start), text(slope), math(objective_on_ray(notated, ending))]
    )
    x, d = Name("x"), Name("d")
    headings: list[Piece] = [
        say("Variable"),
        say("Point {x}", x=x),
        say("Direction {d}", d=d),
        math(x, " + ", t, "·", d),
    ]
    return table(headings, rows, total=True)


def _ray_words(notated: NotatedTrace, ending: Unbounded) -> dict[str, Piece]:
    return {
        "point": notated.values(ending.solution),
        "ray": math("(", series(ending.ray.values(), most=8), ")"),
        "t": ray_parameter(notated),
        "z": notated.objective,
        "value": objective_on_ray(notated, ending),
    }


def ray_beat(notated: NotatedTrace, ending: Unbounded, why: Text) -> Beat:
    values = _ray_words(notated, ending)
    if notated.problem.sense == "max":
        says = say(
            "The problem is unbounded. Start at {point} and go {t} times the direction {ray}: "
            "for every ${t} ≥ 0$ that point is feasible, and ${z} = {value}$ grows without limit.",
            **values,
        )
    else:
        says = say(
            "The problem is unbounded. Start at {point} and go {t} times the direction {ray}: "
            "for every ${t} ≥ 0$ that point is feasible, and ${z} = {value}$ falls without limit.",
            **values,
        )
    draw = partial(ray_table, notated, ending)
    return Beat(message("There is no optimum"), says, draw, why, [text(CHECKED)])


def contradiction_beat(notated: NotatedTrace, ending: Infeasible, source: Words | Text) -> Beat:
    """`source` names where the weights come from."""
    why = say(
        "A point that meets some constraints also meets their weighted sum, as long as each weight "
        "leaves its inequality pointing the same way (a negative weight turns ≥ into ≤). "
        "The weights come from {source}.",
        source=source,
    )
    return Beat(
        message("The contradiction"),
        contradiction(notated, ending),
        lambda: weighted_sum(notated, ending.farkas, "<="),
        why,
        [text(CHECKED)],
    )


def with_contradiction(beat: Beat, proof: Beat) -> Beat:
    """The beat that finds a problem infeasible, with its proof told and shown beneath."""
    says = sentences(beat.says, proof.says)
    return replace(beat, says=says, beneath=Aside(message("The weights"), proof.draw))


def not_yet_unbounded() -> Text:
    """Why an integer method goes on after its relaxation has proved unbounded."""
    return say(
        "The relaxation is unbounded, but that does not settle the integer program, "
        "which may have no whole point at all. If it has one, it is unbounded too."
    )


def whole_ray_beat(notated: NotatedTrace, ending: Unbounded) -> Beat:
    """The verdict on an integer program, whose `solution` and `ray` are whole."""
    values = _ray_words(notated, ending)
    if notated.problem.sense == "max":
        says = say(
            "The integer program is unbounded. From {point}, go {t} times the direction {ray}: "
            "for ${t} = 0, 1, 2, …$ the point is feasible and whole where it must be, "
            "and ${z} = {value}$ grows without limit.",
            **values,
        )
    else:
        says = say(
            "The integer program is unbounded. From {point}, go {t} times the direction {ray}: "
            "for ${t} = 0, 1, 2, …$ the point is feasible and whole where it must be, "
            "and ${z} = {value}$ falls without limit.",
            **values,
        )
    why = say(
        "The direction is the relaxation's own, multiplied until its numbers are whole. "
        "So each step along it leads from one whole point to another."
    )
    draw = partial(ray_table, notated, ending)
    return Beat(message("There is no optimum"), says, draw, why, [text(CHECKED)])


class OpenRegionStory(Story[Unbounded]):
    """For a method that sees from the region that there is no optimum, and then proves it."""

    title = message("Unbounded")
    beats = ("answer", "proof")

    def proof(self) -> Beat:
        why = say(
            "An open region alone does not make a problem unbounded. "
            "The objective must also improve in a direction in which the region runs on."
        )
        return ray_beat(self.notated, self.step, why)

    def summary(self) -> Beat:
        proof, says = self.proof(), self.beat("answer").says
        return replace(proof, title=self.title, says=sentences(says, proof.says))
