"""Stage 1, continued: comments and Markdown go. A mark that is part of a label stays."""

import re
from collections.abc import Iterator

from engine.reading.source import Cleaned

_INEQUALITY = r"(?:[<>]=|[≤≥])"
# A label is matched only so that the marks in it start no comment.
_COMMENT = re.compile(
    r"""(?:^|(?=[ \#/!%]))(?:(?P<label>^(?:[ \t]{0,40}\#[0-9]{1,3}[:.)](?=\s)
        |[ \t]{0,40}[^\W\d_][^\n<>=≤≥+:\#%!`]{0,40}(?:\#\ ?[0-9]{1,3}|%[^\n<>=≤≥+:]{0,20}):)
        (?=[^\n]{0,2000}?[<>=≤≥]))
    |(?P<count>(?<==)\ ?\#(?=\ of\ ))
    |/\*.*?\*/
    |![^;\n]{0,200};(?=[^;!\n]{0,2000}?[<>=≤≥][^;!\n]{0,200};)
    |(?:\#|//|!(?!=)|(?<![\d)])(?<![\d)]\ )%|^[ \t]*\\[ *])[^\n]*)""",
    re.DOTALL | re.MULTILINE | re.VERBOSE,
)
_LINGO_COMMENT = re.compile(r"^[ \t]*![^;<>=\n]*+(?:\n[^;<>=\n]*+){0,20};", re.MULTILINE)
# “#2 x + y <= 4”, “# of chairs: x <= 4” and “% fat: x <= 4” may be meant as constraints.
_DOUBTFUL = re.compile(
    rf"^[ \t]*(?:#[0-9]+ |# of |%[^:\n]{{0,30}}:)[^\n]*?{_INEQUALITY}[^\n]*", re.MULTILINE
)
_EMPHASIS = re.compile(
    r"^[ \t]*```\w*|\*\*(?=[^\W\d])|(?<=[^\W\d])\*\*(?! ?\d)|(?<=:)\*\*", re.MULTILINE
)
_ITALIC = re.compile(r"\*([^\W\d_][0-9₀-₉]{0,3})\*(?=[0-9₀-₉]{0,3} ?(?:[<>=≤≥,]|[-+−] |$))", re.M)
_CODE = re.compile(r"`([^`\n]{1,2000})`")
_QUOTE_MARK = re.compile(r"^>(?= |$)", re.MULTILINE)


def without_code_marks(cleaned: Cleaned) -> Cleaned:
    """A quotation loses its marks. Backticks hold names, unless they hold all of the algebra."""
    if cleaned.text.lstrip().startswith("> "):
        cleaned = cleaned.sub(_QUOTE_MARK, " ")
    is_code = any(re.search(_INEQUALITY, code) for code in _CODE.findall(cleaned.text))
    if is_code and not re.search(r"[<>=≤≥]|  free$", _CODE.sub(" ", cleaned.text), re.MULTILINE):
        return cleaned.sub(_CODE, lambda m: f" {m[1]} ")
    return cleaned


def without_emphasis(cleaned: Cleaned) -> Cleaned:
    return cleaned.sub(_EMPHASIS, "").sub(_ITALIC, lambda m: f" {m[1]}")


def without_comments(cleaned: Cleaned) -> Cleaned:
    if cleaned.text.count(";") > 1:
        cleaned = cleaned.sub(_LINGO_COMMENT, "\n")
    # A comment that is never closed ends with its line.
    last = cleaned.text.rfind("*/")
    cleaned = cleaned.sub(re.compile(r"/\*"), lambda m: m[0] if m.end() <= last else "# ")
    return cleaned.sub(_COMMENT, _what_stays)


def _what_stays(match: re.Match[str]) -> str:
    if match["label"]:
        return re.sub("[#%]", " ", match[0])
    return " number" if match["count"] else " "


def doubtful_comments(text: str) -> Iterator[str]:
    """Lines that are read as comments, though they look like constraints with a label."""
    return (match[0] for match in _DOUBTFUL.finditer(text))
