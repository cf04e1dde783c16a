"""The one list of the families of methods, and what is asked of them all together."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from engine.core.errors import OptionError
from engine.core.messages import Words, message
from engine.core.options import CHOICES, PIVOTS, Option, Options
from engine.core.problem import Notice, Problem
from engine.core.run import Enough
from engine.core.trace import Trace
from engine.families.bases import BASES
from engine.families.branching import BRANCHING
from engine.families.decomposition import DECOMPOSITION
from engine.families.elimination import ELIMINATION
from engine.families.games import GAMES
from engine.families.gomory import GOMORY
from engine.families.graphical import GRAPHICAL
from engine.families.simplex import SIMPLEX
from engine.families.transport import TRANSPORT
from engine.family import Family
from engine.reading.vocabulary import folded
from engine.reading.work.table import Table
from engine.showing.books import STANDARD, Notation
from engine.showing.notated_trace import NotatedTrace
from engine.showing.pictures.scene import Scene
from engine.showing.recognition import Recognition
from engine.tutoring.marking import Marking
from engine.tutoring.mistakes import Mistake
from engine.tutoring.practice import Quiz
from engine.tutoring.traits import Trait

# The first one's first method is the default, which stands for the usual one for any problem.
FAMILIES = [
    SIMPLEX,
    ELIMINATION,
    TRANSPORT,
    DECOMPOSITION,
    GRAPHICAL,
    BASES,
    BRANCHING,
    GOMORY,
    GAMES,
]
# A longer text is a file, in which no question asks for a method.
LONGEST_QUESTION = 4000


@contextmanager
def including(family: Family) -> Iterator[None]:
    """A family from outside this package, for as long as the block lasts."""
    FAMILIES.append(family)
    options.cache_clear()
    try:
        yield
    finally:
        FAMILIES.remove(family)
        options.cache_clear()


@cache
def options() -> Mapping[str, Option]:
    """Every option of a run, by name."""
    methods = {name: label for family in FAMILIES for name, label in family.methods.items()}
    method = Option(
        "method", "How the problem is solved.", methods, label=message("Method"), reshapes=True
    )
    declared = (option for family in FAMILIES for option in family.options)
    return {option.name: option for option in (method, *declared, PIVOTS, CHOICES)}


def mistakes() -> dict[str, Mistake]:
    return {kind: one for family in FAMILIES for kind, one in family.mistakes.items()}


def traits() -> dict[str, Trait]:
    return {name: one for family in FAMILIES for name, one in family.traits.items()}


def read_options(**chosen: str | None) -> Options:
    """Options as users write them; one that is None or empty takes its default."""
    known = options()
    for name in chosen:
        if name not in known:
            names = ", ".join([*known, "notation", "lang"])
            refusal = message(
                "There is no option “{name}”. The options are {names}.", name=name, names=names
            )
            raise OptionError(name, refusal)
    values: dict[str, Any] = {name: option.read(chosen.get(name)) for name, option in known.items()}
    method, pivots, choices = (values.pop(name) for name in ("method", "pivots", "choices"))
    return Options(method, pivots, values, choices)


def methods_for(problem: Problem) -> list[str]:
    """Those made for this kind of problem, the usual one first."""
    return [method for family in FAMILIES for method in family.methods_for(problem)]


def method_of(problem: Problem, method: str) -> str:
    """The method that runs when this one is asked for."""
    is_default = method in ("", next(iter(FAMILIES[0].methods)))
    if not is_default:
        return method
    return next(usual for family in FAMILIES for usual in family.methods_for(problem))


def family_for(problem: Problem, method: str) -> Family:
    running = method_of(problem, method)
    return next(family for family in FAMILIES if running in family.methods)


def family_of(trace: Trace) -> Family:
    return next(family for family in FAMILIES if family.name == trace.family)


def takes_pivots(problem: Problem, method: str) -> bool:
    """Whether the user may give a run their own."""
    return method_of(problem, method) not in family_for(problem, method).without_pivots


def solve(problem: Problem, chosen: Options, is_enough: Enough | None = None) -> Trace:
    family = family_for(problem, chosen.method)
    family.check_fit(problem, chosen)
    if chosen.pivots and not takes_pivots(problem, chosen.method):
        raise OptionError("pivots", message("That method takes no pivots of your own."))
    for name, option in options().items():
        is_set = option.misfit and chosen.declared[name] != option.unset
        if is_set and option not in family.options:
            raise OptionError(name, option.misfit)
    return family.solve(as_seen_by(family, problem), chosen, is_enough)


def as_seen_by(family: Family, problem: Problem) -> Problem:
    """Without the notices that do not hold under its methods."""
    notices = tuple(notice for notice in problem.notices if notice.kind not in family.remedies)
    return problem if notices == problem.notices else replace(problem, notices=notices)


def remedies(notice: Notice, problem: Problem) -> dict[str, Words]:
    """The methods under which a notice would not hold."""
    able = (family for family in FAMILIES if notice.kind in family.remedies)
    return {method: one.methods[method] for one in able for method in one.methods_for(problem)}


def taught_with(problem: Problem) -> str:
    """The method that a newly typed problem gets, unless that is the usual one."""
    able = (family for family in FAMILIES if family.methods_for(problem))
    return next(filter(None, (family.taught_with(problem) for family in able)), "")


def asked_for(text: str, problem: Problem) -> dict[str, str]:
    """The options that a question names, as in “Use the big M method”, where it names just one."""
    words, fitting = folded(text[:LONGEST_QUESTION]), methods_for(problem)
    named: dict[str, list[str]] = {}
    for family in (family for family in FAMILIES if family.methods.keys() & fitting):
        for (name, value), pattern in family.asked_by.items():
            if (name != "method" or value in fitting) and re.search(rf"\b(?:{pattern})\b", words):
                named.setdefault(name, []).append(value)
    return {name: values[0] for name, values in named.items() if len(values) == 1}


def notated(trace: Trace, notation: Notation = STANDARD) -> NotatedTrace:
    return family_of(trace).notated(trace, notation)


def quiz(shown: NotatedTrace) -> Quiz:
    return Quiz(shown, family_of(shown.trace).questions, mistakes())


def mark(work: str, problem: Problem | None, corrected: Mapping[int, Table | None]) -> Marking:
    """Written work, marked by the first family that can."""
    return next(family.mark for family in FAMILIES if family.mark)(work, problem, corrected)


def recognise(written: str, at_hand: Problem | None = None) -> Recognition:
    """The notation of a pasted tableau, from the first family that can tell."""
    return next(family.recognise for family in FAMILIES if family.recognise)(written, at_hand)


class Sketch(NamedTuple):
    """A problem's picture in the editor, and the method that works on that picture."""

    scene: Scene
    method: str
    label: Words


def sketch(problem: Problem) -> Sketch | None:
    for family in FAMILIES:
        if scene := family.sketch(problem):
            return Sketch(scene, *next(iter(family.methods.items())))
    return None


def methods_for_finding() -> dict[str, Words]:
    """Those whose paper Find my mistake can search."""
    return {name: one.methods[name] for one in FAMILIES for name in one.methods_for_finding}
