"""The command line. A command's code is imported once it is chosen, so `--help` answers at once."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from gettext import gettext as _

from app import __version__
from app.cli_language import LOCALES, N_, speaking, without_language

COMMANDS = {
    "serve": N_("run the web app"),
    "solve": N_("solve a problem and print every step"),
    "check": N_("mark written tableaux or dictionaries"),
    "convert": N_("write a problem in another format"),
    "worksheet": N_("write generated variants as a page to print"),
}


def parser(argv: Sequence[str]) -> argparse.ArgumentParser:
    """With the arguments of the command that `argv` names."""
    top = argparse.ArgumentParser(
        prog="simplex-tutor", description=_("The simplex method, one exact pivot at a time.")
    )
    top.add_argument(
        "--version",
        action="version",
        version=f"%(prog)s {__version__}",
        help=_("show the version and exit"),
    )
    commands = top.add_subparsers(dest="command", required=True)
    parsers = {name: commands.add_parser(name, help=_(about)) for name, about in COMMANDS.items()}
    _serve_arguments(parsers["serve"])
    if argv and argv[0] in parsers.keys() - {"serve"}:
        from app.commands import add_arguments

        add_arguments(argv[0], parsers[argv[0]])
    for one in (top, *parsers.values()):
        one.add_argument(
            "--lang",
            choices=LOCALES,
            # A command's own default would hide a language that was given before it.
            default=None if one is top else argparse.SUPPRESS,
            help=_("the language of its words; default: en"),
        )
    return top


def _serve_arguments(serve: argparse.ArgumentParser) -> None:
    serve.set_defaults(run=_serve)
    serve.add_argument("--host", default="127.0.0.1", help=_("default: this computer only"))
    serve.add_argument(
        "--port", type=int, default=8000, help=_("default: {value}").format(value=8000)
    )
    serve.add_argument("--workers", type=int, help=_("processes; default: one a core, up to 4"))
    serve.add_argument(
        "--share",
        type=_address_or_none,
        metavar=_("ADDRESS"),
        help=_("where shared links lead, or none; default: this computer's address on the network"),
    )


def main(argv: Sequence[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace", newline="")
    language, others = without_language(argv)
    try:
        with speaking(language):
            arguments = parser(others).parse_args(argv)
            status: int = arguments.run(arguments)
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Python would complain again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status


def _address_or_none(written: str) -> str:
    from app.network import ADDRESS

    address = written.rstrip("/") + "/"
    if written != "none" and not ADDRESS.fullmatch(address):
        raise argparse.ArgumentTypeError(
            _("give an address such as http://192.168.1.20:8000, or none")
        )
    return "" if written == "none" else address


def _serve(arguments: argparse.Namespace) -> int:
    from app import network
    from app.server.starting import serve

    host, port, chosen = arguments.host, arguments.port, arguments.share
    own = network.site_at({"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host), port)
    query = f"?lang={arguments.lang}" if arguments.lang else ""
    print(_("Simplex Tutor is at {address} (Ctrl+C stops it)").format(address=own + query))
    found = network.network_addresses(host, port) if chosen is None else [chosen]
    shared, *others = found or [""]
    os.environ[network.SHARED] = shared
    if shared:
        _show_to_the_room(shared + query, others)
    sys.stdout.flush()
    serve(host, port, arguments.workers)
    return 0


def _show_to_the_room(address: str, others: Sequence[str]) -> None:
    import segno

    said = _("Phones on the same network reach it at {address}, and shared links lead there.")
    print(said.format(address=address))
    segno.make(address, error="L", micro=False).terminal(compact=True)
    if others:
        said = _("If they cannot, give --share one of this computer's others: {addresses}")
        print(said.format(addresses=" ".join(others)))
