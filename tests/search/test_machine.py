"""Each kind of set, for whole, large, fractional and several multipliers."""

import random
from collections import defaultdict
from fractions import Fraction
from itertools import combinations

import pytest
import sympy
from reference import (
    by_digits,
    by_length,
    carries_of,
    digits_of,
    multiplicand_of,
    value,
)
from search_cases import SINGLE, assert_set_matches, either_way

from permutiple_sym import (
    cyclic_numbers,
    palintiple_generating_function,
    palintiples,
    rho,
    with_carries,
    with_digits,
    with_length,
    work_budget,
)


def test_random_digits_and_multipliers_which_mostly_give_nothing():
    generator, members = random.Random(4), 0
    for _ in range(400):
        base, r = generator.randint(2, 7), generator.randint(1, 4)
        n, *also = (
            Fraction(generator.randint(r + 1, 12), r) for _ in range(generator.randint(1, 2))
        )
        digits = generator.choices(range(base), k=generator.randint(1, 6))
        expected = by_digits(digits, n, base, also=also)
        assert [p.digits for p in with_digits(digits, n, base=base, also=also)] == expected
        members += len(expected)
    assert members > 20


@pytest.mark.parametrize(("length", "multipliers", "base"), SINGLE)
def test_with_carries(length, multipliers, base):
    [n], groups = multipliers, defaultdict(list)
    for digits in by_length(length, n, base, True):
        groups[carries_of(multiplicand_of(digits, n, base), n, base)].append(digits)
    for carries, expected in sorted(groups.items(), key=lambda item: -len(item[1]))[:3]:
        assert_set_matches(with_carries(carries, n, base=base), expected, base)


def by_ratio(length, base, rearrangements):
    """Try every number, and sort it by its ratio to each of its smaller rearrangements."""
    found = defaultdict(set)
    for number in range(base**length):
        digits = digits_of(number, base, length)
        for other in rearrangements(digits):
            if 0 < value(other, base) < number:
                found[Fraction(number, value(other, base))].add(digits)
    simplest = sorted(found, key=lambda n: (n.numerator, n.denominator))
    return {n: sorted(found[n]) for n in simplest[:8] + simplest[8 :: len(simplest) // 4 + 1]}


def admitted(members, n, base, zeros):
    return [each for each in members if zeros or multiplicand_of(each, n, base)[0]]


@either_way
@pytest.mark.parametrize(
    ("length", "base"), [(9, 2), (6, 3), (5, 4), (4, 6), (4, 10), (3, 12), (2, 40)]
)
def test_palintiples(length, base, zeros):
    x = sympy.Symbol("x")
    for n, members in by_ratio(length, base, lambda digits: [digits[::-1]]).items():
        expected = admitted(members, n, base, zeros)
        found = palintiples(length, n, base=base, leading_zeros=zeros)
        assert_set_matches(found, expected, base)
        assert all(p.sigma == rho(length) for p in found)
        if n.numerator < 8:
            function = palintiple_generating_function(n, base=base, leading_zeros=zeros)
            above, below = (sympy.Poly(each, x) for each in sympy.fraction(function))
            series = above * below.invert(sympy.Poly(x ** (length + 1)))
            assert (series.nth(0), series.nth(1), series.nth(length)) == (0, 0, len(expected))


@either_way
@pytest.mark.parametrize(("length", "base"), [(8, 2), (6, 3), (4, 5), (4, 6), (3, 10), (2, 30)])
def test_cyclic_numbers(length, base, zeros):
    def rotations(digits):
        return [digits[s:] + digits[:s] for s in range(length)]

    for n, members in by_ratio(length, base, rotations).items():
        expected = admitted(members, n, base, zeros)
        found = cyclic_numbers(length, n, base=base, leading_zeros=zeros)
        assert_set_matches(found, expected, base)
        for p in found:
            least = rotations(p.digits).index(p.multiplicand_digits)
            assert p.sigma.array_form == [(j - least) % length for j in range(length)]
        for shift in (1, 2, -1, -2):
            fitting = [
                each
                for each in expected
                if rotations(each)[shift % length] == multiplicand_of(each, n, base)
            ]
            found = cyclic_numbers(length, n, base=base, shift=shift, leading_zeros=zeros)
            assert_set_matches(found, fitting, base)
            assert all(p.sigma(shift % length) == 0 for p in found)


def test_carries_past_64_bits():
    n = 10**25  # a shift by 25 places
    expected = [digits_of(n * q, 10, 27) for q in range(1, 100)]
    assert_set_matches(with_length(27, n, leading_zeros=True), expected, 10)
    assert_set_matches(with_length(27, n, leading_zeros=True, also=[10]), expected, 10)
    assert list(with_digits("12" + "0" * 25, n).values()) == [12 * n, 21 * n]


def test_several_multipliers_find_each_pair_of_142857():
    for n, other in combinations(range(2, 7), 2):
        assert 142857 * n in with_length(6, n, also=[other])


def test_products_of_digits_pass_32_bits():
    with work_budget(10):
        assert with_length(3, 47896, base=48206).count() == 2
