"""What the pages offer for each family of runs."""

from collections.abc import Mapping
from dataclasses import dataclass

from engine.options import Family


@dataclass(frozen=True)
class Offer:
    """`board` names the state's own view, where a view in matrices can take its place.

    A run with more than `roomy_columns` needs the room that the words would otherwise have.
    """

    pages: tuple[str, ...]
    options: tuple[str, ...]
    phases: Mapping[int, str]
    board: str = ""
    roomy_columns: int = 9


OFFERS: dict[Family, Offer] = {
    "simplex": Offer(
        ("solve", "practice", "explore", "check", "compare", "notation"),
        ("method", "rule", "free", "presolve", "after"),
        {0: "Set-up", 1: "Phase I", 2: "Phase II", 3: "Duality", 4: "Sensitivity"},
        board="Tableau",
    ),
    "system": Offer(("solve", "practice", "explore"), ("method",), {0: "Set-up", 2: "Elimination"}),
    "table": Offer(
        ("solve", "practice"),
        ("method", "start", "zero"),
        {0: "Set-up", 1: "First plan", 2: "Improving"},
        board="Array",
        roomy_columns=40,
    ),
    "decomposition": Offer(
        ("solve", "practice"), ("method", "linking"), {0: "Set-up", 1: "Phase I", 2: "Rounds"}
    ),
}
