"""The bases for given carries, against exhaustive search and reference values."""

import pickle
import random
from itertools import islice, product, takewhile

import pytest
import sympy
from reference import by_length, carries_of, multiplicand_of

from permutiple_sym import (
    LimitError,
    PermutipleError,
    bases_with_carries,
    derived_bases,
    with_carries,
    work_budget,
)

PAPER = (4, 3, 5, 1, 2, 0)


def test_reference_values():
    bases = derived_bases("(4,3,5,1,2)_6")
    assert bases == bases_with_carries(PAPER, 6)
    first = [12, 17, 19, 23, 26, 33, 37, 40, 46, 47, 50, 54, 57, 61, 68, 75]
    assert list(islice(bases, 16)) == first == [b for b in range(-9, 76) if b in bases]
    assert len(bases.progressions) == 63
    assert {step for _, step in bases.progressions} == {7, 31, 185, 215, 1333, 7775}
    assert {each for each in bases.progressions if each[1] < 40} == {(12, 7), (26, 31), (37, 31)}


@pytest.mark.parametrize(("length", "n", "last"), [(2, 5, 40), (3, 4, 24), (4, 3, 12), (6, 2, 6)])
def test_every_carry_vector_against_exhaustive_search(length, n, last):
    bases = range(n + 1, last + 1)
    seen = {
        (carries_of(multiplicand_of(digits, n, b), n, b), b)
        for b in bases
        for digits in by_length(length, n, b, True)
    }
    for upper in product(range(n), repeat=length - 1):
        carries = (*upper, 0)
        expected = [b for b in bases if (carries, b) in seen]
        assert list(takewhile(lambda b: b <= last, bases_with_carries(carries, n))) == expected


def test_longer_carries_against_the_engine_for_one_base():
    generator = random.Random(2)
    for _ in range(6):
        n = generator.randint(2, 7)
        carries = (1, *(generator.randrange(n) for _ in range(generator.randint(3, 6))), 0)
        bases = bases_with_carries(carries, n)
        for b in range(n + 1, 32):
            assert (b in bases) == bool(with_carries(carries, n, base=b))
        for first, step in bases.progressions[:20]:
            assert first - step <= n < first
            wider = [(b, s) for b, s in bases.progressions if step % s == (first - b) % s == 0]
            assert wider == [(first, step)]


def test_membership_and_iteration_past_the_budget():
    carries = (3, 1, 4, 1, 5, 0, 2, 6, 5, 3, 5, 2, 4, 6, 1, 0)
    bases = bases_with_carries(carries, 7)
    with pytest.raises(LimitError, match="finding the progressions"):
        _ = bases.progressions
    expected = [b for b in range(8, 30) if with_carries(carries, 7, base=b)]
    assert list(takewhile(lambda b: b < 30, bases)) == expected != []
    assert [b for b in range(30) if b in bases] == expected
    assert 7 + (7**16 - 1) * 10**50 in bases
    assert "longer search" in str(bases)
    with work_budget(0.001):
        assert list(islice(bases_with_carries(PAPER, 6), 4)) == [12, 17, 19, 23]


def test_long_carries_in_a_small_base():
    bases = bases_with_carries(tuple(map(int, "3141592653589793238462643383270")), 10)
    with work_budget(0.1):
        for b in (19, 28, 37):
            assert (b in bases) == bool(with_carries(bases.carries, 10, base=b))


def test_as_a_value():
    bases = bases_with_carries(PAPER, 6)
    assert (bases.carries, bases.multiplier, bool(bases)) == (PAPER, 6, True)
    assert {pickle.loads(pickle.dumps(bases))} == {bases} != {bases_with_carries(PAPER, 7)}
    assert [each in bases for each in (sympy.Integer(12), 12.0, "12", None)] == [1, 0, 0, 0]
    assert "12, 17, 19" in str(bases)
    assert "63 progressions" in sympy.pretty(bases)
    assert r"\ldots" in sympy.latex(bases)


def test_zero_carries_have_no_base():
    bases = bases_with_carries((0, 0, 0), 3)
    assert (bool(bases), list(bases), bases.progressions, 10 in bases) == (False, [], (), False)
    assert "none" in str(bases)


@pytest.mark.parametrize(
    ("carries", "n", "message"),
    [
        ((1, 1), 2, "last carry must be 0"),
        ((2, 0), 2, "from 0 to 1"),
        ((-1, 0), 2, "from 0 to 1"),
        ((), 2, "at least 1"),
        ((1, 0), "3/2", "whole multiplier"),
        ((1.0, 0), 2, "must be an integer"),
    ],
)
def test_refusals(carries, n, message):
    with pytest.raises(PermutipleError, match=message):
        bases_with_carries(carries, n)
