"""A zero-sum game: a table of payoffs under a line that says so.

“Game” may also be the title of a linear program, which then keeps its reading.
"""

import re
from collections.abc import Callable
from dataclasses import replace

from engine.core.errors import InputError, LimitError
from engine.core.messages import message
from engine.core.problem import Edit, Notice, Problem, Span, Splice, Stretch
from engine.core.vectors import Matrix, identity
from engine.reading.formats.game.table import read_payoffs
from engine.reading.keywords import CERTAIN_GAME, GAME, WRITTEN

_END = r"\n\r\u2028\u2029\x85\x0b\x0c"
_KEYWORD = re.compile(
    rf'[\s,;"]*+(?P<word>(?P<certain>{CERTAIN_GAME})|{GAME})'
    rf'(?=[ \t,:"]*+(?:[{_END};\[(]|[-−+]?\d|$))'
)
_MENTION = re.compile(
    r"\b(?:games?|pay-?offs?|juegos?|jogos?|jeux?|player\s+(?:[ab12]|ii?))\b", re.IGNORECASE
)
_CAPTION = re.compile(r"(?i)\bpay-?offs? (?:matrix|table)[ \t:.]*$")
_LINE = re.compile(rf"[^{_END}]+")
_TWO_NUMBERS = re.compile(r"(?<![\w.])\d[\d./]*+[\s|,;&)(]++[-−–+$(]{0,2}[\d.]")
_LITERAL = re.compile(r"\[[\s\[]{0,9}[-\d]|\\begin|;(?= ?-?\d)")
_RELATION = re.compile(r"[<>≤≥]|\\[lg]eq?\b|\w ?= ?-?\d")
_OF_ANOTHER_TABLE = re.compile(
    r"\b(?:max|min|transport|assign|tableau|supply|demand|rhs|basi[sc]|profit|objective|"
    r"available|[cz]_?j\b|z\b|s_?1\b|c ?=)",
    re.IGNORECASE,
)
# The table of a firm that makes games.
_OF_A_PLAN = re.compile(r"(?i)\b(?:profits?|available|capacity|supply|demand|stock|hours|rhs)\b")
_LOSSES = re.compile(
    r"\b(?:loss(?:es)?|costs?) (?:matrix|table)|\bpay-?offs? (?:\w+ )?(?:to|for) "
    r"(?:the )?(?:column|player (?:b|2|ii)\b)|\bplayer (?:b|2|ii)(?:'s)? pay-?offs? (?:mat|tab)",
    re.IGNORECASE,
)
# The table starts within this much of the text.
_OPENING = 2000
_MOST_TITLE_WORDS = 5


def read_game_or(read_other: Callable[[str], Problem], text: str) -> Problem:
    """A text that another reader can read is a game only under the bare keyword."""
    keyword = _KEYWORD.match(text)
    heading = Span(*keyword.span("word")) if keyword else _heading(text)
    if heading and keyword and keyword["certain"]:
        return _read(text, heading)
    if not heading or _RELATION.search(
        re.sub(r"(?m)^[ \t]*#.*|</?[a-z]{1,8}>", "", text[heading.end :])
    ):
        return read_other(text)
    is_plain = not _OF_ANOTHER_TABLE.search(text, heading.end)
    try:
        other = read_other(text)
    except InputError as fault:
        if not keyword and _OF_A_PLAN.search(text):
            raise
        try:
            return _read(text, heading)
        except InputError as own:
            is_meant = (is_plain and (keyword or own.line)) or (keyword and not fault.edits)
            raise (own if is_meant or isinstance(own, LimitError) else fault) from None
    if not is_plain:
        return other
    try:
        game = _read(text, heading)
    except InputError:
        return other
    assert game.game
    # No tableau has the same names down its side as across its top.
    is_mirrored = len(set(game.game.names)) == 1
    if is_mirrored or (keyword and not _is_a_tableau(game.game.payoffs)):
        return game
    return _with_the_offer(other, text, heading)


def _is_a_tableau(numbers: Matrix) -> bool:
    """Whether each row but the objective's, of which there are two or more, has a unit column.

    The tableau reader takes much more than that, and among it many small games.
    """
    height, columns = len(numbers), set(zip(*(row[:-1] for row in numbers), strict=True))
    has_a_unit = [unit in columns for unit in identity(height)]
    has_room = height > 2 and len(numbers[0]) > height
    return has_room and (all(has_a_unit[:-1]) or all(has_a_unit[1:]))


def _heading(text: str) -> Span | None:
    """What stands above the table, up to the last line that speaks of a game or its payoffs."""
    found = None
    for line in _LINE.finditer(text, 0, _OPENING):
        mention = _MENTION.search(line[0])
        if mention and mention[0].lower().startswith("player") and not _CAPTION.search(line[0]):
            return found or Span(0, 0)  # A player's name is part of the table.
        if mention:
            literal = _LITERAL.search(line[0])
            found = Span(line.start(), line.start() + literal.start() if literal else line.end())
        elif _TWO_NUMBERS.search(line[0]):
            break
    return found


def _read(text: str, heading: Span) -> Problem:
    end = len(text) - len(text[heading.end :].lstrip(':;"') if heading.end else text)
    # The heading is blanked, not cut, so that faults keep their places.
    problem = read_payoffs(re.sub(r"\S", " ", text[:end]) + text[end:])
    notices = problem.notices
    if losses := _LOSSES.search(text):
        said = message(
            "The table is read as what the row player wins. "
            "If it holds that player's losses, change every sign."
        )
        notices += (Notice(said, prominent=True, places=(Span(*losses.span()),)),)
    elif not re.match(rf"(?i)\s*(?:game|(?:{CERTAIN_GAME}|{GAME})\b)", text):
        said = message("The table is read as a zero-sum game, in payoffs to the row player.")
        notices += (Notice(said),)
    title = _title(text[:end])
    labels = [Stretch(heading.start, end, "label")] if end else []
    if title and (start := text.find(title)) >= 0:
        labels.append(Stretch(start, start + len(title), "label"))
    return replace(problem, title=title, notices=notices, stretches=(*labels, *problem.stretches))


def _title(heading: str) -> str | None:
    """A short first line that says more than “game”."""
    lines = (line[0].strip(' \t,;"#') for line in _LINE.finditer(heading))
    first = re.sub(rf"(?i)^(?:{CERTAIN_GAME}|{GAME}) *(?::|$)", "", next(filter(None, lines), ""))
    words = first.split()
    is_title = len(words) <= _MOST_TITLE_WORDS and not first.endswith((":", ".", "?", "=", "("))
    return " ".join(words)[:100] if words and is_title else None


def _with_the_offer(other: Problem, text: str, heading: Span) -> Problem:
    line = str(WRITTEN["certain game"]) + "\n" * (not heading.end)
    start = heading.start if re.fullmatch(GAME, text[heading.start : heading.end], re.I) else 0
    edit = Edit(message("Read it as a game"), (Splice(start, heading.end, line),))
    said = message("The text speaks of a game, but its numbers are read as a linear program.")
    return replace(other, notices=(Notice(said, (edit,), prominent=True), *other.notices))
