"""The language in which things are being shown: English, unless a caller has set another."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from gettext import NullTranslations


@dataclass(eq=False)
class Language(NullTranslations):
    """A language: its `code` in links, and how it writes numbers and lists.

    Its words are in a fallback.
    """

    code: str
    decimal_mark: str = "."
    thousands_mark: str = ","
    # Gettext counts only in whole numbers. French has “1,5 planche”.
    is_singular_below_two: bool = False
    # What joins the last item of a list, and what does so before a variable of a certain letter.
    conjunction: str = " and "
    conjunction_by_letter: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        super().__init__()

    def conjunction_before(self, name: str) -> str:
        return self.conjunction_by_letter.get(name.rstrip("0123456789").lower(), self.conjunction)


ENGLISH = Language("en")

_current: ContextVar[NullTranslations] = ContextVar("language", default=ENGLISH)


@contextmanager
def in_language(translations: NullTranslations | None) -> Iterator[None]:
    """None keeps the current one, until `use_language` is called."""
    token = _current.set(translations or _current.get())
    try:
        yield
    finally:
        _current.reset(token)


def use_language(translations: NullTranslations) -> None:
    """For the rest of the `in_language` block that is open."""
    _current.set(translations)


def current_language() -> Language:
    """Plain translations write numbers and links as English does."""
    language = _current.get()
    return language if isinstance(language, Language) else ENGLISH


def translated(template: str, context: str = "") -> str:
    """The template in the current language, with its slots still to be filled."""
    language = _current.get()
    return language.pgettext(context, template) if context else language.gettext(template)


def translated_plural(one: str, many: str, count: int) -> str:
    return _current.get().ngettext(one, many, count)


def with_decimal_mark(written: str) -> str:
    """A number that was written with a point, as the current language has it."""
    return written.replace(".", current_language().decimal_mark)


def grouped(number: int) -> str:
    return f"{number:,}".replace(",", current_language().thousands_mark)
