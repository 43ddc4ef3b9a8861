"""The permutiples with a given σ, against exhaustive search and reference values."""

import random
from fractions import Fraction
from itertools import islice, permutations

import pytest
from search_cases import by_sigma
from sympy.combinatorics import Permutation

from permutiple_sym import (
    LimitError,
    Permutiple,
    PermutipleError,
    palintiples,
    psi,
    rho,
    with_permutation,
    work_budget,
)

SIXTEEN = [8, 3, 1, 15, 4, 10, 6, 2, 0, 11, 9, 14, 12, 5, 13, 7]


@pytest.mark.parametrize(("n", "base"), [(2, 5), (3, 4), (4, 10), (7, 3), (Fraction(3, 2), 10)])
@pytest.mark.parametrize("leading_zeros", [False, True])
def test_every_permutation_of_four_digits(n, base, leading_zeros):
    for sigma in permutations(range(4)):
        found = with_permutation(sigma, n, base=base, leading_zeros=leading_zeros)
        assert list(found.values()) == by_sigma(sigma, n, base, leading_zeros)
        assert all(p.sigma == Permutation(sigma) for p in [*found, *found[::-1]])


def test_reference_values():
    found = with_permutation(SIXTEEN, 3)
    assert (len(found), found[0].value) == (5, 7035217125443793)
    for k in range(1, 30):
        assert not with_permutation([k, *range(1, k), 0], 2)


def test_a_huge_set_is_counted_and_indexed():
    # A fixed 0 above the reversal hides it from the Young graph, which is then a second opinion.
    found = with_permutation([*range(199, -1, -1), 200], 9, leading_zeros=True)
    reversals = palintiples(200, 9, leading_zeros=True)
    assert found.count() == reversals.count() > 2**64
    assert found[10**18].value == reversals[10**18].value
    assert found.index(found[10**18]) == 10**18
    assert list(islice(found.values(), 2000)) == list(islice(reversals.values(), 2000))


def test_a_large_base():
    t = 10**6  # 78912 lifted, from the reference values
    digits = (7 + 252 * t, 8 + 281 * t, 9 + 326 * t, 1 + 63 * t, 2 + 101 * t)
    assert digits in [p.digits for p in with_permutation([3, 0, 4, 2, 1], 4, base=10 + 341 * t)]


def test_the_reversal_and_rotations_reach_any_length():
    assert with_permutation(rho(1000), 4).count() == palintiples(1000, 4).count()
    assert with_permutation(psi(6000) ** -1, 5)[0].digits == (7, 1, 4, 2, 8, 5) * 1000


def test_forms_of_sigma():
    forms = ("(0,4)(1,3)", [[0, 4], [1, 3]], Permutation(0, 4)(1, 3), [4, 3, 2, 1, 0])
    assert {with_permutation(each, 4) for each in forms} == {with_permutation("ρ", 4, length=5)}
    assert with_permutation("(0,3)(1,2)", 4, length=5, leading_zeros=True) == [Permutiple("08712")]


def test_refusals():
    for sigma, message in (([0, 0], "not a permutation"), ([], "at least 1"), ("(0,1)rho", "size")):
        with pytest.raises(PermutipleError, match=message):
            with_permutation(sigma, 2)
    with work_budget(0.02), pytest.raises(LimitError, match="budget"):
        with_permutation(random.Random(0).sample(range(300), 300), 7).count()
