"""Cells that give both players' payoffs, as in (1, -1)."""

import re

from engine.core.errors import InputError
from engine.core.messages import Message, message, quoted
from engine.core.numbers import Rational
from engine.core.problem import Notice, Stretch
from engine.reading.numerals import Habits, typed_number
from engine.reading.source import Source

_NUMBER = r"[-−–+]?\d{1,20}+(?:[./]\d{1,20}+)?+"
_BRACKETED = re.compile(rf"\( ?({_NUMBER}) ?[,;] ?({_NUMBER}) ?\)")
_BARE = re.compile(rf"(?<![\w,.−–+-])(?<!, )({_NUMBER}) ?, ?({_NUMBER})(?![\w.]|,(?!\"))")


def without_pairs(text: str) -> tuple[str, list[Notice], list[Stretch]]:
    """Each pair gives way to its first number, in the same place. All must have one sum."""
    source = Source(text)
    pairs = _in_a_table(_BRACKETED, source)
    if not pairs:
        pairs = _in_a_table(_BARE, source)
        # 1,5 is a decimal, unless a sign or a space follows some comma.
        if not any(re.search(r",[-−– ]", pair[0]) for pair in pairs):
            return text, [], []
    total = _sum(pairs[0])
    pieces, done = [], 0
    for pair in pairs:
        if _sum(pair) != total:
            fault = message(
                "{first} and {other} have different sums, so this is not a zero-sum game. "
                "Only a game in which one player's gain is the other's loss is solved here.",
                first=quoted(pairs[0][0]),
                other=quoted(pair[0]),
            )
            raise source.placed(pair.start(), InputError(fault))
        pieces += [text[done : pair.start()], pair[1].ljust(len(pair[0]))]
        done = pair.end()
    stretches = [Stretch(*pair.span(), "payoff") for pair in pairs]
    return "".join(pieces) + text[done:], [Notice(_said(total))], stretches


def has_pairs(text: str) -> bool:
    """Whether it is a table of pairs in brackets, with no relation."""
    return not re.search("[<>=≤≥]", text) and bool(_in_a_table(_BRACKETED, Source(text)))


def _in_a_table(pattern: re.Pattern[str], source: Source) -> list[re.Match[str]]:
    """One pair to a line is a row of two payoffs, and so are pairs that are all on one line."""
    pairs = list(pattern.finditer(source.text))
    lines = len({source.line(pair.start()) for pair in pairs})
    return pairs if lines > 1 and len(pairs) >= 2 * lines else []


def _sum(pair: re.Match[str]) -> Rational | None:
    first, second = (typed_number(re.sub("[−–]", "-", n), Habits()) for n in pair.groups())
    total = first.value + second.value if first and second else None
    return total if isinstance(total, Rational) else None


def _said(total: Rational | None) -> Message:
    if not total:
        return message("Each pair adds up to 0, so only the row player's payoff is kept.")
    return message(
        "Each pair adds up to {total}, so the game is played like a zero-sum one. "
        "Only the row player's payoff is kept.",
        total=total,
    )
