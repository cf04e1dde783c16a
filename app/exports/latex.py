"""LaTeX for pdflatex, as an article or as Beamer slides."""

from collections.abc import Sequence
from itertools import groupby

from app.content.language import language_tag
from app.drawing.measures import Fit, fit_of
from app.exports import tikz
from app.exports.document import Section, sections, title_of, used_columns
from app.exports.illustrating import Illustrator
from app.exports.latex_text import Setter, escaped
from engine.core.language import ENGLISH, current_language
from engine.showing.notated_trace import NotatedTrace
from engine.showing.sheet import Cell, Sheet
from engine.showing.text import Text

# On a slide, a sheet of more ems than this takes the whole width, and the picture goes under it.
WIDEST_BESIDE_PICTURE = 35
# One of more lines than this needs the height instead, and the picture is smaller beside it.
MOST_LINES_ABOVE_PICTURE = 7
SLIDE_DETAILS = 3
# In the article, more details than this come after the rest, where a page can break among them.
DETAILS_KEPT_WITH_SHEET = 5

# \sheet centres a table or a picture, and shrinks it if it is wider than the text or taller than
# its first argument. \beside makes two columns, of which the first has the given share.
_PREAMBLE = r"""\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\usepackage{lmodern,amsmath,graphicx,xcolor,colortbl}
\definecolor{entering}{HTML}{1253B3}
\definecolor{leaving}{HTML}{A83F05}
\definecolor{enteringwash}{HTML}{E3EDFC}
\definecolor{leavingwash}{HTML}{FDEBDC}
\definecolor{flaggedwash}{HTML}{FBF0BE}
\renewcommand{\arraystretch}{1.35}
\newsavebox{\sheetbox}
\newcommand{\sheetheight}{\dimexpr\ht\sheetbox+\dp\sheetbox\relax}
\newcommand{\sheet}[2]{\sbox{\sheetbox}{#2}%
  \ifdim\wd\sheetbox>\linewidth\sbox{\sheetbox}{\resizebox{\linewidth}{!}{\usebox{\sheetbox}}}\fi
  \ifdim\sheetheight>#1\sbox{\sheetbox}{\resizebox*{!}{#1}{\usebox{\sheetbox}}}\fi
  \par\noindent\makebox[\linewidth]{\usebox{\sheetbox}}\par}
\newcommand{\beside}[4][t]{\par\noindent
  \begin{minipage}[#1]{#2\linewidth}\vspace{0pt}\raggedright#3\end{minipage}\hfill
  \begin{minipage}[#1]{\dimexpr0.98\linewidth-#2\linewidth}\vspace{0pt}#4\end{minipage}\par}"""
# \room is the height under the title, and \rest what is left of it under a given height.
# \words sets its words in the largest type in which they fit the rest.
_FOR_SLIDES = r"""\newlength{\room}\newlength{\rest}
\AtBeginDocument{\setlength{\room}{0.86\textheight}}
\newcommand{\under}[1]{\medskip\setlength{\rest}{\dimexpr\room-#1-\medskipamount}}
\newcommand{\try}[2]{\sbox{\sheetbox}{\parbox{\linewidth}{\raggedright#1#2}}}
\newcommand{\words}[1]{\try{\large}{#1}%
  \ifdim\sheetheight>\rest\try{}{#1}\fi
  \ifdim\sheetheight>\rest\try{\small}{#1}\fi
  \ifdim\sheetheight>\rest\try{\footnotesize}{#1}\fi
  \ifdim\sheetheight>\rest\try{\scriptsize}{#1}\fi
  \sheet{\rest}{\usebox{\sheetbox}}}
\setbeamerfont{itemize/enumerate body}{size={}}"""


class _SheetSetter(Setter):
    def cell(self, cell: Cell) -> str:
        content = self.text(cell.content)
        if "pivot" in cell.roles:
            return rf"\cellcolor{{leavingwash}}\fbox{{{content}}}"
        if {"route", "leaving"} <= {*cell.roles}:
            content = rf"\fbox{{{content}}}"  # No arrow points to it, and print may be grey.
        role = next((role for role in ("entering", "leaving", "flagged") if role in cell.roles), "")
        arrow = {("col", "entering"): r"$\downarrow$", ("row", "leaving"): r"$\leftarrow$\,"}
        wash = rf"\cellcolor{{{role}wash}}" if role and "note" not in cell.roles else ""
        return wash + arrow.get((cell.heads, role), "") + content

    def sheet(self, sheet: Sheet, height: str) -> str:
        used = used_columns(sheet)
        names = [sheet.columns[k] for k in used]
        tight = sheet.kind in ("algebra", "dictionary")
        columns = ""
        for name, before in zip(names, ["", *names], strict=False):
            is_ruled = sheet.kind == "tableau" and (before == "basis" or "rhs" in (name, before))
            is_margin = name in ("note", "made")
            columns += "|" * (is_ruled and not is_margin) + r"@{\quad}" * (is_margin and tight)
            columns += "l" if is_margin or name in ("verb", "sum") else "r" if tight else "c"
        rows = []
        for line, above in zip(sheet.lines, [sheet.lines[0], *sheet.lines], strict=False):
            rule = "\\hline\n" if line.role != above.role and sheet.kind != "algebra" else ""
            rows.append(rule + " & ".join(self.cell(line.cells[k]) for k in used) + r" \\")
        if sheet.footer:
            rows.append(rf"\multicolumn{{{len(used)}}}{{c}}{{{self.text(sheet.footer)}}} \\")
        spacing = r"\setlength{\tabcolsep}{2pt}" if tight else ""
        body = "\n".join([rf"{spacing}\begin{{tabular}}{{{columns}}}", *rows, r"\end{tabular}"])
        return rf"\sheet{{{height}}}{{{body}}}"

    def listed(self, details: Sequence[Text], size: str = "") -> list[str]:
        items = "\n".join(rf"\item{{}} {self.text(line)}" for line in details)
        return [f"\\begin{{itemize}}{size}\\itemsep0pt\n{items}\n\\end{{itemize}}"] * bool(items)


def _pictures(
    notated: NotatedTrace, told: Sequence[Section], kind: str, decimals: bool
) -> list[tuple[str, ...]]:
    """The commands of each section's picture, which are none where it has none."""
    illustrator = Illustrator(notated.for_pictures(decimals), kind)
    scenes = (illustrator.scene(section.number - 1, section.beat) for section in told)
    return [tikz.commands(scene, decimals) if scene else () for scene in scenes]


def _document(notated: NotatedTrace, preamble: list[str], blocks: list[str]) -> str:
    if current_language().code != ENGLISH.code:
        # For hyphens. Babel's files for these languages would also change how mathematics is set.
        language = rf"\babelprovide[import={language_tag()},main]{{reader}}"
        preamble = [*preamble, r"\usepackage[english]{babel}", language]
    head = [*preamble, rf"\title{{{escaped(title_of(notated))}}}", r"\author{}\date{}"]
    return "\n\n".join(["\n".join(head), r"\begin{document}", *blocks, r"\end{document}"]) + "\n"


def _step(setter: _SheetSetter, section: Section, picture: str) -> list[str]:
    """A step's heading, sheet, words and picture stay on one page."""
    heading = rf"\subsection*{{{setter.text(section.heading)}}}"
    says, details = setter.text(section.says), setter.listed(section.details, r"\small")
    are_few = len(section.details) <= DETAILS_KEPT_WITH_SHEET
    words, details = ("\n".join([says, *details]), []) if are_few else (says, details)
    sheet = setter.sheet(section.sheet, r"0.55\textheight" if picture else r"0.7\textheight")
    if picture:
        words = rf"\beside[c]{{0.53}}{{{words}}}{{\sheet{{\textheight}}{{{picture}}}}}"
    opening = rf"\medskip\parbox{{\linewidth}}{{\raggedright{heading}"
    blocks = [opening, sheet, rf"\medskip {words}}}", *details]
    if section.proof:
        blocks += [setter.sheet(section.proof[0], r"0.8\textheight"), setter.text(section.proof[1])]
    return blocks


def as_article(notated: NotatedTrace, decimals: bool, picture: str = "") -> str:
    setter, told = _SheetSetter(decimals), list(sections(notated))
    pictures = _pictures(notated, told, picture, decimals)
    drawings, last = tikz.Drawings([*filter(None, pictures)]), tuple[str, ...]()
    blocks = [r"\maketitle", *(escaped(notice.message) for notice in notated.problem.notices)]
    for section, commands in zip(told, pictures, strict=True):
        is_new = bool(commands) and commands != last
        blocks += _step(setter, section, drawings.drawn(commands) if is_new else "")
        last = commands or last
    preamble = [
        r"\documentclass[11pt]{article}",
        r"\usepackage[margin=25mm]{geometry}",
        r"\parindent0pt\parskip6pt\raggedright",
        _PREAMBLE,
        *[drawings.preamble] * any(pictures),
    ]
    return _document(notated, preamble, blocks)


def _frame(setter: _SheetSetter, section: Section, picture: str, fit: Fit) -> str:
    said = [setter.text(section.says), *setter.listed(section.details[:SLIDE_DETAILS])]
    words = "\\words{{{}}}".format("\n".join(said))
    is_wide, is_tall = fit.span > WIDEST_BESIDE_PICTURE, fit.lines > MOST_LINES_ABOVE_PICTURE
    height = r"0.74\room" if is_tall else r"0.45\room" if picture and is_wide else r"0.64\room"
    sheet = setter.sheet(section.sheet, height)
    if not picture:
        body = [sheet, r"\under{\sheetheight}", words]
    elif is_wide and not is_tall:
        pair = rf"\beside{{0.6}}{{{words}}}{{\sheet{{\rest}}{{{picture}}}}}"
        body = [sheet, r"\under{\sheetheight}", pair]
    else:
        share = 0.68 if is_wide else 0.54
        pair = rf"\beside[c]{{{share}}}{{{sheet}}}{{\sheet{{{height}}}{{{picture}}}}}"
        body = [pair, rf"\under{{{height}}}", words]
    title = rf"\frametitle{{{setter.text(section.heading)}}}"
    return "\n".join([r"\begin{frame}[t]", title, *body, r"\end{frame}"])


def as_slides(notated: NotatedTrace, decimals: bool, picture: str = "") -> str:
    setter, told = _SheetSetter(decimals), list(sections(notated, by_beat=True))
    pictures = _pictures(notated, told, picture, decimals)
    drawings = tikz.Drawings([*filter(None, pictures)])
    # The picture keeps its place through the beats of a step.
    fits = {
        number: max((fit_of([one.sheet], decimals) for one in beats), key=lambda fit: fit.span)
        for number, beats in groupby(told, lambda section: section.number)
    }
    notices = "\n\n".join(
        rf"\small {escaped(notice.message)}" for notice in notated.problem.notices[:4]
    )
    blocks = [f"\\begin{{frame}}\n\\titlepage\n{notices}\n\\end{{frame}}"]
    for section, commands in zip(told, pictures, strict=True):
        drawn = drawings.drawn(commands) if commands else ""
        blocks.append(_frame(setter, section, drawn, fits[section.number]))
    preamble = [
        r"\documentclass[aspectratio=169,10pt]{beamer}",
        r"\usefonttheme{serif}\setbeamertemplate{navigation symbols}{}",
        r"\setbeamersize{text margin left=5mm, text margin right=5mm}",
        _PREAMBLE,
        _FOR_SLIDES,
        *[drawings.preamble] * any(pictures),
    ]
    return _document(notated, preamble, blocks)
