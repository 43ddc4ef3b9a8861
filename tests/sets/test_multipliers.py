"""Multipliers beyond the base, fractions and several at once: published and reference values."""

import hashlib
import pickle
from fractions import Fraction
from itertools import count, islice

import pytest
import sympy
from reference import OEIS, by_length, terms, value

from permutiple_sym import (
    Permutiple,
    PermutipleError,
    cyclic_numbers,
    multipliers,
    palintiples,
    same_digits,
    smallest,
    with_digits,
    with_length,
)


def members(family, *arguments, **options):
    """List a family over all lengths."""
    return (p for length in count(1) for p in family(length, *arguments, **options))


def assert_starts(entries, expected):
    assert list(islice(entries, len(expected))) == expected


def test_a096093_any_whole_multiplier():
    expected = terms("A096093")
    found = {
        p.value
        for length in (2, 3, 4)
        for n in range(2, 10 ** (length - 1) + 1)
        for p in with_length(length, n, leading_zeros=True)
        if p.digits[0] and p.digits[-1]
    }
    assert sorted(found)[: len(expected)] == expected
    tried = (k for k in count(1) if k % 10 and multipliers(k, beyond_base=True))
    assert_starts(tried, expected)


def test_a101705_twelve_times_the_reversal():
    found = (p.value for p in members(palintiples, 12, leading_zeros=True) if p.digits[0])
    assert_starts(found, terms("A101705")[1:])


def test_a101704_three_halves_of_the_reversal():
    assert_starts((p.value for p in members(palintiples, "3/2")), terms("A101704")[1:])


def test_a337922_bronowskis_puzzle():
    found = (p.multiplicand for p in members(cyclic_numbers, "3/2", shift=-1))
    assert_starts(found, terms("A337922"))


def test_a175691_n_halves():
    """n·k rearranges 2·k, so the pair has the ratio n/2, and 2·k is even."""
    expected = terms("A175691")
    assert smallest(2).multiplicand == expected[0]
    for n in range(3, len(expected) + 1):
        found = (p.multiplicand for p in members(with_length, Fraction(n, 2)))
        assert next(each for each in found if each % 2 == 0) == 2 * expected[n - 1]


def test_a097717_a_leading_zero_in_the_quotient():
    found = [next(members(cyclic_numbers, n, shift=1, leading_zeros=True)) for n in range(2, 10)]
    assert [p.value for p in found] == terms("A097717")[1:]


def test_a323711_twice_and_thrice():
    found = [p.multiplicand for p in islice(members(with_length, 2, also=[3]), 10_000)]
    assert_starts(found, terms("A323711"))
    bfile = "".join(f"{index} {term}\n" for index, term in enumerate(found, start=1))
    assert hashlib.sha256(bfile.encode()).hexdigest() == OEIS["A323711"]["bfile_sha256"]


def test_a344436_two_to_six():
    pytest.importorskip("ortools")
    found = members(with_length, 2, also=[3, 4, 5, 6])
    assert_starts((p.multiplicand for p in found if 0 not in p.digits), terms("A344436"))


@pytest.mark.parametrize(
    ("n", "fitting"), [(2, [3]), (3, [3, 7]), (4, [2, 3, 5]), (5, [2, 4, 5, 8]), (6, range(2, 7))]
)
def test_a373407_with_the_published_multipliers(n, fitting):
    first, *also = fitting
    exactly = (
        p.multiplicand
        for p in members(with_length, first, also=also)
        if len(multipliers(p.multiplicand, of="multiplicand")) == n - 1
    )
    assert next(exactly) == terms("A373407")[n - 1]


def test_counts_found_by_trying_every_number():
    assert [p.multiplicand for p in with_length(4, "3/2")] == [3564, 4356]
    assert [with_length(length, "3/2").count() for length in (5, 6)] == [13, 65]
    assert with_length(6, 13, leading_zeros=True).count() == 102
    assert [with_length(length, 2, also=[3]).count() for length in (6, 7)] == [2, 8]


def test_every_spelling_gives_one_set():
    spellings = ["3/2", "1.5", "6/4", Fraction(3, 2), sympy.Rational(3, 2)]
    [found] = {with_length(4, each) for each in spellings}
    assert found.multiplier == found[0].multiplier == sympy.Rational(3, 2)
    assert same_digits(Permutiple(6534, "3/2")).count() == 2
    assert with_length(6, 2, also=iter([5, "6/2", 3, 2])) == with_length(6, 2, also=(3, 5))
    assert with_length(6, 2, also=[2]) == with_length(6, 2)


def test_membership_needs_every_multiplier():
    for found in (with_length(6, 2, also=[3]), same_digits(Permutiple(285714, 2), also=[3])):
        assert (285714 in found, 857142 in found, 251748 in found) == (True, False, False)
        assert "also 3" in " ".join(repr(found).split())
        assert list(pickle.loads(pickle.dumps(found)).values()) == [285714, 571428]


@pytest.mark.parametrize(
    ("n", "base", "zeros", "also"),
    [
        (Fraction(3, 2), 10, False, ()),
        (Fraction(5, 4), 2, True, ()),
        (Fraction(7, 3), 12, False, ()),
        (2, 2, True, ()),
        (7, 10, True, ()),
        (26, 10, True, ()),
        (2, 5, True, (7,)),
        (3, 7, False, (2,)),
    ],
)
def test_smallest_against_exhaustive_search(n, base, zeros, also):
    p = smallest(n, base=base, leading_zeros=zeros, also=also)
    lengths = range(1, len(p.digits) + 1)
    found = [each for length in lengths for each in by_length(length, n, base, zeros, also)]
    assert (p.digits, p.value) == (found[0], min(value(each, base) for each in found))


def test_a_set_says_when_it_wants_leading_zeros():
    assert "for want of leading zeros" in " ".join(repr(with_length(3, 26)).split())
    assert "for want of leading zeros" in " ".join(repr(palintiples(3, 12)).split())


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: smallest(26), "leading_zeros=True"),
        (lambda: smallest(2, also=[10]), "by 10 lengthens"),
        (lambda: with_length(6, "2/3"), "swap the two numbers"),
        (lambda: with_length(6, 1.5), "exact fraction"),
        (lambda: with_length(6, 2, also=3), "list of multipliers"),
        (lambda: with_digits("12", 2, also="34"), "list of multipliers"),
        (lambda: with_length(6, 2, also=[1]), "above 1"),
        (lambda: with_length(6, 2, also=count(2)), "past the limit"),
        (lambda: palintiples(6, 2, leading_zeros="no"), "True or False"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(PermutipleError, match=message):
        call()
