"""The way in to the paper's method: the classes of a known example, and the test of conjugacy."""

from __future__ import annotations

from collections.abc import Sequence
from typing import overload

from ..errors import NotDefinedError
from ..numerals.arguments import as_flag
from ..parametric import ParametricPermutiple, as_family, family_claim, require_the_method
from ..permutiple import Permutiple
from ..syntax.typed_numerals import NumeralLike
from .classes import ConjugacyClasses, as_example, classes_of, has_the_pairs
from .matchings import as_known, own_table
from .rearrangements import Rearrangement
from .repeat_classes import RepeatClasses, repeat_classes


@overload
def conjugacy_classes(
    p: int | Permutiple | Sequence[int], *, distinguish_repeats: bool = False
) -> ConjugacyClasses: ...


@overload
def conjugacy_classes(
    p: ParametricPermutiple | NumeralLike, *, distinguish_repeats: bool = False
) -> ConjugacyClasses | RepeatClasses: ...


def conjugacy_classes(
    p: Permutiple | ParametricPermutiple | NumeralLike, *, distinguish_repeats: bool = False
) -> ConjugacyClasses | RepeatClasses:
    r"""Find every permutiple with a known one's digits and multiplier, by the paper's method.

    Theorem 3 gives each :math:`\beta`, equation (2) gives :math:`v`, equation (3) gives
    :math:`\pi`, and :math:`\tau = \pi^{-1}\beta\pi`. Each member passes its certificate before it
    is handed out. Leading zeros are admitted.

    Parameters
    ----------
    p : Permutiple or ParametricPermutiple
        The known example, whose own class comes first. Its multiplier is whole and below the base.
        A family has one symbol, apart from any that a condition such as ``b = 5m`` defines, and
        is of one of two kinds:

        - It has one length, as ``lift(87912)`` does. The result has the classes that all its
          members share, and `ConjugacyClasses.exceptions` lists the members that have more. At a
          few values the multiplier may equal the base.
        - It repeats one digit, as ``87 9{k} 12`` does, and its base, multiplier and digits are
          numbers. The result has every class for every k.
    distinguish_repeats : bool, default False
        By default equal digits are interchangeable, and each number occurs once. A class is
        then one table of digit pairs. Its :math:`\beta` is :math:`\sigma` for the first class,
        and for the others the least in array form that has the table.

    Returns
    -------
    ConjugacyClasses or RepeatClasses
        A lazy sequence of the classes that have members. It is a `RepeatClasses` for a family
        with a repeated digit.

    Raises
    ------
    NotAPermutipleError
        If the known example is no permutiple.
    PermutipleError
        If the multiplier is a fraction or is not below the base; `same_digits` takes those. Also
        for a family of neither kind, such as one that repeats the block 8712, and for
        ``distinguish_repeats`` with a repeated digit.

    See Also
    --------
    same_digits : The same permutiples in ascending order, found faster and with no permutations.
    candidates : Every β that Theorem 3 allows, viable or not.
    explain : The method written out.

    Notes
    -----
    See :ref:`the-method`, :ref:`method-on-a-family` and :ref:`method-for-a-repeated-digit`.

    Examples
    --------
    >>> from permutiple_sym import Permutiple, conjugacy_classes
    >>> for conjugacy_class in conjugacy_classes(Permutiple(87912, 4)):
    ...     values = [member.permutiple.value for member in conjugacy_class]
    ...     print(conjugacy_class.beta.array_form, values)
    [4, 3, 2, 1, 0] [87912, 87192, 79128, 71928]
    [4, 0, 3, 1, 2] [78912]
    >>> conjugacy_classes("87 9{k} 12 = 4 * 21 9{k} 78").total
    3*k + 2
    """
    distinguish = as_flag(distinguish_repeats, "distinguish_repeats")
    known = as_example(p)
    if isinstance(known, Permutiple) or not family_claim(known).counts:
        return classes_of(known, distinguish_repeats=distinguish)
    if distinguish:
        raise NotDefinedError(
            "distinguish_repeats needs one length, since k equal digits can be told apart in k! "
            "ways, which is no polynomial; choose a member with .at(...)"
        )
    return repeat_classes(known)


def are_conjugate(
    p: Permutiple | ParametricPermutiple | Rearrangement | NumeralLike,
    q: Permutiple | ParametricPermutiple | Rearrangement | NumeralLike,
) -> bool:
    """Tell whether two permutiples are in one conjugacy class.

    Equal digits are interchangeable, so they are conjugate just when they have one multiplier
    and base, and pair the same product digits with the same multiplicand digits. To tell equal
    digits apart, compare the ``beta`` of two rearrangements.

    Parameters
    ----------
    p, q : Permutiple, ParametricPermutiple or Rearrangement
        Two families also need the same conditions.

    Returns
    -------
    bool

    Notes
    -----
    See :ref:`conjugacy`.

    Examples
    --------
    >>> from permutiple_sym import are_conjugate
    >>> are_conjugate(87912, 79128), are_conjugate(87912, 78912)
    (True, False)
    """
    if (family := as_family(p)) is not None and (other := as_family(q)) is not None:
        for known in (family, other):
            require_the_method(family_claim(known), "conjugacy")
        return has_the_pairs(other, family, family.sigma)
    first, second = as_known(p), as_known(q)
    are_alike = (first.multiplier, first.base) == (second.multiplier, second.base)
    return are_alike and own_table(first) == own_table(second)
