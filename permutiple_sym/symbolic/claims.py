"""A claim whose digits, multiplier and base are polynomials, and what it asks of its symbols."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator
from dataclasses import replace
from enum import Enum
from fractions import Fraction
from typing import NamedTuple

from sympy import Symbol

from ..limits import refuse_long
from ..notation import formulas
from ..notation.blocks import Inline, Math, math
from ..numerals.arguments import Multiplier
from ..numerals.definition import Claim, padded_claim
from ..prover.arithmetic import Point, Polynomial, denominator, value_at
from ..prover.conditions import Condition, at_least, congruence
from .patterns import Pattern, blocks_in, counted, digits_at, digits_in, length_of, substituted
from .writing import written_conditions, written_numeral, written_ratio


class Need(Enum):
    """The kinds of requirement. Each value is the rule under which a certificate checks it."""

    WHOLE_BASE = "Base, whole"
    BASE = "Base"
    DENOMINATOR = "Denominator"
    WHOLE_MULTIPLIER = "Multiplier, whole"
    MULTIPLIER = "Multiplier"
    WHOLE_COUNT = "Count, whole"
    COUNT = "Count"
    WHOLE_DIGIT = "Digit, whole"
    DIGIT_RANGE = "Digit range"
    NONZERO = "Definition 1, nonzero"


class Requirement(NamedTuple):
    """A condition that a part of any claim must meet, such as that a digit is below the base."""

    kind: Need
    condition: Condition
    # What to say if the condition fails, such as "a digit is negative".
    fault: str


class SymbolicClaim(NamedTuple):
    """The parts of a claim. Its digits and any claimed carries have the units place last."""

    product: Pattern
    multiplicand: Pattern
    # The multiplier is p/r, where r is 1 if it is whole.
    p: Polynomial
    r: Polynomial
    base: Polynomial
    conditions: tuple[Condition, ...]
    # The indices of the symbols that the user may have bounded without our seeing it. For a
    # positive t, SymPy turns t >= 0 into True before it gets here.
    bounded_by_sympy: frozenset[int] = frozenset()
    # What the SymPy symbols themselves assume, such as t >= 1 for a positive one.
    assumed_by_sympy: tuple[Condition, ...] = ()
    # The conditions that were inferred, and not given by the user. They are in `conditions` too.
    inferred: tuple[Condition, ...] = ()
    # Sentences for the verdict, wherever the text could have been read in another way.
    choices: tuple[str, ...] = ()
    sigma: tuple[int, ...] | None = None
    carries: tuple[Polynomial, ...] | None = None

    @property
    def symbols(self) -> tuple[Symbol, ...]:
        """The symbols, in the order of their names."""
        return tuple(self.base.ring.symbols)

    @property
    def numerals(self) -> tuple[Pattern, Pattern]:
        """The product and the multiplicand."""
        return self.product, self.multiplicand

    @property
    def swapped(self) -> SymbolicClaim:
        """The same equation read the other way: x = (p/r)·y becomes y = (r/p)·x."""
        return self._replace(
            product=self.multiplicand, multiplicand=self.product, p=self.r, r=self.p, sigma=None
        )

    @property
    def equations(self) -> list[Polynomial]:
        """The polynomials that the conditions say are 0."""
        if len(self.symbols) == 1 and not self.counts:
            return []  # an equation in one symbol has few roots, and each is checked separately
        stated = (condition for condition in self.conditions if condition.is_equation)
        return list(filter(None, (equation.left - equation.right for equation in stated)))

    @property
    def digits(self) -> list[Polynomial]:
        """The different digits of both numerals."""
        return list(dict.fromkeys(digits_in(self.product + self.multiplicand)))

    @property
    def counts(self) -> list[Polynomial]:
        """The different counts of the repeated blocks. With none, the length is fixed."""
        blocks = blocks_in(self.product + self.multiplicand)
        return list(dict.fromkeys(block.times for block in blocks))

    @property
    def digit_sum(self) -> Polynomial:
        """The sum of the product's digits. If they are in range, it is 0 only for the number 0."""
        ring = self.base.ring
        return sum((d * count for d, count in counted(self.product, ring.one)), ring.zero)

    def with_polynomials(self, change: Callable[[Polynomial], Polynomial]) -> SymbolicClaim:
        """Apply a function to every polynomial, for instance to move it to another ring."""

        def changed(condition: Condition) -> Condition:
            return replace(condition, left=change(condition.left), right=change(condition.right))

        return SymbolicClaim(
            substituted(self.product, change),
            substituted(self.multiplicand, change),
            p=change(self.p),
            r=change(self.r),
            base=change(self.base),
            conditions=tuple(map(changed, self.conditions)),
            sigma=self.sigma,
            carries=self.carries and tuple(map(change, self.carries)),
        )

    def requirements(self) -> list[Requirement]:
        """List what the base, multiplier, counts and digits must meet for the claim to be true."""
        b, digits = self.base, self.digits
        too_small = "the multiplier is below 2" if self.r == 1 else "the multiplier is not above 1"
        no_ratio = "the multiplier's denominator is not positive"
        return [
            *_whole(Need.WHOLE_BASE, [b], "the base"),
            Requirement(Need.BASE, at_least(b, 2), "the base is below 2"),
            *(
                []
                if self.r == 1
                else [Requirement(Need.DENOMINATOR, at_least(self.r, 1), no_ratio)]
            ),
            *_whole(Need.WHOLE_MULTIPLIER, [self.p], "the multiplier"),
            Requirement(Need.MULTIPLIER, at_least(self.p, self.r + 1), too_small),
            *_whole(Need.WHOLE_COUNT, self.counts, "a count"),
            *(Requirement(Need.COUNT, at_least(t, 0), "a count is negative") for t in self.counts),
            *_whole(Need.WHOLE_DIGIT, digits, "a digit"),
            *(Requirement(Need.DIGIT_RANGE, at_least(d, 0), "a digit is negative") for d in digits),
            *(
                Requirement(Need.DIGIT_RANGE, at_least(b - 1, d), "a digit is not below the base")
                for d in digits
            ),
            Requirement(Need.NONZERO, at_least(self.digit_sum, 1), "zero is not a permutiple"),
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
        return max(
            int(value_at(length_of(numeral, self.base.ring), point)) for numeral in self.numerals
        )

    def at(self, point: Point) -> Claim:
        """Write out the member at a point that meets the requirements, unless it is too long."""
        refuse_long(self.length_at(point))
        product, multiplicand = (digits_at(numeral, point) for numeral in self.numerals)
        base = int(value_at(self.base, point))
        return padded_claim(product, multiplicand, self.multiplier_at(point), base)

    def equation(self, *, whole: bool = True) -> Math:
        """Write the claim and its conditions. ``whole=False`` cuts the middle of long numerals."""
        left, right = (
            written_numeral(numeral, self.base, whole=whole) for numeral in self.numerals
        )
        multiplier = written_ratio(self.p, self.r)
        parts: list[Inline] = [left, " = ", multiplier, Math(" * ", r"\cdot"), right]
        if self.conditions:
            conditions = formulas.joined(written_conditions(self.conditions), ", ")
            parts += [Math(" for ", r"\quad\text{for }"), conditions]
        return math(*parts)

    def spell(self, point: Point, places: Container[int] | None = None) -> str:
        """Write a point as "m = 1, n = 2". ``places`` selects symbols by their indices."""
        ring = self.base.ring
        values = [
            Condition(symbol, "==", ring(point[place]))
            for place, symbol in enumerate(ring.gens)
            if places is None or place in places
        ]
        return formulas.joined(written_conditions(values), ", ").text


def _whole(kind: Need, parts: list[Polynomial], name: str) -> Iterator[Requirement]:
    for part in parts:
        if denominator(part) > 1:
            yield Requirement(kind, congruence(part, 1), f"{name} is not whole")
