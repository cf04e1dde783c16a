"""The maximin and the minimax, and the saddle point."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from engine.core.choices import Chosen, cell_key
from engine.core.game import COLUMNS, PLAYERS, ROWS, Player
from engine.core.messages import message
from engine.core.numbers import Cost, Rational
from engine.families.games import sheets, wording
from engine.families.games.sheets import Board
from engine.families.games.state import Table, liking
from engine.families.games.steps import Security
from engine.families.games.stories.pure import (
    cell_name,
    saddle_sentence,
    security_sentence,
)
from engine.showing.sheet import Sheet
from engine.showing.text import Piece, Text, say, sentences
from engine.tutoring.mistakes import Slip
from engine.tutoring.numeric import Numbers, NumbersQuestion
from engine.tutoring.question import NONE, PICK, Answer, Judgement, Question, right, wrong


def _best_case(table: Table, player: Player) -> dict[int, Rational]:
    return {k: (max if player == ROWS else min)(line) for k, line in table.lines[player].items()}


def _expect_the_worst(player: Player) -> Text:
    if player == ROWS:
        return say("The row player must expect the worst of a row, which is its smallest entry.")
    return say("The column player pays, so the worst of a column is its largest entry.")


class MarginsQuestion(NumbersQuestion[Security]):
    name = "margins"
    title = message("The worst of each row and column")

    @cached_property
    def places(self) -> list[tuple[Player, int]]:
        return [(player, k) for player in PLAYERS for k in self.step.state.kept[player]]

    def prompt(self) -> Text:
        return say("Fill in the minimum of each row, and the maximum of each column.")

    def labels(self) -> Sequence[Piece]:
        return [wording.name(self.step.state, *place) for place in self.places]

    def box_name(self, box: int) -> Text:
        """A row and a column may have the same name."""
        name, (player, _) = super().box_name(box), self.places[box]
        return say("row {name}", name=name) if player == ROWS else say("column {name}", name=name)

    def lines(self) -> Sequence[Text]:
        return ()

    def draw(self, pointing: bool = False) -> Sheet:
        board, blanks = Board(self.step.state), dict(zip(self.places, self.blanks(), strict=True))
        for player in PLAYERS:
            own = {k: blank for (whose, k), blank in blanks.items() if whose == player}
            board.margin(player, sheets.worst_label(player), own)
        return board.sheet()

    def expected(self) -> Numbers:
        return tuple(x for player in PLAYERS for x in self.step.state.worst(player).values())

    def mistaken_in(self, box: int) -> Iterable[tuple[Cost, Slip]]:
        player, k = self.places[box]
        yield (
            _best_case(self.step.state, player)[k],
            Slip("best-case-taken", _expect_the_worst(player)),
        )

    def praise(self) -> Text:
        return say("Those are the worst cases of both players.")

    def idea(self) -> Text:
        return sentences(*map(_expect_the_worst, PLAYERS))

    def where(self) -> Text:
        return say("Go along each row, and then down each column. Mind the minus signs.")


class SecurityQuestion(NumbersQuestion[Security]):
    name = "maximin"
    title = message("Maximin and minimax")
    answered_by = ("rows",)
    # They stay once the student has worked them out.
    shows_margins = False

    def prompt(self) -> Text:
        return say("What are the row player's maximin and the column player's minimax?")

    def labels(self) -> Sequence[Piece]:
        return [message("Maximin"), message("Minimax")]

    def draw(self, pointing: bool = False) -> Sheet:
        board = Board(self.step.state)
        for player in PLAYERS if pointing or self.shows_margins else ():
            board.worst(player, is_lit=False)
        return board.sheet()

    def expected(self) -> Numbers:
        return tuple(map(self.step.state.security, PLAYERS))

    def mistaken(self) -> Iterable[tuple[Numbers, Slip]]:
        for low, high in zip(self.mistaken_in(ROWS), self.mistaken_in(COLUMNS), strict=True):
            yield (low[0], high[0]), Slip(low[1].kind, sentences(low[1].says, high[1].says))

    def mistaken_in(self, box: int) -> Iterable[tuple[Cost, Slip]]:
        table, player = self.step.state, PLAYERS[box]
        best, worst = _best_case(table, player).values(), table.worst(player).values()
        if player == ROWS:
            end = say("The row player picks the row whose minimum is the largest.")
        else:
            end = say("The column player picks the column whose maximum is the smallest.")
        yield (min if player == ROWS else max)(worst), Slip("worst-of-the-worst", end)
        for pick in (min, max)[:: liking(player)]:
            yield pick(best), Slip("best-case-taken", _expect_the_worst(player))

    def praise(self) -> Text:
        return sentences(*(security_sentence(self.step.state, player) for player in PLAYERS))

    def idea(self) -> Text:
        return say(
            "Each player finds the worst that each strategy can bring, and picks the best of those."
        )

    def where(self) -> Text:
        return say("Take the largest of the row minima, and the smallest of the column maxima.")

    def move(self) -> Text:
        return self.praise()


class SaddleQuestion(Question[Security]):
    name = "saddle"
    title = message("Is there a saddle point?")
    answered_by = ("saddle",)

    @cached_property
    def cells(self) -> dict[str, tuple[int, int]]:
        rows, columns = self.step.state.kept
        return {cell_key((i, j)): (i, j) for i in rows for j in columns}

    def prompt(self) -> Text:
        return say("Pick a saddle point, or say that there is none.")

    def aloud(self) -> Text:
        return say("Where is the saddle point, if there is one?")

    def draw(self, pointing: bool = False) -> Sheet:
        board = Board(self.step.state).worst(ROWS, pointing).worst(COLUMNS, pointing)
        for key, place in self.cells.items():
            board.cells[place].picks = key
        return board.sheet()

    def options(self) -> Mapping[str, Text]:
        cells = {key: cell_name(self.step.state, cell) for key, cell in self.cells.items()}
        return {NONE: say("There is none")} | cells

    def judge(self, answer: Answer) -> Judgement:
        table, cell = self.step.state, self.cells.get(answer[PICK])
        saddles = table.saddles
        if not cell and saddles:
            says = say("The maximin and the minimax are both {level}.", level=table.security(ROWS))
            return wrong(
                Slip.explained("saddle-missed", says, say("See where their row and column meet."))
            )
        if cell and cell not in saddles:
            return wrong(
                Slip.explained(
                    "false-saddle",
                    self._why_not(cell),
                    say("Compare the maximin with the minimax."),
                )
            )
        is_other = answer[PICK] != self.solution()[PICK]
        own = Chosen(self.index, "saddle", answer[PICK]) if is_other else None
        return right(saddle_sentence(table), own)

    def _why_not(self, cell: tuple[int, int]) -> Text:
        table = self.step.state
        entry, least = table.payoff(ROWS, *cell), table.worst(ROWS)[cell[ROWS]]
        if entry != least:
            return say(
                "{entry} is not the least of its row: the column player would move to the {other}.",
                entry=entry,
                other=least,
            )
        return say(
            "{entry} is not the greatest of its column: the row player would move to the {other}.",
            entry=entry,
            other=table.worst(COLUMNS)[cell[COLUMNS]],
        )

    def idea(self) -> Text:
        return say("A saddle point is the least entry of its row and the greatest of its column.")

    def where(self) -> Text:
        return say("There is one exactly when the two marked numbers in the margins are equal.")

    def move(self) -> Text:
        return saddle_sentence(self.step.state)

    def solution(self) -> Answer:
        return {PICK: cell_key(self.step.saddle) if self.step.saddle else NONE}
