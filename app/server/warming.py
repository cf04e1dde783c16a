"""What a process does once, so that no user waits for it."""

import gc

from app.content.gallery import EXAMPLES
from app.drawing.rendering import environment
from app.screens.stepper import Stepper
from app.solving import traces


def warm_up() -> None:
    for name in environment.list_templates():
        environment.get_template(name)
    # Reading and solving compile patterns and fill tables on first use.
    for example in (EXAMPLES["first-pivots"], EXAMPLES["two-phases"]):
        Stepper(example.link.but(step="last"), traces.view(example.link)).beat.draw()
    # What is loaded by now stays for good, so the collector need not walk it again.
    gc.freeze()
    # A request makes thousands of objects that die with it, and hardly any cycles.
    gc.set_threshold(20_000)
