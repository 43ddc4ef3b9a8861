"""The orders in which a class's columns can be chained."""

import random
from itertools import pairwise, permutations

import pytest
from reference import sample_count

from permutiple_sym.search.circuits import circuits
from permutiple_sym.search.machine import Column


@pytest.mark.parametrize("seed", range(sample_count(60)))
def test_circuits_against_every_ordering(seed):
    generator = random.Random(seed)
    carries = [0, *generator.choices(range(4), k=6), 0]
    columns = [Column(0, 0, *step) for step in pairwise(carries)]
    generator.shuffle(columns)
    expected = [
        list(order)
        for order in permutations(range(7))
        if [0, *(columns[j].carry_out for j in order)] == [*(columns[j].carry_in for j in order), 0]
    ]
    assert list(circuits(columns, distinguish_repeats=True)) == expected
