import doctest
import re
from pathlib import Path

import pytest

import engine
from app.links import Link
from engine.notation.books import BOOKS, SWITCHES
from engine.options import CHOICES

DOCS = Path(__file__).parents[1] / "docs"
MANUAL = "\n".join(path.read_text("utf-8") for path in DOCS.glob("*.md"))


def test_the_python_example_runs():
    result = doctest.testfile(str(DOCS / "api.md"), module_relative=False, encoding="utf-8")
    assert result.attempted
    assert not result.failed


@pytest.mark.parametrize(
    "text", re.findall(r"```text\n(.*?)```", (DOCS / "input.md").read_text("utf-8"), re.DOTALL)
)
def test_each_sample_problem_solves(text):
    assert engine.trace(engine.read(text)).status == "optimal"


def test_every_option_is_in_the_manual():
    values = [value for values in CHOICES.values() for value in values]
    names = [*Link._fields, *values, *BOOKS, *SWITCHES]
    assert [name for name in names if f"`{name}`" not in MANUAL] == []
