"""Compiles the LaTeX exports. `make test-tex` runs it, so that `make test` needs no TeX."""

import subprocess

import pytest

from app.content.gallery import EXAMPLES
from app.exports import EXPORTS
from app.links import Link
from app.solving import traces

AWKWARD = """`Café & crème: 100% {x} #1 ~^ \\input{x} 中`
max 3 `größe_1` + 2 `50%&co` + x_1
`r&d_%`: `größe_1` + 2 `50%&co` + x_1 <= 14
3 `größe_1` + 2 `50%&co` >= 4
x_1 >= -2"""
LINKS = {slug: example.link for slug, example in EXAMPLES.items()} | {
    "awkward": Link(AWKWARD),
    "dictionary": Link(AWKWARD, notation="vanderbei", method="auxiliary"),
    "big-m": Link(AWKWARD, notation="cj-zj", method="big-m"),
    "decimals": Link(AWKWARD, notation="hillier", numbers="decimals"),
    "roots": Link(AWKWARD, notation="a-level", rule="steepest-edge"),
}


@pytest.mark.parametrize("kind", ["latex", "beamer"])
@pytest.mark.parametrize("name", LINKS)
def test_pdflatex_compiles_it(tmp_path, name, kind):
    link = LINKS[name]
    (tmp_path / "run.tex").write_text(EXPORTS[kind].write(link, traces.view(link)), "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "run.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    assert done.returncode == 0, done.stdout[-1500:].decode(errors="replace")
    assert (tmp_path / "run.pdf").stat().st_size > 10_000
