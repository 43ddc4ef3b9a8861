"""The rotations of every length, described as blocks that are repeated."""

import random
from fractions import Fraction

import pytest
from reference import terms

from permutiple_sym import PermutipleError, cyclic_numbers
from permutiple_sym.families.cyclic import repeated_members


def blocks(shift, **options):
    number, found = repeated_members(cyclic_numbers(shift=shift, **options)._scope, shift)
    listed = list(found)
    assert number == len(listed)
    return listed


def test_known_blocks():
    assert [p.multiplicand for p, _ in blocks(-1, multiplier=3)] == [142857, 285714]
    assert [p.multiplicand for p, _ in blocks(-1, multiplier="3/2")] == terms("A337922")[:5]
    assert blocks(-1, multiplier=2) == blocks(-1, multiplier=10) == []
    for options in ({"multiplier": 10, "leading_zeros": True}, {"beyond_base": True}):
        with pytest.raises(PermutipleError, match="infinitely many"):
            blocks(-1, **options)


@pytest.mark.parametrize("seed", range(20))
def test_the_repeated_blocks_are_the_set(seed):
    generator = random.Random(seed)
    shift = generator.choice([-3, -2, -1, 1, 2, 3])
    options = {
        "multiplier": [Fraction(generator.choice([7, 11]), generator.randint(1, 6)) for _ in "ab"],
        "base": generator.randint(2, 5),
        "leading_zeros": generator.choice([False, True, "multiplicand"]),
    }
    repeated = [
        (p.digits * times, p.multiplier)
        for p, least in blocks(shift, **options)
        for times in range(least, 24 // len(p.digits) + 1)
    ]
    members = cyclic_numbers(range(1, 25), shift=shift, **options)
    assert sorted(repeated) == sorted((p.digits, p.multiplier) for p in members)
