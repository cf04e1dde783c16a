"""What is kept from one beat to the next never shows in a page."""

import pytest

from app.content.gallery import EXAMPLES
from app.drawing.measures import Measures
from app.drawing.rendering import render
from app.screens.stepper import Stepper
from app.solving import View, traces
from engine.notation.books import BOOKS
from engine.notation.lens import Lens
from engine.notation.stories.pivots import PivotStory
from tests.support import dense_problem, lens_of, random_problem


def fragment(link, view):
    return render("fragments/step.html", s=Stepper(link, view)).body


@pytest.mark.parametrize("slug", EXAMPLES)
def test_a_beat_is_the_same_whatever_was_shown_before_it(slug):
    link = EXAMPLES[slug].link
    used = traces.view(link)
    fragment(link.but(numbers="decimals", pace="pivot", step=3), used)
    while link:
        assert fragment(link, used) == fragment(
            link, View.of(Lens(used.lens.trace, used.lens.notation))
        ), link.settings
        link = Stepper(link, used).next


@pytest.mark.parametrize("seed", range(40))
def test_the_quick_measure_of_pivots_is_that_of_their_real_sheets(monkeypatch, seed):
    text = random_problem(seed) if seed % 2 else dense_problem(2 + seed // 8, 1 + seed % 3)
    lens = lens_of(text, [*BOOKS][seed % len(BOOKS)], method=["two-phase", "big-m"][seed % 4 // 3])
    quick = [Measures(lens).at(0, decimals) for decimals in (False, True)]
    monkeypatch.delattr(PivotStory, "widest_sheets")
    assert quick == [Measures(lens).at(0, decimals) for decimals in (False, True)]
