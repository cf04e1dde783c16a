"""The guided course: each lesson joins gallery examples to a generated problem."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

from app.content.gallery import EXAMPLES, Example


@dataclass(frozen=True)
class Lesson:
    slug: str
    title: str
    watch: list[str]
    order: str
    paragraphs: list[str]

    @property
    def examples(self) -> list[Example]:
        return [EXAMPLES[slug] for slug in self.watch]

    @property
    def practice(self) -> str:
        return f"generate?{self.order}&lesson={self.slug}"


_TABLES = tomllib.loads(Path(__file__).with_name("course.toml").read_text("utf-8"))
LESSONS = [Lesson(slug, **table) for slug, table in _TABLES.items()]
