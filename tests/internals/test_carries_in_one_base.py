"""The search for given carries in one base, which serves when the progressions are too many."""

import random
from itertools import product

import pytest
from reference import by_length, carries_of, multiplicand_of

from permutiple_sym import bases_with_carries
from permutiple_sym.search.congruences import occurs_in_base
from permutiple_sym.search.work import finish


@pytest.mark.parametrize(("length", "n", "last"), [(2, 5, 40), (3, 4, 24), (4, 3, 12), (6, 2, 6)])
def test_against_exhaustive_search(length, n, last):
    for b in range(n + 1, last + 1):
        members = by_length(length, n, b, True)
        seen = {carries_of(multiplicand_of(digits, n, b), n, b) for digits in members}
        for upper in filter(any, product(range(n), repeat=length - 1)):
            carries = (*upper, 0)
            assert finish(occurs_in_base(carries[::-1], n, b), "") == (carries in seen)


def test_it_finds_the_carries_far_along_each_progression():
    generator = random.Random(2)
    for _ in range(6):
        n = generator.randint(2, 7)
        carries = (1, *(generator.randrange(n) for _ in range(generator.randint(3, 6))), 0)
        for first, step in bases_with_carries(carries, n).progressions[:20]:
            assert finish(occurs_in_base(carries[::-1], n, first + step * 10**40), "")
