"""The paper's algebra of permutations, on SymPy objects.

The paper composes right to left, while SymPy's ``p*q`` applies ``p`` first. This module
holds the only translation between the two.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from functools import reduce
from typing import Any, SupportsIndex, TypeAlias

from sympy import ImmutableMatrix, ImmutableSparseMatrix
from sympy.combinatorics import Cycle, Permutation

from .errors import PermutipleError, WrongTypeError
from .limits import refuse_long
from .numerals.arguments import as_length
from .syntax.typed_numerals import as_written
from .syntax.typed_permutations import Factor, read_factors, read_images

PermutationLike: TypeAlias = (
    Permutation | Cycle | str | Sequence[SupportsIndex] | Sequence[Sequence[SupportsIndex]]
)


def as_permutation(given: PermutationLike, name: str, size: int | None = None) -> Permutation:
    """Read a permutation in any form. Only a list of images has to be of the full size."""
    [permutation] = _of_one_size([(given, name)], size)
    return permutation


def _of_one_size(
    named: Sequence[tuple[PermutationLike, str]], size: int | None = None
) -> list[Permutation]:
    """Read permutations at the given size, or else at the size of the largest."""
    forms = [_form_of(given, name) for given, name in named]
    # Cycles set only a least size, which is not enough to read a name by.
    is_known = size is not None or any(isinstance(form, Permutation) for form in forms)
    size = max(map(_least_size, forms)) if size is None else size
    permutations = []
    for (given, name), form in zip(named, forms, strict=True):
        if isinstance(form, list):
            if not size or (not is_known and any(body in ("rho", "psi") for body, _ in form)):
                raise PermutipleError(
                    f"the size of {name} is not known here; "
                    "use rho(size) or psi(size), or list the images"
                )
            permutations.append(_product(_power(factor, size) for factor in form))
        elif form.size == size or (form.size < size and isinstance(given, Permutation)):
            permutations.append(form if form.size == size else form.resize(size))
        else:
            raise PermutipleError(
                f"{name} has size {form.size}, but size {size} is needed; "
                f"give all {size} images, or write cycles as text, as in '(1,2)'"
            )
    return permutations


def _form_of(given: Any, name: str) -> Permutation | list[Factor]:
    """Return a permutation that has a size of its own, or else the factors that are written."""
    if isinstance(given, Permutation):
        return given
    if isinstance(given, Cycle):
        return [Factor(Permutation(given).full_cyclic_form if given else [])]
    if isinstance(given, str):
        images = read_images(given)
        return read_factors(given, name) if images is None else _from_images(images, name)
    if not isinstance(given, Iterable):
        raise WrongTypeError(
            f"{name} must be a Permutation, cycles or a list of images, not {type(given).__name__}"
        )
    if isinstance(given, list | tuple) and given and isinstance(given[0], list | tuple):
        return [Factor([list(as_written(point, f"each point of {name}")) for point in given])]
    return _from_images(as_written(given, f"each entry of {name}"), name)


def _from_images(images: Sequence[int], name: str) -> Permutation:
    if sorted(images) != list(range(len(images))):
        raise PermutipleError(
            f"{name} is not a permutation: it must list each of 0 to {len(images) - 1} once. "
            "A flat list means images; write cycles as text, as in '(1,2)'"
        )
    return Permutation(list(images))


def _power(factor: Factor, size: int) -> Permutation:
    body, power = factor
    if body in ("rho", "psi"):
        return (rho if body == "rho" else psi)(size) ** power
    return from_cycles([] if isinstance(body, str) else body, size) ** power


def _product(factors: Iterable[Permutation]) -> Permutation:
    return reduce(lambda outer, inner: inner * outer, factors)


def _least_size(form: Permutation | list[Factor]) -> int:
    if isinstance(form, Permutation):
        return int(form.size)
    cycles = (cycle for body, _ in form if isinstance(body, list) for cycle in body)
    size = 1 + max((point for cycle in cycles for point in cycle), default=-1)
    refuse_long(size)
    return size


def compose(first: PermutationLike, *others: PermutationLike) -> Permutation:
    """Compose permutations in the paper's order: the rightmost acts first.

    Parameters
    ----------
    first, *others : PermutationLike
        The factors, from left to right. Cycles and SymPy permutations are padded with fixed points
        to the size of the largest factor.

    Returns
    -------
    Permutation
        ``compose(f, g)`` sends ``j`` to ``f(g(j))``. In SymPy's own order it is ``g*f``.

    Raises
    ------
    PermutipleError
        If a list of images is shorter than another argument, or if a name such as ``"rho"`` is
        given and no argument fixes the size. Cycles in text do not fix it.

    See Also
    --------
    conjugate_by : The product πτπ⁻¹.
    permutation_matrix : A permutation as a matrix. Matrices multiply in the opposite order.

    Notes
    -----
    See :ref:`the order of composition <composition>`.

    Examples
    --------
    >>> from permutiple_sym import compose, psi
    >>> compose("(1,2)", psi(5) ** 4).array_form
    [4, 0, 2, 1, 3]
    """
    return _product(_of_one_size([(factor, "a factor") for factor in (first, *others)]))


def conjugate_by(pi: PermutationLike, tau: PermutationLike) -> Permutation:
    """Return the conjugate πτπ⁻¹, composed in the paper's order.

    If π rearranges the known example into a permutiple whose :term:`digit permutation` is τ, this
    is that permutiple's :term:`base permutation` β. See :ref:`Definition 2 <conjugacy>`.

    Parameters
    ----------
    pi : PermutationLike
        The permutation π to conjugate by.
    tau : PermutationLike
        The permutation τ that is conjugated.

    Returns
    -------
    Permutation
        It sends π(j) to π(τ(j)), and has the size of the larger argument.

    Raises
    ------
    PermutipleError
        If a list of images is shorter than another argument, or if a name such as ``"rho"`` is
        given and no argument fixes the size. Cycles in text do not fix it.

    See Also
    --------
    compose : Any product of permutations, in the same order.
    are_conjugate : Whether two permutiples are in one conjugacy class.

    Examples
    --------
    The base permutation of 78912, in the paper's Example 1:

    >>> from permutiple_sym import conjugate_by
    >>> conjugate_by([0, 1, 2, 4, 3], [3, 0, 4, 2, 1]).array_form
    [4, 0, 3, 1, 2]
    """
    outer, inner = _of_one_size([(pi, "pi"), (tau, "tau")])
    return _product([outer, inner, ~outer])


def psi(size: SupportsIndex) -> Permutation:
    """Return the cycle ψ = (0, 1, …, k), which sends each position to the next.

    In :ref:`the matrix form <matrix-form>` of Theorem 1, it takes the carry into each column to the
    carry out of that column.

    Parameters
    ----------
    size : int
        The number of digits, k + 1. It is at least 1.

    Returns
    -------
    Permutation
        It sends j to j + 1, and k to 0.

    See Also
    --------
    rho : The reversal, which is the paper's other named permutation.
    cyclic_numbers : The permutiples whose digit permutation is a power of ψ.

    Examples
    --------
    >>> from permutiple_sym import psi
    >>> psi(5).array_form
    [1, 2, 3, 4, 0]
    """
    return Permutation([*range(1, as_length(size, "the size")), 0])


def rho(size: SupportsIndex) -> Permutation:
    """Return the permutation ρ that reverses the order of the digits.

    It is the digit permutation σ of :ref:`Definition 1 <definition-1>` for a :term:`palintiple`,
    such as 87912 = 4 × 21978.

    Parameters
    ----------
    size : int
        The number of digits, k + 1. It is at least 1.

    Returns
    -------
    Permutation
        It sends j to k - j.

    See Also
    --------
    psi : The cycle (0, 1, …, k), which is the paper's other named permutation.
    palintiples : The permutiples whose digit permutation is ρ.

    Examples
    --------
    >>> from permutiple_sym import rho
    >>> rho(5).array_form
    [4, 3, 2, 1, 0]
    """
    return Permutation(list(reversed(range(as_length(size, "the size")))))


def permutation_matrix(sigma: PermutationLike) -> ImmutableSparseMatrix:
    """Return the matrix that rearranges a vector of digits by a permutation.

    This is the matrix P_σ of :ref:`the matrix form <matrix-form>`: entry j of P_σ d is ``d[σ(j)]``.
    These matrices multiply in the opposite order to their permutations, so P_τ P_π is the matrix of
    πτ.

    Parameters
    ----------
    sigma : PermutationLike
        The permutation σ. Cycles give the smallest matrix that holds them, so write a last fixed
        point too, as in ``"(0,1)(4)"``.

    Returns
    -------
    ImmutableSparseMatrix
        Row j has its 1 at index σ(j). It takes memory in proportion to the size, not its square.

    Raises
    ------
    PermutipleError
        For a name such as ``"rho"``, which has no size. Give ``rho(5)`` instead.

    See Also
    --------
    Permutiple.d : The vector of digits that the matrix acts on.
    Permutiple.from_vector : The permutiple that a rearranged vector spells.
    latex_matrix : The matrix in LaTeX.

    Examples
    --------
    >>> from permutiple_sym import Permutiple, permutation_matrix
    >>> p = Permutiple(87912, 4)
    >>> list(p.d), list(permutation_matrix(p.sigma) * p.d)
    ([2, 1, 9, 7, 8], [8, 7, 9, 1, 2])
    """
    images = as_permutation(sigma, "sigma").array_form
    return ImmutableSparseMatrix(len(images), len(images), dict.fromkeys(enumerate(images), 1))


def from_cycles(cycles: Sequence[Sequence[int]], size: int) -> Permutation:
    """Return the permutation of this size that has these disjoint cycles."""
    points = [point for cycle in cycles for point in cycle]
    if len(set(points)) < sum(len(set(cycle)) for cycle in cycles):
        raise PermutipleError(
            "cycles side by side must be disjoint, with each position at most once; for a product "
            "of cycles, give them as separate arguments, as in compose('(0,1,2)', '(0,1)')"
        )
    if len(set(points)) < len(points) or not all(0 <= point < size for point in points):
        raise PermutipleError(
            f"the cycles must use positions from 0 to {size - 1}, each at most once"
        )
    images = list(range(size))
    for cycle in cycles:
        for point, image in zip(cycle, [*cycle[1:], *cycle[:1]], strict=True):
            images[point] = image
    return Permutation(images)


def column_vector(entries: Iterable[object]) -> ImmutableMatrix:
    """Return a SymPy column of entries that are in index order."""
    listed = list(entries)
    return ImmutableMatrix(len(listed), 1, listed)


def match_in_order(digits: Sequence[Hashable], rearranged: Sequence[Hashable]) -> Permutation:
    """Return the σ that takes ``digits`` to ``rearranged``, keeping equal digits in order.

    Both are as written. Digits with no partner are paired off in order too, so that a false
    claim still has a σ to be checked against.
    """
    places: defaultdict[Hashable, list[int]] = defaultdict(list)
    for offset, digit in enumerate(digits):
        places[digit].append(len(digits) - 1 - offset)
    images = [places[digit].pop() if places[digit] else None for digit in reversed(rearranged)]
    spare = iter(sorted(place for unused in places.values() for place in unused))
    return Permutation([next(spare) if image is None else image for image in images])
