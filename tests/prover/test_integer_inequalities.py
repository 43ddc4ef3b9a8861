"""Polynomial inequalities in one integer, against substitution."""

import random

import pytest
import sympy
from reference import sample_count
from sympy.abc import t

from permutiple_sym.prover import conditions


@pytest.mark.parametrize("seed", range(sample_count(40)))
def test_inequalities_against_substitution(seed):
    generator = random.Random(seed)
    roots = [generator.randint(1, 3) * t - generator.randint(-12, 12) for _ in range(seed % 7)]
    polynomial = sympy.Poly(generator.choice([-1, 1]) * sympy.prod(roots) + seed % 3 * 2, t)
    for sign, test in conditions.SIGNS.items():
        runs = conditions.solve_for_integers([int(each) for each in polynomial.all_coeffs()], sign)
        found = [x for x in range(-40, 40) if any(low <= x <= high for low, high in runs)]
        assert found == [x for x in range(-40, 40) if test(polynomial(x), 0)]
