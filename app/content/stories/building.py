"""A story's table, with numbers put into it, as an exercise. docs/formulating.md has the fields."""

import re
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, TypeAlias

from engine.core.language import current_language
from engine.core.messages import Message, Unfilled, verbatim
from engine.core.numbers import Rational, exact_places, floor
from engine.formulating.exercise import (
    Amount,
    Exercise,
    Goal,
    Help,
    Quantity,
    Rule,
    Table,
    Trap,
    figure,
    readable,
)
from engine.formulating.hints import BOX
from engine.formulating.lines import row_in, sides_in, sum_in
from engine.formulating.rows import non_negative
from engine.formulating.seeding import drawn
from engine.writing.spelling import exact

Numbers: TypeAlias = Mapping[str, Rational]
# Other languages write the currency as a word.
POUNDS = ["£{n}", "£{n}"]
_SLOT = re.compile(r"\{\w+\}")


def has_words(template: str) -> bool:
    """Whether a table's cell is to be translated, and is not a bare number."""
    return bool(re.search("[A-Za-z£]", _SLOT.sub("", template)))


def numbers_of(recipes: Mapping[str, Any], fixed: Mapping[str, int], context: str) -> Numbers:
    """A recipe is `[least, most]` with an optional step, or arithmetic on earlier numbers."""
    numbers: dict[str, Rational] = {}
    for name, recipe in recipes.items():
        if isinstance(recipe, str):
            numbers[name] = sum_in(_filled(recipe, numbers)).constant
        else:
            choices = range(recipe[0], recipe[1] + 1, *recipe[2:])
            numbers[name] = Rational(fixed.get(name, drawn(choices, context, name)))
    return numbers


def _filled(line: str, numbers: Numbers) -> str:
    typed = _SLOT.sub(lambda slot: exact(numbers[slot[0][1:-1]]), line)
    return re.sub(r"(?<![\w./])1(?=[a-z])", "", typed)


def _amount(forms: Sequence[str], number: Rational) -> Message:
    """`forms` is one template, or a singular and a plural."""
    places = exact_places(number)
    values = (("n", figure(number) + "0" * (places == 1 and forms == POUNDS)),)
    if len(forms) == 1:
        return Message(forms[0], values)
    is_singular = abs(number) < 2 and current_language().is_singular_below_two
    count = abs(floor(number)) if places == 0 else 1 if is_singular else 2
    return Message(forms[0], values, forms[1], count)


def exercise_of(table: Mapping[str, Any], numbers: Numbers) -> Exercise:
    values = tuple((name, figure(number)) for name, number in numbers.items())

    def passage(written: str | list[list[str]]) -> Message | Table:
        return (
            Message(written, values)
            if isinstance(written, str)
            else [[cell(one) for one in row] for row in written]
        )

    def cell(one: str) -> Message:
        return Message(one, values) if has_words(one) else verbatim(one.format(**dict(values)))

    def help_for(part: Mapping[str, Any]) -> Help:
        outline = re.sub(r"\{\w+\}|(?<![a-z])[0-9]+", BOX, part["line"])
        return Help(Unfilled(part["idea"], values), outline, _filled(part["line"], numbers))

    def traps(part: Mapping[str, Any]) -> list[Trap[str]]:
        listed = part.get("traps", {}).items()
        return [Trap(kind, _filled(line, numbers)) for kind, lines in listed for line in lines]

    def rule(key: str, part: Mapping[str, Any]) -> Rule:
        line = _filled(part["line"], numbers)
        return Rule(
            row_in(line, key),
            sides_in(line),
            Message(part["title"]),
            Unfilled(part["broken"], values),
            _unit(part["unit"]) if "unit" in part else None,
            Unfilled(part["price"], values) if "price" in part else None,
            help_for(part),
            [Trap(trap.kind, row_in(trap.wrong, key)) for trap in traps(part)],
        )

    goal = table["goal"]
    sense, _, value = _filled(goal["line"], numbers).partition(" ")
    return Exercise(
        Message(table["title"]),
        [passage(one) for one in table["passages"]],
        [
            Quantity(key, Message(label), _unit(forms))
            for key, (label, *forms) in table["quantities"].items()
        ],
        Goal(
            "max" if sense == "max" else "min",
            sum_in(value),
            Message(goal["name"]),
            _unit(goal.get("amount", POUNDS)),
            help_for(goal),
            [Trap(trap.kind, sum_in(trap.wrong)) for trap in traps(goal)],
        ),
        [rule(key, part) for key, part in table["rules"].items()],
        [non_negative(key) for key in table["quantities"]],
    )


def _unit(forms: Sequence[str]) -> Amount:
    return partial(readable, partial(_amount, forms))
