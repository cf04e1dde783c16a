"""Every way in for input, as a function of bytes, with samples to start from.

A target may refuse with InputError. Anything else that it raises is a fault.
"""

import ast
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple
from urllib.parse import parse_qsl
from zlib import crc32

from app.content.gallery import EXAMPLES
from app.content.stories import STORIES, exercise_for
from app.links import Link
from app.packing import pack, unpack
from app.screens import editor
from app.screens.table_grid import grid_of, posted_grid
from app.terminal import sheet_text, trace_text
from benchmarks.workbooks import (
    cells_at,
    defined,
    sheet,
    solver_names,
    workbook,
    workbook_parts,
    zipped,
)
from engine import InputError, families, read
from engine.families.simplex.marking import mark
from engine.formulating.judging import judge
from engine.formulating.naming import chosen_names
from engine.opening.files import open_file
from engine.reading.moves import salvaged
from engine.showing.books import BOOKS, read_notation
from engine.showing.text import plain
from engine.tutoring.answers import read_number
from engine.tutoring.marked_sheet import marked_sheet
from engine.writing import WRITERS, as_table, as_text, is_same
from tests.engine.families.simplex import test_marking, test_recognising
from tests.engine.opening import test_files, test_formulas
from tests.engine.reading import (
    test_arrays,
    test_formats,
    test_languages,
    test_moves,
    test_payoffs,
    test_prose,
    test_tableaux,
    test_tables_in_prose,
    test_text,
    test_whole_numbers,
)
from tests.papers import paper
from tests.support import CHOICES, TWO_PHASE, WORKSHOP, notated_run

# Larger problems are only read, since solving them would take most of the time.
MOST_TRACED = 14
SYSTEM = "x + 2y - z = 4\n2x + y + z = 5\nx - y + 3z = 0"
# Parts the two or more inputs of one target.
GAP = "\x1e"
PIECES = [
    *"()[]{}+-*/^=<>,;:.#%!`'\"\\ \n\t\r019eM_&|@$∈…²½₁≤−İ٣\u2028\u200b",
    *["max", "min", " free", "<=", ">=", "and", "j=1", "end", "bounds", "inf", "1e60", "\n\n", "z"],
]


class Target(NamedTuple):
    function: Callable[[bytes], None]
    seeds: list[bytes]

    def run(self, data):
        with suppress(InputError):
            self.function(data)


def mutated(data, chance):
    """With a few words or marks changed or repeated, which keeps more sense than changed bytes."""
    parts = re.findall(rb"\w+|[\xc0-\xff][\x80-\xbf]*|.", data, re.DOTALL)
    for _ in range(chance.randint(1, 3)):
        at, source = (chance.randrange(len(parts) + 1) for _ in range(2))
        new = [piece.encode() for piece in chance.choices(PIECES, k=chance.randint(0, 2))]
        copied = parts[source : source + chance.choice([1, 1, 2, 12])]
        parts[at : at + chance.randint(0, 2)] = chance.choice([new, copied])
    return b"".join(parts)


def _picked(values, text):
    """One of the values, and always the same one for a text, so that a fault can be repeated."""
    return values[crc32(f"{values}{text}".encode()) % len(values)]


def _tell(text, **options):
    notated = notated_run(text, _picked([*BOOKS], text), **options)
    assert "".join(trace_text(notated))


def _problem(text):
    if editor.preview(text).offers_grid:
        _always_reads(salvaged(text))
    problem = read(text)
    families.asked_for(text, problem)
    assert "".join(text[start:end] for start, end, _ in problem.stretches) == text
    for edit in [edit for notice in problem.notices for edit in notice.edits][:2]:
        with suppress(InputError):
            read(edit.apply(text))
    if len(problem.constraints) + len(problem.bounds) <= MOST_TRACED:
        WRITERS[_picked(["lp", "mps"], text)](problem)
        names = ("method", "rule", "free", "presolve", "after")
        try:
            _tell(text, **{name: _picked(CHOICES[name], text) for name in names})
        except InputError:
            _tell(text)
        _reads_back(problem)


def _always_reads(text):
    try:
        read(text)
    except InputError as error:
        raise AssertionError(f"The grid cannot open it: {error}") from None


def _reads_back(problem):
    """What is written may be refused, but must never be read as another problem."""
    if problem.table:
        assert read(as_table(problem.table)) == problem
    elif not (written := as_text(problem)).losses:
        assert is_same(read(written.text), problem)


def _file(data):
    _problem(open_file(data).text)


def _workbook(text):
    """The text is the workbook's XML, since a changed byte of a zip file only spoils it."""
    _file(zipped(_PARTS | dict(zip(_PARTS, text.split(GAP), strict=False))))


def _solver_model(text):
    """Lines of `B2 content` are cells, and other lines are a defined name and its formula."""
    lines = dict(line.partition(" ")[::2] for line in text.split("\n"))
    cells = {key: rest for key, rest in lines.items() if re.fullmatch("[A-Z][1-9][0-9]?", key)}
    names = {key: rest for key, rest in lines.items() if key not in cells}
    _file(workbook(cells_at(cells), names=defined(names)))


def _work(text):
    work, _, problem = text.partition(GAP)
    problem = read(problem) if problem else None
    if problem and problem.is_system:
        return
    marking = mark(work, problem)
    assert marking.tableaux or marking.side_work or plain(marking.closing)
    for tableau in marking.tableaux:
        assert sheet_text(marked_sheet(tableau))


def _book(text):
    found = families.recognise(text)
    assert found.sheet is None or sheet_text(found.sheet)
    assert read_notation(str(found.notation)) == found.notation


def _model(text):
    exercise = exercise_for(STORIES["workshop"])
    judge(exercise, chosen_names(exercise, {}), read(text))


def _grid(text):
    fields = dict(line.partition("=")[::2] for line in text.split("\n"))
    if grid := posted_grid(fields):
        grid = grid.resized(fields.get("change", ""))
        editor.from_grid(Link(), grid)
        _reads_back(grid.problem())


def _boxes(text):
    grid = grid_of(read(text))
    fields = {"grid": f"{grid.rows}x{grid.columns}", "change": "add-column", **grid.boxes}
    return "\n".join(f"{name}={value}" for name, value in fields.items())


def _link(text):
    """The text is tried as a problem to be linked to, and as a link that has arrived."""

    def opened(address):
        return Link.read(dict(parse_qsl(address.partition("?")[2], keep_blank_values=True)))

    assert unpack(pack(text)) == text
    if (link := Link(text.replace("\r", ""), step="3")).fits:
        assert opened(link.to()) == link
    opened(text)


def _samples(*modules):
    """Each string of several lines in these modules of tests."""
    source = "\n".join(Path(module.__file__).read_text("utf-8") for module in modules)
    nodes = ast.walk(ast.parse(source))
    values = (node.value for node in nodes if isinstance(node, ast.Constant))
    return [value for value in values if isinstance(value, str) and "\n" in value.strip()]


def _of_text(function, seeds):
    return Target(
        lambda data: function(data.decode(errors="replace")),
        [seed.encode() for seed in dict.fromkeys(seeds)],
    )


_GALLERY = [example.problem for example in EXAMPLES.values()]
_XLSX = test_files.workbook(test_files.ROWS)
_PARTS = workbook_parts(
    [
        sheet("max,7,6.5\nwood,2,1,<=,3")
        + '<row r="4"><c r="A4" t="s"><v>0</v></c><c s="1"><v>1</v></c><c><f>A1</f></c></row>'
    ],
    strings="<si><r><t>hours</t></r></si>",
    styles='<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs>',
)
_MODELS = [
    test_formulas.DATA
    | {"E1": f"={formula}", "rate": "S0!$A$3"}
    | solver_names(
        ("A2:C2", 1, "A3:C3"), ("E1", 3, "-5"), ("A2", 4, "integer"), adj="A2:C2", opt="E1"
    )
    for formula in [*test_formulas.LINEAR, *test_formulas.REFUSED]
]
_ENCODINGS = ("utf-8-sig", "utf-16", "utf-16-be", "utf-32-le", "mac_roman", "gb18030")
_WORKS = [*_samples(test_marking), *test_marking.LAYOUTS.values()]
_WORKS += [test_marking.latex(test_marking.WORK), *(paper(seed)[1] for seed in range(12))]
_MODELS_OF_THE_WORKSHOP = [
    "max 25x + 30y; 2x + 4y <= 20; 3x + 2y <= 18",
    "min -5x - 6y; 9 - y >= 1.5x; x + 2y = 10; y free",
    "max p; p <= 25x + 30y; 2x + 4y + s = 20; used = 3x + 2y; used >= 18",
]
_LINES = ["x, y free", "x1, ..., x4 >= 0", "x_j >= 0 for j = 1, 2", "x ∈ [0, 5]", "@BND(0, x, 5)"]

TARGETS = {
    "algebra": _of_text(
        _problem,
        [*test_text.WORKSHOPS, *_samples(test_text), *_GALLERY, SYSTEM]
        + [f"max x + y + x1 + x4\n{line}" for line in _LINES],
    ),
    "formats": _of_text(
        _problem, [*test_formats.TABLES, *_samples(test_formats, test_tableaux, test_files)]
    ),
    "prose": _of_text(_problem, [*test_prose.WORKSHOPS, *_samples(test_prose, test_moves)]),
    "arrays": _of_text(_problem, _samples(test_arrays, test_languages)),
    "routes": _of_text(_problem, _samples(test_tables_in_prose)),
    "transport": _of_text(
        _problem,
        [
            text.replace("\t", gap)
            for table in filter(None, (read(text).table for text in _GALLERY))
            for text in [as_table(table, "Routes")]
            for gap in "\t ,"
        ],
    ),
    "file": Target(
        _file, [_XLSX, *("max 7 café + y\ncafé + y ≤ 3".encode(name) for name in _ENCODINGS)]
    ),
    "workbook": _of_text(_workbook, [GAP.join(_PARTS.values())]),
    "solver": _of_text(
        _solver_model, ["\n".join(map(" ".join, model.items())) for model in _MODELS]
    ),
    "work": _of_text(
        _work,
        [
            work + GAP + problem
            for work in _WORKS
            for problem in ("", WORKSHOP, TWO_PHASE, test_marking.SMALL)
        ],
    ),
    "book": _of_text(_book, [*test_recognising.PASTED.values(), *_WORKS]),
    "model": _of_text(_model, [text.replace(";", "\n") for text in _MODELS_OF_THE_WORKSHOP]),
    "game": _of_text(_problem, [*_samples(test_payoffs), *(t for t in _GALLERY if read(t).game)]),
    "integers": _of_text(
        _problem, [*_samples(test_whole_numbers), *(t for t in _GALLERY if read(t).integers)]
    ),
    "grid": _of_text(_grid, [_boxes(text) for text in _GALLERY if not read(text).is_system]),
    "operations": _of_text(
        lambda text: _tell(SYSTEM, operations=text),
        [
            "R2 - 2R1; R3 = R3 - R1",
            "swap R1 R2\nR1/2 -> R1",
            "row 1 <-> row 3; r_2 ← -1/3 r_2",
            "F2 - 2F1; échanger L1 et L3",
        ],
    ),
    "point": _of_text(
        lambda text: _tell(WORKSHOP, point=text), ["8/7, 5/7", "(0,5; 1)", "x2 = 1 x1 = 0"]
    ),
    "number": _of_text(
        read_number, ["1 1/2", "-0,5", "20%", "(3M-1)/2", "(1/2)/(3/4)", "1,500.5e-3", "0.33..."]
    ),
    "link": _of_text(
        _link, [a for text in _GALLERY[:3] for a in (Link(text).to(), f"solve?z={pack(text)}")]
    ),
}
