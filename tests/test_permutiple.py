"""The permutiple as a value."""

import copy
import pickle

import pytest
from reference import carries_of, multiplicand_of, random_permutiples, sample_count, value
from sympy import ImmutableMatrix, eye

from permutiple_sym import Permutiple, PermutipleError, multipliers, permutation_matrix, psi


@pytest.mark.parametrize(("digits", "n", "base"), random_permutiples(sample_count(40), seed=4))
def test_attributes_follow_the_definitions(digits, n, base):
    p, other, size = Permutiple(digits, n, base=base), multiplicand_of(digits, n, base), len(digits)
    assert (p.value, p.multiplicand) == (value(digits, base), value(other, base))
    assert (p.multiplicand_digits, p.carries) == (other, carries_of(other, n, base))
    assert p.d == ImmutableMatrix(digits[::-1])
    assert permutation_matrix(p.sigma) * p.d == ImmutableMatrix(other[::-1])
    left = (base * permutation_matrix(psi(size)) - eye(size)) * p.c
    assert left == (n * permutation_matrix(p.sigma) - eye(size)) * p.d
    assert p.is_palintiple == (other == digits[::-1])
    assert p.is_cyclic == any(digits[s:] + digits[:s] == other for s in range(size))
    assert Permutiple.from_multiplicand(other, n, base=base) == p


def test_equality_is_by_digits_multiplier_and_base():
    p = Permutiple("91CC3B", 7, base=13)
    twin = Permutiple("91CC3B", 7, base=13, sigma=[5, 0, 3, 2, 1, 4])
    assert (p, hash(p)) == (twin, hash(twin))
    assert p.sigma != twin.sigma
    for restored in (eval(repr(twin)), pickle.loads(pickle.dumps(twin)), copy.deepcopy(twin)):
        assert restored.sigma == twin.sigma
    assert Permutiple("1053", 3) != Permutiple("01053", 3)
    assert Permutiple(857142, 2) != Permutiple(857142, 3)
    assert Permutiple(87912) != 87912
    assert max(Permutiple(8712), Permutiple(87912), Permutiple(9801)).value == 87912


def test_a_permutiple_is_immutable():
    p = Permutiple(87912)
    for name in ("value", "digits", "sigma", "anything"):
        with pytest.raises(AttributeError):
            setattr(p, name, 1)
    with pytest.raises(AttributeError):
        del p.value


def test_a_tampered_pickle_does_not_open():
    stored = pickle.dumps(Permutiple(87912), protocol=0).replace(b"I8\n", b"I6\n")
    with pytest.raises(PermutipleError):
        pickle.loads(stored)


def test_a_base_of_a_thousand_digits():
    b = 10**1000 + 7
    p = Permutiple([b - 1, b - 2, 0, 1], base=b)
    assert (p.multiplier, p.multiplicand_digits) == (b - 1, (1, 0, b - 2, b - 1))
    assert Permutiple(str(p)) == eval(repr(p)) == pickle.loads(pickle.dumps(p)) == p
    assert Permutiple.from_multiplicand(p.multiplicand, base=b) == p
    assert multipliers([b - 1, b - 3, 0, 1], base=b) == ()
