"""Checks that are made from letters pickle, whatever their relation, meanings and prover."""

import pickle

import pytest
from sympy import ZZ, Eq, Symbol, ring, symbols

from permutiple_sym.proofs.equations import upper_bound
from permutiple_sym.proofs.letters import Letters
from permutiple_sym.proofs.terms import equal, stated

_, t = ring("t", ZZ)
c1, n = symbols("c1 n")


@pytest.mark.parametrize("carry", [3, t + 3])
@pytest.mark.parametrize(
    ("relation", "formula"),
    [(upper_bound, c1 <= n - 1), (lambda c, n: equal(c + 1, n), Eq(c1 + 1, n))],
)
def test_a_check_opens_as_it_was(carry, relation, formula):
    letters = Letters(
        {"c": (0, carry), "n": carry + 1}, [stated(t, ">=", 0)], prover=lambda _: True
    )
    check = letters.check_at(1, "Mine", relation, "c1", "n")
    opened = pickle.loads(pickle.dumps(check))
    value = 3 if carry == 3 else Symbol("t") + 3
    assert (opened.formula, opened.values) == (formula, {c1: value, n: value + 1})
    assert (str(opened), opened.hypotheses) == (str(check), (Symbol("t") >= 0,))
