"""Each search for a given σ on its own, against exhaustive search."""

import random
from fractions import Fraction

from reference import digits_of
from search_cases import by_sigma, pairs

from permutiple_sym import (
    with_permutation,
)
from permutiple_sym.search import choice, diagrams, permuted
from permutiple_sym.search.machine import Machine
from permutiple_sym.search.work import finish


def fruitful_cases(count, seed):
    """Yield a σ that some permutiple has, for whole, large and fractional multipliers."""
    generator = random.Random(seed)
    while count:
        base, length = generator.choice([(2, 10), (3, 7), (4, 6), (5, 5), (7, 4), (10, 4), (17, 3)])
        n = Fraction(generator.randint(2, base + 4), generator.choice([1, 1, 1, 2, 3, 4]))
        n = n.numerator if n.denominator == 1 else n
        if n > 1 and pairs(length, n, base):
            d, q = generator.choice(pairs(length, n, base))
            spare = generator.sample(range(length), length)
            yield [spare.pop([d[j] for j in spare].index(digit)) for digit in q], n, base
            count -= 1


def test_each_search_agrees_with_trial(monkeypatch):
    monkeypatch.setattr(diagrams, "_DIGITS_IN_A_BATCH", 10)
    for sigma, n, base in fruitful_cases(120, seed=1):
        machine, expected = Machine([n], base), by_sigma(sigma, n, base, True)
        assert sorted(finish(permuted.by_carry_halves(sigma, machine), "")) == expected
        assert finish(permuted.by_multiplicands(sigma, machine), "") == expected
        for zeros in (False, True):
            expected = by_sigma(sigma, n, base, zeros)
            assert (
                list(with_permutation(sigma, n, base=base, leading_zeros=zeros).values())
                == expected
            )
            engine = finish(choice._by_diagram(sigma, machine, zeros), "")
            assert (engine.count(), list(engine.values())) == (len(expected), expected)
            for index, product in enumerate(expected[:8]):
                assert list(engine.values(index)) == expected[index:]
                assert engine.rank(digits_of(product, base, len(sigma))) == index
