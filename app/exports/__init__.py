"""Ways to take a run away, in the notation that its link names."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import engine
from app.exports.latex import as_article, as_slides
from app.exports.markdown import as_markdown
from app.exports.spreadsheet import as_csv
from app.exports.standalone import as_offline_page, as_picture
from app.links import Link
from app.solving import View
from engine import families
from engine.core.errors import InputError
from engine.core.form import Form
from engine.core.messages import Message, Words, message, plural
from engine.core.steps import Step
from engine.core.trace import Trace
from engine.showing.notated_trace import NotatedTrace

MOST_CELLS = 60_000


@dataclass(frozen=True)
class Export:
    """A format for a run. `most_cells` is over all its steps; a picture has no such limit."""

    title: Words
    about: Message
    ending: str
    media_type: str
    writer: Callable[[Link, View], str]
    most_cells: int | None = MOST_CELLS

    def is_too_large(self, steps: Sequence[Step], form: Form) -> bool:
        cells = len(steps) * (len(form.rows) + 2) * (len(form.variables) + 3)
        return self.most_cells is not None and cells > self.most_cells

    def check(self, trace: Trace) -> None:
        if self.most_cells is not None and self.is_too_large(trace.steps, trace.form):
            raise InputError(
                plural(
                    "This run is past the limit of {limit} cell for this export. "
                    "The JSON has every step.",
                    "This run is past the limit of {limit} cells for this export. "
                    "The JSON has every step.",
                    self.most_cells,
                    limit=format(self.most_cells, ","),
                )
            )

    def check_before_solving(self, link: Link) -> None:
        """A run that is too large shows it long before its end."""
        if self.most_cells is not None:
            options = families.read_options(**link.options)
            self.check(families.solve(engine.read(link.problem), options, self.is_too_large))

    def write(self, link: Link, view: View) -> str:
        self.check(view.notated.trace)
        return self.writer(link, view)


def _of_notated(write: Callable[[NotatedTrace, bool], str]) -> Callable[[Link, View], str]:
    return lambda link, view: write(view.notated, link.numbers == "decimals")


def _illustrated(write: Callable[[NotatedTrace, bool, str], str]) -> Callable[[Link, View], str]:
    return lambda link, view: write(view.notated, link.numbers == "decimals", link.picture)


EXPORTS = {
    "html": Export(
        message("Offline page"),
        message("One file that steps through with no network."),
        ".html",
        "text/html",
        as_offline_page,
        # Each beat carries two sheets, their arithmetic and a picture.
        MOST_CELLS // 12,
    ),
    "latex": Export(
        message("LaTeX article"),
        message("Every step, for pdflatex."),
        ".tex",
        "text/x-tex",
        _illustrated(as_article),
    ),
    "beamer": Export(
        message("Beamer slides"),
        message("LaTeX source, with a slide for each small step."),
        "-slides.tex",
        "text/x-tex",
        _illustrated(as_slides),
        MOST_CELLS // 5,
    ),
    "markdown": Export(
        "Markdown",
        message("Every step, with tables."),
        ".md",
        "text/markdown",
        _of_notated(as_markdown),
    ),
    "csv": Export(
        "CSV", message("Every tableau, for a spreadsheet."), ".csv", "text/csv", _of_notated(as_csv)
    ),
    "svg": Export(
        message("Picture"),
        message("The picture of this step, as SVG."),
        ".svg",
        "image/svg+xml",
        as_picture,
        None,
    ),
}
