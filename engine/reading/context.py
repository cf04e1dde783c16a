"""What the stages of the text reader share: the source for messages, and the draft for notices."""

from collections import defaultdict
from collections.abc import Sequence

from engine.errors import InputError
from engine.problem import Edit, Splice
from engine.reading.draft import Draft
from engine.reading.source import Source
from engine.reading.tokens import Token
from engine.wording import listed, quoted


class Context:
    def __init__(self, text: str) -> None:
        self.source = Source(text)
        self.draft = Draft()
        self._guesses: dict[tuple[str, str], list[tuple[str, Splice | None]]] = defaultdict(list)

    def error(self, token: Token, message: str) -> InputError:
        return self.placed(token, InputError(message))

    def placed(self, token: Token, error: InputError) -> InputError:
        return self.source.placed(token.start, error)

    def written(self, tokens: Sequence[Token]) -> str:
        """The user's own characters from the first token to the last."""
        text = self.source.text[tokens[0].start : tokens[-1].end]
        # Words from inside a LaTeX command all point at its backslash.
        return " ".join(token.text for token in tokens) if text in ("", "\\") else text

    def guess(
        self, message: str, tokens: Sequence[Token], label: str = "", other: str | None = None
    ) -> None:
        """Note a guess about these tokens, which `other` would replace for the other reading.

        Guesses of one kind share a notice, with their texts listed at the `{}` of `message`.
        """
        splice = None if other is None else Splice(tokens[0].start, tokens[-1].end, other)
        self._guesses[message, label].append((quoted(self.written(tokens)), splice))

    def report_guesses(self) -> None:
        for (message, label), guesses in self._guesses.items():
            splices = tuple(splice for _, splice in guesses if splice)
            texts = listed(dict.fromkeys(text for text, _ in guesses), most=4)
            edits = [Edit(label, splices)] if splices else []
            self.draft.notice(message.format(texts), *edits)
