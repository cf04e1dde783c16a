"""A measured figure, and the ways in which figures are taken."""

import time
from collections.abc import Callable, Sequence
from typing import NamedTuple

MB = 1024 * 1024


class Figure(NamedTuple):
    """`most` is the target, in the same unit, where there is one."""

    what: str
    value: float
    unit: str
    most: float | None = None
    remark: str = ""

    @property
    def is_missed(self) -> bool:
        return self.most is not None and self.value > self.most

    def __str__(self) -> str:
        target = "" if self.most is None else f"{self.most:g} {self.unit}".strip()
        shown = f"{self.value:.3g}" if self.value < 1000 else f"{self.value:,.0f}"
        measured = f"{shown} {self.unit}".strip() + (", **missed**" if self.is_missed else "")
        return f"| {self.what} | {target} | {measured} | {self.remark} |"


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    result = work()
    elapsed = time.perf_counter() - began
    del result  # Freeing it is no part of making it.
    return elapsed


def percentile(values: Sequence[float], share: int) -> float:
    return sorted(values)[min(len(values) * share // 100, len(values) - 1)]
