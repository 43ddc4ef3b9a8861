"""A check and its statement, in a certificate or of a user's own making."""

import pickle

import pytest
import sympy
from sympy.combinatorics import Permutation
from sympy.core.relational import Relational

from permutiple_sym import Check, Permutiple, verify, verify_claim

P = Permutiple(87912, 4)
PI, TAU = [0, 1, 2, 4, 3], [3, 0, 4, 2, 1]


def equation(left, right):
    return sympy.Eq(left, right, evaluate=False)


WRONG_BETA = verify(P, PI, TAU, beta=[4, 0, 2, 1, 3])
WRONG_SIGMA = verify_claim(87912, 21978, 4, sigma=[4, 3, 2, 0, 1])
WRONG_CARRY = verify_claim(87912, 21978, 4, carries=(0, 3, 4, 3, 0))


@pytest.mark.parametrize("certificate", [verify(P, PI, TAU), WRONG_BETA, WRONG_SIGMA])
def test_statements_are_unevaluated_and_sympy_agrees(certificate):
    for check in certificate.checks:
        assert isinstance(check.statement, Relational)
        assert (check.statement.doit() is sympy.true) == check.holds
        assert "True" not in sympy.pretty(check.statement)


def test_statements_read_like_the_paper():
    certificate = verify(P)
    assert r"10 \cdot 3 - 0 = 4 \cdot 8 - 2" in sympy.latex(certificate["Theorem 1 at position 0"])
    assert r"(10P_{\psi}-I)" in sympy.latex(certificate["Matrix form"]).replace(" ", "")


def test_a_pickle_keeps_the_statements_unevaluated():
    for certificate in (verify(P, PI, TAU), WRONG_CARRY):
        restored = pickle.loads(pickle.dumps(certificate))
        assert [(c.name, c.statement, c.holds) for c in restored.checks] == [
            (c.name, c.statement, c.holds) for c in certificate.checks
        ]


def test_checks_by_name():
    certificate = verify(P, PI)
    assert certificate["Equation (3)"] is certificate.checks[-1]
    assert ("Equation (3)" in certificate, "Equation (4)" in certificate) == (True, False)
    with pytest.raises(KeyError):
        certificate["Equation (4)"]


def test_a_users_matrix_expression_is_decided_and_made_explicit():
    shift = sympy.PermutationMatrix(Permutation([1, 2, 3, 4, 0]))
    left = sympy.MatMul(sympy.MatAdd(10 * shift, -sympy.Identity(5)), P.c)
    check = Check("mine", equation(left, sympy.ImmutableMatrix([30, 27, 27, -3, 1])))
    assert (check.holds, check.failing_positions) == (False, (4,))
    assert list(check.explicit.lhs) == [30, 27, 27, -3, 0]


def test_a_mod_in_a_matrix_is_not_rewritten():
    # SymPy takes the first for the second, though they differ at x = 2.
    inner, one = sympy.Mod(sympy.Symbol("x", integer=True), 3), sympy.ImmutableMatrix([1])
    left, right = (sympy.Mod(2 * each, 5, evaluate=False) for each in (inner, inner**2))
    for side in (sympy.MatMul(left, one), sympy.Transpose(sympy.MatMul(left, one))):
        check = Check("mine", equation(side, sympy.ImmutableMatrix([right])))
        assert check.explicit.lhs[0] == left
