"""Whether a claim holds for every allowed value of its symbols: proved, refuted or undecided."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from sympy.combinatorics import Permutation

from ..algebra import match_in_order
from ..errors import PermutipleError
from ..limits import Meter
from ..numerals.definition import carries_of, multiplies_out, rearranges
from .arithmetic import Polynomial, degree
from .claims import SymbolicClaim, assumed
from .conditions import (
    Condition,
    Point,
    Run,
    Runs,
    at_least,
    describing,
    difference,
    intersection,
    nearest_first,
    solutions,
    value_at,
)
from .implication import follows

_VALUES_OF_A_SYMBOL = 5
_LINES_FOR_A_SYMBOL = 150
_FAR = 1_000_003


class Judgement(NamedTuple):
    """The outcome. With neither a proof nor a counterexample, the claim is undecided."""

    is_proved: bool
    counterexample: Point | None = None
    # Every allowed point, if the claim holds at each of them without being an identity.
    cases: tuple[Point, ...] = ()


def with_conditions(claim: SymbolicClaim) -> SymbolicClaim:
    """Settle which values are allowed. For one symbol, by default, all that give digits are."""
    ring = claim.base.ring
    given = [*(claim.where or ()), *assumed(ring)]
    if ring.ngens > 1:
        return claim._replace(where=tuple(dict.fromkeys(given)))
    allowed = solutions(given)
    if not allowed:
        raise PermutipleError("no integers meet the conditions, so the claim says nothing")
    if claim.where is None:
        # If no value gives digits, the claim is left to be refuted in a base that makes sense.
        for needs in (requirements(claim), requirements(claim)[:2]):
            if valid := intersection([allowed, solutions(needs)]):
                allowed = valid
                break
    return claim._replace(where=tuple(describing(allowed, ring.gens[0])))


def requirements(claim: SymbolicClaim) -> list[Condition]:
    """List what makes the parts a base, a multiplier, and digits that are not all 0."""
    digits = dict.fromkeys(claim.product + claim.multiplicand)
    return [
        at_least(claim.base, 2),
        at_least(claim.multiplier, 2),
        *(at_least(each, 0) for each in digits),
        *(at_least(claim.base - 1, each) for each in digits),
        at_least(sum(claim.product), 1),
    ]


def judge(claim: SymbolicClaim) -> Judgement:
    """Decide a claim with settled conditions. Trying values is a proof only if all are tried."""
    with Meter("deciding the claim") as meter:
        first = samples(claim)[: 1 if len(claim.symbols) == 1 else None]
        if (failure := _first_failure(claim, first, meter)) is not None:
            return Judgement(False, failure)
        is_identity = bool(first) and _is_identity(claim)
        needs, where = requirements(claim), [each.relation for each in claim.where or ()]
        if is_identity and all(follows(each.relation, where) for each in needs):
            return Judgement(True)
        for point, free, allowed in _lines(claim):
            meter.spend(100 * len(needs))
            invalid = difference(allowed, solutions(needs, point, free))
            # Off an identity a line has few true points, each the root of some polynomial.
            suspects = invalid or ([] if is_identity else allowed)
            tried = list(islice(_along(point, free, suspects), _most_true_points(claim) + 1))
            if (failure := _first_failure(claim, tried, meter)) is not None:
                return Judgement(False, failure)
            if len(point) == 1 and len(tried) <= _most_true_points(claim):
                return Judgement(True, cases=tuple(tried))
    return Judgement(False)


def samples(claim: SymbolicClaim) -> list[Point]:
    """Return some allowed points: for one symbol, enough to tell any two digits apart."""
    enough = 1 + max(map(degree, claim.product + claim.multiplicand))
    points = (islice(_along(*line), enough) for line in _lines(claim))
    lines = 1 if len(claim.symbols) == 1 else 3 * _VALUES_OF_A_SYMBOL
    return list(chain.from_iterable(islice(points, lines)))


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
    digits = set(claim.product + claim.multiplicand)
    values: dict[Polynomial, tuple[int, ...]] = dict.fromkeys(digits, ())
    points = []
    for point in samples(claim):
        points.append(point)
        values = {d: (*known, value_at(d, point)) for d, known in values.items()}
        if len(set(values.values())) == len(digits):
            break
    return points


def carries_from_the_top(claim: SymbolicClaim) -> tuple[Polynomial, ...]:
    """Solve Theorem 1 downward from c_{k+1} = 0. The last is the product less n·multiplicand."""
    carry, carries = claim.base.ring.zero, []
    with Meter("finding the carries") as meter:
        for d, q in zip(claim.product, claim.multiplicand, strict=True):
            size = 1 + int(carry.max_norm()).bit_length() // 1000
            meter.spend(10 + len(carry) * len(claim.base) * size)
            carry = claim.base * carry + d - claim.multiplier * q
            carries.append(carry)
    return tuple(carries)


def holds_at(claim: SymbolicClaim, point: Point) -> bool:
    """Check the whole claim at a point, in integers."""
    if not all(each.holds_at(point) for each in requirements(claim)):
        return False
    numbers = claim.at(point)
    d, q = numbers.product[::-1], numbers.multiplicand[::-1]
    return (
        multiplies_out(numbers)
        and (rearranges(numbers) if claim.sigma is None else tuple(d[j] for j in claim.sigma) == q)
        and (
            claim.carries is None
            or tuple(value_at(each, point) for each in claim.carries) == carries_of(numbers)
        )
    )


def _first_failure(claim: SymbolicClaim, points: Iterable[Point], meter: Meter) -> Point | None:
    for point in points:
        size = value_at(claim.base, point).bit_length() // 1000
        meter.spend(len(claim.product) * (50 + size**2))
        if not holds_at(claim, point):
            return point
    return None


def _is_identity(claim: SymbolicClaim) -> bool:
    # With several symbols, an equation among the conditions may be what makes two sides agree.
    where = [each.relation for each in claim.where or ()] if len(claim.symbols) > 1 else []

    def agree(left: Polynomial, right: Polynomial) -> bool:
        return left == right or follows(Condition(left, "==", right).relation, where)

    d, q = claim.product[::-1], claim.multiplicand[::-1]
    if not all(map(agree, (d[j] for j in sigma_of(claim).array_form), q)):
        return False
    carries = carries_from_the_top(claim)
    return agree(carries[-1], claim.base.ring.zero) and all(
        map(agree, claim.carries or (), carries)
    )


def _most_true_points(claim: SymbolicClaim) -> int:
    """Bound the roots of the equation's gap, or of the differences between digits or carries."""
    parts = (*claim.product, *claim.multiplicand, *(claim.carries or ()), *claim[2:4])
    return (len(claim.product) + 2) * max(map(degree, parts))


def _along(point: Point, free: int, runs: Runs) -> Iterator[Point]:
    return ((*point[:free], x, *point[free + 1 :]) for x in nearest_first(runs))


def _lines(claim: SymbolicClaim) -> Iterator[tuple[Point, int, Runs]]:
    """Yield lines on which one symbol is free and the rest are fixed, with its allowed values."""
    size, where = len(claim.symbols), claim.where or ()
    for free in reversed(range(size)):
        others = [index for index in range(size) if index != free]
        for point in islice(_fixed((0,) * size, others, {free}, where), _LINES_FOR_A_SYMBOL):
            if allowed := solutions(where, point, free):
                yield point, free, allowed


def _fixed(
    point: Point, order: list[int], free: set[int], where: tuple[Condition, ...]
) -> Iterator[Point]:
    """Give symbols values in turn: the first few that are allowed, the ends, and a far one."""
    if not order:
        yield point
        return
    index, *later = order
    ready = [
        each for each in where if all(each.normal_form[0].degree(i) < 1 for i in (*later, *free))
    ]
    runs = solutions(ready, point, index)
    far = difference(runs, [Run(-_FAR, _FAR)])
    ends = (end for run in runs for end in run if isinstance(end, int))
    near = islice(nearest_first(runs), _VALUES_OF_A_SYMBOL)
    for x in dict.fromkeys(chain(near, ends, islice(nearest_first(far), 1))):
        yield from _fixed((*point[:index], x, *point[index + 1 :]), later, free, where)
