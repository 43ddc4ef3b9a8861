"""The typed parts of a claim with symbols. The text is parsed, and never evaluated.

::

    numeral    = ("(" list ")" | run) ["_" atom]
    list       = entry {"," entry}
    entry      = "[" list "]" count | sum
    run        = {integer | digit count | "(" run ")" [count]}
    count      = "{" sum "}"
    conditions = {name ","} condition ["," conditions]
    condition  = sum operator sum {operator sum} ["(mod" integer ")"]
               | integer "|" sum | sum "mod" integer "=" integer | sum ("odd" | "even")
    sum        = ["+" | "-"] product {("+" | "-") product}
    product    = power {["*" | "/"] power}
    power      = atom ["^" atom]
    atom       = integer | name | "(" sum ")" | "{" sum "}"
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import NamedTuple, NoReturn, TypeVar

from sympy.polys.rings import PolyRing

from ..errors import LimitError, PermutipleError
from ..limits import MAX_PART_DIGITS
from ..numerals.radix import quoted
from ..numerals.typed_numerals import tidy, unbracketed_block
from . import arithmetic
from .arithmetic import MAX_DEPTH, NAME, Polynomial
from .conditions import Condition, as_modulus, congruence, remainder_is
from .patterns import Pattern, refuse_long_pattern, repeated
from .writing import GREEK

T = TypeVar("T")

_SPELLINGS = {
    "*": r"\\?\*|[×·⋅∙•∗]|\\cdot|\\times",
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
    + "|".join(f"({each})" for each in (r"\^|\*\*", *_SPELLINGS.values()))
    + rf"|(?P<number>[0-9]+)|'(?P<word>{NAME})'"
    + rf"|(?:\\mathit\{{(?P<italic>{NAME})\}}|\\(?P<greek>{'|'.join(GREEK)})|(?P<letter>[A-Za-z]))"
    + r"(?P<index>_?[0-9]{1,9}|_\{[0-9]{1,9}\})?|(?P<sign>[][+/<>(){}_]))"
)
_KINDS = ("^", *_SPELLINGS)
# Letters side by side are a product, unless they are many, or stand apart as "or" and "odd" do.
_WORD = re.compile(r"[A-Za-z]{4,}|(?<=[\w)}]) [A-Za-z]{2,3}\b|[A-Za-z]{2,3} (?=[\w({])")
_NO_WORD = re.compile(
    rf"\b(?:and|mod|modulo|divides|(?:is )?(?:odd|even))(?![a-z])"
    rf"|'{NAME}'|\\mathit\{{{NAME}\}}|\\[a-z]+"
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_COMPARISONS = {"=": "==", "!=": "!=", ">=": ">=", "<=": "<=", ">": ">", "<": "<"}


class _Token(NamedTuple):
    kind: str
    text: str


class SymbolicNumeral(NamedTuple):
    """Digits as written, and the base if a subscript gives it."""

    digits: Pattern
    base: Polynomial | None
    # Digits with no commas between them might also be meant as one large digit.
    is_run: bool = False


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

    def ratio(self) -> tuple[Polynomial, Polynomial]:
        """Read a polynomial, or a product of them over another, as numerator and denominator."""
        start, parts = self._unread.copy(), {"*": self._ring.one, "/": self._ring.one}
        sign = "*"
        while self._starts_atom or self._next == "number":
            parts[sign] = arithmetic.times(parts[sign], self._power(self._atom()))
            if self._take("end"):
                return parts["*"], parts["/"]
            if self._next == "number":
                break
            sign = self._unread.pop().kind if self._next in parts else "*"
        self._unread = start
        return self.polynomial(), self._ring.one

    def numeral(self) -> SymbolicNumeral:
        """Read digits and repeated blocks, as a list or as a run of decimal digits."""
        if is_run := self._is_run():
            digits = self._run()
        elif self._is_in_brackets():
            self._expect("(")
            digits = self._list(")")
        else:
            digits = self._list("end")
        base = self._atom() if self._take("_") else None
        if base is not None and self._next != "end":
            self._fail("a base in braces, as in _{5t+10},")
        self._expect("end")
        return SymbolicNumeral(digits, base, is_run)

    def conditions(self) -> list[Condition]:
        """Read conditions, which may be chained as in ``2 <= n < b``."""
        conditions: list[Condition] = []
        while not conditions or self._take(","):
            self._take(",")
            sharing = []  # in "m, n >= 2" the bound is for both
            while self._next == "name" and self._unread[-2].kind == ",":
                sharing.append(self._atom())
                self._take(",")
            first, *others = self._condition()
            if sharing and (others or not first.left.is_generator):
                self._fail("a condition on each symbol")
            shared = (Condition(x, first.operator, first.right, first.modulus) for x in sharing)
            conditions += [*shared, first, *others]
        self._expect("end")
        return conditions

    def _is_run(self) -> bool:
        """Tell whether only numbers and brackets come before the base, apart from counts."""
        depth = 0
        for kind, _ in reversed(self._unread):
            depth += (kind == "{") - (kind == "}")
            if depth == 0 and kind not in ("number", "(", ")", "[", "]", "}"):
                break
        return kind in ("_", "end")

    def _is_in_brackets(self) -> bool:
        """Tell ``(a,b)_c`` from a bare list such as ``(n+1)m, m``."""
        depth = 0
        for place in reversed(range(1, len(self._unread))):
            depth += (self._unread[place].kind == "(") - (self._unread[place].kind == ")")
            if depth == 0:
                return self._next == "(" and self._unread[place - 1].kind in ("_", "end")
        return True

    def _run(self) -> Pattern:
        entries: Pattern = ()
        while self._next in ("number", "(", "["):
            kind, text = self._unread.pop()
            if kind == "number":
                *plain, last = (self._ring(int(each)) for each in text)
                block: Pattern = (last,)
            else:
                plain, block = [], self._inside(self._run, _CLOSERS[kind])
            if self._next == "{":
                block = repeated(block, self._bracketed())
                if plain and self._next != "number":
                    raise unbracketed_block(text)
            entries += (*plain, *block)
            refuse_long_pattern(len(entries))
        if not entries and self._next != "end":
            self._fail("a digit")
        return entries

    def _list(self, closing: str) -> Pattern:
        def entries() -> Pattern:
            found = list(self._entry())
            while self._take(","):
                found += self._entry()
                refuse_long_pattern(len(found))
            return tuple(found)

        return self._inside(entries, closing)

    def _entry(self) -> Pattern:
        if not self._take("["):
            return (self._sum(),)
        block = self._list("]")
        if self._next != "{":
            self._fail("a count in braces, as in [b-1]{k},")
        return repeated(block, self._bracketed())

    def _condition(self) -> list[Condition]:
        is_bracketed, left = self._next == "(", self._sum()
        if self._next in ("odd", "even"):
            return [congruence(left - int(self._unread.pop().kind == "odd"), 2)]
        if self._next in ("|", "!|"):
            operator = "==" if self._unread.pop().kind == "|" else "!="
            return [congruence(self._sum(), as_modulus(left), operator)]
        if self._take("mod"):
            # In "a + b mod 5" the remainder could be of b alone.
            if len(left) > 1 and not is_bracketed:
                self._fail("brackets round a sum, as in (a + b) mod 5,")
            modulus, operator = self._atom(), self._comparison()
            return [remainder_is(left, modulus, operator, self._sum())]
        chain = [Condition(left, self._comparison(), self._sum())]
        while self._next in _COMPARISONS:
            chain.append(Condition(chain[-1].right, self._comparison(), self._sum()))
        if self._starts_modulus:
            is_bracketed = self._take("(")
            self._expect("mod")
            modulus = as_modulus(self._atom())
            if not all(each.operator in ("==", "!=") for each in chain):
                raise PermutipleError(f"in {quoted(self._text)} a modulus needs = or !=")
            if is_bracketed:
                self._expect(")")
            return [congruence(x.left - x.right, modulus, x.operator) for x in chain]
        return chain

    def _comparison(self) -> str:
        if self._next not in _COMPARISONS:
            self._fail("a comparison such as >=")
        return _COMPARISONS[self._unread.pop().kind]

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
        if not exponent.is_ground or exponent.const() < 0 or exponent.const().denominator > 1:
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
        return self._inside(self._sum, _CLOSERS[self._unread.pop().kind])

    def _inside(self, read: Callable[[], T], closing: str) -> T:
        """Read what a bracket that has just opened holds."""
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise arithmetic.too_deep()
        inner = read()
        self._depth -= 1
        self._expect(closing)
        return inner

    @property
    def _next(self) -> str:
        return self._unread[-1].kind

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


def _divided(dividend: Polynomial, divisor: Polynomial) -> Polynomial:
    if not divisor.is_ground or divisor.const() <= 0:
        raise PermutipleError(
            "a polynomial can be divided only by a positive integer; for b/(n+1), write m "
            "with the condition b = (n+1)m"
        )
    return arithmetic.within_limits(dividend.quo_ground(divisor.const()))
