"""A problem seen through a notation: the names, signs and words that sheets and sentences use."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from engine.core.form import Form, Variable
from engine.core.messages import message, message_in
from engine.core.numbers import Cost, Rational, m_part
from engine.core.problem import Coefficients, Problem, Sense
from engine.core.steps import Phase
from engine.lp.tableau import COSTS, RHS, Tableau
from engine.showing.arrangement import Arrangement
from engine.showing.books import STANDARD, Notation
from engine.showing.naming import display_names
from engine.showing.text import MINUS, Name, Text, equals, linear, listing, math, say, text

C_J, Z_J, C_B = Name("C", "j"), Name("Z", "j"), Name("C", "B")
DELTA_J = Name("Δ", "j")
# In place of a row: the real objective, where it is carried through Phase I.
CARRIED = -4

# Translators: R, F or L, which are the letters that are read in a typed row operation.
ROW_LETTER = message_in("the letter of a row, as in R1", "R")


@dataclass(frozen=True)
class Goal:
    """A phase's objective as shown. Inside, it is always some f that is minimised.

    Each sign is ±1: `symbol` stands for `symbol_sign`·f, the objective row holds `row_sign` times
    the reduced costs of f, and the corner holds `corner_sign`·f.
    """

    sense: Sense
    negated: bool
    symbol: Name
    symbol_sign: int
    row_sign: int
    corner_sign: int

    @property
    def sense_sign(self) -> int:
        return 1 if self.sense == "min" else -1

    @property
    def optimised(self) -> Text:
        """What is maximised or minimised: z, or −z."""
        return self.times(self.sense_sign)

    def times(self, sign: int) -> Text:
        """`sign`·f in terms of the symbol."""
        return math(MINUS if sign != self.symbol_sign else "", self.symbol)

    def value(self, tableau: Tableau) -> Cost:
        return tableau.value * self.symbol_sign

    def entry(self, tableau: Tableau, column: int) -> Cost:
        if column == RHS:
            return tableau.value * self.corner_sign
        return tableau.costs[column] * self.row_sign


class NotatedProblem:
    """A problem, whose standard form is `form`, in one notation's names and signs."""

    def __init__(self, problem: Problem, form: Form, notation: Notation = STANDARD) -> None:
        self.problem, self.form = problem, form
        self.notation = notation
        self.is_dictionary = notation.is_dictionary
        self.is_condensed = notation.is_condensed
        self.has_cj_lines = notation.layout in ("cj", "index")
        # Without one, the objective row goes through a pivot like any other.
        self.has_zj_line = notation.layout == "cj"
        self.has_z_column = notation.z != "none" and notation.layout == "tableau"
        self.names = display_names(self.problem.variables, form.variables, notation)
        self.arrangement = Arrangement(form, notation)
        self._taken = set(self.names.values())
        own = self.problem.objective_name
        own = own if own and len(own) <= 12 else None
        letter = self._unused(notation.objective or own or "z", "z", "P", "f", "F", "obj")
        self._taken.add(letter)
        is_turned = notation.phase1 == "max" and any(v.is_artificial for v in form.variables)
        first: Sense = "max" if is_turned else "min"
        self._goals = {
            1: self._goal(first, self._unused(notation.phase_one, "w", "W", "ω", "aux")),
            2: self._goal(self.problem.sense, letter),
        }
        # The user's own objective, which needs another name where the letter went to its negative.
        self.objective = letter
        if notation.renames and self._goals[2].negated:
            self.objective = self._unused(
                own or "f", "C" if letter.stem == "P" else "f", "g", "obj"
            )

    def _unused(self, *candidates: str) -> Name:
        names = [*map(Name.of, candidates), Name(candidates[-1], mark="*")]
        return next(name for name in names if name not in self._taken)

    def _goal(self, own_sense: Sense, symbol: Name) -> Goal:
        notation = self.notation
        sense = {"max": "max", "min": "min"}.get(notation.sense, own_sense)
        shown: Sense = "max" if sense == "max" else "min"
        sense_sign = 1 if shown == "min" else -1
        symbol_sign = sense_sign if notation.renames else 1 if own_sense == "min" else -1
        sign = "cj-zj" if self.is_dictionary else notation.sign
        row_sign = {"negative": 1, "cj-zj": sense_sign, "zj-cj": -sense_sign}[sign]
        corner = "value" if self.is_dictionary else notation.corner
        corner = "equation" if notation.has_tuckers_margins else corner
        corner_sign = {"equation": -row_sign, "value": sense_sign, "negated": -sense_sign}[corner]
        return Goal(shown, shown != own_sense, symbol, symbol_sign, row_sign, corner_sign)

    def goal(self, phase: Phase) -> Goal:
        return self._goals[1 if phase == 1 else 2]

    def name(self, variable: Variable | str) -> Name:
        key = variable if isinstance(variable, str) else variable.name
        return self.names.get(key) or Name.of(key)

    def column(self, tableau: Tableau, column: int) -> Name:
        return self.name(tableau.columns[column])

    def basic(self, tableau: Tableau, row: int) -> Name:
        return self.name(tableau.basic(row))

    def carries(self, phase: Phase) -> bool:
        """Whether this phase's tableaux have a second objective row, for the real objective."""
        return False

    def carried(self, tableau: Tableau) -> Tableau:
        """The same rows under the real objective, as the pivots so far have left it."""
        form, sign = self.form, 1 if self.form.sense == "min" else -1
        costs = {name: c * sign for name, c in form.objective.items()}
        return tableau.with_objective(costs, form.constant * sign).priced_out()

    def expression(self, terms: Coefficients, constant: Rational | None = None) -> Text:
        return linear(((a, self.name(name)) for name, a in terms.items()), constant)

    def values(self, point: Mapping[str, Rational], most: int = 6) -> Text:
        """`x = 1 and y = 2`."""
        return listing((math(self.name(name), " = ", x) for name, x in point.items()), most)

    def point(self, point: Mapping[str, Rational]) -> Text:
        """Like `values`, but a long point has its zeros summed up, and long fractions rounded."""
        shown = {name: x for name, x in point.items() if x}
        if len(point) <= 6 or len(shown) == len(point):
            return self.values(point, most=10)
        if not shown:
            return say("every variable at 0")
        values = (math(self.name(name), equals(x)) for name, x in shown.items())
        return say("{values}, with the rest at 0", values=listing(values, most=10))

    def row_number(self, tableau: Tableau, row: int) -> str:
        """The objective row is 0 on top, and the last below. A carried row comes just before it."""
        if row >= 0:
            return str(row + 1)
        if self.notation.row == "top":
            return "0" if row == COSTS else self.goal(2).symbol.stem
        follows = row == COSTS and self.carries(1) and any(v.is_artificial for v in tableau.columns)
        return str(len(tableau.rows) + 1 + follows)

    def row_name(self, tableau: Tableau, row: int) -> Text:
        """R1, R2, …, unless variables have those names."""
        number, letter = self.row_number(tableau, row), str(ROW_LETTER)
        if letter in self._numbered_stems:
            return text(message("Row {n}", n=number))
        return text(Name(letter, number))

    @cached_property
    def _numbered_stems(self) -> set[str]:
        return {name.stem for name in self._taken if name.subscript}

    def difference(self, phase: Phase) -> Text:
        """Cj − Zj or Zj − Cj, whichever the objective row holds."""
        goal = self.goal(phase)
        first, second = (C_J, Z_J) if goal.row_sign == goal.sense_sign else (Z_J, C_J)
        return math(first, " − ", second)

    def splits_m(self, tableau: Tableau) -> bool:
        """Whether the objective row's multiples of M stand in a row of their own."""
        notation = self.notation
        if notation.m != "row" or self.is_dictionary or notation.has_tuckers_margins:
            return False
        if self.has_cj_lines and not tableau.is_priced_out:
            return False
        return any(m_part(tableau.costs[j]) for j in (*self.arrangement.drawn(tableau), RHS))

    def costs_label(self, phase: Phase) -> Text:
        goal = self.goal(phase)
        if self.is_dictionary:
            return goal.optimised
        if self.has_cj_lines:
            return self.difference(phase) if self.has_zj_line else text(DELTA_J)
        if self.notation.has_tuckers_margins:
            return goal.times(goal.row_sign)
        if self.notation.costs_label:
            return text(Name(self.notation.costs_label, mark="T"))
        if self.has_z_column and goal.negated:
            return text(goal.symbol)  # Its own column holds the −1.
        return goal.times(-goal.row_sign)

    def costs_name(self, phase: Phase) -> Text:
        """What a sentence calls the objective row."""
        if self.is_dictionary:
            return say("the equation for {z}", z=self.costs_label(phase))
        if self.has_cj_lines or self.carries(phase):
            return say("the {label} row", label=self.costs_label(phase))
        return say("the objective row")

    @property
    def carried_name(self) -> Text:
        """What a sentence calls the real objective's row in Phase I."""
        if self.is_dictionary:
            return self.costs_name(2)
        return say("the {label} row", label=self.costs_label(2))

    def words(self, phase: Phase) -> dict[str, Text]:
        """The names that any sentence about a tableau may use."""
        return {"costs": self.costs_name(phase), "z": text(self.goal(phase).symbol)}
