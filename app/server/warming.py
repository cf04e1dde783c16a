"""What a process does once, so that no user waits for it."""

import gc

from app.gallery import EXAMPLES
from app.rendering import environment
from app.solving import traces
from app.stepper import Stepper


def warm_up() -> None:
    for name in environment.list_templates():
        environment.get_template(name)
    # Reading and solving compile patterns and fill tables on first use.
    for example in (EXAMPLES["first-pivots"], EXAMPLES["two-phases"]):
        Stepper(example.link.but(step="last"), traces.view(example.link)).beat.draw()
    # What is loaded by now stays for good, so the collector need not walk it again.
    gc.freeze()
