"""The rules on polynomials prove what they are meant for, and nothing false."""

import random
from itertools import product

import pytest
from python_conditions import at, condition, polynomial
from reference import sample_count

from permutiple_sym.prover.signs import implied
from permutiple_sym.prover.slacks import Allowance, are_contradictory


def is_proved(goal, facts):
    return implied(condition(goal), tuple(map(condition, facts)))


# A goal, the facts, and values of x, y and z that meet the facts and not the goal. Most values are
# large or negative, since the prover tries small ones before it uses any rule.
FALSE = {
    "no symbols": ("0 >= 1", ["1 >= 0"], (0,)),
    "one symbol": ("x > 20", ["x >= 20"], (20,)),
    "a sign that is turned": ("20 - x >= 0", ["x >= 20"], (21,)),
    "the last residue class": ("y != 29", ["x % 3 != 0", "y == x"], (29, 29)),
    "the sign of a residue": ("y != 28", ["x % 3 == 1", "y == x"], (28, 28)),
    "a second congruence": ("x + y <= 20", ["x % 2 == 0", "(x + y) % 3 == 1"], (20, 2)),
    "a congruence alone": ("(x + y) % 2 == 0", [], (0, 1)),
    "too many residues": ("x >= 0", ["(x + y) % 101 == 0"], (-1, 1)),
    "too many residues, and no other fact": ("(x + y) % 101 == 0", [], (0, 1)),
    "more classes than the allowance pays for": (
        "y != 699",
        ["x % 700 != 0", "y == x"],
        (699, 699),
    ),
    "an equation that is solved": ("x != 25", ["x + y == 45", "y == 20"], (25, 20)),
    "an equation that is not solved": ("x*y >= 401", ["2*x*y == 800"], (20, 20)),
    "no multiple of the equation": ("x*y*z == 0", ["x*y == 400"], (20, 20, 1)),
    "the lower side of an inequation": ("x > y", ["x != y", "x >= y - 1", "y >= 20"], (19, 20)),
    "the upper side of an inequation": ("x < y", ["x != y", "x <= y + 1", "y >= 20"], (21, 20)),
    "bounds that add up to 0": ("x*y >= 401", ["x*y >= 400"], (20, 20)),
    "rounding": ("2*x*y >= 801", ["2*x*y >= 799"], (20, 20)),
    "slacks that are 0": ("x*y > 400", ["x >= 20", "y >= 20"], (20, 20)),
    "a slack over a divisor": ("x*x > 900", ["2*x >= 3*y", "y >= 20"], (30, 20)),
    "an odd power": ("x**3 + y**2 >= -100", [], (-5, 0)),
    "a bound on one symbol": ("x*z >= 1", ["x*y >= -19", "y >= 20", "z >= 20"], (0, 20, 20)),
}
TRUE = [
    ("0 >= 1", ["1 >= 2"]),
    ("x*x >= x", []),
    ("y != 30", ["x % 3 != 0", "y == x"]),
    ("(x*x + x + 2*y) % 2 == 0", []),
    ("x + y >= 0", ["x >= 0", "y >= 0", "(x + y) % 101 == 0"]),
    ("x == 25", ["x + y == 45", "y == 20"]),
    ("x*y*z == 400*z", ["x*y == 400"]),
    ("x*x*y*y >= 36", ["x*y == 6"]),
    ("x > y", ["x != y", "x >= y"]),
    ("x < y", ["x != y", "x <= y"]),
    ("2*x*y >= 800", ["2*x*y >= 799"]),
    ("x*y >= 400", ["x >= 20", "y >= 20"]),
    ("x*y >= 400", ["x <= -20", "y <= -20"]),
    ("x*x >= 900", ["2*x >= 3*y", "y >= 20"]),
    ("x + y <= 0", ["x <= z", "y <= -z", "z >= 20"]),
    ("x*x + y**4 >= 0", []),
    ("x*z >= 20", ["x*y >= 1", "y >= 20", "z >= 20"]),
]


@pytest.mark.parametrize(("goal", "facts", "point"), FALSE.values(), ids=FALSE)
def test_a_false_statement_is_not_proved(goal, facts, point):
    assert all(at(point, fact) for fact in facts)
    assert not at(point, goal)
    assert not is_proved(goal, facts)


@pytest.mark.parametrize(("goal", "facts"), TRUE, ids=str)
def test_a_true_statement_is_proved(goal, facts):
    assert is_proved(goal, facts)


def test_bounds_are_not_contradictory_because_the_allowance_has_run_out():
    allowance = Allowance()
    assert not allowance.spend(10**9)
    met_at_20_and_20 = ["x - 20", "y - 20", "400 - x*y"]
    assert not are_contradictory(list(map(polynomial, met_at_20_and_20)), allowance)


def random_polynomial(generator):
    terms = generator.sample(
        ["x", "y", "z", "x", "y", "x*y", "x*x", "y*z"], generator.randint(1, 2)
    )
    return " + ".join(f"{generator.choice([-3, -2, -1, -1, 1, 1, 2])}*{term}" for term in terms)


def barely_true_at(point, generator):
    left, modulus = random_polynomial(generator), generator.randint(2, 3)
    value = at(point, left)
    bounds = [f">= {value}", f"<= {value}", f"> {value - 1}", f"< {value + 1}"]
    others = [f"== {value}", f"!= {value + 1}", f"!= {value - 1}"]
    residues = [f"% {modulus} == {value % modulus}", f"% {modulus} != {(value + 1) % modulus}"]
    return f"({left}) {generator.choice(2 * bounds + others + residues)}"


@pytest.mark.parametrize("seed", range(sample_count(24)))
def test_conditions_that_one_point_meets_imply_nothing_false(seed):
    generator = random.Random(seed)
    for _ in range(10):
        point = [generator.choice([-9, -4, -3, 0, 1, 2, 9]) for _ in range(3)]
        facts = [barely_true_at(point, generator) for _ in range(generator.randint(2, 4))]
        assert not is_proved("0 >= 1", facts), (facts, point)


@pytest.mark.parametrize("seed", range(sample_count(6)))
def test_whatever_is_proved_holds_at_every_point_of_a_box(seed):
    generator, proved = random.Random(seed), 0
    box = ["-5 <= x", "x <= -3", "9 <= y", "y <= 11", "0 <= z", "z <= 1"]
    points = list(product(range(-5, -2), range(9, 12), range(2)))
    for _ in range(4):
        left = random_polynomial(generator)
        least = min(at(point, left) for point in points)
        assert not is_proved(f"{left} > {least}", box), left
        proved += is_proved(f"{left} >= {least}", box)
    assert proved
