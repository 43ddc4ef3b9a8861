"""The values that a claim's symbols may take: the conditions that are inferred, and samples."""

import random
from collections.abc import Container, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice, product
from math import inf, prod
from typing import NamedTuple

from sympy import Dummy

from ..errors import PermutipleError
from .arithmetic import Point, degree, symbols_in
from .claims import NONZERO, SymbolicClaim
from .conditions import Condition, Solutions, at_least, congruence
from .implication import assumed_of
from .parts import as_conditions
from .signs import implied

FAR = 1_000_003

_LINES_SAMPLED = 15
_SCATTERED_BELOW = (2, 3, 3, 10, 10, 100, FAR, FAR)


class _Effort(NamedTuple):
    """How many values of each symbol are tried, and how many lines in all."""

    values: int
    lines: int


_NARROW_SEARCH, _WIDE_SEARCH = _Effort(5, 150), _Effort(25, 1500)


def with_conditions(claim: SymbolicClaim) -> SymbolicClaim:
    """Settle which values are allowed, and note which conditions had to be inferred.

    If the digits have one symbol and nothing bounds it, every value that gives digits is allowed.
    A count's symbols start at 0, or where the count does.
    """
    ring = claim.base.ring
    given = tuple(dict.fromkeys([*claim.conditions, *_assumed(claim)]))
    in_digits = symbols_in(*claim.digits, claim.p, claim.r, claim.base)
    inferred: list[Condition] = []
    for index in range(ring.ngens):
        own = [each for each in given if each.symbols <= {index}]
        allowed = Solutions(own, (0,) * ring.ngens, index)
        if not allowed:
            raise PermutipleError("no integers meet the conditions, so the claim says nothing")
        described = list(allowed.described(ring.gens[index]))
        if index in in_digits or (ring.ngens == 1 and not claim.counts):
            is_open = len(in_digits) < 2 and _is_unbounded(claim, index)
        else:
            is_open = index in symbols_in(*claim.counts) and allowed.runs[0].low == -inf
        if is_open and (ring.ngens == 1 or claim.counts):
            narrower = _narrowed(claim, index, own, is_count=index not in in_digits)
            inferred += [each for each in narrower if each not in described]
            described = narrower
        if ring.ngens == 1:
            given = tuple(described)
    settled = claim._replace(where=tuple(dict.fromkeys([*given, *inferred])))
    joint = _joint_conditions(settled, claim.conditions) if claim.counts else []
    settled = settled._replace(where=(*settled.conditions, *joint), inferred=(*inferred, *joint))
    return _with_whole_multiplier(settled)


def _assumed(claim: SymbolicClaim) -> Iterator[Condition]:
    for symbol in claim.symbols:
        relations = assumed_of(symbol)
        whole = None if relations is None else Dummy(**symbol.assumptions0 | {"integer": True})
        is_about_primes = whole is not None and (whole.is_prime, whole.is_composite) != (None, None)
        if whole is None or (is_about_primes and whole.is_positive is not False):
            kind = "no integer" if whole is None else "prime, composite or neither"
            raise PermutipleError(
                f"the symbol {symbol} is assumed to be {kind}, which a condition on polynomials "
                "cannot say; use a plain symbol"
            )
        yield from (x for each in relations or () for x in as_conditions(each, claim.base.ring))


def _is_unbounded(claim: SymbolicClaim, index: int) -> bool:
    """Tell whether nothing but congruences is given for a symbol."""
    if claim.where == ():
        return False  # SymPy has folded the conditions into the symbols' assumptions
    if len(claim.symbols) == 1:
        return all(each.modulus for each in claim.conditions)
    return all(each.modulus for each in claim.conditions if index in each.symbols)


def _narrowed(
    claim: SymbolicClaim, index: int, own: list[Condition], *, is_count: bool
) -> list[Condition]:
    """Describe the values of one symbol that meet its conditions, and make sense in the claim."""
    ring = claim.base.ring
    symbol, requirements = ring.gens[index], claim.requirements()
    needs = [each for each in requirements if each.condition.symbols <= {index}]
    least = [at_least(symbol, 0 if claim.digit_sum.subs(symbol, 0) else 1)] if is_count else []
    if not is_count and claim.counts:
        least = [at_least(sum(claim.digits), 1)]
    # If no value gives digits, the claim is left to be refuted in a base that makes sense.
    basic = [each for each in needs if not each.rule.startswith(("Digit", NONZERO))]
    for wanted in ([*least, *(x.condition for x in needs)], [x.condition for x in basic], []):
        floor = least if is_count and wanted else []
        if allowed := Solutions([*own, *floor, *wanted], (0,) * ring.ngens, index):
            break
    return list(allowed.described(symbol))


def _joint_conditions(claim: SymbolicClaim, given: Sequence[Condition]) -> list[Condition]:
    """Assume that a count in several symbols is no less than 0, and that the number is not 0.

    That is not done where the given conditions cover those symbols, and plainly allow otherwise.
    """
    covered = set[int]().union(*(each.symbols for each in given))
    joint: list[Condition] = []
    for rule, need, _ in claim.requirements():
        if rule not in ("Count", NONZERO) or len(need.symbols) < 2:
            continue
        if implied(need, (*claim.conditions, *joint)):
            continue
        if not need.symbols <= covered or all(map(need.holds_at, samples(claim))):
            # Where it is enough, 27j + 18k >= 1 is put as j + k >= 1.
            plain = at_least(need.left.ring.from_dict(dict.fromkeys(need.left, 1)), need.right)
            is_same = implied(need, (*claim.conditions, plain))
            is_same = is_same and implied(plain, (*claim.conditions, need))
            joint.append(plain if is_same else need)
    return joint


def _with_whole_multiplier(claim: SymbolicClaim) -> SymbolicClaim:
    """Take a multiplier such as b/2 for a whole one, if the conditions make it so."""
    if claim.r == 1 or not claim.r.is_ground or claim.p.is_ground:
        return claim
    n = claim.p.quo_ground(claim.r.const())
    is_whole = implied(congruence(n, 1), claim.conditions)
    return claim._replace(p=n, r=n.ring.one) if is_whole else claim


@lru_cache(maxsize=16)
def samples(claim: SymbolicClaim) -> tuple[Point, ...]:
    """Return some allowed points: for one symbol, enough to tell any two digits apart."""
    enough = 1 + max(map(degree, [*claim.digits, *claim.counts]), default=0)
    points = (allowed.points(islice(allowed, enough)) for allowed in lines(claim))
    return tuple(chain.from_iterable(islice(points, _LINES_SAMPLED)))


def scattered(claim: SymbolicClaim) -> Iterator[Point]:
    """Yield allowed points at which every symbol has left its least value, the nearest first."""
    generator, size = random.Random(0), len(claim.symbols)
    for bound in _SCATTERED_BELOW:
        point = (0,) * size
        for index in range(size):
            own = [each for each in claim.conditions if max(each.symbols, default=0) == index]
            allowed = Solutions(own, point, index)
            start = next(iter(allowed), 0) + generator.randrange(1, bound)
            point = next(allowed.points(chain(allowed.beyond(start), allowed)), point)
        if all(each.holds_at(point) for each in claim.conditions):
            yield point


def every_point(claim: SymbolicClaim, most: int) -> list[Point] | None:
    """Return all the allowed points, or None unless each symbol's own conditions leave few."""
    origin, values = (0,) * len(claim.symbols), list[Sequence[int]]()
    for index in range(len(origin)):
        allowed = Solutions([x for x in claim.conditions if x.symbols <= {index}], origin, index)
        values.append(list(islice(allowed, most + 1)) if allowed.is_finite else range(most + 1))
    if prod(map(len, values)) > most:
        return None
    return [each for each in product(*values) if all(x.holds_at(each) for x in claim.conditions)]


def lines(claim: SymbolicClaim) -> Iterator[Solutions]:
    """Yield the allowed values along lines, on which one symbol is free and the rest are fixed."""
    size, where, found = len(claim.symbols), claim.conditions, 0
    for free in reversed(range(size)):
        for allowed in _lines_of(where, size, free, _NARROW_SEARCH):
            found += 1
            yield allowed
    # An equation among the conditions is met by few points, and those lie further apart.
    linked = {index for each in where if len(each.symbols) > 1 for index in each.symbols}
    if size > 1 and found < _NARROW_SEARCH.values:
        idle = set(range(size)) - linked if linked else set()
        yield from _lines_of(where, size, max(linked, default=size - 1), _WIDE_SEARCH, idle)


def _lines_of(
    where: tuple[Condition, ...], size: int, free: int, effort: _Effort, idle: Container[int] = ()
) -> Iterator[Solutions]:
    """Yield lines for one free symbol. An idle symbol is given only its first value."""

    def fixed(point: Point, order: list[int]) -> Iterator[Point]:
        """Give symbols values in turn: the first few that are allowed, the ends, and a far one."""
        if not order:
            yield point
            return
        index, *later = order
        own = Solutions([x for x in where if x.symbols.isdisjoint([*later, free])], point, index)
        ends = (end for run in own.runs for end in run if isinstance(end, int))
        values = chain(islice(own, effort.values), ends, islice(own.beyond(FAR), 1))
        for each in own.points(islice(own, 1) if index in idle else dict.fromkeys(values)):
            yield from fixed(each, later)

    points = fixed((0,) * size, [index for index in range(size) if index != free])
    return filter(None, (Solutions(where, each, free) for each in islice(points, effort.lines)))
