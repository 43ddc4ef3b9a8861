"""The three constructions, checked in plain integers."""

from collections import Counter
from itertools import product

import pytest
from reference import carries_of, multiplicand_of
from sympy.utilities.iterables import partitions

from permutiple_sym import (
    LimitError,
    PermutipleError,
    bases_with_carries,
    conjugacy_classes,
    is_derived,
    psi,
    realize_carries,
    realize_class_size,
    realize_cycle_type,
)


def checked_multiplicand(p):
    other = multiplicand_of(p.digits, p.multiplier, p.base)
    assert other[0] > 0
    assert max(p.digits) < p.base > p.multiplier
    return other


@pytest.mark.parametrize(("length", "n"), [(2, 7), (3, 4), (4, 3), (5, 2)])
def test_all_carries_occur(length, n):
    for upper in filter(any, product(range(n), repeat=length - 1)):
        carries = (*upper, 0)
        family = realize_carries(carries, n)
        assert family.sigma == psi(length)
        for p in (family.at(t=0), family.at(t=10**9)):
            assert checked_multiplicand(p) == p.digits[-1:] + p.digits[:-1]
            assert carries_of(p.multiplicand_digits, n, p.base) == carries
            assert p.base in bases_with_carries(carries, n)


def test_a_permutiple_is_the_carries_of_another():
    assert is_derived(realize_carries((8, 7, 9, 1, 2, 0), 10).at(t=0))


@pytest.mark.parametrize("length", range(2, 13))
def test_every_cycle_type(length):
    for wanted in partitions(length):
        if wanted == {1: length}:
            continue
        p = realize_cycle_type(list(Counter(wanted).elements()))
        assert len(set(p.digits)) == length
        image = dict(zip(p.digits, checked_multiplicand(p), strict=True))
        lengths = Counter()
        while image:
            start, digit = image.popitem()
            size = 1
            while digit != start:
                digit, size = image.pop(digit), size + 1
            lengths[size] += 1
        assert lengths == wanted


@pytest.mark.parametrize("size", range(1, 31))
def test_every_class_size(size):
    p = realize_class_size(size)
    assert len(set(p.digits)) == len(p.digits)
    # Order the digit pairs in every way that multiplies out, from the units place up.
    partial = [(0, frozenset(zip(p.digits, checked_multiplicand(p), strict=True)))]
    moves = {}
    for d, q in partial[0][1]:
        carry = (d - p.multiplier * q) % p.base
        moves.setdefault(carry, []).append(((d, q), (p.multiplier * q + carry) // p.base))
    for _ in p.digits:
        partial = [
            (following, unused - {pair})
            for carry, unused in partial
            for pair, following in moves[carry]
            if pair in unused
        ]
    assert [carry for carry, _ in partial] == [0] * size
    if size <= 10:
        assert conjugacy_classes(p)[0].count() == size


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: realize_carries((0, 0), 2), PermutipleError, "zero is not a permutiple"),
        (lambda: realize_carries((2, 0), 2), PermutipleError, "Theorem 2"),
        (lambda: realize_cycle_type([1, 1]), PermutipleError, "identity"),
        (lambda: realize_cycle_type([]), PermutipleError, "longer than 1"),
        (lambda: realize_cycle_type([3, 0]), PermutipleError, "at least 1"),
        (lambda: realize_cycle_type({2: 1}), TypeError, "list of lengths"),
        (lambda: realize_cycle_type([200]), LimitError, "decimal digits"),
        (lambda: realize_cycle_type([10**9]), LimitError, "limit"),
        (lambda: realize_cycle_type([2] * 3000), LimitError, "budget"),
        (lambda: realize_class_size(0), PermutipleError, "at least 1"),
        (lambda: realize_class_size(2.0), TypeError, "integer"),
        (lambda: realize_class_size(5000), LimitError, "decimal digits"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()
