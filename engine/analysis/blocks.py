"""Find a problem's block-angular structure: a few linking rows, and blocks that share nothing."""

from collections.abc import Collection, Iterator
from itertools import combinations, islice

from engine.master import Block, Structure
from engine.problem import Problem

# So many small sets of rows are tried as the links, before the longest rows are.
MOST_TRIED = 400


def split_at(problem: Problem, linking: Collection[int]) -> Structure:
    """A row with no variable belongs to no block, so it counts as linking."""
    links = {*linking, *(i for i, row in enumerate(problem.constraints) if not row.terms)}
    groups: list[tuple[set[int], set[str]]] = []
    for i, row in enumerate(problem.constraints):
        if i not in links:
            rows, names, apart = {i}, set(row.terms), []
            for group in groups:
                if group[1].isdisjoint(row.terms):
                    apart.append(group)
                else:
                    rows, names = rows | group[0], names | group[1]
            groups = [*apart, (rows, names)]
    groups.sort(key=lambda group: min(group[0]))
    if loose := set(problem.variables).difference(*(names for _, names in groups)):
        groups.append((set(), loose))
    blocks = (
        Block(tuple(sorted(rows)), tuple(v for v in problem.variables if v in names))
        for rows, names in groups
    )
    return Structure(tuple(sorted(links)), tuple(blocks))


def find_structure(problem: Problem) -> Structure | None:
    """With as few linking rows as the search finds, and at least two blocks that have rows."""
    rows = problem.constraints
    longest = sorted(range(len(rows)), key=lambda i: -len(rows[i].terms))

    def candidates() -> Iterator[Collection[int]]:
        small = (links for size in range(len(rows) - 1) for links in combinations(longest, size))
        yield from islice(small, MOST_TRIED if len(rows) <= 40 else 1)
        yield from (longest[:size] for size in range(1, len(rows) - 1))

    splits = (split_at(problem, links) for links in candidates())
    return next((s for s in splits if sum(bool(block.rows) for block in s.blocks) > 1), None)
