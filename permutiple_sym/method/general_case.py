"""The paper's method on a family with one symbol t: what all its members share, and the exceptions.

Divide from the top. With the remainder r, the column (d, q) leaves r' = b·r + d − n·q, which is a
polynomial in t. A permutiple keeps every remainder from 0 to n − 1, and ends on 0. So unless its
columns end on the polynomial 0, and then serve for every t, some remainder is in range at only a
few values of t, or is 0 at its roots. Those values are the *suspects*. At any other value, the
method for numbers finds just the general members.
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

# A remainder that is in range at more values is followed further, which is never wrong.
_MOST_SUSPECTS_AT_ONCE = 8
_STEPS_FOR_A_REMAINDER = 300


class GeneralCase(NamedTuple):
    """A member of a family whose classes are those that all the members have."""

    member: Permutiple
    # If every allowed value is a suspect, these are the others, at which a class must be tried.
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
    """Tell whether a class of the chosen member is one of every member.

    It is if each of its carries stands for just one carry of another member, and 0 for 0, since
    the columns then follow one another in the same ways.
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
    """Name digits so that two have one name just when they are equal at every allowed value."""
    points = samples(claim)
    return [tuple(value_at(digit, point) for point in points) for digit in digits]


def suspect_values(claim: SymbolicClaim) -> set[int]:
    """Return finitely many values, among which are all that have a further permutiple.

    It follows the remainders alone, and not which digits are left, as more suspects do no harm.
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

    Two members can then be one number. So the numbers are built from the units up, and each start
    goes with all the states that lead to it: a carry, and the columns that are left.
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
