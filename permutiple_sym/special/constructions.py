"""Permutiples made to order: with given carries, cycle type or class size."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, count, pairwise
from typing import SupportsIndex

from ..errors import PermutipleError, WrongTypeError
from ..limits import Meter, refuse_long
from ..numerals.arguments import MultiplierLike, as_any_base, as_integer, as_multiplier, shown
from ..parametric import ParametricPermutiple
from ..permutiple import Permutiple, from_digits
from ..proofs.certificate import require
from ..proofs.verification import verify
from ..search.circuits import count_circuits
from ..search.machine import Machine
from ..search.work import finish
from ..sets.defined import as_carries
from ..syntax.typed_numerals import as_written
from .lifting import family_on
from .solution_lines import SolutionLine, as_whole, line_through


def realize_carries(
    carries: Iterable[SupportsIndex], multiplier: MultiplierLike
) -> ParametricPermutiple:
    """Construct an infinite family of cyclic permutiples with these carries.

    Parameters
    ----------
    carries : sequence of int
        The :term:`carries <carry>` in written order, such as ``(0, 3, 3, 3, 0)`` for 87912. The
        last is the carry into the units column, and so is 0. At least one other is not 0.
    multiplier : int
        A whole number above 1. By :ref:`Theorem 2 <theorem-2>` it is above every carry.

    Returns
    -------
    ParametricPermutiple
        It is linear in ``Symbol("t")`` and proved for all t ≥ 0. Its σ is the rotation ψ, its bases
        are above the multiplier, and it has no leading zero.

    Raises
    ------
    PermutipleError
        If the multiplier is a fraction, or the carries are not as described above.
    LimitError
        If the base would have more than 4,000 decimal digits.

    See Also
    --------
    bases_with_carries : Every base that has these carries, and not only those of one family.
    with_carries : Every permutiple with these carries, in one base.

    Notes
    -----
    This carries out the proof that :ref:`all carries occur <all-carries-occur>`.

    Examples
    --------
    >>> from permutiple_sym import realize_carries
    >>> family = realize_carries((2, 1, 0), 3)
    >>> family.base, family.digits
    (26*t + 29, (21*t + 23, 11*t + 12, 7*t + 7))
    >>> family.at(t=0).carries
    (2, 1, 0)
    """
    n = as_whole(multiplier)
    given = as_carries(carries, n)
    if not any(given):
        raise PermutipleError("only zero has no carry but 0, and zero is not a permutiple")
    family = family_on(_line_of_walk(given[::-1], n).moved(1))
    _confirm(tuple(family.carries) == given, "these carries")
    return family


def realize_cycle_type(cycle_type: Iterable[SupportsIndex]) -> Permutiple:
    """Construct a permutiple with distinct digits whose digit permutation has this cycle type.

    Parameters
    ----------
    cycle_type : sequence of int
        The lengths of the cycles in any order, with 1 for each fixed point. Not all are 1.

    Returns
    -------
    Permutiple
        It is certified by `verify`, its base is above its multiplier, and it has no leading
        zero. The base is large, and seldom the least possible.

    Raises
    ------
    PermutipleError
        If no cycle is longer than 1, since the identity would make the multiplier 1.
    LimitError
        If the base would have more than 4,000 decimal digits.

    See Also
    --------
    realize_class_size : Fixes the size of the conjugacy class instead.
    with_permutation : Searches one base for the permutiples with one permutation.
    census : Gives the cycle types that occur for the digits of a permutiple.

    Notes
    -----
    This carries out the proof that :ref:`all cycle types occur <all-cycle-types-occur>`.

    Examples
    --------
    >>> from permutiple_sym import realize_cycle_type
    >>> p = realize_cycle_type([2, 1])
    >>> print(p)
    (9,5,2)_17 = 4 * (2,5,9)_17
    >>> p.sigma.full_cyclic_form
    [[0, 2], [1]]
    """
    if isinstance(cycle_type, Mapping):
        raise WrongTypeError("give the cycle type as a list of lengths, such as [3, 2, 2, 1]")
    lengths = sorted(as_written(cycle_type, "the length of a cycle"), reverse=True)
    if lengths and lengths[-1] < 1:
        raise PermutipleError(f"a cycle has a length of at least 1, not {shown(lengths[-1])}")
    if not lengths or lengths[0] == 1:
        raise PermutipleError(
            "the cycle type needs a cycle longer than 1: the identity would make the multiplier 1"
        )
    refuse_long(sum(lengths))

    # In base 2, 10...0 is 2**k times 0...01, under any σ that sends 0 to k.
    k = sum(lengths) - 1
    positions, images = [0, k, *range(1, k)], [0] * (k + 1)
    for start, stop in pairwise(accumulate(lengths, initial=0)):
        cycle = positions[start:stop]
        for j, image in pairwise([*cycle, cycle[0]]):
            images[j] = image
    n = int(as_multiplier(2**k))
    carries = [0, *(n >> j for j in range(1, k + 1))]
    p = _with_distinct_digits(line_through([0] * k + [1], carries, images, n, 2))
    _confirm(p.sigma.cycle_structure == Counter(lengths), "this cycle type")
    return p


def realize_class_size(size: SupportsIndex) -> Permutiple:
    """Construct a permutiple with distinct digits whose conjugacy class has this size.

    Parameters
    ----------
    size : int
        The number of members that its :term:`conjugacy class` is to have, at least 1.

    Returns
    -------
    Permutiple
        It is certified by `verify`, and its class is counted by the BEST theorem. It has
        ``2 * size + 1`` digits, none a leading zero, and the multiplier ``size + 1``.

    Raises
    ------
    PermutipleError
        If the size is below 1.
    LimitError
        If the base would have more than 4,000 decimal digits.

    See Also
    --------
    realize_cycle_type : Fixes the cycle type of the digit permutation instead.
    census : Gives the class sizes that occur for the digits of a permutiple.

    Notes
    -----
    This carries out the proof that :ref:`all class sizes occur <all-class-sizes-occur>`.

    Examples
    --------
    >>> from permutiple_sym import conjugacy_classes, realize_class_size
    >>> conjugacy_classes(realize_class_size(7))[0].count()
    7
    """
    m = as_integer(size, "the size of the class")
    if m < 1:
        raise PermutipleError(f"the size of the class must be at least 1, not {shown(m)}")
    refuse_long(2 * m + 1)
    walk = [*range(m + 1), 1, *range(m, 1, -1)]
    p = _with_distinct_digits(_line_of_walk(walk, m + 1))
    table = Counter(Machine([m + 1], p.base).walk(p.digits))
    _confirm(finish(count_circuits(table), "counting the class") == m, "a class of this size")
    return p


def _line_of_walk(carries: Sequence[int], n: int) -> SolutionLine:
    """Lift the solution of Theorem 1 in base n whose σ is ψ and whose digits equal its carries."""
    return line_through(carries, carries, [*range(1, len(carries)), 0], n, n)


def _with_distinct_digits(line: SolutionLine) -> Permutiple:
    """Return the first point of a line that has distinct digits and a base above n."""
    first = max(1, (line.multiplier - line.base) // line.step + 1)
    # Digits that grow at different rates meet at most once, so the search ends.
    _confirm(len(set(line.growth)) == len(line.growth), "distinct digits")
    point = next(
        moved for moved in map(line.moved, count(first)) if len(set(moved.d)) == len(moved.d)
    )
    with Meter("certifying the permutiple") as meter:
        meter.spend(2 * (len(point.d) * point.base.bit_length() // 1000) ** 2)
    p = from_digits(point.digits, point.multiplier, as_any_base(point.base))
    require(verify(p))
    return p


def _confirm(holds: bool, claim: str) -> None:
    if not holds:
        raise RuntimeError(f"the construction did not give {claim}; please report it")
