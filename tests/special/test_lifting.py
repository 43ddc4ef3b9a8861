"""Lifts and reflections, against reference values and plain arithmetic."""

import pickle
from fractions import Fraction

import pytest
from reference import BASE_12, EXAMPLE_2, carries_of, digits_of, random_permutiples, value
from sympy import Symbol, cancel, symbols

from permutiple_sym import (
    Permutiple,
    PermutipleError,
    conjugacy_classes,
    lift,
    reflections,
    rho,
    verify,
    with_length,
)

t = Symbol("t")
LIFTS = {
    87912: (10 + 5 * t, (8 + 4 * t, 7 + 4 * t, 9 + 5 * t, 1 + t, 2 + t)),
    78912: (10 + 341 * t, (7 + 252 * t, 8 + 281 * t, 9 + 326 * t, 1 + 63 * t, 2 + 101 * t)),
    BASE_12: (12 + 7 * t, (10 + 6 * t, 3 + 2 * t, 5 + 3 * t, 1 + t, 8 + 5 * t, 6 + 4 * t)),
}


def has_solution(p, base):
    """Look for digits with p's multiplier, σ and carries, trying each start of each cycle."""
    c = [*p.carries[::-1], 0]

    def closes(cycle, start):
        digit = start
        for j in cycle:
            digit, remainder = divmod(digit + base * c[j + 1] - c[j], p.multiplier)
            if remainder or not 0 <= digit < base:
                return False
        return digit == start

    return all(any(closes(each, d) for d in range(base)) for each in p.sigma.full_cyclic_form)


@pytest.mark.parametrize("known", LIFTS)
def test_reference_values(known):
    family = lift(known)
    assert (family.base, tuple(family.digits)) == LIFTS[known]
    assert verify(family)
    assert pickle.loads(pickle.dumps(family)) == family


def test_a_lift_keeps_sigma_and_carries_with_the_least_step():
    known = [Permutiple(digits, n, base=b) for digits, n, b in random_permutiples(25, 4, longest=5)]
    for p in [*known, Permutiple(702, 26), Permutiple(98901, sigma=rho(5))]:
        family = lift(p)
        assert (family.at(t=0), family.sigma) == (p, p.sigma)
        for far in (family.at(t=1), family.at(t=10**30)):
            assert value(far.digits, far.base) == p.multiplier * value(
                [far.digits[-1 - j] for j in reversed(p.sigma.array_form)], far.base
            )
            assert carries_of(far.multiplicand_digits, p.multiplier, far.base) == p.carries
        second = family.at(t=1).base
        assert not any(has_solution(p, b) for b in range(p.base + 1, min(second, 150)))


@pytest.mark.parametrize("known", [87912, EXAMPLE_2])
def test_the_class_goes_with_it(known):
    p, far = Permutiple(known), lift(known).at(t=3)
    before, after = (conjugacy_classes(each, distinguish_repeats=True)[0] for each in (p, far))
    assert [(each.pi, each.tau) for each in before] == [(each.pi, each.tau) for each in after]


@pytest.mark.parametrize("m", range(1, 6))
def test_the_algebra_of_the_lemma(m):
    """Number the positions of one cycle 0 to m - 1, with the carries into and out of each."""
    n, b, step = symbols("n b step")
    into, out = symbols(f"c:{m}"), symbols(f"e:{m}")

    def columns(weight):
        def share(carries, j):
            return sum(weight(i) * carries[(j + i) % m] for i in range(m)) / (n**m - 1)

        d = [b * share(out, j) - share(into, j) + step * share(out, j) for j in range(m)]
        return {cancel(n * d[(j + 1) % m] + into[j] - d[j] - (b + step) * out[j]) for j in range(m)}

    assert columns(lambda i: n**i) == {0}
    assert 0 not in columns(lambda i: n ** (m - i))


def test_a_huge_base():
    p = Permutiple((2, 1, 0, 5, 2, 6, 3, 1, 5, 7, 8, 9, 4, 7, 3, 6, 8, 4), 2)
    far = lift(p).at(t=10**1000)
    assert far.base > 10**1000
    assert Permutiple.parse(str(far)) == far
    assert verify(far)


def test_a_fraction_is_not_lifted():
    with pytest.raises(PermutipleError, match="whole multiplier, not 6/5"):
        lift(Permutiple(54, "6/5"))


def test_reflections_of_the_papers_example():
    assert [str(p)[:5] for p in reflections(87912)] == ["08712", "71208", "87120"]


@pytest.mark.parametrize(("n", "b"), [(2, 5), (3, 7), (4, 10), (7, 4), (Fraction(3, 2), 7)])
def test_reflections_are_the_rotations_of_the_complement_that_multiply_out(n, b):
    seen = 0
    for p in with_length(4, n, base=b, leading_zeros=True)[:60]:
        d, q = (digits_of(b**4 - 1 - each, b, 4) for each in (p.value, p.multiplicand))
        turns = {(d[s:] + d[:s], q[s:] + q[:s]) for s in range(4)}
        expected = sorted(x for x, y in turns if value(x, b) == n * value(y, b))
        found = reflections(p)
        assert [each.digits for each in found] == expected
        assert all(each.sigma.cycle_structure == p.sigma.cycle_structure for each in found)
        assert all(p in reflections(each) for each in found)
        seen += len(found)
    assert seen
