"""The paper's (n, b, σ)-permutiples: those with a given permutation of the digits."""

from __future__ import annotations

from functools import lru_cache, partial
from typing import SupportsIndex

from ..algebra import PermutationLike, as_permutation
from ..limits import MAX_LENGTH
from ..notation import formulas
from ..notation.blocks import Inline, Math, math
from ..numerals.arguments import DEFAULT_BASE, LeadingZeros, as_length
from ..permutiple import Permutiple
from ..search.choice import engine_for_permutation, runs_for_permutation
from ..search.merging import SortedRun
from ..search.work import Work
from ..sets.defined import Definition, Lengths, Multipliers, as_scope, call_for
from ..sets.descriptions import of_length
from ..sets.interface import PermutipleSet, Scope
from ..sets.union import set_for
from ..syntax.typed_permutations import Factor, read_factors, read_images
from .cyclic import cyclic_numbers, rotation_runs, rotation_set
from .palintiples import palintiples


def with_permutation(
    sigma: PermutationLike,
    multiplier: Multipliers = None,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    leading_zeros: LeadingZeros = False,
    length: Lengths = None,
    beyond_base: bool = False,
) -> PermutipleSet:
    """Return the permutiples with a given :term:`digit permutation` σ.

    The paper calls them (n, b, σ)-permutiples, in :ref:`Definition 1 <definition-1>`.

    Parameters
    ----------
    sigma : PermutationLike
        The multiplicand's digit j is the product's digit σ(j), counted from 0 at the units place.
    multiplier : Multipliers, optional
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``. By default, each whole one
        below the base.
    base : int, default 10
        The base in which the numbers are written.
    leading_zeros : LeadingZeros, default False
        With True, either number may start with zeros, which count towards the length.
    length : Lengths, optional
        The number of digits, where ``sigma`` does not show it, as for cycles that leave the top
        digit in place. Without it, ``"rho"`` or a power of ``"psi"`` gives the members of
        every length.
    beyond_base : bool, default False
        With True, every whole multiplier. The multiplicand may then start with zeros.

    Returns
    -------
    PermutipleSet
        Each member has this ``sigma``, even where repeated digits would let another one fit.

    Raises
    ------
    PermutipleError
        If ``sigma`` is no permutation, or moves a position that the length does not have.

    See Also
    --------
    palintiples : The case in which σ is the reversal.
    cyclic_numbers : The case in which σ is a rotation.
    realize_cycle_type : Builds one example for a cycle type, in a base of its own choice.

    Notes
    -----
    See :ref:`how they are found <given-permutation>`.

    Examples
    --------
    >>> from permutiple_sym import with_permutation
    >>> with_permutation([3, 0, 4, 2, 1], 4)[0]
    Permutiple(78912, multiplier=4)
    >>> list(with_permutation("rho", 9, length=5).values())
    [98901]
    """
    scope = as_scope(length, multiplier, base, leading_zeros, beyond_base)
    if length is None:
        is_written_as_factors = isinstance(sigma, str) and read_images(sigma) is None
        if is_written_as_factors and (named := _of_every_length(str(sigma), scope)) is not None:
            return named
        sigma = as_permutation(sigma, "sigma")
        scope = scope._replace(lengths=(as_length(sigma.size, "the size of sigma"),))
    lengths = scope.lengths or ()
    at_length = lru_cache(maxsize=2)(partial(as_permutation, sigma, "sigma"))
    # If sigma is valid at the shortest and the longest length, it is valid at those between.
    ends = [at_length(size) for size in (*lengths[:1], *lengths[-1:])]
    # Text such as "rho" names another σ at each length. Any other form only gains fixed points.
    given = sigma if isinstance(sigma, str) or not ends else ends[0]

    def images(size: int) -> tuple[int, ...]:
        return tuple(at_length(size).array_form)

    def admits(p: Permutiple) -> bool:
        rearranged = tuple(p.digits[-1 - image] for image in reversed(images(len(p.digits))))
        return rearranged == p.multiplicand_digits

    def subject(scope: Scope) -> list[Inline]:
        names = dict.fromkeys(math("σ = ", formulas.brief_permutation(end)) for end in ends)
        parts = [part for name in names for part in (" up to ", name)]
        return [*of_length("Permutiples", scope), *([" with ", *parts[1:]] if parts else [])]

    def recipe(scope: Scope) -> partial[PermutipleSet]:
        if scope.length:
            return call_for(with_permutation, scope, images(scope.length))
        return call_for(with_permutation, scope, given, length=scope.lengths)

    def every_multiplier(size: int) -> Work[list[SortedRun]]:
        first = images(size)[0]
        if first and images(size) == (*range(first, size), *range(first)):
            return rotation_runs(size, -first, scope)
        return runs_for_permutation(images(size), scope.base, scope.leading_zeros)

    definition = Definition(
        subject=subject,
        recipe=recipe,
        engine=lambda size, machine, **rule: engine_for_permutation(images(size), machine, **rule),
        admits=admits,
        sigma=lambda p: at_length(len(p.digits)),
        every_multiplier=every_multiplier,
        padding=lambda _: MAX_LENGTH,
    )
    return set_for(scope, definition)


def _of_every_length(name: str, scope: Scope) -> PermutipleSet | None:
    """Return the set for a name that means the reversal, or a rotation, at each length."""
    match read_factors(name, "sigma"):
        case [Factor("rho", 1)]:
            return call_for(palintiples, scope)()
        case [Factor("psi", 1 | -1 | 2 | -2 as power)]:
            # cyclic_numbers omits the lengths up to the shift. There these powers are the identity,
            # which has no members, so nothing is lost.
            return call_for(cyclic_numbers, scope, shift=-power)()
        case [Factor("psi", power)] if 0 < abs(power) <= MAX_LENGTH:
            # On 6 digits ψ^7 is ψ, whereas cyclic_numbers cannot move 7 digits out of 6.
            sigma = math("σ = ", Math(f"ψ^{power}", rf"\psi^{{{power}}}"))
            return rotation_set(
                scope,
                -power,
                shortest=1,
                subject=lambda part: [*of_length("Permutiples", part), " with ", sigma],
                recipe=lambda part: call_for(
                    with_permutation, part, f"psi^{power}", length=part.lengths
                ),
            )
    return None
