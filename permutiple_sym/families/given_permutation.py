"""The paper's (n, b, σ)-permutiples: those with a given permutation of the digits."""

from functools import partial
from typing import SupportsIndex

from ..algebra import PermutationLike, as_permutation
from ..notation import formulas
from ..notation.blocks import Inline, math
from ..numerals.arguments import DEFAULT_BASE, MultiplierLike, as_flag, as_length, as_literal
from ..permutiple import Permutiple
from ..search.choice import engine_for_permutation
from ..search.machine import Machine
from ..sets.defined import DefinedSet, as_shape, describe, has_no_leading_zero, of_length
from ..sets.interface import PermutipleSet


def with_permutation(
    sigma: PermutationLike,
    multiplier: MultiplierLike,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    leading_zeros: bool = False,
    length: SupportsIndex | None = None,
) -> PermutipleSet:
    r"""Return the :math:`(n, b, \sigma)`-permutiples, each with this ``sigma``.

    Parameters
    ----------
    sigma : permutation
        The multiplicand's digit :math:`j` is :math:`d_{\sigma(j)}`, counted from the units.
        See :ref:`permutation-forms`.
    multiplier : int, fraction or str
    base : int, default 10
    leading_zeros : bool, default False
        With True, either number may start with zeros.
    length : int, optional
        The number of digits, where ``sigma`` does not show it, as for ``"rho"`` or for cycles
        that leave the top digit in place.

    Returns
    -------
    PermutipleSet

    Notes
    -----
    See :ref:`given-permutation`.

    Examples
    --------
    >>> from permutiple_sym import with_permutation
    >>> with_permutation([3, 0, 4, 2, 1], 4)[0]
    Permutiple(78912, multiplier=4)
    >>> list(with_permutation("rho", 9, length=5).values())
    [98901]
    """
    permutation = as_permutation(sigma, "sigma", None if length is None else as_length(length))
    images = tuple(permutation.array_form)
    size = as_length(len(images), "the size of sigma")
    shape = as_shape(size, multiplier, base)
    zeros = as_flag(leading_zeros, "leading_zeros")

    def admits(p: Permutiple) -> bool:
        rearranged = tuple(p.digits[-1 - image] for image in reversed(images))
        return rearranged == p.multiplicand_digits and (zeros or has_no_leading_zero(p))

    def description() -> list[Inline]:
        name = math("σ = ", formulas.brief_permutation(permutation))
        subject = [*of_length("Permutiples", size), " with ", name]
        return describe(subject, shape, leading_zeros=zeros)

    machine = Machine([shape.multiplier], shape.base)
    literal = as_literal(shape.multiplier)
    return DefinedSet(
        shape,
        description=description,
        admits=admits,
        engine=partial(engine_for_permutation, images, machine, leading_zeros=zeros),
        recipe=partial(with_permutation, images, literal, base=shape.base, leading_zeros=zeros),
        sigma=lambda p: permutation,
    )
