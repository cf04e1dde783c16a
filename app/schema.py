"""The API's request and responses, as the OpenAPI schema describes them."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from engine.notation.books import BOOKS
from engine.options import CHOICES

Number = Annotated[
    str, Field(description="An exact number in lowest terms.", examples=["3", "-2/7", "2-5M"])
]


def _option(name: str, description: str) -> Any:
    """The engine checks the value, so that every entry point gives the same message."""
    values: list[Any] = [*CHOICES[name], None]
    description += f" The default is `{values[0]}`."
    return Field(None, description=description, json_schema_extra={"enum": values})


class TraceRequest(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)

    problem: str = Field(
        description="The problem's text.", examples=["max 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4"]
    )
    method: str | None = _option("method", "How the problem is solved.")
    rule: str | None = _option("rule", "How each pivot is chosen.")
    free: str | None = _option("free", "What is done with a free variable.")
    presolve: str | None = _option("presolve", "Whether the problem is reduced first.")
    after: str | None = _option("after", "What further steps follow the verdict.")
    basis: str | None = Field(
        None, description="For `dual`: the columns to start from, from 1.", examples=["1,2"]
    )
    point: str | None = Field(
        None, description="A point to test for optimality, in a last step.", examples=["2,3/2"]
    )
    operations: str | None = Field(
        None,
        description="For equations: your own first row operations.",
        examples=["R2 - 3R1; swap R1 R2"],
    )
    start: str | None = _option("start", "How a transport table's first plan is made.")
    zero: str | None = Field(
        None, description="For a transport table: the price set to zero.", examples=["v3"]
    )
    linking: str | None = Field(
        None, description="For `dantzig-wolfe`: the linking constraints, from 1.", examples=["1,2"]
    )
    pivots: str | None = Field(
        None, description="Your own first pivots, each `row:column` from 1.", examples=["1:2,2:1"]
    )
    notation: str | None = Field(
        None,
        description=f"The notation of the explanations: one of {', '.join(BOOKS)}.",
        examples=["standard"],
    )
    steps: bool = Field(True, description="With false, `steps` comes back empty.")
    first_step: int = Field(1, ge=1, description="The step that `steps` is to start with.")


class Constraint(BaseModel):
    name: str
    terms: dict[str, Number]
    relation: Literal["<=", ">=", "="]
    rhs: Number


class Program(BaseModel):
    """A linear program: as it was read, or on its way to standard form."""

    sense: Literal["max", "min"]
    objective: dict[str, Number]
    constant: Number
    constraints: list[Constraint]
    bounds: dict[str, tuple[Number | None, Number | None]] = Field(
        description="Each variable's lower and upper bound; null is infinite."
    )


class Tableau(BaseModel):
    columns: list[str]
    basis: list[str]
    rows: list[list[Number]]
    rhs: list[Number]
    reduced_costs: list[Number] = Field(
        description="c_j − z_j of the phase's objective, minimised."
    )
    value: Number = Field(description="The value of the phase's objective, minimised.")


class Factors(BaseModel):
    """PB = LU for an earlier basis, and the pivots since."""

    order: list[int] = Field(description="The row of B, from 1, that each row of PB is.")
    lower: list[list[Number]]
    upper: list[list[Number]]
    updates: list[tuple[int, list[Number]]] = Field(description="Each pivot's row and column.")


class Basis(BaseModel):
    """The state of the revised method, which has `inverse` or `factors`."""

    columns: list[str]
    basis: list[str]
    inverse: list[list[Number]] | None = None
    factors: Factors | None = None
    rhs: list[Number]
    multipliers: list[Number] = Field(description="Of the phase's objective, minimised.")
    reduced_costs: list[Number]
    value: Number


class System(BaseModel):
    columns: list[str]
    basis: list[str | None] = Field(description="null for a row with no pivot.")
    rows: list[list[Number]]
    rhs: list[Number]
    transform: list[list[Number]] | None = Field(
        None, description="With `invert`: what the operations have made of the identity."
    )


class Plan(BaseModel):
    """A balanced table, minimised. In the Hungarian method, `u` and `v` are the reductions."""

    sources: list[str]
    destinations: list[str]
    shipments: list[list[Number | None]] = Field(description="null in a cell that is not basic.")
    u: list[Number] | None
    v: list[Number] | None
    value: Number


class Proposal(BaseModel):
    role: Literal["point", "ray", "slack", "artificial"]
    owner: int = Field(description="Its block, or its place among the linking rows, from 1.")
    point: dict[str, Number]


class Master(BaseModel):
    linking: list[int]
    blocks: list[list[str]]
    basis: list[Proposal]
    weights: list[Number]
    multipliers: list[Number] = Field(description="For the linking rows, then for the blocks.")
    value: Number = Field(description="Minimised, and without the objective's constant.")


class Directions(BaseModel):
    directions: list[dict[str, Number]] = Field(description="What may be added to `solution`.")


class Sensitivity(BaseModel):
    """The lowest and highest value for which the final basis stays optimal; null is infinite."""

    costs: list[tuple[Number | None, Number | None]]
    rhs: list[tuple[Number | None, Number | None]]


class Step(BaseModel):
    kind: str = Field(examples=["pivot", "phase-change", "drive-out", "drop-row", "cycle"])
    phase: int = Field(
        description=(
            "0 for the conversion to standard form, then 1 or 2, 3 for duality and 4 for "
            "sensitivity."
        )
    )
    explanation: str
    entering: str | None
    leaving: str | None
    pivot: tuple[int, int] | None = Field(description="Row and column, from 1.")
    ratios: list[Number | None] | None = Field(
        description="By row, or by column for a dual pivot; null where one is left out."
    )
    row: int | None = Field(None, description="The row that `drop-row` drops, from 1.")
    first_seen: int | None = Field(None, description="The step whose basis a `cycle` repeats.")
    result: Program | None = Field(
        None, description="What a step of the conversion gives, or a subproblem."
    )
    proposal: Proposal | None = Field(None, description="A subproblem's answer.")
    state: Tableau | Basis | System | Plan | Master | Program = Field(
        description="The state before what the step does."
    )


class Duals(BaseModel):
    duals: list[Number] = Field(description="The objective's change per unit of each right side.")


class Ray(BaseModel):
    ray: dict[str, Number] = Field(description="An improving direction from `solution`.")


class Farkas(BaseModel):
    farkas: list[Number] = Field(description="Weights whose sum of rows no point can meet.")


class Trace(BaseModel):
    version: int
    problem: Program
    notices: list[str] = Field(description="What the reader assumed.")
    status: Literal[
        "optimal", "unbounded", "infeasible", "unique", "infinite", "inconsistent", "stopped"
    ]
    objective: Number | None
    solution: dict[str, Number] | None
    certificate: Duals | Ray | Farkas | Directions | None
    sensitivity: Sensitivity | None = Field(description="null unless there is an optimum.")
    steps: list[Step]
    next_step: int | None = Field(
        None, description="Only where `steps` was too long to end: send it as `first_step`."
    )


class Fault(BaseModel):
    message: str
    line: int | None = None
    column: int | None = None


class Refusal(BaseModel):
    error: Fault
