"""One member of a claim with symbols, checked in integers however long it is."""

from collections import Counter
from typing import NamedTuple

from ..numerals.definition import carries_of, fits_sigma, multiplies_out, rearranges
from ..prover.arithmetic import Point, value_at
from .claims import SymbolicClaim
from .patterns import counted, residue_at, without_unwritten_blocks

# A longer member is compared modulo these primes, and is never written out.
LONGEST_WRITTEN_OUT = 1000
_PRIMES = (1_000_000_007, 2**61 - 1, 2**89 - 1)


class Mismatch(NamedTuple):
    """Proof that a member is false: two integers that should be equal, but differ."""

    left: int
    right: int
    # One of these is set. With a digit, left and right count that digit in each numeral. With a
    # prime, they are the two sides of the equation modulo that prime.
    digit: int | None = None
    prime: int | None = None


def holds_at(claim: SymbolicClaim, point: Point) -> bool:
    """Check the whole claim at a point, in integers.

    A member that is too long to write out is only tested by `mismatch_at`. For such a member, False
    is certain, but True is no proof.
    """
    if claim.unmet_at(point) is not None:
        return False
    if is_too_long(claim, point):
        return mismatch_at(claim, point) is None
    member = claim.at(point)
    carries = claim.carries and tuple(value_at(carry, point) for carry in claim.carries)
    return (
        multiplies_out(member)
        and (rearranges(member) if claim.sigma is None else fits_sigma(member, claim.sigma))
        and carries in (None, carries_of(member))
    )


def fails_only_in_form(claim: SymbolicClaim, point: Point) -> bool:
    """Tell whether a member that fails would be accepted if the user typed it in numbers.

    That happens if the bad digit is in a block with the count 0, or if the multiplier is below 1,
    as in 2178 = 1/4 * 8712. Such a member would make a confusing counterexample.
    """
    product, multiplicand = (without_unwritten_blocks(numeral, point) for numeral in claim.numerals)
    as_typed = claim._replace(product=product, multiplicand=multiplicand)
    if 0 < value_at(claim.p, point) < value_at(claim.r, point):
        as_typed = as_typed.swapped
    return as_typed != claim and holds_at(as_typed, point)


def is_too_long(claim: SymbolicClaim, point: Point) -> bool:
    """Tell whether a member has too many copies of its blocks to be worth writing out."""
    return bool(claim.counts) and claim.length_at(point) > LONGEST_WRITTEN_OUT


def mismatch_at(claim: SymbolicClaim, point: Point) -> Mismatch | None:
    """Look for proof that a member fails, without writing it out."""
    base = int(value_at(claim.base, point))
    for prime in _PRIMES:
        left, right = (
            int(value_at(factor, point)) * residue_at(pattern, base, point, prime) % prime
            for factor, pattern in ((claim.r, claim.product), (claim.p, claim.multiplicand))
        )
        if left != right:
            return Mismatch(left, right, prime=prime)
    totals: list[Counter[int]] = [Counter(), Counter()]
    for total, pattern in zip(totals, claim.numerals, strict=True):
        for digit, count in counted(pattern, claim.base.ring.one):
            total[int(value_at(digit, point))] += int(value_at(count, point))
    # Zeros are not compared, since the shorter numeral is padded with leading zeros.
    for digit in sorted(filter(None, totals[0] | totals[1])):
        if totals[0][digit] != totals[1][digit]:
            return Mismatch(totals[0][digit], totals[1][digit], digit=digit)
    return None
