"""The way in to the paper's method: the classes of a known example, and the test of conjugacy."""

from __future__ import annotations

from ..numerals.arguments import as_flag
from ..parametric import ParametricPermutiple, as_family, family_claim, require_the_method
from ..permutiple import Permutiple
from ..syntax.typed_numerals import NumeralLike
from .candidates import Candidates
from .classes import ConjugacyClasses, family_for_the_method, has_the_pairs
from .general_case import GeneralCase, general_case
from .matchings import as_known, own_table
from .rearrangements import Rearrangement


def conjugacy_classes(
    p: Permutiple | ParametricPermutiple | NumeralLike, *, distinguish_repeats: bool = False
) -> ConjugacyClasses:
    r"""Find every permutiple with a known one's digits and multiplier, by the paper's method.

    Theorem 3 gives each :math:`\beta`, equation (2) gives :math:`v`, equation (3) gives
    :math:`\pi`, and :math:`\tau = \pi^{-1}\beta\pi`. Each member passes its certificate before it
    is handed out. Leading zeros are admitted.

    Parameters
    ----------
    p : Permutiple or ParametricPermutiple
        The known example. It is the first member of the first class. A family has one symbol,
        apart from any that a condition such as ``b = 5m`` defines. It has
        one length, and a whole multiplier that is below the base, or at a few values equal to it.
        It gives the classes that all its members have, and `ConjugacyClasses.exceptions` lists
        the members that have more.
    distinguish_repeats : bool, default False
        By default equal digits are interchangeable, and each number occurs once. A class is
        then one table of digit pairs. Its :math:`\beta` is :math:`\sigma` for the first class,
        and for the others the least in array form that has the table.

    Returns
    -------
    ConjugacyClasses
        A lazy sequence of the `ConjugacyClass` objects that have members.

    Notes
    -----
    See :ref:`the-method`, and :ref:`method-on-a-family`.

    Examples
    --------
    >>> from permutiple_sym import Permutiple, conjugacy_classes
    >>> for conjugacy_class in conjugacy_classes(Permutiple(87912, 4)):
    ...     values = [member.permutiple.value for member in conjugacy_class]
    ...     print(conjugacy_class.beta.array_form, values)
    [4, 3, 2, 1, 0] [87912, 87192, 79128, 71928]
    [4, 0, 3, 1, 2] [78912]
    """
    distinguish = as_flag(distinguish_repeats, "distinguish_repeats")
    family = family_for_the_method(p)
    known, other_values = GeneralCase(as_known(p)) if family is None else general_case(family)
    return ConjugacyClasses(Candidates(known, distinguish, _viable_only=True), family, other_values)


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
