"""The permutiples with a given σ, against exhaustive search and reference values."""

import random
from fractions import Fraction
from functools import cache
from itertools import islice, permutations

import pytest
from reference import digits_of, value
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
from permutiple_sym.search import choice
from permutiple_sym.search import diagrams as diagram
from permutiple_sym.search import permuted as trials
from permutiple_sym.search.machine import Machine
from permutiple_sym.search.work import finish

SIXTEEN = [8, 3, 1, 15, 4, 10, 6, 2, 0, 11, 9, 14, 12, 5, 13, 7]


@cache
def pairs(length, n, base):
    """Try every multiplicand, and return the digits of each pair with the units first."""
    p, r = n.numerator, n.denominator
    both = (
        [digits_of(part * k, base, length)[::-1] for part in (p, r)]
        for k in range(1, (base**length - 1) // p + 1)
    )
    return [(d, q) for d, q in both if sorted(d) == sorted(q)]


def by_trial(sigma, n, base, leading_zeros):
    return [
        value(d[::-1], base)
        for d, q in pairs(len(sigma), n, base)
        if q == tuple(d[j] for j in sigma) and (leading_zeros or q[-1])
    ]


def fruitful_cases(count, seed):
    """Yield a σ that some permutiple has, for whole, large and fractional multipliers."""
    generator = random.Random(seed)
    while count:
        base, length = generator.choice([(2, 10), (3, 7), (4, 6), (5, 5), (7, 4), (10, 4), (17, 3)])
        n = Fraction(generator.randint(2, base + 4), generator.choice([1, 1, 1, 2, 3, 4]))
        n = n.numerator if n.denominator == 1 else n
        if n > 1 and pairs(length, n, base):
            d, q = generator.choice(pairs(length, n, base))
            spare = generator.sample(range(length), length)
            yield [spare.pop([d[j] for j in spare].index(digit)) for digit in q], n, base
            count -= 1


@pytest.mark.parametrize(("n", "base"), [(2, 5), (3, 4), (4, 10), (7, 3), (Fraction(3, 2), 10)])
@pytest.mark.parametrize("leading_zeros", [False, True])
def test_every_permutation_of_four_digits(n, base, leading_zeros):
    for sigma in permutations(range(4)):
        found = with_permutation(sigma, n, base=base, leading_zeros=leading_zeros)
        assert list(found.values()) == by_trial(sigma, n, base, leading_zeros)
        assert all(p.sigma == Permutation(sigma) for p in [*found, *found[::-1]])


def test_each_search_agrees_with_trial(monkeypatch):
    monkeypatch.setattr(diagram, "_DIGITS_IN_A_BATCH", 10)
    for sigma, n, base in fruitful_cases(120, seed=1):
        machine, expected = Machine([n], base), by_trial(sigma, n, base, True)
        assert sorted(finish(trials.by_carry_halves(sigma, machine), "")) == expected
        assert finish(trials.by_multiplicands(sigma, machine), "") == expected
        for zeros in (False, True):
            expected = by_trial(sigma, n, base, zeros)
            assert (
                list(with_permutation(sigma, n, base=base, leading_zeros=zeros).values())
                == expected
            )
            engine = finish(choice._by_diagram(sigma, machine, zeros), "")
            assert (engine.count(), list(engine.values())) == (len(expected), expected)
            for index, product in enumerate(expected[:8]):
                assert list(engine.values(index)) == expected[index:]
                assert engine.rank(digits_of(product, base, len(sigma))) == index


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
    for sigma, message in (([0, 0], "not a permutation"), ([], "at least 1"), ("rho", "size")):
        with pytest.raises(PermutipleError, match=message):
            with_permutation(sigma, 2)
    with work_budget(0.02), pytest.raises(LimitError, match="budget"):
        with_permutation(random.Random(0).sample(range(300), 300), 7).count()
