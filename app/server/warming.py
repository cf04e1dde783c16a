"""What a process does once, so that no user waits for it."""

import gc

from app.content.gallery import EXAMPLES
from app.drawing.rendering import environment, render
from app.screens.stepper import Stepper
from app.solving import traces


def warm_up() -> None:
    for name in environment.list_templates():
        environment.get_template(name)
    # Reading, solving and drawing compile patterns and fill tables on first use.
    for example in (EXAMPLES["first-pivots"], EXAMPLES["klee-minty"]):
        for beat in ("ratio", "result"):
            stepper = Stepper(example.link.but(step=4, beat=beat), traces.view(example.link))
            render("run.html", s=stepper, fragment="fragments/step.html")
    # What is loaded by now stays for good, so the collector need not walk it again.
    gc.freeze()
    # A request makes thousands of objects that die with it, and hardly any cycles.
    gc.set_threshold(20_000)
