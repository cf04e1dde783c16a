"""The options' form: which fields it has, and which old choices survive a change."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple
from urllib.parse import parse_qsl, urlencode

import engine
from app.links import Link
from app.packing import seal_of
from engine import families
from engine.core.errors import OptionError
from engine.core.messages import Words, message_in
from engine.core.options import Option
from engine.core.problem import Problem
from engine.family import Family

# The field in which a form says what it held when it was drawn.
WAS = "was"


class Select(NamedTuple):
    name: str
    label: Words
    values: Mapping[str, Words]
    chosen: str


@dataclass(frozen=True)
class Fields:
    """A form's fields. `asked` names the choices that were made because the text asks for them."""

    link: Link
    was: str
    selects: list[Select]
    typed: list[Option]
    has_pivots: bool
    family: Family | None = None
    asked: tuple[Words, ...] = ()


def _fields(link: Link, was: str, wanted: set[str], family: Family | None = None) -> Fields:
    """An option that the link has set keeps its field, so that it can be unset."""
    wanted = wanted | link.settings.keys()
    shown = [one for name, one in families.options().items() if name in wanted and one.label]
    selects = [Select(o.name, o.label, o.values, getattr(link, o.name)) for o in shown if o.values]
    typed = [option for option in shown if not option.values]
    return Fields(link, was, selects, typed, "pivots" in wanted, family)


def _fitting(link: Link, was: str, problem: Problem, method: str) -> Fields:
    """Just the methods that suit the problem, and the options that change its run by this one."""
    family, in_use = families.family_for(problem, method), families.method_of(problem, method)
    wanted = {option.name for option in family.options} - {*family.idle_options(problem, in_use)}
    wanted |= {"method", "pivots"} if families.takes_pivots(problem, method) else {"method"}
    fields = _fields(link, was, wanted, family)
    methods, *others = fields.selects
    values = {name: methods.values[name] for name in (*families.methods_for(problem), in_use)}
    return replace(fields, selects=[methods._replace(values=values, chosen=in_use), *others])


def for_a_run(link: Link, problem: Problem, method: str) -> Fields:
    was = as_drawn(link.but(method=families.method_of(problem, method)))
    return _fitting(link, was, problem, method)


def for_the_editor(link: Link, problem: Problem | None, was: str) -> Fields:
    """A list's empty value stands for what the problem gets, and so follows it as it is typed."""
    if problem:
        with suppress(OptionError):
            return _following(link, problem, was)
    fields = _fields(link, was, {"method"})
    methods, *others = fields.selects
    values = {"": message_in("a method", "The usual one"), **methods.values}
    return replace(fields, selects=[methods._replace(values=values), *others])


def _following(link: Link, problem: Problem, was: str) -> Fields:
    solved = _without_stale(link, was, problem)
    fields = _fitting(link, was, problem, families.read_options(method=solved.method).method)
    selects, asked = [], []
    named = families.asked_for(link.problem, problem)
    for select in fields.selects:
        name, chosen = select.name, getattr(link, select.name)
        option = families.options()[name]
        usual = getattr(_without_stale(link.but(**{name: ""}), was, problem), name)
        if not chosen and usual == named.get(name):
            asked.append(option.values[usual])
        usual = families.method_of(problem, usual) if name == "method" else usual or option.default
        # The user's own choice outlasts a moment in which the half-typed problem does not suit it.
        others = {
            value: words
            for value, words in option.values.items()
            if value == chosen or (value in select.values and value != usual)
        }
        selects.append(select._replace(values={"": option.values[usual], **others}, chosen=chosen))
    return replace(fields, selects=selects, asked=tuple(asked))


def as_drawn(link: Link) -> str:
    return urlencode(_remembered(link), errors="replace")


def _remembered(link: Link) -> dict[str, str]:
    chosen = {name: value for name, value in link.settings.items() if name in link.options}
    return chosen | {"problem": seal_of(link.problem.strip())}


def without_stale_choices(link: Link, drawn: str) -> Link:
    """A choice that was left as it stood goes, if it was made for another problem or method."""
    problem = None
    if _is_another_problem(link, drawn):
        with suppress(engine.InputError):  # The page that is asked for reports it.
            problem = engine.read(link.problem)
    return _without_stale(link, drawn, problem)


def _is_another_problem(link: Link, drawn: str) -> bool:
    return dict(parse_qsl(drawn)).get("problem") != _remembered(link)["problem"]


def _without_stale(link: Link, drawn: str, problem: Problem | None) -> Link:
    was, now = dict(parse_qsl(drawn)), _remembered(link)
    untouched = {name for name in link.options if was.get(name) == now.get(name)}
    shaping = ["problem", *(name for name, one in families.options().items() if one.reshapes)]
    stale = {"pivots"} if any(was.get(name) != now.get(name) for name in shaping) else set()
    if problem and _is_another_problem(link, drawn):
        if link.method not in families.methods_for(problem) and "method" in untouched:
            link = link.but(method="")
        link = for_a_new_problem(link, problem, untouched)
        with suppress(OptionError):
            family = families.family_for(problem, families.read_options(method=link.method).method)
            own = (option.name for option in family.options if option.label)
            stale |= link.options.keys() - {"method", "pivots", *own}
    return link.but(**dict.fromkeys(stale & untouched, ""))


def for_a_new_problem(link: Link, problem: Problem, names: Collection[str]) -> Link:
    """Those of these options that are empty get what the text asks for, or what a course uses."""
    wanted = {"method": families.taught_with(problem)} | families.asked_for(link.problem, problem)
    return link.but(**{n: v for n, v in wanted.items() if n in names and not getattr(link, n)})
