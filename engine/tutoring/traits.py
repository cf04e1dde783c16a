"""A kind of problem that can be made afresh for practice."""

from collections.abc import Callable
from dataclasses import dataclass

from engine.core.messages import Words, message
from engine.core.problem import Problem
from engine.core.trace import Trace
from engine.writing import as_text

SIZES = range(2, 6)
PIVOT_COUNTS = range(1, 6)


@dataclass(frozen=True)
class Trait:
    """A kind of practice problem, and how to make one.

    `make` gives a text from a seed and the numbers of variables, constraints and pivots.
    After a run that `resembles` it, fresh practice has this trait. Unless it is a `whole_kind` of
    problem, the trait of the student's commonest mistake comes first.
    """

    title: Words
    make: Callable[[int, int, int, int], str]
    resembles: Callable[[Trace], bool] | None = None
    whole_kind: bool = False
    method: str = ""


def numbered_title(seed: int) -> str:
    return str(message("Practice problem {number}", number=seed))


def as_exercise(problem: Problem, seed: int) -> str:
    return f"{numbered_title(seed)}\n{as_text(problem).text}"
