"""A family's prover assumes the bounds on its carries only when the induction has proved them."""

import pytest
from sympy import Eq, Mod, Ne

from permutiple_sym.proofs import claim_prover
from permutiple_sym.proofs.claim_prover import as_statement_of, prover_for
from permutiple_sym.proofs.terms import stated
from permutiple_sym.prover.conditions import Condition, at_least
from permutiple_sym.reading.parts import as_digits, claim_from_parts
from permutiple_sym.symbolic.columns import fixed_columns


def prover_and_carries(product, multiplier, multiplicand, where, carries=None):
    """Return the prover of a claim in base b, and its carries from the units up."""
    claim = claim_from_parts(product, multiplicand, multiplier, "b", where)
    claim = claim._replace(carries=carries and as_digits(carries, claim.base.ring))
    columns = fixed_columns(claim)
    return prover_for(claim, columns), [column.carry_in for column in columns]


def two_digits():
    """Its upper carry is 2x − 3y, with the sign hidden. At b = 14, x = 8 and y = 5 that is 1."""
    return prover_and_carries(
        ["x", "y"], "3/2", ["y", "x"], "2(xb+y) = 3(yb+x), 0 < y, y < x, x < b"
    )


# In each, just one premise fails, and the carry at this place is not from 0 to 1 when b = 10.
@pytest.mark.parametrize(
    ("product", "multiplicand", "carries", "place"),
    [
        pytest.param(["b-1", 0], [0, 1], None, 0, id="the first carry is not 0"),
        pytest.param([0, "2b"], [1, 0], None, 1, id="a digit is out of range"),
        pytest.param([2, 0], [1, 0], [2, 0], 1, id="a column does not add up"),
        pytest.param(["b-1", 0], [0, 1], [2, 0], 1, id="each column has some to spare"),
    ],
)
def test_the_induction_needs_each_premise(product, multiplicand, carries, place):
    prover, c = prover_and_carries(product, 2, multiplicand, "b >= 3", carries)
    assert c[place](10) not in (0, 1)
    assert not (prover.proves(at_least(c[place], 0)) and prover.proves(at_least(-c[place], -1)))


def test_the_induction_gives_the_bounds_and_no_more():
    prover, (_, carry) = two_digits()
    # For 3/2, each carry is from −1 to 2.
    assert prover.nonnegative == {carry + 1, 2 - carry, carry.ring(1), carry.ring(2)}
    assert prover.proves(at_least(carry, -1))
    assert prover.proves(at_least(-carry, -2))
    assert not prover.proves(at_least(carry, 2))
    assert not prover.proves(Condition(carry + 1, "==", carry.ring.zero))
    assert not prover.proves(Condition(carry, "!=", carry))


def test_the_induction_needs_its_step(monkeypatch):
    step = claim_prover._a_column_keeps_the_bounds.__wrapped__
    monkeypatch.setattr(claim_prover, "_a_column_keeps_the_bounds", step)
    assert two_digits()[0].nonnegative
    # The step is true, so only a fault can make it fail. Here the upper bound is not passed on.
    monkeypatch.setattr(claim_prover, "upper_bound", lambda c, _: stated(c, "<=", 0))
    assert not two_digits()[0].nonnegative


def test_a_relation_that_fails_only_far_out_is_not_proved():
    prover, _ = prover_and_carries([2, 0], 2, [1, 0], "b >= 3, 1002 | b+1")
    [b] = prover.ring.symbols
    assert prover(Eq(Mod(b, 3), 2))
    assert prover(Ne(b, 1000))
    assert not prover(Ne(b, 1001))
    assert not prover(Ne(Mod(b, 3), 2))
    assert not prover(b <= 1000)


def test_the_spot_check_stops_a_broken_prover(monkeypatch):
    prover, _ = prover_and_carries([2, 0], 2, [1, 0], "b >= 30")
    [b] = prover.ring.symbols
    monkeypatch.setattr(claim_prover, "implied", lambda *_: True)
    assert prover(b >= 30)
    assert not prover(b >= 34)


def test_a_condition_is_stated_as_it_was_given():
    prover, _ = prover_and_carries([2, 0], 2, [1, 0], "b > 4, 3 | b+1")
    [b] = prover.ring.symbols
    statements = list(map(as_statement_of, prover.conditions))
    assert [each.relations for each in statements] == [(b > 4,), (Eq(Mod(b, 3), 2),)]
    assert [each.rendering().text for each in statements] == ["b > 4", "b = 2 (mod 3)"]
