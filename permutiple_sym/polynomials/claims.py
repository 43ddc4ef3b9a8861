"""A claim whose digits, multiplier and base are polynomials, and what it asks of its symbols."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from sympy import Symbol

from ..limits import refuse_long
from ..notation import formulas
from ..notation.blocks import Inline, Math, math
from ..numerals.arguments import Multiplier
from ..numerals.definition import Claim, padded_claim
from .arithmetic import Point, Polynomial, denominator, value_at
from .conditions import Condition, at_least, congruence
from .patterns import Pattern, blocks_in, counted, digits_at, digits_in, length_of
from .writing import written_conditions, written_numeral, written_ratio

NONZERO = "Definition 1, nonzero"
_NO_RATIO = "the multiplier's denominator is not positive"


class Requirement(NamedTuple):
    """A condition without which the parts of a claim are not numerals, a base or a multiplier."""

    rule: str
    condition: Condition
    # What is wrong where it fails.
    fault: str


class SymbolicClaim(NamedTuple):
    """The parts of a claim. The digits and any claimed carries are as written."""

    product: Pattern
    multiplicand: Pattern
    # The multiplier is p/r, where r is 1 if it is whole.
    p: Polynomial
    r: Polynomial
    base: Polynomial
    # None leaves the conditions to be found.
    where: tuple[Condition, ...] | None
    # Those of the conditions that nobody gave.
    inferred: tuple[Condition, ...] = ()
    sigma: tuple[int, ...] | None = None
    carries: tuple[Polynomial, ...] | None = None

    @property
    def symbols(self) -> tuple[Symbol, ...]:
        """The symbols, in the order of their names."""
        return tuple(self.base.ring.symbols)

    @property
    def conditions(self) -> tuple[Condition, ...]:
        """The conditions so far."""
        return self.where or ()

    @property
    def digits(self) -> list[Polynomial]:
        """The different digits of both numerals."""
        return list(dict.fromkeys(digits_in(self.product + self.multiplicand)))

    @property
    def counts(self) -> list[Polynomial]:
        """The different counts of the repeated blocks. With none, the length is fixed."""
        blocks = blocks_in(self.product + self.multiplicand)
        return list(dict.fromkeys(each.times for each in blocks))

    @property
    def digit_sum(self) -> Polynomial:
        """The sum of the product's digits. Digits in range spell zero only if this is 0."""
        ring = self.base.ring
        return sum((d * count for d, count in counted(self.product, ring.one)), ring.zero)

    def requirements(self) -> list[Requirement]:
        """List what makes the parts a base, a multiplier, counts, and digits that are not all 0."""
        b, digits = self.base, self.digits
        too_small = "the multiplier is below 2" if self.r == 1 else "the multiplier is not above 1"
        return [
            *_whole("Base", [b], "the base"),
            Requirement("Base", at_least(b, 2), "the base is below 2"),
            *([Requirement("Denominator", at_least(self.r, 1), _NO_RATIO)] if self.r != 1 else []),
            *_whole("Multiplier", [self.p], "the multiplier"),
            Requirement("Multiplier", at_least(self.p, self.r + 1), too_small),
            *_whole("Count", self.counts, "a count"),
            *(Requirement("Count", at_least(t, 0), "a count is negative") for t in self.counts),
            *_whole("Digit", digits, "a digit"),
            *(Requirement("Digit range", at_least(d, 0), "a digit is negative") for d in digits),
            *(
                Requirement("Digit range", at_least(b - 1, d), "a digit is not below the base")
                for d in digits
            ),
            Requirement(NONZERO, at_least(self.digit_sum, 1), "zero is not a permutiple"),
        ]

    def unmet_at(self, point: Point) -> Requirement | None:
        """Return the first requirement that fails at a point."""
        return next((x for x in self.requirements() if not x.condition.holds_at(point)), None)

    def multiplier_at(self, point: Point) -> Multiplier:
        """Return one member's multiplier."""
        ratio = Fraction(value_at(self.p, point), value_at(self.r, point))
        return ratio.numerator if ratio.denominator == 1 else ratio

    def length_at(self, point: Point) -> int:
        """Return one member's number of digits."""
        return max(int(value_at(length_of(each, self.base.ring), point)) for each in self[:2])

    def at(self, point: Point) -> Claim:
        """Write out the member at a point that meets the requirements, unless it is too long."""
        refuse_long(self.length_at(point))
        product, multiplicand = (digits_at(each, point) for each in self[:2])
        base = int(value_at(self.base, point))
        return padded_claim(product, multiplicand, self.multiplier_at(point), base)

    def equation(self, *, whole: bool = True) -> Math:
        """Write the claim with its conditions, and unless whole, without its middle digits."""
        left, right = (written_numeral(each, self.base, whole=whole) for each in self[:2])
        multiplier = written_ratio(self.p, self.r)
        parts: list[Inline] = [left, " = ", multiplier, Math(" * ", r"\cdot"), right]
        if self.where:
            conditions = formulas.joined(written_conditions(self.where), ", ")
            parts += [Math(" for ", r"\quad\text{for }"), conditions]
        return math(*parts)

    def spell(self, point: Point) -> str:
        """Write a point for a message, as in "m = 1, n = 2"."""
        ring = self.base.ring
        pairs = (Condition(each, "==", ring(x)) for each, x in zip(ring.gens, point, strict=True))
        return formulas.joined(written_conditions(pairs), ", ").text


def _whole(rule: str, parts: list[Polynomial], name: str) -> Iterator[Requirement]:
    for each in parts:
        if denominator(each) > 1:
            yield Requirement(f"{rule}, whole", congruence(each, 1), f"{name} is not whole")
