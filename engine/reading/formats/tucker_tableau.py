"""Tucker's tableau, whose rows end in their labels: `2 1 3 = −t1`, and last `7 6 0 = f`."""

import re

from engine.core.errors import InputError
from engine.core.messages import message, plural
from engine.reading.formats.grids import Row
from engine.reading.formats.written_tableau import WrittenRow, WrittenTableau, without_pivot_mark
from engine.reading.names import spelling

_LABEL = re.compile(r"=(-?[^\W\d]\w*)")


def _labelled(row: Row) -> WrittenRow | None:
    count = next((i for i, field in enumerate(row) if not field.is_number), 0)
    label = _LABEL.fullmatch("".join(field.text for field in row[count:]).replace(" ", ""))
    if count < 2 or not label:
        return None
    *entries, rhs = map(without_pivot_mark, row[:count])
    return WrittenRow(row[-1].saying(label[1]), entries, row[0].line, rhs)


def _with_other_sign(row: WrittenRow) -> WrittenRow:
    """The label as it stands in the row's equation, on the side of the entries."""
    assert row.label
    text = row.label.text
    row.label = row.label.saying(text[1:] if text[0] == "-" else f"-{text}")
    return row


def tucker_tableau(rows: list[Row]) -> WrittenTableau | None:
    """None unless every row but the objective's ends in a variable with a minus sign."""
    filled = [fields for row in rows if (fields := [field for field in row if field.text])]
    labelled = [*map(_labelled, filled)]
    lines = [line for line in labelled if line]
    if len(lines) < 2 or not all(line.is_labelled("-.*") for line in lines[:-1]):
        return None
    first = labelled.index(lines[0])
    heading = filled[first - 1] if first else []
    names = [spelling(field.text) for field in heading[:-1] if not field.is_number]
    if not names or len(names) != len(heading) - 1 or heading[-1].text != "-1":
        wording = message(
            "This looks like Tucker's tableau. Head its columns with the non-basic variables, "
            "and the last one with −1."
        )
        raise InputError(wording, lines[0].line, 1)
    for fields, line in zip(filled[first:], labelled[first:], strict=True):
        if not line and fields[0].is_number:
            raise fields[0].error(message("End this row with its label, as in = −t1 or = f."))
        if line and len(line.entries) != len(names):
            wording = plural(
                "This row has {count:,} number, but it needs {width}.",
                "This row has {count:,} numbers, but it needs {width}.",
                len(line.entries) + 1,
                width=len(names) + 1,
            )
            raise InputError(wording, line.line, 1)
    others = (fields for fields, line in zip(filled, labelled, strict=True) if not line)
    *body, objective = map(_with_other_sign, lines)
    return WrittenTableau(
        names,
        body,
        objective,
        on_top=False,
        rhs_left=False,
        costs=None,
        remarks=tuple(fields for fields in others if fields is not heading),
        is_condensed=True,
        is_tuckers=True,
    )
