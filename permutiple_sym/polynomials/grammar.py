"""Typed polynomials, conditions and equations. The text is parsed, and never evaluated.

::

    claim      = side "=" side [("for" | ",") conditions]
    side       = a numeral, with or without factors before or after it
    numeral    = "(" sum {"," sum} ")" "_" atom
    conditions = sum operator sum {operator sum} {"," conditions}
    sum        = ["+" | "-"] product {("+" | "-") product}
    product    = power {["*" | "/"] power}
    power      = atom ["^" atom]
    atom       = integer | name | "(" sum ")" | "{" sum "}"
"""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple, NoReturn

from sympy.polys.rings import PolyRing

from ..errors import LimitError, PermutipleError
from ..limits import MAX_PART_DIGITS
from ..numerals.radix import quoted
from ..numerals.typed_numerals import tidy
from . import arithmetic
from .arithmetic import MAX_DEPTH, NAME, Polynomial
from .conditions import Condition
from .writing import GREEK

_SPELLINGS = {
    "*": r"\\?\*|[×·⋅∙•∗]|\\cdot|\\times",
    "-": "[-−–]",
    ">=": r">=|[≥⩾]|\\geq?(?:slant)?(?![a-z])",
    "<=": r"<=|[≤⩽]|\\leq?(?:slant)?(?![a-z])",
    "!=": r"!=|≠|\\neq?(?![a-z])",
    "=": "==?",
    "for": r"\b(?:for(?: all| any| each| every)?|where|with|if)\b",
    ",": r"[,;]|\band\b",
    "frac": r"\\[dt]?frac",
}
_TOKEN = re.compile(
    " ?(?:"
    + "|".join(f"({each})" for each in (r"\^|\*\*", *_SPELLINGS.values()))
    + rf"|(?P<number>[0-9]+)|'(?P<word>{NAME})'"
    + rf"|(?:\\mathit\{{(?P<italic>{NAME})\}}|\\(?P<greek>{'|'.join(GREEK)})|(?P<letter>[A-Za-z]))"
    + r"(?P<index>_?[0-9]{1,9}|_\{[0-9]{1,9}\})?|(?P<sign>[+/<>(){}_]))"
)
_KINDS = ("^", *_SPELLINGS)
# Letters side by side are a product, unless they are many, or stand apart as "or" and "odd" do.
_WORD = re.compile(r"[A-Za-z]{4,}|(?<=[\w)}]) [A-Za-z]{2,3}\b|[A-Za-z]{2,3} (?=[\w({])")
_NO_WORD = re.compile(rf"{_SPELLINGS['for']}|\band\b|'{NAME}'|\\mathit\{{{NAME}\}}|\\[a-z]+")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_COMPARISONS = {"=": "==", "!=": "!=", ">=": ">=", "<=": "<=", ">": ">", "<": "<"}


class _Token(NamedTuple):
    kind: str
    text: str


class SymbolicNumeral(NamedTuple):
    """Digits as written, and the base if a subscript gives it."""

    digits: tuple[Polynomial, ...]
    base: Polynomial | None


def names_in(text: str) -> set[str]:
    """Return the names of the symbols that a text uses."""
    return {each.text for each in _tokens(text) if each.kind == "name"}


def _tokens(text: str) -> Iterator[_Token]:
    source = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda run: f"^{{{run[0].translate(_RAISED)}}}", tidy(text))
    source = re.sub("[α-ω]", _greek_command, source).replace("  ", " ").strip()
    if word := _WORD.search(_NO_WORD.sub(";", source)):
        raise PermutipleError(
            f"cannot read {quoted(text)}: {quoted(word[0].strip())} looks like a word. Conditions "
            "are comparisons joined by commas, a symbol is one letter, and * multiplies"
        )
    start = 0
    while start < len(source):
        if (found := _TOKEN.match(source, start)) is None:
            raise PermutipleError(
                f"cannot read {quoted(text)} at {quoted(source[start : start + 12].strip())}; "
                "write polynomials such as 5t+2 or n^2+n-1"
            )
        start = found.end()
        yield _token(found)


def _greek_command(letter: re.Match[str]) -> str:
    return "\\" + unicodedata.name(letter[0]).split()[-1].lower().replace("lamda", "lambda")


def _token(found: re.Match[str]) -> _Token:
    if found["number"]:
        return _Token("number", found["number"])
    if name := found["word"] or found["italic"] or found["greek"] or found["letter"]:
        return _Token("name", name + re.sub("[{}]", "", found["index"] or ""))
    spelled = (kind for kind, text in zip(_KINDS, found.groups(), strict=False) if text)
    return _Token(next(spelled, found["sign"]), found[0].strip())


class PolynomialReader:
    """Reads one text as a whole, by recursive descent."""

    def __init__(self, text: str, ring: PolyRing) -> None:
        self._text, self._ring, self._depth = text, ring, 0
        self._symbols = {each.name: ring(each) for each in ring.symbols}
        self._unread = [_Token("end", "the end"), *reversed(list(_tokens(text)))]

    def polynomial(self) -> Polynomial:
        """Read a polynomial."""
        polynomial = self._sum()
        self._expect("end")
        return polynomial

    def numeral(self) -> SymbolicNumeral:
        """Read a list of digits."""
        self._expect("(")
        numeral = self._rest_of_numeral(self._sum())
        self._expect("end")
        return numeral

    def conditions(self) -> list[Condition]:
        """Read conditions, which may be chained as in ``2 <= n < b``."""
        conditions: list[Condition] = []
        while not conditions or self._take(","):
            self._take(",")
            left = self._sum()
            if self._next not in _COMPARISONS:
                self._fail("a comparison such as >=")
            while self._next in _COMPARISONS:
                operator, right = _COMPARISONS[self._unread.pop().kind], self._sum()
                conditions.append(Condition(left, operator, right))
                left = right
        self._expect("end")
        return conditions

    def _rest_of_numeral(self, first: Polynomial) -> SymbolicNumeral:
        digits = [first]
        while self._take(","):
            digits.append(self._sum())
        self._expect(")")
        base = self._atom() if self._take("_") else None
        if self._next in ("number", "name", "+", "-", "^"):
            self._fail("a base in braces, as in _{5t+10},")
        return SymbolicNumeral(tuple(digits), base)

    def _sum(self) -> Polynomial:
        total = self._ring.zero if self._next in ("+", "-") else self._product()
        while self._next in ("+", "-"):
            sign = 1 if self._unread.pop().kind == "+" else -1
            total = arithmetic.plus(total, sign * self._product())
        return total

    def _product(self) -> Polynomial:
        product = self._power(self._atom())
        while (is_divided := self._take("/")) or self._take("*") or self._starts_atom:
            factor = self._power(self._atom())
            product = _divided(product, factor) if is_divided else arithmetic.times(product, factor)
        return product

    def _power(self, base: Polynomial) -> Polynomial:
        if not self._take("^"):
            return base
        exponent = self._atom()
        if not exponent.is_ground or exponent.const() < 0:
            raise PermutipleError(f"in {quoted(self._text)} an exponent must be 0, 1, 2, ...")
        if exponent.const() > 4 * MAX_PART_DIGITS:
            raise LimitError(f"an exponent is past the limit of {4 * MAX_PART_DIGITS:,}")
        return arithmetic.power(base, int(exponent.const()))

    def _atom(self) -> Polynomial:
        if self._next == "number":
            if len(digits := self._unread.pop().text) > MAX_PART_DIGITS:
                raise arithmetic.long_coefficient()
            return self._ring(int(digits))
        if self._next == "name":
            return self._symbols[self._unread.pop().text]
        if self._take("frac"):
            return _divided(self._bracketed(), self._bracketed())
        return self._bracketed()

    def _bracketed(self) -> Polynomial:
        if self._next not in ("(", "{"):
            self._fail("a number, a symbol or a bracket")
        closing = ")" if self._unread.pop().kind == "(" else "}"
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise arithmetic.too_deep()
        inner = self._sum()
        self._depth -= 1
        self._expect(closing)
        return inner

    @property
    def _next(self) -> str:
        return self._unread[-1].kind

    @property
    def _starts_atom(self) -> bool:
        # A number needs a sign before it, so that "1 2" is not read as 2.
        return self._next in ("name", "(", "{", "frac")

    def _take(self, kind: str) -> bool:
        return self._next == kind and bool(self._unread.pop())

    def _expect(self, kind: str) -> None:
        if not self._take(kind):
            self._fail("the end" if kind == "end" else f"'{kind}'")

    def _fail(self, wanted: str) -> NoReturn:
        found = "the end" if self._next == "end" else quoted(self._unread[-1].text)
        raise PermutipleError(f"cannot read {quoted(self._text)}: expected {wanted} before {found}")


def _divided(dividend: Polynomial, divisor: Polynomial) -> Polynomial:
    if not divisor.is_ground or divisor.const() < 1:
        raise PermutipleError("a polynomial can be divided only by a positive integer")
    if dividend.content() % divisor.const():
        raise arithmetic.not_whole(dividend, int(divisor.const()))
    return dividend.quo_ground(divisor.const())
