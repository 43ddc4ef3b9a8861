"""The long multiplication of a claim with symbols: which digit goes where, and the carries."""

from collections import Counter
from typing import NamedTuple

from sympy.combinatorics import Permutation

from ..algebra import match_in_order
from ..limits import Meter, if_quick
from ..prover.arithmetic import Point, Polynomial, value_at
from ..prover.conditions import Condition, at_least
from ..prover.signs import implied
from .alignment import lined_up
from .block_sums import with_equations_in_the_counts
from .claims import SymbolicClaim
from .domains import samples
from .patterns import Pattern, Repeated, substituted


class SymbolicColumn(NamedTuple):
    """One column: the product's digit d, the multiplicand's digit q, and the two carries."""

    d: Polynomial
    q: Polynomial
    carry_in: Polynomial
    carry_out: Polynomial


def sigma_of(claim: SymbolicClaim) -> Permutation:
    """Return the claimed σ, or else pair digits that are equal as polynomials or at samples."""
    if claim.sigma is not None:
        return Permutation(list(claim.sigma))
    if Counter(claim.product) == Counter(claim.multiplicand):
        return match_in_order(claim.product, claim.multiplicand)
    points = telling_samples(claim)
    left, right = (
        [tuple(value_at(digit, point) for point in points) for digit in numeral]
        for numeral in claim.numerals
    )
    return match_in_order(left, right)


def telling_samples(claim: SymbolicClaim) -> list[Point]:
    """Return the first samples, as many as it takes to tell the different digits apart."""
    values: dict[Polynomial, tuple[object, ...]] = dict.fromkeys(claim.digits, ())
    points = []
    for point in samples(claim):
        points.append(point)
        values = {d: (*known, value_at(d, point)) for d, known in values.items()}
        if len(set(values.values())) == len(values):
            break
    return points


def carries_from_the_top(claim: SymbolicClaim) -> tuple[Polynomial, ...]:
    """Return the carries (c_k, …, c_0) for a fixed length, by Theorem 1 from c_{k+1} = 0 down.

    Found in this way, c_0 is the difference between the two sides, so it is 0 in a true claim.
    """
    pairs = tuple(zip(claim.product, claim.multiplicand, strict=True))
    with Meter("finding the carries") as meter:
        columns = _columns(claim, pairs, claim.base.ring.zero, meter)
    return tuple(column.carry_in for column in columns or ())


def fixed_columns(claim: SymbolicClaim) -> list[SymbolicColumn]:
    """Return the columns of a fixed length, units first. Claimed carries are used if given."""
    c = (*(claim.carries or carries_from_the_top(claim))[::-1], claim.base.ring.zero)
    return list(map(SymbolicColumn, claim.product[::-1], claim.multiplicand[::-1], c, c[1:]))


def pattern_columns(claim: SymbolicClaim) -> list[SymbolicColumn] | None:
    """Return the columns of a true claim with blocks from the top, with each block taken once.

    Return None if the blocks of the two numerals cannot be lined up within the work budget.
    """

    def is_natural(count: Polynomial) -> bool:
        return implied(at_least(count, 0), claim.conditions)

    def columns() -> list[SymbolicColumn] | None:
        # An equation such as k = 0 can make a count a number.
        solved = with_equations_in_the_counts(claim)
        left, right = (substituted(numeral, lambda part: part) for numeral in solved.numerals)
        with Meter("finding the carries") as meter:
            pairs = lined_up(left, right, is_natural, meter)
            return _columns(claim, pairs, claim.base.ring.zero, meter) if pairs else None

    return if_quick(columns, 1)


def _columns(
    claim: SymbolicClaim, pairs: Pattern, carry: Polynomial, meter: Meter
) -> list[SymbolicColumn] | None:
    """Return the columns from the top down, given the carry out of the top one.

    One copy of a block can stand for all only if the block gives out the carry that it takes in.
    Return None if that cannot be proved.
    """
    columns, equations = list[SymbolicColumn](), claim.equations
    for entry in pairs:
        if isinstance(entry, Repeated):
            inner = _columns(claim, entry.block, carry, meter)
            if not (
                inner and implied(Condition(inner[-1].carry_in, "==", carry), claim.conditions)
            ):
                return None
            columns += inner
            continue
        size = 1 + int(carry.max_norm()).bit_length() // 1000
        meter.spend(10 + len(carry) * len(claim.base) * size)
        d, q = entry
        carry, carry_out = claim.base * carry + claim.r * d - claim.p * q, carry
        # The conditions say that each of these polynomials is 0, so the carry may be reduced modulo
        # any of them. Keep the form with the fewest terms.
        carry = min([carry, *map(carry.rem, equations)], key=len)
        columns.append(SymbolicColumn(d, q, carry, carry_out))
    return columns
