"""The glossary, and the words in an explanation that lead to it."""

import re
import tomllib
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Term:
    slug: str
    name: str
    words: list[str]
    meaning: str


_TABLES = tomllib.loads(Path(__file__).with_name("glossary.toml").read_text("utf-8"))
TERMS = [Term(slug, **table) for slug, table in _TABLES.items()]
_BY_WORD = {word.lower(): term for term in TERMS for word in term.words}
PATTERN = re.compile(
    rf"(?<![\w-])(?:{'|'.join(sorted(_BY_WORD, key=len, reverse=True))})(?![\w-])",
    re.IGNORECASE | re.ASCII,
)


def term_for(words: str) -> Term:
    return _BY_WORD[words.lower()]
