"""Whichever engine is chosen, against exhaustive search."""

import random

from reference import (
    by_digits,
    multiplicand_of,
)

from permutiple_sym import (
    smallest,
    with_digits,
    with_length,
)


def test_random_digits_which_mostly_give_nothing():
    generator = random.Random(6)
    for _ in range(400):
        base = generator.randint(3, 9)
        n, digits = (
            generator.randrange(2, base),
            generator.choices(range(base), k=generator.randint(1, 6)),
        )
        assert [p.digits for p in with_digits(digits, n, base=base)] == by_digits(digits, n, base)


def test_smallest_for_half_the_base():
    p = smallest(50, base=100)
    assert multiplicand_of(p.digits, 50, 100)[0]
    assert smallest(25, base=100) == with_length(5, 25, base=100)[0]
