"""The languages on offer: English, and one for each gettext catalogue in `engine/locale`."""

from decimal import Decimal
from functools import cache
from gettext import GNUTranslations
from io import BytesIO
from pathlib import Path

from engine.core.language import ENGLISH, Language
from engine.core.options import one_of

FOLDER = Path(__file__).parent.parent / "locale"
# Each language's code in links, and its folder, which is named as Babel names its locale.
LOCALES = {"en": "en"} | {
    path.parent.name.partition("_")[0]: path.parent.name
    for path in sorted(FOLDER.glob("*/LC_MESSAGES"))
}
# A point between thousands would look like a decimal point to half of a language's readers.
THOUSANDS_MARK = "\u202f"
# Babel's patterns for lists take no account of the next word. Spanish writes “x e y”.
CONJUNCTIONS_BY_LETTER = {"es": {"i": " e ", "y": " e "}}


def language_named(code: str | None) -> Language:
    """A region after the code, as in pt-BR, is passed over. Raises OptionError if it is unknown."""
    return _language(one_of("lang", (code or "").replace("_", "-").partition("-")[0], LOCALES))


@cache
def _language(code: str) -> Language:
    if code == ENGLISH.code:
        return ENGLISH
    from babel import Locale, numbers  # English need not wait for Babel.

    locale = Locale.parse(LOCALES[code])
    mark = numbers.get_decimal_symbol(locale)
    language = Language(
        code,
        decimal_mark=mark,
        thousands_mark="," if mark == "." else THOUSANDS_MARK,
        is_singular_below_two=locale.plural_form(Decimal("1.5")) == "one",
        conjunction=locale.list_patterns["standard"]["end"].format("", ""),
        conjunction_by_letter=CONJUNCTIONS_BY_LETTER.get(code, {}),
    )
    language.add_fallback(GNUTranslations(BytesIO(_compiled(LOCALES[code]))))
    return language


def _compiled(locale: str) -> bytes:
    """A wheel has only the compiled catalogue. In a checkout, the source may be newer."""
    compiled = FOLDER / locale / "LC_MESSAGES" / "messages.mo"
    source = compiled.with_suffix(".po")
    if compiled.exists() and not (
        source.exists() and source.stat().st_mtime > compiled.stat().st_mtime
    ):
        return compiled.read_bytes()
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    made = BytesIO()
    write_mo(made, read_po(BytesIO(source.read_bytes())))
    return made.getvalue()
