"""Polynomial inequalities in one integer, against substitution."""

import random
from itertools import takewhile
from math import inf

import pytest
import sympy
from python_conditions import RING, at, condition
from reference import sample_count
from sympy.abc import t

from permutiple_sym import LimitError, PermutipleError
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


@pytest.mark.parametrize("root", [3, 7, 31, 1023, 10**30])
def test_a_root_is_found_however_large_beside_the_coefficients(root):
    # These are (x − root)(x + 1), and the same with −x for x.
    assert conditions.solve_for_integers([1, 1 - root, -root], "==") == [(-1, -1), (root, root)]
    assert conditions.solve_for_integers([1, root - 1, -root], "==") == [(-root, -root), (1, 1)]


def random_condition(generator):
    """Return a condition on one of x, y and z, whose roots are within 20 of 0."""
    a, b, modulus = generator.randint(-6, 6), generator.randint(-6, 6), generator.randint(2, 4)
    left = generator.choice(
        ["{0}", "2*{0}", "{0}*{0}", "({0} - {1})*({0} + 3)", "{1}*{0}**3 + {0}"]
    )
    if generator.random() < 0.3:
        return f"({left}) % {modulus} {generator.choice(['==', '!='])} {a % modulus}"
    return f"{left} {generator.choice(['<', '<=', '>', '>=', '!=', '!=', '=='])} {a} + {b}*{{1}}"


@pytest.mark.parametrize("seed", range(sample_count(24)))
def test_solutions_against_substitution(seed):
    generator, nearest_first = random.Random(seed), sorted(range(40, -41, -1), key=abs)
    for _ in range(8):
        free, point = generator.randrange(3), tuple(generator.choices(range(-1, 3), k=3))
        names = "xyz"[free], "xyz"[free - 1]
        *texts, other = (random_condition(generator).format(*names) for _ in range(2 + seed % 3))
        solutions = conditions.Solutions(list(map(condition, texts)), point, free)
        line = {x: (*point[:free], x, *point[free + 1 :]) for x in nearest_first}
        expected = [x for x in line if all(at(line[x], text) for text in texts)]

        assert (near(solutions), bool(solutions)) == (expected, bool(expected)), texts
        assert list(solutions.points(line)) == list(line.values())
        assert near(solutions.beyond(3)) == [x for x in expected if abs(x) >= 3], texts
        failing = [x for x in expected if not at(line[x], other)]
        assert near(solutions.failing(condition(other))) == failing, (texts, other)
        is_finite = all(abs(x) < 25 for x in expected)
        assert solutions.listed(len(expected)) == (expected if is_finite else None), texts
        if expected:
            assert solutions.listed(len(expected) - 1) is None, texts
            described = list(solutions.described(RING.gens[free]))
            assert [x for x in line if all(c.holds_at(line[x]) for c in described)] == expected


def test_runs_end_at_solutions_and_an_empty_run_hides_no_later_one():
    texts = ["x >= 1", "x != 2", "x <= 10", "x % 4 == 0"]
    assert conditions.Solutions(list(map(condition, texts)), (0, 0, 0), 0).runs == [(4, 8)]


@pytest.mark.parametrize("gap", [1, 2, 3])
def test_a_description_leaves_out_the_whole_of_a_gap(gap):
    solutions = conditions.Solutions([condition(f"x*(x - {gap + 1}) >= 0")], (0, 0, 0), 0)
    [outside] = solutions.described(RING.gens[0])
    assert [x for x in range(-1, 6) if not outside.holds_at((x, 0, 0))] == [1, 2, 3][:gap]


@pytest.mark.parametrize("operator", ["<", "<=", ">", ">=", "==", "!="])
def test_a_condition_and_its_opposite_share_out_the_values(operator):
    text = f"x {operator} 0"
    for x in (-1, 0, 1):
        assert condition(text).denied.holds_at((x, 0, 0)) != at([x], text)
    assert condition(text).is_equation == (operator == "==")
    assert not condition("x % 2 == 0").is_equation


@pytest.mark.parametrize(("bound", "runs"), [(1, []), (0, [(-inf, inf)])])
def test_the_other_symbols_can_make_the_free_one_vanish(bound, runs):
    assert conditions.Solutions([condition(f"x*y >= {bound}")], (0, 0, 0), 0).runs == runs


def near(values):
    return list(takewhile(lambda x: abs(x) <= 40, values))


@pytest.mark.parametrize(
    ("text", "allowed"),
    [
        ("x/2 > 1", [3, 4, 5, 6]),
        ("x/2 <= (x + 1)/3", [0, 1, 2]),
        ("(x/2) % 3 == 1", [2]),
        ("(x/2 + 1) % 2 != 0", [0, 1, 3, 4, 5]),
    ],
)
def test_a_condition_with_fractions(text, allowed):
    assert [x for x in range(7) if condition(text).holds_at((x, 0, 0))] == allowed
    assert [x for x in range(7) if condition(text).relation.subs("x", x).doit()] == allowed


def test_a_remainder_is_what_a_division_leaves():
    x, five = RING.gens[0], RING(5)
    for operator, allowed in (("==", [2]), ("!=", [0, 1, 3, 4])):
        leaves_2 = conditions.remainder_is(x, five, operator, RING(2))
        assert [v for v in range(5) if leaves_2.holds_at((v, 0, 0))] == allowed
        assert [v for v in range(5) if leaves_2.relation.subs("x", v).doit()] == allowed
    # As congruences these could be met, though no remainder is 5 or −1.
    for operator, remainder in (("==", five), ("==", RING(-1)), ("==", x), (">=", RING(2))):
        with pytest.raises(PermutipleError, match="one of 0 to 4"):
            conditions.remainder_is(x, five, operator, remainder)


@pytest.mark.parametrize("modulus", [RING.gens[0] + 2, RING(5) / 2, RING(0)], ids=str)
def test_a_modulus_is_a_positive_integer(modulus):
    with pytest.raises(PermutipleError, match="positive integer"):
        conditions.as_modulus(modulus)


def test_the_limit_on_moduli():
    assert [conditions.as_modulus(RING(m)) for m in (1, 10_000)] == [1, 10_000]
    assert conditions.period_of(map(condition, ["x > 0", "x % 16 == 0", "x % 625 == 0"])) == 10_000
    with pytest.raises(LimitError, match="10,000"):
        conditions.as_modulus(RING(10_001))
    with pytest.raises(LimitError, match="10,000"):
        conditions.period_of(map(condition, ["x % 73 == 0", "x % 137 == 0"]))
