"""Palintiples, cyclic numbers, given carries and derived permutiples."""

from collections import defaultdict
from itertools import count, product

import pytest
import sympy
from reference import BASE_12, by_length, carries_of, multiplicand_of, terms

from permutiple_sym import (
    Permutiple,
    PermutipleError,
    cyclic_numbers,
    derived_from,
    is_derived,
    palintiple_generating_function,
    palintiples,
    with_carries,
    young_graph,
)

x = sympy.Symbol("x")
SMALL = [
    (length, n, base)
    for base, longest in [(3, 9), (4, 7), (5, 6), (6, 6), (8, 5), (11, 4)]
    for n in range(2, base)
    for length in range(1, longest + 1)
]


def series(function, size):
    numerator, denominator = (sympy.Poly(part, x) for part in sympy.fraction(function))
    found = []
    for k in range(size):
        known = sum(denominator.nth(j) * found[k - j] for j in range(1, k + 1))
        found.append((numerator.nth(k) - known) / denominator.nth(0))
    return found


def checked_digits(found):
    members = [p.digits for p in iter(found)]
    assert found.count() == len(members)
    return members


def test_palintiples_against_exhaustive_search():
    for length, n, base in SMALL:
        found = by_length(length, n, base)
        expected = [d for d in found if multiplicand_of(d, n, base) == d[::-1]]
        assert checked_digits(palintiples(length, n, base=base)) == expected


def test_cyclic_numbers_against_exhaustive_search():
    for length, n, base in SMALL:
        union = set()
        for s in range(1, length):
            found = by_length(length, n, base)
            expected = [d for d in found if multiplicand_of(d, n, base) == d[s:] + d[:s]]
            assert checked_digits(cyclic_numbers(length, n, base=base, shift=s)) == expected
            union.update(expected)
        assert checked_digits(cyclic_numbers(length, n, base=base)) == sorted(union)


@pytest.mark.parametrize(
    ("length", "n", "base"), [(5, 2, 5), (6, 2, 6), (4, 3, 7), (4, 5, 8), (3, 7, 19)]
)
def test_with_carries_against_exhaustive_search(length, n, base):
    expected = defaultdict(list)
    for digits in by_length(length, n, base, True):
        expected[carries_of(multiplicand_of(digits, n, base), n, base)].append(digits)
    assert expected
    for upper in product(range(n), repeat=length - 1):
        assert checked_digits(with_carries((*upper, 0), n, base=base)) == expected[(*upper, 0)]


def test_published_palintiples():
    found = [
        v for length in range(1, 12) for n in range(2, 10) for v in palintiples(length, n).values()
    ]
    assert sorted(found)[:25] == terms("A031877")
    counts = [sum(len(palintiples(k, n)) for n in range(2, 10)) for k in range(1, 60)]
    assert counts == terms("A214927")
    assert [len(palintiples(k, 7, base=18)) for k in range(1, 77)] == terms("A226516")[1:]
    rows = [n for base in range(3, 21) for n in range(2, base) if young_graph(n, base=base)]
    assert rows == terms("A222817")


def test_palintiples_of_a_thousand_digits():
    found = palintiples(1000, 4)
    assert found.count() == sympy.fibonacci(499)
    p = found[10**100]
    assert str(p.multiplicand) == str(p.value)[::-1]
    assert found.index(p) == 10**100
    assert found.sample(1, seed=1)[0].is_palintiple


def test_generating_functions():
    assert palintiple_generating_function(4) == x**4 * (1 + x) / (1 - x**2 - x**4)
    assert palintiple_generating_function(3) == 0
    assert series(palintiple_generating_function(7, base=18), 77) == terms("A226516")
    for base in range(3, 20):
        for n in range(2, base):
            counts = [0, *(palintiples(k, n, base=base).count() for k in range(1, 30))]
            assert series(palintiple_generating_function(n, base=base), 30) == counts


def test_published_cyclic_numbers():
    sets = (cyclic_numbers(k, n, shift=1) for k in range(1, 19) for n in range(2, 10))
    found = sorted(p.multiplicand for each in sets for p in each)
    assert found[:17] == terms("A034089")
    for n in range(2, 10):
        first = next(p for k in count(1) for p in cyclic_numbers(k, n, shift=1))
        assert first.multiplicand == terms("A092697")[n - 1]


@pytest.mark.parametrize(
    ("length", "n", "base"), [(12, 2, 5), (18, 3, 10), (24, 2, 10), (30, 4, 7)]
)
def test_repeating_blocks_are_counted_once(length, n, base):
    shifts = [cyclic_numbers(length, n, base=base, shift=s) for s in range(1, length)]
    expected = sorted({each for found in shifts for each in found.values()})
    assert sum(map(len, shifts)) > len(expected)
    found = cyclic_numbers(length, n, base=base)
    assert found.count() == len(expected)
    for index in range(-1, -len(expected), -1 - len(expected) // 20):
        assert found[index].value == expected[index]
        assert found.index(expected[index]) == len(expected) + index


def test_the_papers_derived_permutiple():
    derived = Permutiple.parse(BASE_12)
    assert derived in list(derived_from(Permutiple([4, 3, 5, 1, 2], 2, base=6), base=12))
    assert is_derived(derived)


def test_is_derived_against_the_definition():
    seen = set()
    for length, n, base in SMALL:
        for digits in by_length(length, n, base)[:20]:
            upper = carries_of(multiplicand_of(digits, n, base), n, base)[:-1]
            expected = any(multiplicand_of(upper, m, n) for m in range(2, n))
            assert is_derived(Permutiple(digits, n, base=base)) == expected
            seen.add(expected)
    assert seen == {True, False}


def test_long_carries_and_large_bases():
    p = Permutiple("87912" * 20)
    found = with_carries(p.carries, 4)
    assert found[found.index(p)] == p
    # In base 3k + 2, (2k + 1, k) = 2 * (k, 2k + 1), with carries (1, 0).
    k = 333_333
    assert [q.digits for q in with_carries((1, 0), 2, base=3 * k + 2)] == [(2 * k + 1, k)]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: with_carries((0, 3, 3), 4), "last carry must be 0"),
        (lambda: with_carries((4, 0), 4), "Theorem 2"),
        (lambda: with_carries((), 4), "at least 1"),
        (lambda: with_carries(Permutiple(87912).c, 4), "opposite"),
        (lambda: derived_from(87912, base=10), "larger than 10"),
        (lambda: cyclic_numbers(6, 4, shift=0), "shift must be"),
        (lambda: cyclic_numbers(6, 4, shift=-7), "from -1 to -6"),
        (lambda: palintiples(0, 4), "at least 1"),
        (lambda: palintiple_generating_function("2/3"), "swap the two numbers"),
        (lambda: with_carries((-2, 0), "3/2"), "from -1 to 2"),
        (lambda: is_derived(Permutiple(6534, "3/2")), "whole multiplier"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(PermutipleError, match=message):
        call()
