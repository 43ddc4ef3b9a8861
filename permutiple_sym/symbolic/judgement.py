"""The one place where a claim with symbols gets its outcome: true, false or undecided.

A claim is true in either of two ways. Its two sides are equal as polynomials, and its conditions
imply its requirements, such as that each digit is below the base. Or its conditions allow only a
few values, and the claim is checked at each. It is false only if it fails at actual integers.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Literal, NamedTuple

from ..limits import Meter, if_quick
from ..prover.arithmetic import Point, Polynomial, degree, value_at
from ..prover.conditions import Condition, Solutions
from ..prover.signs import implied
from .block_sums import block_differences, digit_counts
from .claims import SymbolicClaim
from .columns import carries_from_the_top, fixed_columns, sigma_of
from .domains import FAR, every_point, lines, samples, scattered
from .members import fails_only_in_form, holds_at, is_too_long
from .patterns import length_of
from .restatements import carried_back, restatements

Outcome = Literal["true", "false", "undecided"]

_MOST_CASES = 200
_NEARBY = 10


class Judgement(NamedTuple):
    """An outcome, with the counterexample or the list of cases that shows it."""

    outcome: Outcome
    # The claim as it was decided. A proof may have needed its symbols in another order.
    claim: SymbolicClaim
    counterexample: Point | None = None
    # Every allowed point, if the claim holds at each of them without being an identity.
    cases: tuple[Point, ...] = ()


def judge(claim: SymbolicClaim) -> Judgement:
    """Decide a claim whose conditions are settled."""
    judgement = _judge_as_stated(claim)
    for restated in restatements(claim) if judgement.outcome == "undecided" else ():
        again = if_quick(lambda: _judge_as_stated(restated), 1)  # noqa: B023
        if again is not None and again.counterexample is not None:
            return Judgement("false", claim, carried_back(again.counterexample, restated, claim))
        if again is not None and again.outcome == "true":
            return again
    return judgement


def _judge_as_stated(claim: SymbolicClaim) -> Judgement:
    has_one_symbol = len(claim.symbols) == 1
    with Meter("deciding the claim") as meter:
        # Most false claims fail at once, which saves a search for a proof.
        first = samples(claim)[: 1 if has_one_symbol else None]
        if refuted := _refuted_at(claim, first, meter):
            return refuted
        is_identity = bool(first) and _is_identity(claim)
        needs = (requirement.condition for requirement in claim.requirements())
        unproved = [need for need in needs if not implied(need, claim.conditions)]
        if is_identity and not unproved:
            return Judgement("true", claim)
        suspects = _suspects(claim, unproved, meter, is_identity=is_identity)
        if refuted := _refuted_at(claim, suspects, meter):
            return refuted
        cases = every_point(claim, _most_true_points(claim) if has_one_symbol else _MOST_CASES)
        if refuted := _refuted_at(claim, cases or (), meter):
            return refuted
    if cases and not any(is_too_long(claim, point) for point in cases):
        return Judgement("true", claim, cases=tuple(cases))
    return Judgement("undecided", claim)


def _is_identity(claim: SymbolicClaim) -> bool:
    # An equation in a single symbol has few solutions, and the caller checks each of them. So the
    # conditions are needed here only with several symbols, or with a repeated block.
    usable = claim.conditions if len(claim.symbols) > 1 or claim.counts else ()
    return all(
        implied(Condition(difference, "==", claim.base.ring.zero), usable)
        for difference in filter(None, _differences(claim))
    )


def _differences(claim: SymbolicClaim) -> Iterator[Polynomial]:
    """Yield polynomials that are all 0 wherever the digits match and the arithmetic is right."""
    if claim.counts:
        yield from (left - right for left, right in digit_counts(claim).values())
        yield from block_differences(claim)
        return
    d, q = claim.product[::-1], claim.multiplicand[::-1]
    yield from (d[image] - q[j] for j, image in enumerate(sigma_of(claim).array_form))
    yield carries_from_the_top(claim)[-1]
    if claim.carries:
        yield claim.carries[-1]
        for digit, partner, carry_in, carry_out in fixed_columns(claim):
            yield claim.base * carry_out - carry_in - claim.p * partner + claim.r * digit


def _suspects(
    claim: SymbolicClaim, unproved: list[Condition], meter: Meter, *, is_identity: bool
) -> Iterator[Point]:
    """Yield the points at which the claim is likeliest to fail."""
    if not is_identity and len(claim.symbols) > 1:
        # A false claim may hold on every line near the origin, as when its two sides differ by
        # ijk. So points at which no symbol is small come first.
        yield from scattered(claim)
    for line in lines(claim):
        meter.spend(100 * (1 + len(unproved)))
        invalid = (value for need in unproved for value in islice(line.failing(need), 1))
        yield from line.points(sorted(invalid, key=abs))
        if not is_identity:
            yield from _past_the_roots(claim, line)


def _past_the_roots(claim: SymbolicClaim, line: Solutions) -> Iterator[Point]:
    """Yield enough points of a line to refute a claim that is not an identity on it.

    A nonzero polynomial of degree d has at most d roots, so d + 1 points are enough. With repeated
    blocks the sides are not polynomials in the counts, so points far from 0 are tried too.
    """
    enough = _most_true_points(claim) + 1
    far = islice(line.beyond(FAR), enough if claim.counts else 0)
    return line.points(chain(islice(line, enough), far))


def _most_true_points(claim: SymbolicClaim) -> int:
    """Bound the degree of the difference of the two sides, and so the number of its roots."""
    lengths = (length_of(numeral, claim.base.ring) for numeral in claim.numerals)
    parts = (*claim.digits, *(claim.carries or ()), claim.p, claim.r, claim.base, *lengths)
    return (max(map(len, claim.numerals)) + 2) * max(map(degree, (*parts, *claim.counts)))


def _refuted_at(claim: SymbolicClaim, points: Iterable[Point], meter: Meter) -> Judgement | None:
    """Return the outcome "false" if the claim fails at one of the points, and otherwise None.

    Some failures would confuse the user, such as a bad digit in a block that is repeated 0 times.
    A nearby point with a plainer failure is then preferred.
    """
    if (point := next(_failures(claim, points, meter), None)) is None:
        return None
    if fails_only_in_form(claim, point):
        nearby = (line.points(islice(line, _NEARBY)) for line in islice(lines(claim), _NEARBY))
        others = _failures(claim, chain(*nearby, scattered(claim)), meter)
        point = next((other for other in others if not fails_only_in_form(claim, other)), point)
    return Judgement("false", claim, point)


def _failures(claim: SymbolicClaim, points: Iterable[Point], meter: Meter) -> Iterator[Point]:
    for point in points:
        size = int(value_at(claim.base, point)).bit_length() // 1000
        meter.spend(len(claim.product) * (50 + size**2))
        if not holds_at(claim, point):
            yield point
