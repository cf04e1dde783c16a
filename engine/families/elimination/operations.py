"""Read row operations as students write them: `R2 - 3R1`, `R1 = R1/2`, `swap R1 R2`."""

import re

from engine.core import limits
from engine.core.errors import InputError, OptionError
from engine.core.messages import message, plural, quoted, sentences
from engine.families.elimination.state import Combine, Operation, Swap
from engine.reading.text import read_as_typed
from engine.showing.notated_problem import ROW_LETTER

_ROW = re.compile(r"(?i)\b(?:row|fila|rengl[oó]n|linha|ligne)\s*|[rfl]_?(?=\d)")
_SWAP = re.compile(
    r"(?:swap|intercambiar?|tro(?:car?|que)|[ée]change[rz]?|permut[ae][rz]?)\s*"
    r"R(\d{1,9})\s*(?:,|and|with|y|et?|co[mn]|avec)?\s*R(\d{1,9})"
    r"|R(\d{1,9})\s*(?:<->|<=>|↔|⇄)\s*R(\d{1,9})",
    re.I,
)
_TARGET_FIRST = re.compile(r"(?P<row>R\d{1,9})['′]?\s*(?:<-|←|:?=|->|→)(?P<sum>.*R.*)")
_TARGET_LAST = re.compile(r"(?P<sum>.*)(?:->|→)\s*(?P<row>R\d{1,9})['′]?")


def read_operations(text: str, rows: int) -> list[Operation]:
    items = [item.strip() for item in re.split(r"[;\n]", text) if item.strip()]
    if len(items) > limits.OPERATIONS:
        raise OptionError(
            "operations",
            message(
                "There are more row operations than the limit of {limit}.", limit=limits.OPERATIONS
            ),
        )
    operations = []
    for item in items:
        try:
            operations.append(_operation(_ROW.sub("R", item[:200]), rows))
        except InputError as error:
            wording = sentences(
                message("{text} cannot be used as a row operation.", text=quoted(item)),
                error.wording,
            )
            raise OptionError("operations", wording) from None
    return operations


def _operation(text: str, rows: int) -> Operation:
    def index(name: str) -> int:
        if not re.fullmatch(r"R[0-9]{1,9}", name):
            raise InputError(message("Write it like R2 - 3R1, R1/2 or swap R1 R2."))
        if not 0 < int(name[1:]) <= rows:
            raise InputError(
                plural(
                    "There is no {name} among {count:,} row.",
                    "There is no {name} among {count:,} rows.",
                    rows,
                    name=str(ROW_LETTER) + name[1:],
                )
            )
        return int(name[1:]) - 1

    if swap := _SWAP.fullmatch(text):
        return Swap(*(index(f"R{number}") for number in swap.groups() if number))
    named = _TARGET_FIRST.fullmatch(text) or _TARGET_LAST.fullmatch(text)
    written = named["sum"] if named else text
    try:
        parsed = read_as_typed(f"max {written}")
    except InputError:
        parsed = None
    if not parsed or parsed.constant or parsed.constraints:
        raise InputError(message("Write it like R2 - 3R1, R1/2 or swap R1 R2."))
    multiples = {index(name): factor for name, factor in parsed.objective.items()}
    # With no target named, it is the one row that is taken as it stands, or else the first.
    whole = [i for i, factor in multiples.items() if factor == 1]
    first = whole[0] if len(whole) == 1 else next(iter(multiples), 0)
    target = index(named["row"]) if named else first
    if target not in multiples:
        raise InputError(
            message("The new row must keep a multiple of the old one, or an equation is lost.")
        )
    return Combine(target, tuple(multiples.items()))
