"""The examples. Their links hold the problem itself, so they outlive changes to this list."""

import tomllib
from dataclasses import dataclass, field
from pathlib import Path

from app.links import Link


@dataclass(frozen=True)
class Example:
    slug: str
    group: str
    teaches: str
    story: str
    problem: str
    status: str
    options: dict[str, str] = field(default_factory=dict)

    @property
    def link(self) -> Link:
        return Link(self.problem, **self.options)

    @property
    def title(self) -> str:
        return self.problem.partition("\n")[0]

    @property
    def algebra(self) -> str:
        return self.problem.partition("\n")[2]


_TABLES = tomllib.loads(Path(__file__).with_name("examples.toml").read_text("utf-8"))
EXAMPLES = {slug: Example(slug, **table) for slug, table in _TABLES.items()}
STORIES = {example.problem: example.story for example in EXAMPLES.values()}
