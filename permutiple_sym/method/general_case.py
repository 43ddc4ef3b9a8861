"""The paper's method on a family with one symbol t: what all its members share, and the exceptions.

A rearrangement of the family's digits is *general* if it is a permutiple at every allowed t. A
value of t is an *exception* if its digits give some other permutiple too.

To find the exceptions, divide a rearrangement by n, from its top digit down. If the remainder so
far is r, and the next column pairs the digit d with the quotient's digit q, the new remainder is
b·r + d − n·q. This is a polynomial in t. In a permutiple, every remainder is from 0 to n − 1, and
the last is 0. If the last is the zero polynomial, the rearrangement is general. Otherwise it works
only at the roots of the last remainder, or at the few values where an earlier one is in range.
Those values are the *suspects*. At any other value, the method for numbers finds just the general
rearrangements. docs/extensions.rst has the proof.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from ..errors import PermutipleError
from ..limits import Meter
from ..parametric import ParametricPermutiple, member_at, require_the_method
from ..permutiple import Permutiple
from ..prover.arithmetic import Polynomial, value_at
from ..prover.conditions import Condition, Solutions, at_least
from ..search.machine import Column, ColumnTable, column
from ..symbolic.claims import SymbolicClaim
from ..symbolic.domains import samples
from .matchings import count_permutiples

# If a remainder is in range at no more values than this, they all become suspects. Otherwise the
# division goes on to the next column. Either way, no exception is missed.
_MOST_SUSPECTS_AT_ONCE = 8
_STEPS_FOR_A_REMAINDER = 300


class GeneralCase(NamedTuple):
    """A member of a family whose classes are those that all the members have."""

    member: Permutiple
    # If the family has so few members that all are suspects, the chosen one may have classes that
    # the others lack. Its classes must then be tested at these other values, by `is_general`.
    other_values: tuple[int, ...] = ()


class ExceptionalMember(NamedTuple):
    """A member of a family whose digits give some permutiples beyond the general ones."""

    value: int
    member: Permutiple
    further: int


def general_case(family: ParametricPermutiple) -> GeneralCase:
    """Choose a value that is no suspect, and at which no two different digits are equal."""
    claim = require_the_method(family._claim, "the paper's method")
    if len(claim.symbols) > 1:
        raise PermutipleError(
            f"the paper's method takes a family with one symbol, and this has "
            f"{len(claim.symbols)}; fix the others, as in .at({claim.symbols[-1]}=...), or type in "
            "their values"
        )
    suspects, kinds = suspect_values(claim), len(set(digit_names(claim, claim.product)))
    passed: dict[int, bool] = {}
    # Only finitely many values are suspects, or make two polynomials equal, so this ends.
    for value in _allowed(claim):
        digits, _, n, base = claim.at((value,))
        passed[value] = len(set(digits)) == kinds and n < base
        if passed[value] and value not in suspects:
            return GeneralCase(member_at(family, (value,)))
    for value in filter(passed.get, passed):
        case = GeneralCase(member_at(family, (value,)), tuple(x for x in passed if x != value))
        if claim.sigma is not None and is_general(claim, case, claim.sigma):
            return case
    raise PermutipleError(
        "the family's few members have no class in common; choose one with .at(...)"
    )


def is_general(claim: SymbolicClaim, case: GeneralCase, beta: Sequence[int]) -> bool:
    """Tell whether the chosen member's class with this β is also a class of every other member.

    Pair the digits of both members by β, and compare the carries column by column. The test is
    whether some function with 0 → 0 takes the chosen member's carries to the other's, as 3 → 8
    takes (0, 3, 3, 0) to (0, 8, 8, 0). Carries that are equal in the chosen member are then equal
    in the other, so any order of the columns that is a multiplication for one is so for the other.
    """

    def columns(digits: Sequence[int], n: int, base: int) -> list[Column]:
        return [column(digits[~j], digits[~image], n, base) for j, image in enumerate(beta)]

    for value in case.other_values:
        digits, _, n, base = claim.at((value,))
        own = columns(case.member.digits, case.member.multiplier, case.member.base)
        carries = {(0, 0)}
        for here, there in zip(own, columns(digits, int(n), base), strict=True):
            carries |= {(here.carry_in, there.carry_in), (here.carry_out, there.carry_out)}
        if len(dict(carries)) < len(carries):
            return False
    return True


def digit_names(claim: SymbolicClaim, digits: Iterable[Polynomial]) -> list[tuple[object, ...]]:
    """Return a key for each digit. Keys are equal just when the digits are, at every value."""
    points = samples(claim)
    return [tuple(value_at(digit, point) for point in points) for digit in digits]


def suspect_values(claim: SymbolicClaim) -> set[int]:
    """Return a finite set of values that holds every exception.

    Each step tries every pair of digits, without tracking which digits are already used. That can
    only add suspects, and each suspect is tested afterwards.
    """
    if (few := _allowed(claim).listed(_MOST_SUSPECTS_AT_ONCE)) is not None:
        return set(few)
    zero, digits = claim.base.ring.zero, set(claim.product)
    columns = {d - claim.p * q for d, q in product(digits, repeat=2)}
    suspects: set[int] = set()
    seen, remainders = {zero}, [zero]
    with Meter("finding the values that may be exceptions") as meter:
        for _ in claim.product:
            meter.spend(_STEPS_FOR_A_REMAINDER * len(remainders) * len(columns))
            reached = {claim.base * r + step for r in remainders for step in columns} - seen
            seen |= reached
            remainders = []
            for r in reached:
                in_range = _allowed(claim, at_least(r, 0), at_least(claim.p - 1, r))
                if (values := in_range.listed(_MOST_SUSPECTS_AT_ONCE)) is None:
                    remainders.append(r)
                    values = list(_allowed(claim, Condition(r, "==", zero)))
                suspects.update(values)
    return suspects


def exceptions_among(
    family: ParametricPermutiple, general: Permutiple, tables: Iterable[ColumnTable], count: int
) -> Iterator[ExceptionalMember]:
    """Yield the exceptions in order, given the general member's classes and how many they hold."""
    claim, listed = family._claim, None
    for value in sorted(suspect_values(claim)):
        member, shared = member_at(family, (value,)), count
        digit_for = dict(zip(general.digits, member.digits, strict=True))
        if len(set(digit_for.values())) < len(digit_for):
            listed = listed or list(tables)
            shared = _count_different(listed, digit_for)
        if further := count_permutiples(member) - shared:
            yield ExceptionalMember(value, member, further)


def _count_different(tables: list[ColumnTable], digit_for: dict[int, int]) -> int:
    """Count the products that some classes give, once some of their digits have become equal.

    Two orders of the columns can then spell the same number, which must be counted once. So the
    numbers are built digit by digit from the units up, as in the subset construction for automata.
    A state is a carry and the columns still unused. Each string of digits leads to one set of
    states, and ``starts`` counts the strings that lead to each set.
    """
    starts = Counter([frozenset((0, frozenset(table.items())) for table in tables)])
    with Meter("counting the general permutiples") as meter:
        for _ in range(sum(tables[0].values())):
            longer: Counter[frozenset[tuple[int, frozenset[tuple[Column, int]]]]] = Counter()
            for states, times in starts.items():
                by_digit = defaultdict(set)
                for carry, left in states:
                    meter.spend(3 * len(left) ** 2)
                    for used, copies in (entry for entry in left if entry[0].carry_in == carry):
                        rest = (left | {(used, copies - 1)}) - {(used, copies), (used, 0)}
                        by_digit[digit_for[used.d]].add((used.carry_out, rest))
                for following in by_digit.values():
                    longer[frozenset(following)] += times
            starts = longer
    return starts.total()


def _allowed(claim: SymbolicClaim, *further: Condition) -> Solutions:
    return Solutions([*claim.conditions, *further], (0,), 0)
