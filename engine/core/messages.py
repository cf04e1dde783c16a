"""Messages: whole sentences that are data until they are shown.

A template is a literal, so that Babel can extract it. Its `{slots}` are for numbers, names and
formulas; a verb, an adjective or a plural chooses between templates. Users' text is only a value.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from engine.core.language import current_language, in_language, translated, translated_plural

__all__ = [
    "Message", "Unfilled", "Value", "Words", "in_language", "listed", "message", "message_in",
    "plural", "quoted", "sentences", "translated", "translated_plural",
    "unfilled", "verbatim",
]  # fmt: skip

_VERBATIM = "{text}"


@dataclass(frozen=True, slots=True)
class Message:
    """A template and the values of its slots. `str` words it in the current language."""

    template: str
    values: tuple[tuple[str, Value], ...] = ()
    plural_template: str = ""
    count: int = 0
    context: str = ""

    def __str__(self) -> str:
        if self.plural_template:
            template = translated_plural(self.template, self.plural_template, self.count)
            return template.format(count=self.count, **dict(self.values))
        if self.template == _VERBATIM:
            return str(self.values[0][1])
        return translated(self.template, self.context).format(**dict(self.values))


@dataclass(frozen=True, slots=True)
class _Series:
    """Items between commas. In a whole list, the language's conjunction joins the last."""

    items: tuple[Value, ...]
    is_whole: bool

    def __str__(self) -> str:
        *first, last = map(str, self.items)
        if not (first and self.is_whole):
            return ", ".join([*first, last])
        return ", ".join(first) + current_language().conjunction_before(last) + last


# What a user reads as a label or a title: a message, or one that has just been worded.
Words: TypeAlias = Message | str
Value: TypeAlias = str | int | Fraction | Message | _Series


@dataclass(frozen=True, slots=True)
class Unfilled:
    """A whole sentence that cannot be shown until other code has filled its last slots."""

    template: str
    values: tuple[tuple[str, Value], ...] = ()

    def filled(self, **values: Value) -> Message:
        return Message(self.template, (*self.values, *values.items()))


def message(template: str, /, **values: Value) -> Message:
    return Message(template, tuple(values.items()))


def message_in(context: str, template: str, /, **values: Value) -> Message:
    """A message whose English has several senses; `context` tells translators which is meant."""
    return Message(template, tuple(values.items()), context=context)


def plural(one: str, many: str, count: int, /, **values: Value) -> Message:
    """A message whose form depends on `count`, which either template may show as `{count}`."""
    return Message(one, tuple(values.items()), many, count)


def unfilled(template: str, /, **values: Value) -> Unfilled:
    return Unfilled(template, tuple(values.items()))


def verbatim(text: Value) -> Message:
    """Text that is the same in every language, such as a name or a formula."""
    return text if isinstance(text, Message) else Message(_VERBATIM, (("text", text),))


def quoted(text: str, most: int = 40) -> Message:
    """Users' text on one line, cut short if it is long, in the language's quotation marks."""
    text = " ".join(text.split())
    return message("“{text}”", text=text if len(text) <= most else text[: most - 1] + "…")


def listed(values: Iterable[Value], most: int = 8) -> Message:
    """`a`, `a and b`, `a, b and c`; a long list ends with how many more there are."""
    names = tuple(values)
    if len(names) < 2:
        return verbatim(names[0] if names else "")
    if len(names) <= most:
        return verbatim(_Series(names, is_whole=True))
    shown, rest = _Series(names[: most - 1], is_whole=False), len(names) - most + 1
    return plural("{items} and {count} more", "{items} and {count} more", rest, items=shown)


def sentences(first: Message, *others: Message | None) -> Message:
    """Whole sentences, one after another. None stands for one that does not apply."""
    for other in filter(None, others):
        first = message_in("two sentences", "{first} {second}", first=first, second=other)
    return first
