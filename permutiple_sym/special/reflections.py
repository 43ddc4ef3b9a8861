"""New permutiples from the complements of a known one's digits."""

from __future__ import annotations

from ..limits import Meter
from ..permutiple import Permutiple, as_permutiple, claim_of, from_digits
from ..syntax.typed_numerals import NumeralLike


def reflections(p: Permutiple | NumeralLike) -> list[Permutiple]:
    """Return the permutiples made by replacing each digit d by b - 1 - d, where b is the base.

    For the multiplier n, that turns each :term:`carry` c into n - 1 - c. A multiplication starts
    with the carry 0, so the digits are then rotated until a column whose carry is now 0 is in the
    units place. Each such column gives a permutiple. Leading zeros are admitted.

    Parameters
    ----------
    p : Permutiple or NumeralLike
        The permutiple to reflect. If its multiplier is a fraction, read its numerator minus its
        denominator for n - 1.

    Returns
    -------
    list of Permutiple
        In ascending order, without repeats. It is empty unless a carry of ``p`` is n - 1.

    Raises
    ------
    NotAPermutipleError
        If ``p`` is not a permutiple.

    See Also
    --------
    same_digits : New permutiples that keep the digits.
    lift : New permutiples that keep the carries, in larger bases.

    Notes
    -----
    See :ref:`why reflection works <reflections>`.

    Examples
    --------
    >>> from permutiple_sym import reflections
    >>> for reflection in reflections(87912):
    ...     print(reflection)
    08712 = 4 * 02178
    71208 = 4 * 17802
    87120 = 4 * 21780
    """
    p = as_permutiple(p)
    n, length = claim_of(p).multiplier, len(p.digits)
    d = [p.base - 1 - digit for digit in reversed(p.digits)]
    starts = [j for j, c in enumerate(reversed(p.carries)) if c == n.numerator - n.denominator]
    with Meter("reflecting the permutiple") as meter:
        meter.spend(3 * length * len(starts))
    images, found = p.sigma.array_form, {}
    for start in starts:
        digits = tuple(reversed(d[start:] + d[:start]))
        if digits not in found:
            sigma = [(image - start) % length for image in images[start:] + images[:start]]
            found[digits] = from_digits(digits, n, p.base, sigma)
    return [found[digits] for digits in sorted(found)]
