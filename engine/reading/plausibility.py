"""Notices for a reading that looks like nonsense, whatever the format."""

import re
from collections.abc import Iterator

from engine.core.messages import listed, message, quoted
from engine.core.problem import Edit, Notice, Problem, Span, Splice

_EQUALS_ZERO = re.compile(r"(?<![<>=!])=(?= ?0(?![\w.,]?[0-9]))")
_OF_WHOLE_NUMBERS = re.compile(
    r"\b(?:binary|0-1|zero-one|integer)(?: integer)?(?: linear)? (?:program|model|problem)\w*",
    re.IGNORECASE,
)
_IN_A_SET = re.compile(r"(\w{1,40}) ?(?:∈|\\in\b|\bin\b) ?\\?\{[-0-9,;. ]{3,80}\\?\}")


def doubts_about(problem: Problem, text: str) -> Iterator[Notice]:
    if problem.is_stated_as_a_program:
        yield from _about_the_objective(problem)
        yield from _about_zeros(problem, text)
        yield from _about_sets(problem, text)


def unstated_whole_numbers(text: str) -> Iterator[Notice]:
    """For a text that declares no variable integer."""
    if named := _OF_WHOLE_NUMBERS.search(text):
        yield Notice(
            message(
                "The text says {text}, but no variable is declared integer or binary. "
                "Fractions are allowed here, and only the limits that are written out apply.",
                text=quoted(named[0]),
            ),
            prominent=True,
            places=(Span(*named.span()),),
        )


def _about_sets(problem: Problem, text: str) -> Iterator[Notice]:
    """A list of values that is read makes its variable an integer, so any other was not read."""
    loose = problem.bounds.keys() - problem.integers
    sets = _IN_A_SET.finditer(text) if "{" in text else ()
    if found := next((one for one in sets if one[1].replace("_", "") in loose), None):
        yield Notice(
            message(
                "{text} is not applied, since it is not read as a run of whole numbers. "
                "Write limits and the word integer, or use binary variables.",
                text=quoted(found[0]),
            ),
            prominent=True,
            places=(Span(*found.span()),),
        )


def _about_zeros(problem: Problem, text: str) -> Iterator[Notice]:
    """A page that cannot show ≥ often leaves `x = 0` of it."""
    fixed = {
        name
        for row in problem.constraints
        if len(row.terms) == 1 and row.relation == "=" and not row.rhs
        for name in row.terms
    }
    if len(fixed) < max(len(problem.bounds), 2):
        return
    places = [
        Span(*found.span())
        for start, end, role in problem.stretches
        if role == "row" and "+" not in text[start:end]
        for found in _EQUALS_ZERO.finditer(text, start, end)
    ]
    edit = Edit(message("Read as ≥ 0"), tuple(Splice(*place, ">=") for place in places))
    said = message("Every variable is set equal to 0. A ≥ may have turned into = on the way.")
    yield Notice(said, (edit,) if places else (), True, tuple(places))


def _about_the_objective(problem: Problem) -> Iterator[Notice]:
    in_rows = {name for row in problem.constraints for name in row.terms}
    loose = [
        name for name in problem.objective if name not in in_rows and None in problem.bounds[name]
    ]
    if not problem.constraints and loose:
        yield Notice(
            message("No constraint was found. If the text has any, see how its parts are read."),
            prominent=True,
        )
    elif problem.constant and not problem.objective:
        yield Notice(
            message(
                "The objective has no variables, and works out as {constant}.",
                constant=problem.constant,
            ),
            prominent=True,
        )
    elif loose and in_rows and not in_rows & problem.objective.keys():
        yield Notice(
            message(
                "The objective is in {loose}, but the constraints are in {held}. Check that "
                "the variables are spelt alike.",
                loose=listed(loose),
                held=listed(name for name in problem.variables if name in in_rows),
            ),
            prominent=True,
        )
    elif loose:
        yield Notice(
            message("No constraint holds this part of the objective: {loose}.", loose=listed(loose))
        )
