"""What is kept from one beat to the next never shows in a page."""

import pytest

from app.content.gallery import EXAMPLES
from app.drawing.rendering import render
from app.screens.stepper import Stepper
from app.solving import View, traces
from engine.notation.lens import Lens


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
