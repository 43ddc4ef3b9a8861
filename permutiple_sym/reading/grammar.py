"""Typed polynomials, and conditions on them. The sums are those of `syntax.expressions`.

::

    conditions = {name ","} condition ["," conditions]
    condition  = sum operator sum {operator sum} ["(mod" integer ")"]
               | integer "|" sum | sum "mod" integer "=" integer | sum ("odd" | "even")
"""

import re
from fractions import Fraction

from sympy import QQ
from sympy.polys.rings import PolyRing

from ..errors import PermutipleError
from ..numerals.radix import in_words, quoted
from ..prover.arithmetic import Polynomial, constant, within_limits
from ..prover.conditions import Condition, as_modulus, congruence, remainder_is
from ..symbolic.writing import written_conditions
from ..syntax.expressions import ExpressionReader

_COMPARISONS = {"=": "==", "!=": "!=", ">=": ">=", "<=": "<=", ">": ">", "<": "<"}
# A label or a modulus in brackets, a range such as 3–16, and a congruence with no modulus.
_LIKE_NO_ARITHMETIC = re.compile(r" \(\w+\)$|[= ][0-9]+–[0-9]+$|≡|\\equiv")


class PolynomialReader(ExpressionReader[Polynomial]):
    """Reads a polynomial, a ratio of two, or conditions, in the symbols of a ring."""

    def __init__(self, text: str, ring: PolyRing, choices: list[str] | None = None) -> None:
        super().__init__(text, choices)
        self._ring = ring
        self._symbols = {symbol.name: ring(symbol) for symbol in ring.symbols}

    def _number(self, number: Fraction) -> Polynomial:
        return self._ring(QQ(number.numerator, number.denominator))

    def _symbol(self, name: str) -> Polynomial:
        if name not in self._symbols:
            raise PermutipleError(f"the claim has no symbol {name}")
        return self._symbols[name]

    def _as_number(self, value: Polynomial) -> Fraction | None:
        return constant(value) if value.is_ground else None

    def _within_limits(self, value: Polynomial) -> Polynomial:
        return within_limits(value)

    def ratio(self) -> tuple[Polynomial, Polynomial]:
        """Read a polynomial, or a product of them over another, as numerator and denominator."""
        unread, chosen = self._unread.copy(), len(self._choices)
        parts, sign = {"*": self._ring.one, "/": self._ring.one}, "*"
        while self._starts_atom or self._next == "number":
            parts[sign] = self._times(
                parts[sign], self._divisor() if sign == "/" else self._power()
            )
            if self._take("end"):
                return parts["*"], parts["/"]
            if self._next == "number":
                break
            sign = self._unread.pop().kind if self._next in parts else "*"
        # It is a sum, so start again.
        self._unread = unread
        del self._choices[chosen:]
        return self.expression(), self._ring.one

    def conditions(self) -> list[Condition]:
        """Read conditions, which may be chained as in ``2 <= n < b``."""
        conditions: list[Condition] = []
        previous: list[Condition] = []
        previous_start = 0
        while not conditions or self._take(","):
            self._take(",")
            start, bare = self._place, self._bare_names()
            self._refuse_a_last_bare_name()
            own_start, chain = self._place, self._condition()
            if _may_be_one_range(previous, chain):
                both = quoted(self._read_since(previous_start))
                self._choices.append(f"It reads {both} as separate conditions, not as one range")
            self._choices += _other_readings(self._read_since(own_start), chain)
            conditions += [*self._shared(bare, chain, start, own_start), *chain]
            previous, previous_start = chain, own_start
        self._expect("end")
        return conditions

    def _bare_names(self) -> list[Polynomial]:
        """Read the names that stand alone before a condition, as m does in ``m, n >= 2``."""
        names = []
        while self._next == "name" and self._unread[-2].kind == ",":
            names.append(self._atom())
            while self._take(","):
                pass
        return names

    def _refuse_a_last_bare_name(self) -> None:
        if self._next == "name" and self._unread[-2].kind == "end":
            name = self._atom()
            raise PermutipleError(
                f"cannot read {quoted(self._text)}: {name} has no condition; give it one, as in "
                f"'for {name} >= 0', or leave it out"
            )

    def _shared(
        self, bare: list[Polynomial], chain: list[Condition], start: int, own_start: int
    ) -> list[Condition]:
        """Give bare names the bound that follows them. An equation or a congruence is not shared.

        "For all k and b = 3" leaves k free, as nobody would then write "all".
        """
        if not bare:
            return []
        first, *others = chain
        names = [str(name) for name in bare]
        if all(condition.modulus or condition.operator == "==" for condition in chain):
            own = quoted(self._read_since(own_start))
            self._choices.append(f"It does not apply {own} to {in_words(names, 'or')}")
            return []
        if others or not first.left.is_generator:
            self._fail("a condition on each symbol")
        everyone = in_words([*names, str(first.left)])
        self._choices.append(f"It reads {quoted(self._read_since(start))} as a bound on {everyone}")
        return [Condition(name, first.operator, first.right) for name in bare]

    def _condition(self) -> list[Condition]:
        if self._next in ("odd", "even") and self._unread[-2].kind == "name":
            parity, name = self._unread.pop().kind, self._unread[-1].text
            rest = self._source[self._place :].strip()
            cure = f"{name} {parity}" + ("" if self._unread[-2].kind == "end" else f", {rest}")
            raise PermutipleError(
                f"cannot read {quoted(self._text)}: '{parity}' goes after its symbol, as a "
                f"condition of its own; write {quoted(cure)}"
            )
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
            if any(link.is_bound for link in chain):
                raise PermutipleError(f"in {quoted(self._text)} a modulus needs = or !=")
            if is_bracketed:
                self._expect(")")
            return [congruence(link.left - link.right, modulus, link.operator) for link in chain]
        return chain

    def _comparison(self) -> str:
        if self._next not in _COMPARISONS:
            self._fail("a comparison such as >=")
        return _COMPARISONS[self._unread.pop().kind]


def _may_be_one_range(before: list[Condition], after: list[Condition]) -> bool:
    """Tell ``0 < x, y < b``, by which many an author puts both x and y between the two ends."""
    if len(before) != 1 or not (before[0].is_bound and after[0].is_bound):
        return False
    first, second = before[0].right, after[0].left
    are_two_symbols = first.is_generator and second.is_generator and first != second
    has_two_ends = before[0].left != after[-1].right
    return bool(are_two_symbols) and has_two_ends and before[0].operator[0] == after[0].operator[0]


def _other_readings(typed: str, chain: list[Condition]) -> list[str]:
    """Say how a condition was read, if its author may have meant something else."""
    if chain[0].modulus:
        return []
    is_in_a_chain = len(chain) > 1 and re.search(r"[0-9] [A-Za-z]", typed)
    if is_in_a_chain or _LIKE_NO_ARITHMETIC.search(typed):
        read = ", ".join(condition.text for condition in written_conditions(chain))
        return [f"It reads {quoted(typed)} as {read}"]
    return []
