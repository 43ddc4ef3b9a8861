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
    """Find every permutiple with a known one's digits and multiplier, by the paper's method.

    :ref:`Theorem 3 <theorem-3>` gives the candidates for the :term:`base permutation` β. For each
    one, :ref:`equation (2) <equation-2>` gives the carries v, and :ref:`equation (3) <equation-3>`
    gives the rearrangements π. The permutiples with one β form a :term:`conjugacy class`. Each is
    checked, as by `verify`, before it is returned. Leading zeros are admitted.

    Parameters
    ----------
    p : Permutiple, ParametricPermutiple or NumeralLike
        The known example, whose own class comes first. Its multiplier is whole and below the base.
        A family has one symbol, apart from any that a condition such as ``b = 5m`` defines, and
        is of one of two kinds:

        - It has one length, as ``lift(87912)`` does. The result has the classes that all its
          members share, and `ConjugacyClasses.exceptions` lists the members that have more. At a
          few values the multiplier may equal the base.
        - It repeats one digit, as ``87 9{k} 12`` does, and its base, multiplier and digits are
          numbers. The result has every class for every k.
    distinguish_repeats : bool, default False
        Whether to :ref:`tell equal digits apart <repeated-digits>`. By default they are
        interchangeable, so each number occurs once. Permutations that pair the same digits then
        give one class. The first class takes σ for its β, and each other class takes the
        permutation whose list of images comes first.

    Returns
    -------
    ConjugacyClasses or RepeatClasses
        A lazy sequence of the classes that have members. It is a `RepeatClasses` for a family
        with a repeated digit.

    Raises
    ------
    NotAPermutipleError
        If the known example is not a permutiple.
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
    The manual derives :ref:`the method <the-method>`, and extends it to
    :ref:`a family of one length <method-on-a-family>` and to
    :ref:`a repeated digit <method-for-a-repeated-digit>`.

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

    This is :ref:`Definition 2 <conjugacy>`, with equal digits interchangeable. Two permutiples are
    then conjugate just when they have the same multiplier and base, and their multiplications have
    the same :term:`columns <column>` in some order. To tell equal digits apart, compare the
    ``beta`` of two rearrangements.

    Parameters
    ----------
    p, q : Permutiple, ParametricPermutiple, Rearrangement or NumeralLike
        Two permutiples, or two families. Families are conjugate only if they also have the same
        conditions.

    Returns
    -------
    bool
        Whether they are conjugate. It is False if their digits differ.

    Raises
    ------
    NotAPermutipleError
        If either is not a permutiple.
    PermutipleError
        If a multiplier is a fraction or is not below the base, or a family has a :term:`block`.

    See Also
    --------
    conjugacy_classes : All the classes with the digits of a permutiple.
    conjugate_by : The conjugate πτπ⁻¹ of a permutation.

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
