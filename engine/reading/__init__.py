"""Turn what people type, paste and upload into a Problem. The format is told from the content."""

import re
from dataclasses import replace

from engine.core import limits
from engine.core.problem import Problem, Stretch
from engine.reading import keywords
from engine.reading.account import accounted
from engine.reading.dispatch import read_any_format
from engine.reading.plausibility import doubts_about

_TITLE = re.compile(
    rf"\s*(?:{keywords.TITLE})[ \t\xa0\u202f]*:([^\n\r\u2028\u2029\x85\x0b\x0c]*)", re.IGNORECASE
)
LONGEST_TITLE = 100


def read(text: str) -> Problem:
    """Read a linear program. Raises InputError, with the place, for text that is not one."""
    limits.check_size(len(text.encode(errors="replace")))
    text = " " + text[1:] if text.startswith("\ufeff") else text
    if not (titled := _TITLE.match(text)):
        return _checked(read_any_format(text), text)
    # The line is blanked, not cut, so that faults keep their line numbers.
    problem = read_any_format(re.sub(r"\S", " ", titled[0]) + text[titled.end() :])
    title = " ".join(titled[1].split())[:LONGEST_TITLE] or problem.title
    stretches = (Stretch(0, titled.end(), "label"), *problem.stretches)
    return _checked(replace(problem, title=title, stretches=stretches), text)


def _checked(problem: Problem, text: str) -> Problem:
    problem = accounted(problem, text)
    notices = [*problem.notices, *doubts_about(problem, text)]
    return replace(problem, notices=tuple(sorted(notices, key=lambda n: not n.prominent)))
