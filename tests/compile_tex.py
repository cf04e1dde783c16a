"""Compiles the LaTeX exports. `make test-tex` runs it, so that `make test` needs no TeX."""

import re
import subprocess
from itertools import cycle

import pytest

from app.content.gallery import EXAMPLES
from app.exports import EXPORTS
from app.links import Link
from app.solving import traces
from engine.core.catalogues import language_named
from engine.core.language import in_language
from engine.showing.books import BOOKS, SWITCHES
from tests.support import dense_problem
from tests.test_catalogues import OTHERS

AWKWARD = """`Café & crème: 100% {x} #1 ~^ \\input{x} 中`
max 3 `größe_1` + 2 `50%&co` + x_1
`r&d_%`: `größe_1` + 2 `50%&co` + x_1 <= 14
3 `größe_1` + 2 `50%&co` >= 4
x_1 >= -2"""
MIXED = "min 0.4x1 + 0.5x2\n0.3x1 + 0.1x2 <= 2.7\n0.5x1 + 0.5x2 = 6\n0.6x1 + 0.4x2 >= 6"
LINKS = {slug: example.link for slug, example in EXAMPLES.items()} | {
    "awkward": Link(AWKWARD),
    "dictionary": Link(AWKWARD, notation="vanderbei", method="auxiliary"),
    "big-m": Link(AWKWARD, notation="cj-zj", method="big-m"),
    "decimals": Link(AWKWARD, notation="hillier", numbers="decimals"),
    "roots": Link(AWKWARD, notation="a-level", rule="steepest-edge"),
    "network": Link("transport\n`}%#` `\\bye` supply\n`a_$&` 4 6 5\n`];^~` 5 3 4\ndemand 3 6"),
    "columns": EXAMPLES["first-pivots"].link.but(picture="columns"),
    "progress": EXAMPLES["cycling"].link.but(picture="progress"),
    "far-apart": Link("max x + 1000000y\n0.0001x + y <= 1\nx - 90000y <= 7000000\ny >= 0.00001"),
    "large": Link(dense_problem(8)),
    "many-lines": Link(
        "max x + y\n" + "\n".join(f"{k}x + {13 - k}y <= {90 + (k - 6) ** 2}" for k in range(1, 13))
    ),
}
# Each book with either start, and then every value of every switch, several at a time.
_MOST_VALUES = max(len(switch.values) for switch in SWITCHES.values())
_STARTS = ("two-phase", "big-m")
NOTATIONS = [
    *BOOKS,
    *(
        ",".join(
            ["standard"]
            + [
                f"{key}:{[*switch.values][(turn + shift * place) % len(switch.values)]}"
                for place, (key, switch) in enumerate(SWITCHES.items())
            ]
        )
        for shift in (0, 1)
        for turn in range(_MOST_VALUES)
    ),
]
LINKS |= {
    f"{method}-{notation if notation in BOOKS else k}": Link(
        MIXED, notation=notation, method=method
    )
    for k, notation in enumerate(NOTATIONS)
    for method in (_STARTS if notation in BOOKS else [_STARTS[k % 2]])
}
# The gallery is dealt out among the other languages.
RUNS = [(name, "en") for name in LINKS] + [*zip(EXAMPLES, cycle(OTHERS))]


@pytest.mark.parametrize("kind", ["latex", "beamer"])
@pytest.mark.parametrize(("name", "code"), RUNS)
def test_pdflatex_compiles_it_and_nothing_overflows(tmp_path, name, code, kind):
    with in_language(language_named(code)):
        link = EXAMPLES[name].link if name in EXAMPLES else LINKS[name]
        (tmp_path / "run.tex").write_text(EXPORTS[kind].write(link, traces.view(link)), "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "run.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    assert done.returncode == 0, done.stdout[-1500:].decode(errors="replace")
    assert (tmp_path / "run.pdf").stat().st_size > 10_000
    log = (tmp_path / "run.log").read_text(errors="replace")
    assert not re.findall(r"Overfull .*|Missing character.*", log)
