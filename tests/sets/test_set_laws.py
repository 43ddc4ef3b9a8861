"""One suite of laws, which every kind of set passes."""

import pickle
from collections import Counter
from fractions import Fraction
from functools import partial

import pytest
from reference import by_digits, by_length, carries_of, multiplicand_of, value

from permutiple_sym import (
    Permutiple,
    PermutipleError,
    cyclic_numbers,
    derived_from,
    palintiples,
    same_digits,
    with_carries,
    with_digits,
    with_length,
    with_permutation,
)


def of_length(length, n, base, keep, leading_zeros=False):
    found = by_length(length, n, base, leading_zeros)
    return [digits for digits in found if keep(digits, multiplicand_of(digits, n, base))]


def is_rotation(digits, other):
    return any(digits[s:] + digits[:s] == other for s in range(len(digits)))


def is_reversal(digits, other):
    return other == digits[::-1]


def has_carries(carries, n, base):
    return lambda digits, other: carries_of(other, n, base) == carries


def permuted(sigma, n, base, leading_zeros=False):
    def fits(digits, other):
        return other[::-1] == tuple(digits[-1 - image] for image in sigma)

    return (
        partial(with_permutation, sigma, n, base=base, leading_zeros=leading_zeros),
        lambda: of_length(len(sigma), n, base, fits, leading_zeros),
    )


HALF_AGAIN = Fraction(3, 2)
NINES = (0, 3, 4, 5, 6, 9, 9)
FRACTION_CARRIES = carries_of((4, 3, 9, 5, 6), HALF_AGAIN, 10)
ZEROS = (0, 0, 1, 2, 4, 5, 7, 8)
KINDS = {
    "same_digits": (partial(same_digits, 87912), lambda: by_digits((8, 7, 9, 1, 2), 4, 10)),
    "with_digits": (partial(with_digits, ZEROS, 2), lambda: by_digits(ZEROS, 2, 10)),
    "no leading zeros": (
        partial(with_digits, ZEROS, 4, leading_zeros=False),
        lambda: by_digits(ZEROS, 4, 10, False),
    ),
    "with_length": (partial(with_length, 6, 3, base=6), lambda: by_length(6, 3, 6)),
    "with_length, leading zeros": (
        partial(with_length, 6, 2, base=5, leading_zeros=True),
        lambda: by_length(6, 2, 5, True),
    ),
    "with_length, raced": (
        partial(with_length, 4, 2, base=17, leading_zeros=True),
        lambda: by_length(4, 2, 17, True),
    ),
    "palintiples": (
        partial(palintiples, 7, 2, base=5),
        lambda: of_length(7, 2, 5, is_reversal),
    ),
    "cyclic_numbers": (
        partial(cyclic_numbers, 6, 2, base=5),
        lambda: of_length(6, 2, 5, is_rotation),
    ),
    "cyclic_numbers, one shift": (
        partial(cyclic_numbers, 6, 4, shift=1),
        lambda: of_length(6, 4, 10, lambda digits, other: digits[1:] + digits[:1] == other),
    ),
    "with_carries": (
        partial(with_carries, (0, 1, 1, 0, 1, 0, 0), 2, base=5),
        lambda: of_length(7, 2, 5, has_carries((0, 1, 1, 0, 1, 0, 0), 2, 5), True),
    ),
    "derived_from": (
        partial(derived_from, "(3,1)_5", base=15),
        lambda: of_length(3, 5, 15, has_carries((3, 1, 0), 5, 15), True),
    ),
    "beyond the base": (
        partial(with_length, 5, 13, leading_zeros=True),
        lambda: by_length(5, 13, 10, True),
    ),
    "zeros in the multiplicand only": (
        partial(with_length, 6, 2, base=5, leading_zeros="multiplicand"),
        lambda: [digits for digits in by_length(6, 2, 5, True) if digits[0]],
    ),
    "several lengths": (
        partial(with_length, range(3, 7), 3, base=6),
        lambda: [digits for length in range(3, 7) for digits in by_length(length, 3, 6)],
    ),
    "slice of every length": (
        lambda: with_length(multiplier=3, base=6)[1:12],
        lambda: [digits for length in range(1, 7) for digits in by_length(length, 3, 6)][1:12],
    ),
    "base 2": (
        partial(with_length, 11, 3, base=2, leading_zeros=True),
        lambda: by_length(11, 3, 2, True),
    ),
    "a fraction": (partial(with_length, 6, "3/2", base=6), lambda: by_length(6, HALF_AGAIN, 6)),
    "a fraction, given digits": (
        partial(with_digits, NINES, "3/2"),
        lambda: by_digits(NINES, HALF_AGAIN, 10),
    ),
    "also": (
        partial(with_length, 8, 2, base=4, also=[3], leading_zeros=True),
        lambda: by_length(8, 2, 4, True, (3,)),
    ),
    "also, given digits": (
        partial(with_digits, ZEROS, 2, also=[3]),
        lambda: by_digits(ZEROS, 2, 10, also=[3]),
    ),
    "palintiples, leading zeros": (
        partial(palintiples, 7, 2, base=5, leading_zeros=True),
        lambda: of_length(7, 2, 5, is_reversal, True),
    ),
    "palintiples, a fraction": (
        partial(palintiples, 5, "3/2"),
        lambda: of_length(5, HALF_AGAIN, 10, is_reversal),
    ),
    "cyclic, leading zeros": (
        partial(cyclic_numbers, 6, 2, base=5, leading_zeros=True),
        lambda: of_length(6, 2, 5, is_rotation, True),
    ),
    "cyclic, first digit to the end": (
        partial(cyclic_numbers, 6, 2, base=5, shift=-1),
        lambda: of_length(6, 2, 5, lambda digits, other: digits == other[1:] + other[:1]),
    ),
    "carries of a fraction": (
        partial(with_carries, FRACTION_CARRIES, "3/2"),
        lambda: of_length(5, HALF_AGAIN, 10, has_carries(FRACTION_CARRIES, HALF_AGAIN, 10), True),
    ),
    "with_permutation": permuted([3, 0, 4, 2, 1], 4, 10),
    "with_permutation, reversal": permuted([5, 4, 3, 2, 1, 0], 2, 5, True),
    "with_permutation, rotation": permuted([5, 0, 1, 2, 3, 4], 4, 10),
    "with_permutation, a fraction": permuted([3, 2, 1, 0, 4], HALF_AGAIN, 10, True),
    "slice": (lambda: with_length(6, 3, base=6)[3:-2:2], lambda: by_length(6, 3, 6)[3:-2:2]),
    "slice from the start": (lambda: with_length(6, 3, base=6)[:9], lambda: by_length(6, 3, 6)[:9]),
}
EMPTY = {
    "digit sum": partial(with_digits, "12", 2),
    "zeros": partial(with_digits, "000", 2),
    "no circuit": partial(with_digits, "36", 2),
    "no column": partial(with_digits, "18", 2),
    "length": partial(with_length, 5, 2),
    "one digit": partial(with_length, 1, 2, leading_zeros=True),
    "raced length": partial(with_length, 2, 2, base=1000),
    "palintiples": partial(palintiples, 12, 3),
    "short palintiples": partial(palintiples, 1, 4),
    "cyclic": partial(cyclic_numbers, 5, 2),
    "full turn": partial(cyclic_numbers, 6, 2, shift=6),
    "carries": partial(with_carries, (1, 0), 2),
    "zero carries": partial(with_carries, (0, 0, 0), 2),
    "wants leading zeros": partial(with_length, 3, 26),
    "also": partial(with_length, 5, 3, also=[2]),
    "identity": partial(with_permutation, [0, 1, 2], 2, leading_zeros=True),
    "ends swapped": partial(with_permutation, "(0,11)", 2),
    "slice": lambda: same_digits(87912)[3:3],
}


def with_members(make, search):
    found = make()
    expected = [Permutiple(digits, found.multiplier, base=found.base) for digits in search()]
    assert expected, "the laws need members"
    return found, expected


@pytest.fixture(params=KINDS)
def case(request):
    return with_members(*KINDS[request.param])


def test_iteration_is_ascending_complete_and_repeatable(case):
    found, expected = case
    assert list(iter(found)) == expected
    assert list(found.values()) == sorted({value(p.digits, p.base) for p in expected})
    assert {type(each) for each in found.values()} == {int}
    assert found.count() == len(found) == len(expected)
    assert list(found) == expected
    assert found


def test_indices(case):
    found, expected = case
    for index in range(0, len(expected), 1 + len(expected) // 25):
        p = expected[index]
        assert found.index(p) == found.index(p.value) == index
        assert found[index] == found[index - len(expected)] == p
    for index in (len(expected), -len(expected) - 1, 10**30):
        with pytest.raises(IndexError):
            found[index]
    with pytest.raises(TypeError):
        found[1.0]


def test_slices(case):
    found, expected = case
    bounds = [(None, 3, None), (1, None, 2), (-4, None, None), (70, 90, 3), (None, None, 100)]
    for key in [*(slice(*each) for each in bounds), slice(5, None, -1), slice(2, 10**30)]:
        assert list(found[key]) == expected[key]
        assert found[key] == expected[key]
        assert len(found[key]) == len(expected[key])
    assert list(found[1:][::2][:3]) == expected[1:][::2][:3]
    assert next(reversed(found)) == expected[-1]


def test_membership(case):
    found, expected = case
    length = len(expected[0].digits)
    others = with_length(length, found.multiplier, base=found.base, leading_zeros=True)[:300]
    members = set(expected)
    assert all((p in found) == (p in members) for p in [*others, *expected])
    assert expected[0].value in found
    assert str(expected[0]) in found
    for stranger in (Permutiple(98901), 0, -1, "text", None, 2.5):
        assert stranger not in found
        with pytest.raises(ValueError, match="not in this set"):
            found.index(stranger)


def test_sampling(case):
    found, expected = case
    size = min(len(expected), 60)
    drawn = found.sample(size, seed=1)
    assert len(set(drawn)) == size
    assert set(drawn) <= set(expected)
    assert drawn == found.sample(size, seed=1)
    for bad in (len(expected) + 1, -1):
        with pytest.raises(PermutipleError, match="cannot draw"):
            found.sample(bad)


def test_sampling_is_uniform(case):
    found, expected = case
    # Indices are drawn uniformly (see below), so it is enough that they map one-to-one.
    assert sorted(found.sample(len(expected), seed=0)) == expected


def test_indices_are_drawn_uniformly():
    found = same_digits(87912)
    draws = Counter(tuple(found.sample(2, seed=seed)) for seed in range(2000))
    chi_squared = sum((count - 100) ** 2 / 100 for count in draws.values())
    assert len(draws) == 20
    assert chi_squared < 43.8  # the 0.1% point for 19 degrees of freedom


def test_pickling_and_printing(case):
    found, expected = case
    restored = pickle.loads(pickle.dumps(found))
    assert restored == found
    assert list(restored) == expected
    assert str(expected[0]) in repr(found)
    assert "leading zeros" in " ".join(repr(found).split())


@pytest.mark.parametrize("make", EMPTY.values(), ids=EMPTY)
def test_an_empty_set(make):
    found = make()
    assert not found
    assert (list(found), len(found), found.sample(0), list(found[::-1])) == ([], 0, [], [])
    assert Permutiple(87912) not in found
    assert "0 members" in repr(pickle.loads(pickle.dumps(found)))
    for index in (0, -1):
        with pytest.raises(IndexError):
            found[index]
