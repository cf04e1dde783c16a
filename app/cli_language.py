"""The language of the command line's own words, which are needed before the engine is loaded.

They go through the standard library's gettext, as argparse's do.
"""

import argparse
import gettext
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

_ENGINE = find_spec("engine")
assert _ENGINE and _ENGINE.origin
_FOLDER = Path(_ENGINE.origin).with_name("locale")
LOCALES = {"en": "en"} | {
    path.parent.name.partition("_")[0]: path.parent.name
    for path in sorted(_FOLDER.glob("*/LC_MESSAGES"))
}


def without_language(argv: Sequence[str]) -> tuple[str | None, list[str]]:
    """The code after `--lang`, and the other arguments. The real parser reports any fault."""
    first_look = argparse.ArgumentParser(add_help=False)
    first_look.add_argument("--lang", nargs="?")
    found, rest = first_look.parse_known_args(argv)
    return found.lang, rest


@contextmanager
def speaking(code: str | None) -> Iterator[None]:
    """Only `--lang` chooses, so a script gets the same words on any computer."""
    before = os.environ.get("LANGUAGE")
    gettext.bindtextdomain("messages", _FOLDER)
    os.environ["LANGUAGE"] = LOCALES.get(code or "", "en")
    try:
        yield
    finally:
        del os.environ["LANGUAGE"]
        os.environ |= {} if before is None else {"LANGUAGE": before}


def N_(template: str) -> str:
    """Marks a template for Babel, where it is looked up later."""
    return template


# argparse looks these up by itself.
N_("usage: ")
N_("positional arguments")
N_("options")
N_("show this help message and exit")
N_("%(prog)s: error: %(message)s\n")
N_("argument %(argument_name)s: %(message)s")
N_("the following arguments are required: %s")
N_("unrecognized arguments: %s")
N_("expected one argument")
N_("ambiguous option: %(option)s could match %(matches)s")
N_("invalid %(type)s value: %(value)r")
N_("invalid choice: %(value)r (choose from %(choices)s)")
