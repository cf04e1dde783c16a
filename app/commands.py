"""The commands that need the engine: `simplex-tutor solve`, `check`, `convert` and `worksheet`."""

import argparse
import json
import sys
from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from gettext import gettext as _
from pathlib import Path

import engine
from app.checking import checked, checked_json
from app.links import Link
from app.orders import DEFAULTS, Order
from app.solving import View
from app.terminal import marking_text, trace_text
from app.trace_json import trace_json
from engine import families
from engine.core import limits
from engine.core.catalogues import language_named
from engine.core.errors import InputError
from engine.core.messages import Message, in_language, message
from engine.core.problem import Notice, Problem
from engine.opening.files import open_file, open_text
from engine.showing.books import BOOKS, read_notation
from engine.writing import WRITERS

BAD_INPUT = 2
EXPORT_FORMATS = ("html", "latex", "beamer", "markdown", "csv", "svg")


def _default(value: object) -> str:
    return _("default: {value}").format(value=value)


def _one_of(values: Collection[str]) -> str:
    """The first is the default."""
    return _("{values}; default: {value}").format(
        values=", ".join(values), value=next(iter(values))
    )


def _add_problem(command: argparse.ArgumentParser) -> None:
    about = _("the problem's file, or - for standard input")
    command.add_argument("file", metavar=_("FILE"), help=about)


def _solve_arguments(solve: argparse.ArgumentParser) -> None:
    solve.set_defaults(run=partial(_run, _solve))
    _add_problem(solve)
    solve.add_argument("--format", choices=["text", "json", *EXPORT_FORMATS], default="text")
    solve.add_argument("--step", default="", help=_("for svg: a step from 1; default: the last"))
    solve.add_argument("--picture", default="", help=_("for svg: region, columns or progress"))
    solve.add_argument("--no-steps", action="store_true", help=_("print only the verdict"))
    solve.add_argument("--numbers", choices=["fractions", "decimals"], default="fractions")
    for name, option in families.options().items():
        if option.values:
            about = _one_of(option.values)
        else:
            # The API's schema brings each description to the catalogues.
            example = _("As in '{example}'.").format(example=option.example)
            about = f"{_(option.description)} {example}"
        solve.add_argument(f"--{name}", help=about)
    solve.add_argument("--notation", help=_one_of(BOOKS))


def _check_arguments(check: argparse.ArgumentParser) -> None:
    check.set_defaults(run=partial(_run, _check))
    about = _("the work's file, or - for standard input")
    check.add_argument("file", metavar=_("WORK"), help=about)
    check.add_argument("--problem", metavar=_("FILE"), help=_("default: trust the first tableau"))
    check.add_argument("--format", choices=["text", "json"], default="text")


def _convert_arguments(convert: argparse.ArgumentParser) -> None:
    convert.set_defaults(run=partial(_run, _convert))
    _add_problem(convert)
    convert.add_argument("--to", choices=WRITERS, default="text")


def _worksheet_arguments(sheets: argparse.ArgumentParser) -> None:
    sheets.set_defaults(run=partial(_run, _worksheet))
    sheets.add_argument("--count", type=int, default=10, help=_("variants; default: 10"))
    sheets.add_argument("--key", action="store_true", help=_("write the answer key instead"))
    about = _("where the QR codes lead")
    sheets.add_argument("--base", default="http://127.0.0.1:8000/", help=about)
    sheets.add_argument("--notation", default="")
    for name, default in (DEFAULTS | {"seed": "1"}).items():
        sheets.add_argument(f"--{name}", default=default, help=_default(default))


_ARGUMENTS = {
    "solve": _solve_arguments,
    "check": _check_arguments,
    "convert": _convert_arguments,
    "worksheet": _worksheet_arguments,
}


def add_arguments(name: str, command: argparse.ArgumentParser) -> None:
    _ARGUMENTS[name](command)


def _run(command: Callable[[argparse.Namespace], None], arguments: argparse.Namespace) -> int:
    with in_language(language_named(arguments.lang)):
        try:
            command(arguments)
        except InputError as error:
            print(f"simplex-tutor: {error}", file=sys.stderr)
            return BAD_INPUT
    return 0


def _solve(arguments: argparse.Namespace) -> None:
    options = {name: getattr(arguments, name) for name in families.options()}
    notation = read_notation(arguments.notation)
    notated = families.notated(engine.trace(_problem_in(arguments.file), **options), notation)
    steps = not arguments.no_steps
    if arguments.format in EXPORT_FORMATS:
        from app.exports import EXPORTS  # Only exports pay for importing the templates.

        link = Link(numbers=arguments.numbers, step=arguments.step, picture=arguments.picture)
        view = View.of(notated, arguments.numbers == "decimals")
        sys.stdout.write(EXPORTS[arguments.format].write(link, view))
    elif arguments.format == "json":
        sys.stdout.writelines(trace_json(notated, steps))
        print()
    else:
        for paragraph in trace_text(notated, steps, arguments.numbers == "decimals"):
            print(paragraph, end="\n\n")


def _check(arguments: argparse.Namespace) -> None:
    problem = open_file(_bytes_in(arguments.problem)).text if arguments.problem else ""
    result = checked(problem, open_text(_bytes_in(arguments.file)).text)
    if arguments.format == "json":
        print(json.dumps(checked_json(result), ensure_ascii=False))
    else:
        print("\n\n".join(marking_text(result)))


def _worksheet(arguments: argparse.Namespace) -> None:
    from app.exports.worksheet import worksheet

    base, order = arguments.base.rstrip("/") + "/", Order.read(vars(arguments))
    sys.stdout.write(worksheet(order, arguments.count, base, arguments.notation, arguments.key))


def _convert(arguments: argparse.Namespace) -> None:
    written = WRITERS[arguments.to](_problem_in(arguments.file))
    sys.stdout.write(written.text)
    for said in (*written.losses, *written.notes):
        print(f"simplex-tutor: {said}", file=sys.stderr)


def _bytes_in(file: str) -> bytes:
    try:
        with sys.stdin.buffer if file == "-" else Path(file).open("rb") as stream:
            return stream.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise InputError(_why_not_opened(file, error)) from None


def _why_not_opened(file: str, error: OSError) -> Message:
    """The system gives its reasons in English, so the usual ones are worded here."""
    if isinstance(error, FileNotFoundError):
        return message("{file} cannot be opened: there is no such file.", file=file)
    if isinstance(error, IsADirectoryError):
        return message("{file} cannot be opened: it is a folder.", file=file)
    if isinstance(error, PermissionError):
        return message("{file} cannot be opened: you may not read it.", file=file)
    return message("{file} cannot be opened: {reason}.", file=file, reason=str(error.strerror))


def _problem_in(file: str) -> Problem:
    opened = open_file(_bytes_in(file))
    problem = engine.read(opened.text)
    return replace(problem, notices=(*map(Notice, opened.notices), *problem.notices))
