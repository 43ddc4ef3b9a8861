"""The symbolic proofs fail when their mathematics is broken."""

import pytest
from sympy import symbols

from permutiple_sym import compose, prove, psi
from permutiple_sym.proofs import equations, theorems


def flipped_carry_side(b, p_psi, c):
    return equations.carry_side(b, p_psi, c) - c


@pytest.mark.parametrize(
    ("module", "name", "broken", "failing"),
    [
        (
            theorems,
            "conjugate_by",
            lambda pi, tau: compose(~pi, tau, pi),
            "Equations (1) and (3) agree",
        ),
        (theorems, "carry_side", flipped_carry_side, "Matrix form"),
        (theorems, "carry_residue", lambda n, b, d, q: d, "Equation (3) reduces to (2)"),
        (theorems, "psi", lambda size: ~psi(size), "Matrix form"),
        (
            theorems,
            "unknown_carries",
            lambda size: list(symbols(f"c:{size}")),
            "Theorem 1, telescoping",
        ),
        (theorems, "quotient", lambda dividend, divisor: dividend, "Theorem 1, from the algorithm"),
    ],
)
def test_broken_mathematics_fails_for_a_given_length(module, name, broken, failing, monkeypatch):
    monkeypatch.setattr(module, name, broken)
    certificate = prove(5)
    assert not certificate[failing]
    assert certificate.verdict.startswith("False")
