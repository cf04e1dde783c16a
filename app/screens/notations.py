"""The chooser: one tableau of a run, drawn in every notation."""

from collections.abc import Mapping
from dataclasses import dataclass

from app.links import Link
from app.screens.stepper import Stepper
from engine.notation.boards import board
from engine.notation.books import BOOKS, SWITCHES, Notation, read_notation
from engine.notation.lens import Lens
from engine.notation.sheet import Sheet
from engine.steps import TableauStep

# Thirteen copies of a larger tableau would be too heavy, and too small to read.
MOST_CELLS = 200


@dataclass(frozen=True)
class Sample:
    notation: Notation
    sheet: Sheet
    link: Link


def with_switches(link: Link, fields: Mapping[str, str]) -> Link:
    """The link with the single switches of the chooser's form folded into its notation."""
    switches = [f"{key}:{fields[f'switch-{key}']}" for key in SWITCHES if f"switch-{key}" in fields]
    if not switches:
        return link
    return link.but(
        notation=str(read_notation(",".join([read_notation(link.notation).book, *switches])))
    )


def needs_stand_in(stepper: Stepper) -> bool:
    form = stepper.trace.form
    return stepper.trace.family != "simplex" or len(form.rows) * len(form.variables) > MOST_CELLS


def samples(stepper: Stepper, shown: Stepper) -> list[Sample]:
    """The current notation, then each book's, on the nearest finished tableau of `shown`."""
    steps = shown.trace.steps
    later = (
        s for s in steps[shown.index :] if isinstance(s, TableauStep) and s.state.is_priced_out
    )
    step = next(later, shown.trace.ending)
    is_result = shown.beats[shown.position] == "result" and shown.index + 1 < len(steps)
    if is_result and isinstance(following := steps[shown.index + 1], TableauStep):
        step = following if following.state.is_priced_out else step
    here = stepper.link
    return [
        Sample(
            notation,
            board(Lens(shown.trace, notation), step.phase, step.state),
            here.but(notation=str(notation)),
        )
        for notation in (stepper.lens.notation, *BOOKS.values())
    ]
