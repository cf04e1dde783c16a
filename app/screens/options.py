"""The options' form: which fields it has, and which old choices survive a change."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple
from urllib.parse import parse_qsl, urlencode

import engine
from app.drawing import labels
from app.drawing.families import OFFERS
from app.links import Link
from app.packing import seal_of
from engine.options import Options, family_of, method_of, methods_for
from engine.steps import Trace

# The field in which a form says what it held when it was drawn.
WAS = "was"
# Pivots count the rows and columns of a tableau, which these decide.
_SHAPING = ("problem", "method", "free", "presolve")
_IN_THE_EDITOR = ("method", "rule")


class Select(NamedTuple):
    name: str
    label: str
    values: Mapping[str, str]
    chosen: str


def _selects(link: Link, names: Collection[str]) -> Iterator[Select]:
    for name, (label, values) in labels.OPTIONS.items():
        if name in names:
            yield Select(name, label, values, getattr(link, name))


def selects_for_run(link: Link, trace: Trace) -> list[Select]:
    method, *others = _selects(link, OFFERS[trace.family].options)
    in_use = method_of(trace.problem, trace.options)
    values = {name: method.values[name] for name in (*methods_for(trace.problem), in_use)}
    return [method._replace(values=values, chosen=in_use), *others]


def selects_for_editor(link: Link) -> list[Select]:
    """The kind of problem is not yet known. Any other option shows only if the link has set it."""
    method, *others = _selects(link, (*_IN_THE_EDITOR, *link.settings))
    return [method._replace(values={"": "The usual one", **method.values}), *others]


def as_drawn(link: Link) -> str:
    return urlencode(_remembered(link), errors="replace")


def _remembered(link: Link) -> dict[str, str]:
    chosen = {name: value for name, value in link.settings.items() if name in link.options}
    return chosen | {"problem": seal_of(link.problem.strip())}


def without_stale_choices(link: Link, drawn: str) -> Link:
    """A choice that was left as it stood goes, if it was made for another problem or method."""
    was, now = dict(parse_qsl(drawn)), _remembered(link)
    untouched = {name for name in link.options if was.get(name) == now.get(name)}
    stale = {"pivots"} if any(was.get(name) != now.get(name) for name in _SHAPING) else set()
    if was.get("problem") != now["problem"]:
        with suppress(engine.InputError):  # The page that is asked for reports it.
            problem = engine.read(link.problem)
            if link.method not in methods_for(problem) and "method" in untouched:
                # What a course does with an assignment, though not the API's default.
                link = link.but(method="hungarian" if "hungarian" in methods_for(problem) else "")
            family = family_of(problem, Options.read(method=link.method))
            stale |= link.options.keys() - {"pivots", *OFFERS[family].options}
    return link.but(**dict.fromkeys(stale & untouched, ""))
