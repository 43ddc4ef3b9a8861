"""Whether a claim holds for every allowed value of its symbols: proved, refuted or undecided."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from sympy.combinatorics import Permutation

from ..algebra import match_in_order
from ..limits import Meter
from ..numerals.definition import carries_of, fits_sigma, multiplies_out, rearranges
from .arithmetic import Point, Polynomial, composed, degree, symbols_in, value_at
from .claims import SymbolicClaim
from .conditions import Condition, Solutions, at_least
from .domains import FAR, every_point, lines, samples, scattered
from .patterns import (
    Pattern,
    Repeated,
    counted,
    gap_coefficients,
    length_of,
    lined_up,
    mapped,
    residue_at,
)
from .signs import implied

# A longer member is compared modulo these primes, and is never written out.
LONGEST_WRITTEN_OUT = 1000
_PRIMES = (1_000_000_007, 2**61 - 1, 2**89 - 1)
_MOST_CASES = 200


class Judgement(NamedTuple):
    """The outcome. With neither a proof nor a counterexample, the claim is undecided."""

    is_proved: bool
    counterexample: Point | None = None
    # Every allowed point, if the claim holds at each of them without being an identity.
    cases: tuple[Point, ...] = ()


class Mismatch(NamedTuple):
    """Two integers that are equal if a member is a permutiple, and are not."""

    left: int
    right: int
    # They count this digit in each numeral, or else they are the two sides modulo a prime.
    digit: int | None = None
    prime: int | None = None


class SymbolicColumn(NamedTuple):
    """A digit of each numeral, and the carries on either side of them."""

    d: Polynomial
    q: Polynomial
    carry_in: Polynomial
    carry_out: Polynomial


def judge(claim: SymbolicClaim) -> Judgement:
    """Decide a claim with settled conditions. Trying values is a proof only if all are tried."""
    has_one_symbol = len(claim.symbols) == 1
    with Meter("deciding the claim") as meter:
        first = samples(claim)[: 1 if has_one_symbol else None]
        if (failure := _first_failure(claim, first, meter)) is not None:
            return Judgement(False, failure)
        is_identity = bool(first) and _is_identity(claim)
        needs = (each.condition for each in claim.requirements())
        doubts = [each for each in needs if not implied(each, claim.conditions)]
        if is_identity and not doubts:
            return Judgement(True)
        # A product of many counts is 0 along all the lines near the origin.
        generic = () if is_identity or has_one_symbol else scattered(claim)
        if (failure := _first_failure(claim, generic, meter)) is not None:
            return Judgement(False, failure)
        for line in lines(claim):
            meter.spend(100 * (1 + len(doubts)))
            suspects = _suspects(claim, line, doubts, is_identity=is_identity)
            if (failure := _first_failure(claim, suspects, meter)) is not None:
                return Judgement(False, failure)
        cases = every_point(claim, _most_true_points(claim) if has_one_symbol else _MOST_CASES)
        if (failure := _first_failure(claim, cases or (), meter)) is not None:
            return Judgement(False, failure)
    if cases and not any(is_too_long(claim, each) for each in cases):
        return Judgement(True, cases=tuple(cases))
    return Judgement(False)


def _suspects(
    claim: SymbolicClaim, line: Solutions, doubts: list[Condition], *, is_identity: bool
) -> Iterator[Point]:
    """Yield the points of a line at which the claim is likeliest to fail."""
    invalid = sorted((x for each in doubts for x in islice(line.failing(each), 1)), key=abs)
    yield from line.points(invalid)
    if not is_identity:
        # What is no identity holds only at the roots of some polynomial, so the next point fails.
        enough = _most_true_points(claim) + 1
        far = islice(line.beyond(FAR), enough if claim.counts else 0)
        yield from line.points(chain(islice(line, enough), far))


def _most_true_points(claim: SymbolicClaim) -> int:
    """Bound the roots of the equation's gap, or of the differences between digits or carries."""
    lengths = (length_of(each, claim.base.ring) for each in claim[:2])
    parts = (*claim.digits, *(claim.carries or ()), claim.p, claim.r, claim.base, *lengths)
    return (max(map(len, claim[:2])) + 2) * max(map(degree, (*parts, *claim.counts)))


def _first_failure(claim: SymbolicClaim, points: Iterable[Point], meter: Meter) -> Point | None:
    for point in points:
        size = int(value_at(claim.base, point)).bit_length() // 1000
        meter.spend(len(claim.product) * (50 + size**2))
        if not holds_at(claim, point):
            return point
    return None


def holds_at(claim: SymbolicClaim, point: Point) -> bool:
    """Check the whole claim at a point, in integers. A member that is too long can only fail."""
    if claim.unmet_at(point) is not None:
        return False
    if is_too_long(claim, point):
        return mismatch_at(claim, point) is None
    member = claim.at(point)
    carries = claim.carries and tuple(value_at(each, point) for each in claim.carries)
    return (
        multiplies_out(member)
        and (rearranges(member) if claim.sigma is None else fits_sigma(member, claim.sigma))
        and carries in (None, carries_of(member))
    )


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
    for total, pattern in zip(totals, claim[:2], strict=True):
        for digit, count in counted(pattern, claim.base.ring.one):
            total[int(value_at(digit, point))] += int(value_at(count, point))
    # Leading zeros make up any difference in the zeros.
    for digit in sorted(filter(None, totals[0] | totals[1])):
        if totals[0][digit] != totals[1][digit]:
            return Mismatch(totals[0][digit], totals[1][digit], digit=digit)
    return None


def _assumed_equations(claim: SymbolicClaim) -> list[Condition]:
    if len(claim.symbols) == 1 and not claim.counts:
        return []  # an equation then leaves so few values that each is tried
    return [each for each in claim.conditions if each.operator == "==" and not each.modulus]


def _is_identity(claim: SymbolicClaim) -> bool:
    where = claim.conditions if len(claim.symbols) > 1 or claim.counts else ()

    def agree(left: Polynomial, right: Polynomial) -> bool:
        return left == right or implied(Condition(left, "==", right), where)

    zero = claim.base.ring.zero
    if claim.counts:
        is_rearranged = all(agree(*pair) for pair in digit_counts(claim).values())
        return is_rearranged and all(agree(each, zero) for each in gap_of_blocks(claim))
    d, q = claim.product[::-1], claim.multiplicand[::-1]
    if not all(map(agree, (d[j] for j in sigma_of(claim).array_form), q)):
        return False
    carries = carries_from_the_top(claim)
    return agree(carries[-1], zero) and all(map(agree, claim.carries or (), carries))


# A fixed length.


def sigma_of(claim: SymbolicClaim) -> Permutation:
    """Return the claimed σ, or match the digits: as polynomials if that works, or by values."""
    if claim.sigma is not None:
        return Permutation(list(claim.sigma))
    if Counter(claim.product) == Counter(claim.multiplicand):
        return match_in_order(claim.product, claim.multiplicand)
    points = telling_samples(claim)
    left, right = ([tuple(value_at(d, x) for x in points) for d in each] for each in claim[:2])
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
    """Solve Theorem 1 downward from c_{k+1} = 0. The last is the gap between the two sides."""
    pairs = tuple(zip(claim.product, claim.multiplicand, strict=True))
    with Meter("finding the carries") as meter:
        return tuple(x.carry_in for x in _columns(claim, pairs, claim.base.ring.zero, meter))


def _columns(
    claim: SymbolicClaim, pairs: Pattern, carry: Polynomial, meter: Meter
) -> Iterator[SymbolicColumn]:
    """Yield the columns from the top. A repeated block must pass on the carry that it was given."""
    equations = [each.left - each.right for each in _assumed_equations(claim)]
    for entry in pairs:
        if isinstance(entry, Repeated):
            inner = list(_columns(claim, entry.block, carry, meter))
            if not implied(Condition(inner[-1].carry_in, "==", carry), claim.conditions):
                raise LookupError
            yield from inner
            continue
        size = 1 + int(carry.max_norm()).bit_length() // 1000
        meter.spend(10 + len(carry) * len(claim.base) * size)
        d, q = entry
        carry, carry_out = claim.base * carry + claim.r * d - claim.p * q, carry
        carry = min([carry, *(carry.rem(each) for each in equations if each)], key=len)
        yield SymbolicColumn(d, q, carry, carry_out)


# Repeated blocks.


def gap_of_blocks(claim: SymbolicClaim) -> list[Polynomial]:
    """Return polynomials that are 0 wherever the arithmetic is right for all the counts."""

    def gap(given: SymbolicClaim) -> list[Polynomial]:
        return gap_coefficients(given.product, given.multiplicand, (given.r, given.p), given.base)

    coefficients = gap(claim)
    return gap(solved) if coefficients and (solved := _solved(claim)) != claim else coefficients


def digit_counts(claim: SymbolicClaim) -> dict[Polynomial, list[Polynomial]]:
    """Count each digit but 0 in the two numerals. Leading zeros make up any difference in those."""
    ring, rules = claim.base.ring, _rules(claim)
    names: dict[Polynomial, Polynomial] = {}
    counts: defaultdict[Polynomial, list[Polynomial]] = defaultdict(lambda: [ring.zero] * 2)
    for side, pattern in enumerate(claim[:2]):
        for digit, count in counted(pattern, ring.one):
            if value := _substituted(digit, rules):
                counts[names.setdefault(value, digit)][side] += count
    return dict(counts)


def pattern_columns(claim: SymbolicClaim) -> list[SymbolicColumn] | None:
    """Return each column of the pattern once, from the top, or None if it does not line up."""
    solved = _solved(claim)
    try:
        pairs = lined_up(*solved[:2], lambda each: implied(at_least(each, 0), claim.conditions))
        with Meter("finding the carries") as meter:
            return list(_columns(claim, pairs, claim.base.ring.zero, meter))
    except LookupError:
        return None


def _solved(claim: SymbolicClaim) -> SymbolicClaim:
    """Put the assumed equations into the counts, so that with j = k the two are one symbol."""
    rules = _rules(claim)
    product, multiplicand = (
        mapped(each, lambda digit: digit, lambda count: _substituted(count, rules))
        for each in claim[:2]
    )
    return claim._replace(product=product, multiplicand=multiplicand)


def _rules(claim: SymbolicClaim) -> list[tuple[Polynomial, Polynomial]]:
    """Solve each assumed equation for a symbol in which it is linear, if there is one."""
    rules: list[tuple[Polynomial, Polynomial]] = []
    for each in _assumed_equations(claim):
        gap = _substituted(each.left - each.right, rules)
        for symbol in (gap.ring.gens[index] for index in sorted(symbols_in(gap))):
            if (slope := gap.diff(symbol)).is_ground:
                rules.append((symbol, symbol - gap.quo_ground(slope.const())))
                break
    return rules


def _substituted(polynomial: Polynomial, rules: list[tuple[Polynomial, Polynomial]]) -> Polynomial:
    for symbol, value in rules:
        polynomial = composed(polynomial, symbol, value)
    return polynomial
