"""The API's request and responses, as the OpenAPI schema describes them."""

from collections.abc import Iterable, Iterator
from functools import reduce
from operator import or_
from typing import TYPE_CHECKING, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, create_model
from pydantic.json_schema import models_json_schema

from engine import families
from engine.core.catalogues import LOCALES
from engine.core.options import Option
from engine.reading.work.table import ColumnRole, RowRole, Style
from engine.showing.books import BOOKS
from engine.showing.json import Number, Program

_SCHEMAS = [family.schema for family in families.FAMILIES]


def _field(option: Option) -> Any:
    """The engine checks the value, so that every entry point gives the same message."""
    if not option.values:
        return Field(None, description=option.description, examples=[option.example])
    description = f"{option.description} The default is `{option.default}`."
    return Field(None, description=description, json_schema_extra={"enum": [*option.values, None]})


def _any_of(*models: type[BaseModel]) -> Any:
    return reduce(or_, models)


class _Request(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)

    lang: str | None = Field(
        None,
        description="The language of explanations and refusals. The default is `en`.",
        json_schema_extra={"enum": [*LOCALES, None]},
    )


class _Problem(_Request):
    problem: str = Field(
        description="The problem's text.", examples=["max 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4"]
    )


_OPTION_FIELDS: dict[str, Any] = {
    name: (str | None, _field(option)) for name, option in families.options().items()
}
if TYPE_CHECKING:
    _WithOptions = _Problem
else:
    _WithOptions = create_model("_WithOptions", __base__=_Problem, **_OPTION_FIELDS)


class TraceRequest(_WithOptions):
    notation: str | None = Field(
        None,
        description=f"The notation of the explanations: one of {', '.join(BOOKS)}.",
        examples=["standard"],
    )
    steps: bool = Field(True, description="With false, `steps` comes back empty.")
    first_step: int = Field(1, ge=1, description="The step that `steps` is to start with.")


class Sensitivity(BaseModel):
    """The lowest and highest value for which the final basis stays optimal; null is infinite."""

    costs: list[tuple[Number | None, Number | None]]
    rhs: list[tuple[Number | None, Number | None]]


class _AnyStep(BaseModel):
    kind: str = Field(examples=["pivot", "phase-change", "drive-out", "drop-row", "cycle"])
    phase: int = Field(
        description=(
            "0 for the conversion to standard form, then 1 or 2, 3 for duality and 4 for "
            "sensitivity. Other methods number their own."
        )
    )
    explanation: str
    entering: str | None
    leaving: str | None
    pivot: tuple[int, int] | None = Field(description="Row and column, from 1.")
    ratios: list[Number | None] | None = Field(
        description="By row, or by column for a dual pivot; null where one is left out."
    )


def _fields_of(models: Iterable[type[BaseModel] | None]) -> dict[str, Any]:
    return {
        name: (field.annotation, field)
        for model in filter(None, models)
        for name, field in model.model_fields.items()
    }


Step: Any = create_model(
    "Step",
    __base__=_AnyStep,
    **_fields_of(schema.step for schema in _SCHEMAS),
    state=(
        _any_of(*(state for schema in _SCHEMAS for state in schema.states), Program),
        Field(description="The state before what the step does."),
    ),
)


class Duals(BaseModel):
    duals: list[Number] = Field(description="The objective's change per unit of each right side.")


class Ray(BaseModel):
    ray: dict[str, Number] = Field(description="An improving direction from `solution`.")


class Farkas(BaseModel):
    farkas: list[Number] = Field(description="Weights whose sum of rows no point can meet.")


_STATUSES = (
    "optimal",
    "unbounded",
    "infeasible",
    *(s for one in _SCHEMAS for s in one.statuses),
    "stopped",
)
_Status: Any = Literal[_STATUSES]
_Certificate = _any_of(Duals, Ray, Farkas, *(c for one in _SCHEMAS for c in one.certificates))


class Problem(Program):
    """The problem as it was read."""

    integers: list[str] = Field(description="The variables that are declared whole.")


if TYPE_CHECKING:
    _Additions = BaseModel
else:
    _Additions = create_model("_Additions", **_fields_of(one.answer for one in _SCHEMAS))


class Trace(_Additions):
    version: int
    problem: Problem
    notices: list[str] = Field(description="What the reader assumed.")
    status: _Status
    objective: Number | None
    solution: dict[str, Number] | None
    certificate: _Certificate | None  # type: ignore[valid-type]
    sensitivity: Sensitivity | None = Field(description="null unless there is an optimum.")
    steps: list[Step]
    next_step: int | None = Field(
        None, description="Only where `steps` was too long to end: send it as `first_step`."
    )


class CheckRequest(_Request):
    problem: str = Field(
        "",
        description="The problem's text. Without one, the first tableau is taken as it stands.",
        examples=["max 3x; 2x <= 8"],
    )
    work: str = Field(
        description="Tableaux or dictionaries in any layout, with any words among them.",
        examples=["2 1 8\n-3 0 0\n\n1 1/2 4\n0 3/2 12"],
    )


class Slip(BaseModel):
    kind: str = Field(description="A known mistake's key, or `other`.")
    explanation: str | None


class MarkedTableau(BaseModel):
    """One tableau as it was read, and what was found in it."""

    style: Style
    headings: list[str]
    labels: list[str]
    column_roles: list[ColumnRole]
    row_roles: list[RowRole]
    cells: list[list[Number | None]]
    move: str | None = Field(description="What was done to reach it.")
    slips: list[Slip]
    wrong_cells: list[tuple[int, int]] = Field(description="Row and column in `cells`, from 1.")
    correction: str | None
    note: str | None = Field(description="A wrong ratio that did no harm.")
    question: str | None = Field(description="What is asked where no reading fits.")


class Marking(BaseModel):
    version: int
    verdict: Literal["right", "wrong", "unsure"]
    first_wrong: int | None = Field(description="Counts `tableaux` from 1; null unless wrong.")
    notices: list[str] = Field(description="What was assumed.")
    closing: str | None = Field(description="What the last tableau shows.")
    answer: str | None = Field(description="What is said of a right final answer.")
    tableaux: list[MarkedTableau]


class Fault(BaseModel):
    message: str
    line: int | None = None
    column: int | None = None


class Refusal(BaseModel):
    error: Fault


def extract(*_: object, **__: object) -> Iterator[tuple[int, str, tuple[str], list[str]]]:
    """Babel's extraction method, for the descriptions that the API's reference page shows."""
    models = (TraceRequest, Trace, CheckRequest, Marking, Refusal)
    schema = models_json_schema([(model, "validation") for model in models])[1]
    for model in schema["$defs"].values():
        for field in model["properties"].values():
            if "description" in field:
                yield 1, "gettext", (field["description"],), ["Translators: keep the `code`."]
