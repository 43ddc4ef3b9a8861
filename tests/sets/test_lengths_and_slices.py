"""Two laws, on seeded sets of every kind and under each rule for leading zeros.

A set is the union of its sets for each length, and a slice contains exactly what it lists.
"""

import random
from fractions import Fraction
from functools import partial

import pytest
import sympy
from reference import by_length, carries_of, rearranged_by_all, sample_count, value
from test_unions import RULES, anagram_pairs, searched

from permutiple_sym import (
    cyclic_numbers,
    derived_bases,
    palintiples,
    permutiples,
    with_carries,
    with_digits,
    with_length,
    with_permutation,
)

LONGEST = {2: 8, 3: 6, 4: 5, 5: 5}


def rotated(digits, places):
    return digits[places % len(digits) :] + digits[: places % len(digits)]


def with_shift(shift):
    def make(length, **options):
        is_too_short = isinstance(length, int) and length < abs(shift)
        return [] if is_too_short else cyclic_numbers(length, shift=shift, **options)

    return make, lambda d, q, base: len(d) > abs(shift) and rotated(d, shift) == q


def with_power(power):
    return partial(with_permutation, f"psi^{power}"), lambda d, q, base: rotated(d, -power) == q


def is_reversed(d, q, base):
    return d == q[::-1]


# Each kind has a constructor, and a test on the digits of the product and the multiplicand.
KINDS = {
    "any": (with_length, lambda d, q, base: True),
    "also": (partial(with_length, also=[2]), lambda d, q, base: rearranged_by_all(q, [2], base)),
    "palintiples": (palintiples, is_reversed),
    "rho": (partial(with_permutation, "rho"), is_reversed),
    "cyclic": (cyclic_numbers, lambda d, q, base: q in (rotated(d, s) for s in range(len(d)))),
    **{f"shift {shift}": with_shift(shift) for shift in (-3, -1, 2)},
    **{f"psi^{power}": with_power(power) for power in (-5, -2, 1, 3, 7)},
}


def random_case(kind, zeros, generator):
    """Return a constructor that lacks only the length, the lengths searched, and their members."""
    make, fits = KINDS[kind]
    base = generator.choice(list(LONGEST))
    lengths = range(1, LONGEST[base] + 1)
    # The multipliers come from members, so that the set is seldom empty.
    pairs = [pair for length in lengths for pair in anagram_pairs(length, base)]
    ratios = [n for d, n, q in pairs if (zeros or q[0]) and fits(d, q, base)] or [Fraction(2)]
    choices = [generator.choices(ratios, k=1), [2, *generator.choices(ratios, k=2)], None]
    multipliers = generator.choice(choices[:2] if kind == "also" else choices)
    options = {"beyond_base": True} if multipliers is None else {"multiplier": multipliers}
    members = searched(lengths, multipliers, base, zeros, partial(fits, base=base))
    return partial(make, base=base, leading_zeros=zeros, **options), lengths, members


def random_slice(generator, size, *, has_end):
    """Return a slice that stays within so many members."""
    low, high = sorted(generator.randint(0, size) for _ in range(2))
    step = generator.choice([1, 1, 2, 3, 70])
    keys = [slice(low, high, step), slice(None, high, step), slice(max(high - 1, 0), low, -step)]
    if has_end:
        keys += [slice(low, None, step), slice(-high, -low), slice(None, None, -step)]
    return generator.choice(keys)


def assert_contains_exactly(part, inside, asked):
    assert (list(part), part.count()) == (inside, len(inside))
    assert list(part.products()) == sorted({p.value for p in inside})
    assert list(part.multiplicands()) == sorted({p.multiplicand for p in inside})
    for p in asked:
        same = [other for other in inside if other.value == p.value]
        least = min((len(other.digits) for other in same), default=0)
        shortest = [other for other in same if len(other.digits) == least]
        itself = [p] if p in inside else []
        for given, meant in ((p, itself), (str(p), itself), (p.value, shortest)):
            assert (given in part, part.count(given)) == (bool(meant), len(meant))
            if meant:
                assert part.index(given) == inside.index(meant[0])
            else:
                with pytest.raises(ValueError, match="not in this set"):
                    part.index(given)


def assert_slices_obey(found, members, generator, *, has_end):
    for _ in range(sample_count(3)):
        part, inside = found, members
        for is_nested in (False, True):
            key = random_slice(generator, len(inside), has_end=has_end or is_nested)
            part, inside = part[key], inside[key]
            asked = [*members[:2], *inside[:1], *inside[-1:], *generator.choices(members, k=2)]
            assert_contains_exactly(part, inside, asked)


@pytest.mark.parametrize("zeros", RULES)
@pytest.mark.parametrize("kind", KINDS)
def test_a_set_is_the_union_of_its_sets_for_each_length(kind, zeros):
    generator = random.Random(f"union {kind} {zeros}")
    for _ in range(sample_count(3)):
        make, lengths, members = random_case(kind, zeros, generator)
        assert [p for length in lengths for p in make(length=length)] == members
        some = {lengths[-1], *generator.sample(lengths, 3)}
        assert make(length=some) == [p for p in members if len(p.digits) in some]
        every = make(length=None)
        assert every[: len(members)] == members
        assert all(p in every for p in members[:5])
        if kind != "also":  # there the next member may be past the budget
            assert all(len(p.digits) > lengths[-1] for p in every[len(members) :][:1])


@pytest.mark.parametrize("zeros", RULES)
@pytest.mark.parametrize("kind", KINDS)
def test_a_slice_contains_exactly_what_it_lists(kind, zeros):
    generator = random.Random(f"slice {kind} {zeros}")
    for has_end in (True, False):
        make, lengths, members = random_case(kind, zeros, generator)
        if members:
            found = make(length=lengths if has_end else None)
            assert_slices_obey(found, members, generator, has_end=has_end)


@pytest.mark.parametrize("zeros", RULES)
@pytest.mark.parametrize("kind", ["digits", "sigma", "carries"])
def test_so_does_a_slice_of_a_set_with_one_length(kind, zeros):
    generator = random.Random(f"slice {kind} {zeros}")
    members = searched([5], range(2, 5), 5, True if kind == "carries" else zeros, lambda d, q: True)
    known, options = generator.choice(members), {"base": 5, "leading_zeros": zeros}
    if kind == "digits":
        found = with_digits(known.digits, **options)
        members = [p for p in members if sorted(p.digits) == sorted(known.digits)]
    elif kind == "sigma":
        images = known.sigma.array_form
        found = with_permutation(images, **options)
        members = [
            p
            for p in members
            if p.multiplicand_digits[::-1] == tuple(p.digits[-1 - image] for image in images)
        ]
    else:  # it takes no rule, and admits leading zeros
        carries = [carries_of(p.multiplicand_digits, p.multiplier, 5) for p in (known, *members)]
        found = with_carries(carries[0], base=5)
        members = [p for p, own in zip(members, carries[1:], strict=True) if own == carries[0]]
    assert_slices_obey(found, members, generator, has_end=True)


@pytest.mark.parametrize("step", [-1, -3, -70])
def test_walking_backwards_through_many_batches(step):
    expected = [value(digits, 3) for digits in by_length(11, 2, 3, leading_zeros=True)]
    members = with_length(11, 2, base=3, leading_zeros=True)
    assert len(expected) > 1200
    assert list(members[::step].values()) == expected[::step]
    assert list(members[-5:40:step].values()) == expected[-5:40:step]


@pytest.mark.parametrize("name", ["sympify", "simplify", "expand", "solve", "Matrix", "FiniteSet"])
def test_sympy_refuses_an_endless_object_at_once(name):
    for endless in (permutiples(multiplier=2), palintiples()[3:], derived_bases("(4,3,5,1,2)_6")):
        with pytest.raises((TypeError, ValueError)):
            getattr(sympy, name)(endless)
