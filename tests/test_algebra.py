"""The algebra of permutations."""

import random

import pytest
from reference import sample_count
from sympy import PermutationMatrix
from sympy.combinatorics import Permutation

from permutiple_sym import PermutipleError, compose, conjugate_by, permutation_matrix, psi, rho


@pytest.mark.parametrize("seed", range(sample_count(10)))
def test_products_are_read_right_to_left(seed):
    f, g, h = (random.Random(3 * seed + i).sample(range(6), 6) for i in range(3))
    assert compose(f, g, h).array_form == [f[g[h[j]]] for j in range(6)]
    assert conjugate_by(f, g).array_form == [f[g[f.index(j)]] for j in range(6)]
    assert permutation_matrix(f) == PermutationMatrix(Permutation(f)).as_explicit()


def test_named_permutations_have_full_size():
    assert (psi(1).array_form, psi(3).array_form) == ([0], [1, 2, 0])
    assert (rho(1).array_form, rho(3).array_form) == ([0], [2, 1, 0])


@pytest.mark.parametrize(
    "call",
    [
        lambda: compose([1, 2, 0], psi(4)),
        lambda: conjugate_by([0, 2, 1], rho(5)),
        lambda: permutation_matrix([1, 2]),
        lambda: permutation_matrix("102"),
        lambda: psi(0),
        lambda: rho(2.0),
    ],
)
def test_the_algebra_refuses_what_sympy_would_coerce(call):
    with pytest.raises(PermutipleError):
        call()
