"""Seeded inputs and checks that the public and the internal tests of the search share."""

import random
from fractions import Fraction
from functools import cache

import pytest
from reference import digits_of, value

LENGTHS = {2: 10, 3: 7, 4: 6, 5: 5, 6: 5, 7: 4, 8: 4, 9: 4, 10: 4, 12: 3, 15: 3, 20: 3}


def random_cases(count, seed, multipliers):
    """Return (length, multipliers, base) with members, from pairs of rearranged numbers."""
    generator, cases = random.Random(seed), set()
    while len(cases) < count:
        base = generator.choice(list(LENGTHS))
        length = LENGTHS[base] - generator.randrange(2)
        digits = generator.choices(range(base), k=length)
        numbers = sorted({value(generator.sample(digits, length), base) for _ in range(30)} - {0})
        ratios = sorted(Fraction(each, numbers[0]) for each in numbers[1:])
        simple = [each for each in ratios if each.numerator <= 2 * base + 4]
        if len(simple) >= multipliers:
            chosen = generator.sample(simple, multipliers)
            cases.add((length, tuple(n if n % 1 else int(n) for n in chosen), base))
    return [
        pytest.param(*case, id=" ".join(map(str, [case[0], *case[1], case[2]])))
        for case in sorted(cases)
    ]


SINGLE = random_cases(30, 1, 1)
SEVERAL = random_cases(10, 2, 2) + random_cases(4, 3, 3)
either_way = pytest.mark.parametrize("zeros", [True, False])


def assert_set_matches(found, expected, base):
    values = [value(digits, base) for digits in expected]
    assert [p.digits for p in found] == expected
    assert list(found.values()) == values
    assert found.count() == len(values)
    for index in range(0, len(values), 1 + len(values) // 4):
        assert (found[index].value, found.index(found[index])) == (values[index], index)
        assert list(found[index:].values()) == values[index:]


@cache
def pairs(length, n, base):
    """Try every multiplicand, and return the digits of each pair with the units first."""
    p, r = n.numerator, n.denominator
    both = (
        [digits_of(part * k, base, length)[::-1] for part in (p, r)]
        for k in range(1, (base**length - 1) // p + 1)
    )
    return [(d, q) for d, q in both if sorted(d) == sorted(q)]


def by_sigma(sigma, n, base, leading_zeros):
    return [
        value(d[::-1], base)
        for d, q in pairs(len(sigma), n, base)
        if q == tuple(d[j] for j in sigma) and (leading_zeros or q[-1])
    ]
