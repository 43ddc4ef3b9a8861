"""Typed arithmetic, in numbers or with symbols. The text is parsed, and never evaluated.

::

    sum     = ["+" | "-"] product {("+" | "-") product}
    product = power {["*" | "/"] power}
    power   = atom ["^" atom]
    atom    = integer | name | "(" sum ")" | "{" sum "}"
"""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, Generic, NamedTuple, NoReturn, TypeVar

from ..errors import LimitError, PermutipleError
from ..limits import MAX_DEPTH, MAX_PART, MAX_PART_DIGITS, NAME, long_coefficient, too_deep
from ..numerals.arguments import small_integer
from ..numerals.radix import quoted
from .presentation import tidy
from .times_signs import TIMES_SIGNS

V = TypeVar("V")

TIMES = rf"\\?\*|[{TIMES_SIGNS}]|\\cdot(?!s)|\\times"
GREEK = (
    *("alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa"),
    *("lambda", "mu", "nu", "xi", "pi", "rho", "sigma", "tau", "phi", "chi", "psi", "omega"),
)

_SPELLINGS = {
    "^": r"\^|\*\*",
    "*": TIMES,
    "-": "[-−–]",
    ">=": r">=|[≥⩾]|\\geq?(?:slant)?(?![a-z])",
    "<=": r"<=|[≤⩽]|\\leq?(?:slant)?(?![a-z])",
    "!=": r"!=|[≠≢]|\\neq?(?![a-z])|\\not ?\\equiv",
    "=": r"==?|≡|\\equiv",
    "mod": r"\\[bp]?mod(?![a-z])|\bmod(?:ulo)?(?![a-z])|%",
    "|": r"[|∣]|\\mid(?![a-z])|\bdivides\b",
    "!|": r"∤|\\nmid",
    "odd": r"\b(?:is )?odd\b",
    "even": r"\b(?:is )?even\b",
    ",": r"[,;]|\band\b",
    "frac": r"\\[dt]?frac",
}
_TOKEN = re.compile(
    " ?(?:"
    + "|".join(f"({spelling})" for spelling in _SPELLINGS.values())
    + rf"|(?P<number>[0-9]+)|'(?P<word>{NAME})'"
    + rf"|(?:\\mathit\{{(?P<italic>{NAME})\}}|\\(?P<greek>{'|'.join(GREEK)})|(?P<letter>[A-Za-z]))"
    + r"(?P<index>_?[0-9]{1,9}|_\{[0-9]{1,9}\})?|(?P<sign>[][+/<>(){}_]))"
)
# Letters side by side are a product, unless they are many, or stand apart as "or" and "odd" do.
_WORD = re.compile(
    r"[A-Za-z]{4,}|(?<=[\w)}]) [A-Za-z]{2,3}\b|[A-Za-z]{2,3} (?=[\w({])|\b(?:two|six|ten)\b"
)
NO_WORD = re.compile(
    rf"\b(?:and|mod|modulo|divides|(?:is )?(?:odd|even))(?![a-z])"
    rf"|'{NAME}'|\\mathit\{{{NAME}\}}|\\[a-z]+"
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_PLAIN_NUMBER = re.compile(r"([0-9]+)|\{ ?([0-9]+) ?\}")
_CLOSERS = {"(": ")", "{": "}"}


class _Token(NamedTuple):
    kind: str
    text: str
    start: int


def names_in(text: str) -> set[str]:
    """Return the names of the symbols that a text uses."""
    return {token.text for token in _tokens(_spelled_plainly(text), text) if token.kind == "name"}


def with_carets(text: str) -> str:
    """Write a raised exponent, as in ``n²``, after a caret."""
    return re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda run: f"^{{{run[0].translate(_RAISED)}}}", text)


def _spelled_plainly(text: str) -> str:
    return re.sub("[α-ω]", _greek_command, with_carets(tidy(text))).replace("  ", " ").strip()


def _greek_command(letter: re.Match[str]) -> str:
    return "\\" + unicodedata.name(letter[0]).split()[-1].lower().replace("lamda", "lambda")


def _tokens(source: str, typed: str) -> Iterator[_Token]:
    if word := _WORD.search(NO_WORD.sub(";", source)):
        raise PermutipleError(
            f"cannot read {quoted(typed)}: {quoted(word[0].strip())} looks like a word. Conditions "
            "are comparisons joined by commas, a symbol is one letter, and * multiplies"
        )
    start = 0
    while start < len(source):
        if (found := _TOKEN.match(source, start)) is None:
            raise PermutipleError(
                f"cannot read {quoted(typed)} at {quoted(source[start : start + 12].strip())}; "
                "write whole numbers, or polynomials such as 5t+2 or n^2+n-1"
            )
        yield _Token(*_kind_and_text(found), start)
        start = found.end()


def _kind_and_text(found: re.Match[str]) -> tuple[str, str]:
    if found["number"]:
        return "number", found["number"]
    if name := found["word"] or found["italic"] or found["greek"] or found["letter"]:
        return "name", name + re.sub("[{}]", "", found["index"] or "")
    spelled = (kind for kind, text in zip(_SPELLINGS, found.groups(), strict=False) if text)
    return next(spelled, found["sign"]), found[0].strip()


class ExpressionReader(ABC, Generic[V]):
    """Reads one text as a whole, by recursive descent. A subclass says what the values are."""

    def __init__(self, text: str, choices: list[str] | None = None) -> None:
        self._text, self._source, self._depth = text, _spelled_plainly(text), 0
        end = _Token("end", "the end", len(self._source))
        self._unread = [end, *reversed(list(_tokens(self._source, text)))]
        # Where the text could be meant in another way, a sentence for the verdict is added here.
        self._choices = [] if choices is None else choices

    @abstractmethod
    def _number(self, number: Fraction) -> V: ...

    @abstractmethod
    def _symbol(self, name: str) -> V: ...

    @abstractmethod
    def _as_number(self, value: V) -> Fraction | None:
        """Return a value that has no symbol, or else None."""

    @abstractmethod
    def _within_limits(self, value: Any) -> V:
        """Return a sum or a product, unless it is too large."""

    def expression(self) -> V:
        """Read a sum."""
        total = self._sum()
        self._expect("end")
        return total

    def subscript(self) -> V:
        """Read a base. In ``_5t`` TeX would lower only the 5, so that is refused."""
        base = self._atom()
        if not self._take("end"):
            self._fail("a base in braces, as in _{5t+10},")
        return base

    def _sum(self) -> V:
        total: Any = self._number(Fraction(0)) if self._next in ("+", "-") else self._product()
        while self._next in ("+", "-"):
            is_added = self._unread.pop().kind == "+"
            term = self._product()
            total = self._within_limits(total + term if is_added else total - term)
        return self._within_limits(total)

    def _product(self) -> V:
        product = self._power()
        while (is_divided := self._take("/")) or self._take("*") or self._starts_atom:
            factor = self._divisor() if is_divided else self._power()
            product = self._times(product, self._inverse(factor) if is_divided else factor)
        return product

    def _divisor(self) -> V:
        """Read what follows a slash. In ``b/2m`` that is the 2 alone, which not everyone means."""
        start, divisor = self._place, self._power()
        if self._starts_atom:
            alone = quoted(self._read_since(start))
            self._choices.append(f"In {quoted(self._text)} it divides by {alone} alone")
        return divisor

    def _inverse(self, divisor: V) -> V:
        if (number := self._as_number(divisor)) is None or number <= 0:
            raise PermutipleError(
                "a polynomial can be divided only by a positive integer; for b/(n+1), write m "
                "with the condition b = (n+1)m"
            )
        return self._number(1 / number)

    def _times(self, left: Any, right: V) -> V:
        return self._within_limits(left * right)

    def _power(self) -> V:
        base = self._atom()
        if not self._take("^"):
            return base
        exponent = self._as_number(self._atom())
        if exponent is None or exponent < 0 or exponent.denominator > 1:
            raise PermutipleError(f"in {quoted(self._text)} an exponent must be 0, 1, 2, ...")
        if exponent > 4 * MAX_PART_DIGITS:
            raise LimitError(f"an exponent is past the limit of {4 * MAX_PART_DIGITS:,}")
        # Squaring meets a limit within a few steps, if it ever does.
        result = self._number(Fraction(1))
        for bit in f"{exponent.numerator:b}":
            result = self._times(result, result)
            result = self._times(result, base) if bit == "1" else result
        return result

    def _atom(self) -> V:
        if self._next == "number":
            if len(digits := self._unread.pop().text) > MAX_PART_DIGITS:
                raise long_coefficient()
            return self._number(Fraction(int(digits)))
        if self._next == "name":
            return self._symbol(self._unread.pop().text)
        if self._take("frac"):
            return self._times(self._bracketed(), self._inverse(self._bracketed()))
        return self._bracketed()

    def _bracketed(self) -> V:
        if self._next not in _CLOSERS:
            self._fail("a number, a symbol or a bracket")
        closing = _CLOSERS[self._unread.pop().kind]
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise too_deep()
        inner = self._sum()
        self._depth -= 1
        self._expect(closing)
        return inner

    @property
    def _next(self) -> str:
        return self._unread[-1].kind

    @property
    def _place(self) -> int:
        return self._unread[-1].start

    def _read_since(self, start: int) -> str:
        return self._source[start : self._place].strip()

    @property
    def _starts_atom(self) -> bool:
        # A number needs a sign before it, so that "1 2" is not read as 2.
        return self._next in ("name", "(", "{", "frac") and not self._starts_modulus

    @property
    def _starts_modulus(self) -> bool:
        return self._unread[-2 if self._next == "(" else -1].kind == "mod"

    def _take(self, kind: str) -> bool:
        is_next = self._next == kind
        if is_next and kind != "end":
            self._unread.pop()
        return is_next

    def _expect(self, kind: str) -> None:
        if not self._take(kind):
            self._fail("the end" if kind == "end" else f"'{kind}'")

    def _fail(self, wanted: str) -> NoReturn:
        found = "the end" if self._next == "end" else quoted(self._unread[-1].text)
        raise PermutipleError(f"cannot read {quoted(self._text)}: expected {wanted} before {found}")


class NumberReader(ExpressionReader[Fraction]):
    """Reads arithmetic that has no symbol."""

    def _number(self, number: Fraction) -> Fraction:
        return number

    def _symbol(self, name: str) -> Fraction:
        raise PermutipleError(f"{quoted(self._text)} has a symbol, so give a whole equation")

    def _as_number(self, value: Fraction) -> Fraction:
        return value

    def _within_limits(self, value: Fraction) -> Fraction:
        if max(abs(value.numerator), value.denominator) >= MAX_PART:
            raise long_coefficient()
        return value


def whole_number(text: str, *, within: str, is_subscript: bool = False) -> int:
    """Read a digit, a count or a base that stands within a numeral, and has no symbol."""
    if plain := _PLAIN_NUMBER.fullmatch(text):
        return small_integer(plain[1] or plain[2])
    reader = NumberReader(text)
    number = reader.subscript() if is_subscript else reader.expression()
    if number.denominator > 1:
        raise PermutipleError(f"in {quoted(within)}, {quoted(text)} is not a whole number")
    return number.numerator
