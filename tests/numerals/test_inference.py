"""Finding the multipliers of a number."""

import pickle
import random
from fractions import Fraction
from itertools import permutations

import pytest
import sympy
from reference import by_length, digits_of, sample_count

from permutiple_sym import Permutiple, multipliers


@pytest.mark.parametrize(("base", "length"), [(4, 5), (7, 4), (9, 4)])
def test_multipliers_of_every_number(base, length):
    known = {n: set(by_length(length, n, base, True)) for n in range(2, base)}
    for number in range(base**length):
        digits = digits_of(number, base, length)
        assert multipliers(digits, base=base) == tuple(n for n in known if digits in known[n])


@pytest.mark.parametrize("seed", range(sample_count(12)))
def test_any_multiplier_agrees_with_trying_every_pair(seed):
    generator = random.Random(seed)
    base = generator.choice([2, 3, 5, 10, 70, 150])
    length = {2: 9, 3: 6, 5: 5, 10: 4}.get(base, 3)
    for _ in range(25):
        digits = [generator.choice([0, 1, generator.randrange(base)]) for _ in range(length)]
        digits[0] = digits[0] or 1
        orders = set(permutations(digits))
        values = {sum(d * base**j for j, d in enumerate(each)) for each in orders}
        value = sum(d * base**j for j, d in enumerate(reversed(digits)))
        down = sorted(value // each for each in values if each < value and value % each == 0)
        up = sorted(each // value for each in values if each > value and each % value == 0)
        assert list(multipliers(digits, base=base, beyond_base=True)) == down
        assert list(multipliers(digits, base=base)) == [n for n in down if n < base]
        assert list(multipliers(digits, base=base, of="multiplicand")) == up
        if (other := generator.choice(sorted(values))) < value:
            n = Fraction(value, other)
            p = Permutiple(digits, n, base=base)
            assert (p.multiplicand, p.multiplier) == (other, n)
            assert type(p.multiplier) is (int if n.denominator == 1 else sympy.Rational)
            assert Permutiple(str(p)) == Permutiple(sympy.latex(p)) == eval(repr(p)) == p
            assert pickle.loads(pickle.dumps(p)) == p
            columns = zip(p.digits, p.multiplicand_digits, p.carries, (0, *p.carries), strict=False)
            for d, q, carry, next_carry in columns:
                assert n.numerator * q + carry == n.denominator * d + base * next_carry


def test_the_options_of_multipliers():
    assert (multipliers(1050), multipliers(702)) == ((7,), ())
    assert multipliers(702, beyond_base=True) == (26,)
    assert multipliers(123456789, of="multiplicand") == (2, 4, 5, 7, 8)
    assert multipliers(27, of="multiplicand", beyond_base=True) == (10, 26)
    assert Permutiple.from_multiplicand(21978) == Permutiple("87912 = 4*21978")
    assert Permutiple.from_multiplicand(351).value == 1053
    assert Permutiple.from_multiplicand(45, "1.2").value == 54
