"""The rotations of every length, described as families."""

import pickle
import random
from fractions import Fraction

import pytest
from reference import by_length, multiplicand_of, sample_count, terms
from sympy import isprime, n_order

from permutiple_sym import (
    LimitError,
    PermutipleError,
    cyclic_numbers,
    palintiples,
    verify,
    verify_file,
    with_permutation,
)

TRIPLED = [
    "(428571){k} = 3 * (142857){k} for k >= 1",
    "(857142){k} = 3 * (285714){k} for k >= 1",
]


def members(families, longest):
    for family in families:
        period, least = family.length.coeff(family.symbols["k"]), family.where[0].rhs
        yield from (family.at(k=times) for times in range(least, longest // period + 1))


def test_known_families():
    tripled = cyclic_numbers(multiplier=3, shift=-1).families
    assert list(map(str, tripled)) == TRIPLED
    assert all(map(verify, tripled))
    half_again = cyclic_numbers(multiplier="3/2", shift=-1).families
    assert [each.at(k=1).multiplicand for each in half_again] == terms("A337922")[:5]
    for multiplier in (2, 10):
        none = cyclic_numbers(multiplier=multiplier, shift=-1).families
        assert (list(none), len(none), bool(none)) == ([], 0, False)


def test_a_member_is_longer_than_its_shift():
    assert str(cyclic_numbers(multiplier=2, shift=40).families[0]).endswith("k >= 7")


@pytest.mark.parametrize("seed", range(sample_count(12)))
def test_the_families_are_the_set_with_each_member_once(seed):
    generator = random.Random(seed)
    shift = generator.choice([-2, -1, 1, 2])
    options = {
        "multiplier": [Fraction(generator.choice([7, 11]), generator.randint(2, 6)) for _ in "ab"],
        "base": generator.randint(2, 4),
        "leading_zeros": generator.choice([False, True, "multiplicand"]),
    }
    found = members(cyclic_numbers(shift=shift, **options).families, 24)
    listed = cyclic_numbers(range(1, 25), shift=shift, **options)
    assert sorted(map(str, found)) == sorted(map(str, listed))


@pytest.mark.parametrize(("base", "n", "shift"), [(5, 2, 1), (5, 2, -1), (4, 2, 2), (5, 3, 1)])
def test_against_exhaustive_search(base, n, shift):
    expected = [
        digits
        for length in range(abs(shift) + 1, 7)
        for digits in by_length(length, n, base, leading_zeros=True)
        if digits[shift:] + digits[:shift] == multiplicand_of(digits, n, base)
    ]
    found = cyclic_numbers(multiplier=n, shift=shift, base=base, leading_zeros=True)
    assert sorted(p.digits for p in members(found.families, 6)) == sorted(expected)
    assert expected


def test_the_sequence_is_lazy_and_pickles():
    families = cyclic_numbers(multiplier=2, shift=40).families
    # The numerators run from a tenth to a half of 2 * 10**40 - 1.
    assert families.count() == 8 * 10**39
    assert families[1:3] == [families[1], families[2]]
    assert families.index(families[4]) == 4
    assert pickle.loads(pickle.dumps(families)) == families
    with pytest.raises(LimitError):
        list(families)


@pytest.mark.parametrize(
    ("found", "cause"),
    [
        (cyclic_numbers(multiplier=10, shift=-1, leading_zeros=True), "moves leading zeros"),
        (cyclic_numbers(shift=-1, beyond_base=True), "every multiplier"),
        (cyclic_numbers(6, 3, shift=-1), "no length"),
        (cyclic_numbers(multiplier=3), "with a shift"),
        (cyclic_numbers(multiplier=3, shift=-1)[:5], "only cyclic_numbers"),
        (palintiples(), "only cyclic_numbers"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_set_without_families_says_why_and_still_prints(found, cause):
    with pytest.raises(PermutipleError, match=cause):
        _ = found.families
    assert not hasattr(found, "families")
    assert " * " in str(found)


def test_the_set_prints_its_families_unless_they_are_very_long():
    _, *families, closing = str(cyclic_numbers(multiplier=3, shift=-1)).splitlines()
    assert ([each.strip() for each in families], closing) == (TRIPLED, "2 families.")
    assert "{k}" not in str(cyclic_numbers(multiplier=9, shift=3))


def test_the_command_prints_the_families_first_and_reads_them_back(run):
    lines = run("cyclic", "-m", 3, "--shift", -1, "--limit", 1).out.splitlines()
    assert [each.strip() for each in lines[1:]] == [*TRIPLED, "2 families.", "428571 = 3 * 142857"]
    assert [each.verdict for each in verify_file(lines)].count("true") == 3
    lines[2] = lines[2].replace("857142", "875142")
    assert [each.verdict for each in verify_file(lines)].count("false") == 1
    assert "{k}" not in run("cyclic", "-m", 3, "--shift", -1, "--limit", 1, "--format", "csv").out


def test_a_power_of_psi_wraps_round_a_shorter_number():
    found = with_permutation("psi^7", 3)
    assert list(found[:3].values()) == [428571, 857142, 428571428571]
    assert (found.index(857142), list(map(str, found.families[:2]))) == (1, TRIPLED)
    assert pickle.loads(pickle.dumps(found)) == found
    shifted = cyclic_numbers(multiplier=3, shift=-7)
    assert (shifted[0].value, 428571 in shifted) == (428571428571, False)


@pytest.mark.parametrize("name", ["psi^0", "psi^100001"])
def test_a_power_of_psi_that_is_no_shift_needs_a_length(name):
    with pytest.raises(PermutipleError, match="size of sigma"):
        with_permutation(name, 3)


def test_a_set_says_when_its_first_member_is_too_long():
    # 3 * 10**7 - 1 is prime, so every period is the order of 10 modulo it.
    assert isprime(29_999_999)
    assert n_order(10, 29_999_999) > 100_000
    found = cyclic_numbers(multiplier=3, shift=7)
    for part in (found, found[:5], found[2::3]):
        assert str(part).endswith("The first member is past the limit of 100,000 digits.")
    with pytest.raises(LimitError) as refusal:
        found[0]
    assert type(pickle.loads(pickle.dumps(refusal.value))) is LimitError
