"""A pseudo-language, in which any English that is left has escaped translation.

with in_language(PSEUDO):
    assert not english_in(str(notice.wording), given=users_text)
"""

import re
from functools import cache
from pathlib import Path
from string import ascii_letters

from babel.messages.extract import extract_from_dir
from babel.messages.frontend import parse_mapping_cfg

from engine.core.language import Language

ROOT = Path(__file__).parent.parent
_ACCENTS = str.maketrans(ascii_letters, "áƀçðéƒĝĥíĵķĺɱñóþǫŕšţúṽŵẋýžÁƁÇÐÉƑĜĤÍĴĶĹṀÑÓÞǪŔŠŢÚṼŴẊÝŽ")
# Formulas and slots, and the tags, entities and slots of Jinja's templates.
_KEPT = re.compile(r"(\$[^$]*\$|\{\{|\{[^{}]*\}|</?[a-z][^<>]*>|&\w+;|%\(\w+\)s)")
_DECLARATIONS = ("{names} free", "{names} integer", "{names} binary")
_WORD = re.compile("[A-Za-z]{2,}")


@cache
def extracted() -> frozenset:
    """Each (context, template) that `make messages` finds. A plural's template is a pair."""
    with (ROOT / "babel.cfg").open() as configuration:
        methods, options = parse_mapping_cfg(configuration)
    found = extract_from_dir(ROOT, methods, options, directory_filter=_holds_messages)
    return frozenset((context or "", template) for _, _, template, _, context in found)


def _holds_messages(folder: str) -> bool:
    return Path(folder).relative_to(ROOT).parts[0] in ("app", "engine", "templates")


def accented(template: str) -> str:
    pieces = _KEPT.split(template)
    pieces[::2] = [words.translate(_ACCENTS) for words in pieces[::2]]
    return f"⟦{''.join(pieces)}⟧"


class Pseudo(Language):
    """Translations that wrap and accent each template, and fail for one that Babel missed."""

    def gettext(self, template):
        return self.pgettext("", template)

    def ngettext(self, one, many, count):
        return self.npgettext("", one, many, count)

    def pgettext(self, context, template):
        assert (context, template) in extracted(), f"Babel does not extract {template!r}"
        # A problem has to stay readable.
        is_typed = context.startswith(("a whole problem", "a keyword", "the letter of a row"))
        return template if is_typed else accented(template)

    def npgettext(self, context, one, many, count):
        assert (context, (one, many)) in extracted(), f"Babel does not extract {one!r}"
        if one in _DECLARATIONS:
            return one
        return accented(one if count == 1 else many)


PSEUDO = Pseudo("en", conjunction=" áñð ")


def english_in(shown: str, given: str = "") -> list[str]:
    """The words that came from no template, even those that went into a slot of one.

    Single letters are taken for variables, and the words of `given` for the user's own.
    """
    own = set(_WORD.findall(given.lower()))
    return [word for word in _WORD.findall(shown) if word.lower() not in own]
