"""Stage 4's core: a run of tokens as a linear expression."""

from collections.abc import Sequence
from dataclasses import dataclass

from engine import limits
from engine.errors import InputError, LimitError
from engine.numbers import ONE, ZERO, Rational
from engine.reading.context import Context
from engine.reading.numerals import TOO_DEEP, is_too_long
from engine.reading.tokens import KEYWORD_KINDS, SIGNS, Token
from engine.reading.vocabulary import FUNCTIONS
from engine.wording import quoted


@dataclass(slots=True)
class Linear:
    """Terms keep their zero coefficients, since `0x` still names a variable."""

    terms: dict[str, Rational]
    constant: Rational = ZERO

    def scaled(self, factor: Rational) -> "Linear":
        return Linear({name: a * factor for name, a in self.terms.items()}, self.constant * factor)

    def add(self, other: "Linear") -> None:
        for name, a in other.terms.items():
            self.terms[name] = self.terms.get(name, ZERO) + a
        self.constant += other.constant


def parse_expression(tokens: Sequence[Token], context: Context) -> Linear:
    """The tokens, of which there is at least one, must be exactly one expression."""
    parser = _Parser(tokens, context)
    result = parser.sum(0)
    if parser.position < len(tokens):
        raise parser.unexpected()
    return result


class _Parser:
    def __init__(self, tokens: Sequence[Token], context: Context) -> None:
        end = tokens[-1].end
        self.tokens = [*tokens, Token("end", "", end, end, True)]
        self.context = context
        self.position = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self) -> Token:
        self.position += 1
        return self.tokens[self.position - 1]

    def sum(self, depth: int) -> Linear:
        total = self.product(depth)
        while self.next.kind in SIGNS:
            first = self.position
            term = self.product(depth)
            total.add(term)
            self.check_length(first, total.constant, *(total.terms[name] for name in term.terms))
        return total

    def product(self, depth: int) -> Linear:
        """Factors apply from left to right, so that `1/2 x` is half of x."""
        sign = self.signs()
        first = self.position
        if term := self.plain_term(sign):
            return term
        result = self.power(depth)
        while self.next.kind in ("*", "/", "name", "open"):
            operator = self.take() if self.next.kind in ("*", "/") else None
            if operator:
                sign *= self.signs()
            factor_start = self.next
            factor = self.power(depth)
            if operator and operator.kind == "/":
                if factor.terms:
                    raise self.not_linear(first, "divides by a variable")
                if not factor.constant:
                    raise self.context.error(factor_start, "This divides by zero.")
                result = result.scaled(1 / factor.constant)
            elif result.terms and factor.terms:
                words = not operator and factor_start.kind == "name" and factor_start.spaced
                hint = " If it is one name, join its words with _; if two terms, add a + or −."
                raise self.not_linear(first, "multiplies variables", hint if words else "")
            else:
                known, other = (result, factor) if factor.terms else (factor, result)
                result = other.scaled(known.constant)
            self.check_length(first, result.constant, *result.terms.values())
        return result if sign > 0 else result.scaled(-ONE)

    def plain_term(self, sign: int) -> Linear | None:
        """A short cut for nearly every term of a large problem: a number, a name, and no more."""
        ahead = self.tokens[self.position : self.position + 3]
        if len(ahead) < 3 or ahead[2].kind not in ("+", "-", "end"):
            return None
        number, name, _ = ahead
        if number.kind != "number" or name.kind != "name":
            return None
        self.position += 2
        return Linear({name.text: sign * number.value})

    def signs(self) -> int:
        sign = 1
        while self.next.kind in SIGNS:
            sign *= -1 if self.take().kind == "-" else 1
        return sign

    def power(self, depth: int) -> Linear:
        first = self.position
        base = self.atom(depth)
        if self.next.kind != "^":
            return base
        self.take()
        sign = self.signs()
        exponent = self.atom(depth)
        if not exponent.terms and sign * exponent.constant == 1:
            return base
        if base.terms or exponent.terms:
            raise self.not_linear(first, "is a power of a variable" if base.terms else "is a power")
        start = self.tokens[first]
        if exponent.constant.denominator != 1:
            raise self.context.error(start, "Only whole powers of a number are exact.")
        if abs(exponent.constant) > limits.EXPONENT:
            raise self.context.error(start, f"This power is past the limit of {limits.EXPONENT}.")
        whole = sign * int(exponent.constant)
        if whole < 0 and not base.constant:
            raise self.context.error(start, "This divides by zero.")
        self.check_length(first, base.constant**whole)
        return Linear({}, base.constant**whole)

    def atom(self, depth: int) -> Linear:
        token = self.next
        if token.kind == "number":
            return Linear({}, self.number())
        if token.kind in ("name", "sense") and token.text.lower() in FUNCTIONS:
            argument = self.tokens[self.position + 1]
            if argument.kind in ("open", "name"):
                self.take()
                raise self.not_linear(self.position - 1, "is a function")
        if token.kind == "name":
            return Linear({self.take().text: ONE})
        if token.kind != "open":
            raise self.unexpected()
        if depth == limits.BRACKET_DEPTH:
            raise self.context.placed(token, LimitError(TOO_DEEP))
        self.take()
        inner = self.sum(depth + 1)
        if self.next.kind == "end":
            raise self.context.error(token, "This bracket is never closed.")
        if self.next.kind != "close":
            raise self.unexpected()
        self.take()
        return inner

    def number(self) -> Rational:
        """A number, a percentage, or a mixed number such as `1 1/2`."""
        whole = self.take()
        if self.next.kind == "%":
            self.take()
            if self.next.text == "of":
                self.take()
            return whole.value / 100
        rest = self.tokens[self.position : self.position + 3]
        if [token.kind for token in rest] == ["number", "/", "number"]:
            top, _, bottom = rest
            if (whole.text + top.text + bottom.text).isdigit() and top.value < bottom.value:
                self.position += 3
                self.context.guess("{} is read as a whole number plus a fraction.", [whole, bottom])
                return whole.value + top.value / bottom.value
        return whole.value

    def check_length(self, first: int, *numbers: Rational) -> None:
        if any(map(is_too_long, numbers)):
            message = f"This works out to a number past the limit of {limits.DIGITS} digits."
            raise self.context.error(self.tokens[first], message)

    def not_linear(self, first: int, fault: str, hint: str = "") -> InputError:
        term = quoted(self.context.written(self.tokens[first : self.position]))
        message = f"{term} {fault}, so it is not linear.{hint}"
        return self.context.error(self.tokens[first], message)

    def unexpected(self) -> InputError:
        token = self.next
        previous = self.tokens[self.position - 1]
        shown = quoted(self.context.written([token]))
        if token.kind == "end":
            token = previous
            message = f"A number or a variable must follow {quoted(previous.text)}."
        elif token.kind == "|" or token.text == "√":
            name = "An absolute value" if token.kind == "|" else "A square root"
            message = f"{name} is not linear."
        elif token.kind == ",":
            message = "A list of variables can only be compared with a number, as in x, y >= 0."
        elif token.kind == "number":
            message = f"Something is missing before {shown}: a +, a − or one of <=, >= and =."
        elif token.kind == "close":
            opened = previous.kind == "open" or previous.kind in SIGNS
            message = "A term is missing here." if opened else "This bracket was never opened."
        elif token.kind == "ellipsis" or token.text in ("∑", "Σ") or token.kind == "index":
            message = f"{shown} cannot be expanded here. Write out each term."
        elif token.kind in KEYWORD_KINDS:
            message = f"{shown} is a keyword here. To use it as a name, write `{token.text}`."
        elif token.kind == "other" and token.meaning:
            message = token.meaning
        else:
            shown = (
                shown if token.text.isprintable() else f"The character U+{ord(token.text[0]):04X}"
            )
            message = f"{shown} has no meaning at this place in a linear expression."
        return self.context.error(token, message)
