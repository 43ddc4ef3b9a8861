"""Each check's formula, with its values put in by SymPy, has the check's truth."""

import pickle

import pytest
import sympy
from reference import ROOT
from sympy import Eq, Matrix, MatrixSymbol, S, Symbol, symbols

from permutiple_sym import Check, conjugacy_classes, verify, verify_claim

# 7128 = 4 * 1782 comes from 8712 by a 4-cycle, which is not its own inverse.
PI = [3, 0, 1, 2]
NUMERIC = {
    "true": verify(8712),
    "no multiplier": verify("12345"),
    "wrong digits": verify_claim(84, 21, 4),
    "wrong arithmetic": verify_claim(83, 38, 2),
    "zero": verify_claim("00", "00", 4),
    "one digit": verify_claim(4, 2, 2),
    "fraction": verify("54 = 6/5 * 45"),
    "fraction, wrong carries": verify("54 = 6/5 * 45", carries=(-5, 0)),
    "large multiplier": verify("702 = 26 * 27"),
    "wrong sigma": verify("702 = 26 * 27", sigma="ρ"),
    "wrong carries": verify("(3,1)_5", carries=(-3, 1)),
    "rearranged": verify(8712, PI),
    "wrong tau": verify(8712, PI, "(1,2)"),
    "wrong beta": verify(8712, PI, beta="ψ"),
    "several": verify("(3,1)_5 = 2 * (1,3)_5, 510 = 3 * 150"),
    "counterexample": verify("(b,1)_{b+2} = 2 * (1,b)_{b+2}"),
    "no numerals": verify("(2k+1,k)_{3k+2} = 2 * (k,2k+1)_{3k+2} for k >= -3"),
    "few members": verify("(k+2,1)_5 = 2 * (1,k+2)_5 for 1 <= k <= 1"),
}
FAMILIES = {
    "plain": verify("(2k+1,k)_{3k+2} = 2 * (k,2k+1)_{3k+2}"),
    "b is the base": verify("(b-1,b-2,0,1)_b = (b-1) * (1,0,b-2,b-1)_b"),
    "b is not the base": verify("(2b+1,b)_{3b+2} = 2 * (b,2b+1)_{3b+2}"),
    "d is not the digits": verify("(2d+1,d)_{3d+2} = 2 * (d,2d+1)_{3d+2}"),
}


@pytest.mark.parametrize("certificate", NUMERIC.values(), ids=NUMERIC)
def test_the_values_give_the_truth(certificate):
    for check in certificate.checks:
        assert check.formula.free_symbols <= check.values.keys()
        assert all(type(each) in (Symbol, MatrixSymbol) for each in check.values)
        assert check.formula.xreplace(check.values).doit() is S(check.holds), check.name
        assert check.uses == ()


@pytest.mark.parametrize("kind", ["rearranged", "wrong beta", "fraction"])
def test_subs_does_as_well_as_xreplace(kind):
    for check in NUMERIC[kind].checks:
        assert check.formula.subs(check.values).doit() is S(check.holds), check.name


@pytest.mark.parametrize("certificate", FAMILIES.values(), ids=FAMILIES)
def test_the_values_of_a_family_give_its_statement(certificate):
    for check in certificate.checks:
        [parameter] = check.hypotheses[0].free_symbols
        assert certificate.symbols[parameter.name] == parameter
        assert check.formula.subs(check.values).doit().subs(parameter, 7) is S.true, check.name


@pytest.mark.parametrize(
    ("name", "holds", "certificate"),
    [
        ("Matrix form", True, verify("87 9{97} 12 = 4 * 21 9{97} 78")),
        ("Matrix form", False, verify("87 9{120} 13 = 4 * 21 9{120} 78")),
        ("Definition 1, digits", False, verify("87 9{97} 13 = 4 * 21 9{97} 78")),
    ],
    ids=["true", "false", "wrong digits"],
)
def test_the_values_give_the_truth_where_the_matrices_are_sparse(name, holds, certificate):
    for check in (certificate[name], pickle.loads(pickle.dumps(certificate[name]))):
        assert check.formula.xreplace(check.values).doit() is S(holds)


def test_a_letter_that_the_claim_uses_otherwise_takes_a_prime():
    b, primed = symbols("b b'")
    assert FAMILIES["b is not the base"]["Base"].values == {primed: 3 * b + 2}
    assert FAMILIES["b is the base"]["Base"].values == {b: b}


@pytest.mark.parametrize("kind", sorted(NUMERIC.keys() - {"several"}))
def test_one_letter_has_one_value_in_a_certificate(kind):
    certificate, values = NUMERIC[kind], {}
    for check in certificate.checks:
        assert all(values.setdefault(letter, x) == x for letter, x in check.values.items())
    assert set(certificate.symbols.values()) == set(certificate.counterexample or values)


def test_the_formulas_are_the_papers():
    n, b, c0, c1, d0, d4 = symbols("n b c0 c1 d0 d4")
    assert verify(87912)["Theorem 1 at position 0"].formula == Eq(b * c1 - c0, n * d4 - d0)

    certificate = conjugacy_classes(87912)[0][2].certificate
    names = ["P_pi", "P_tau", "P_beta", "P_psi", "d", "v"]
    pi, tau, beta, psi, d, v = (certificate.symbols[each] for each in names)
    assert certificate["Conjugation"].formula == Eq(beta, pi**-1 * tau * pi)
    third = certificate["Equation (3)"]
    assert third.formula == Eq(b * pi**-1 * psi * pi * v, n * beta * d - d + v)
    # For 79128 the paper has π = ψ⁴.
    assert third.values[pi] * Matrix(range(5)) == Matrix([4, 0, 1, 2, 3])
    assert (list(third.values[d]), list(third.values[v])) == ([2, 1, 9, 7, 8], [0, 3, 3, 3, 0])
    assert sympy.latex(certificate["Conjugation"].formula) == (
        r"P_{\beta} = P_{\pi}^{-1} P_{\tau} P_{\pi}"
    )
    assert r"\hat{c}" in sympy.latex(certificate["Equation (1)"].formula)


def test_a_fraction_is_p_over_r():
    check = NUMERIC["fraction"]["Theorem 1 at position 0"]
    p, r, b, c0, c1, d0, d1 = symbols("p r b c0 c1 d0 d1")
    assert check.formula == Eq(b * c1 - c0, p * d1 - r * d0)
    assert (check.values[p], check.values[r]) == (6, 5)


@pytest.mark.parametrize("certificate", [*NUMERIC.values(), FAMILIES["b is not the base"]])
def test_formulas_and_values_survive_pickling(certificate):
    restored = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(certificate))))
    assert [(each.formula, each.values) for each in restored.checks] == [
        (each.formula, each.values) for each in certificate.checks
    ]
    assert restored.symbols == certificate.symbols
    assert [(str(x), x.statement, x.failing_positions) for x in restored.checks] == [
        (str(x), x.statement, x.failing_positions) for x in certificate.checks
    ]


def test_a_check_with_no_letters_has_its_statement_for_a_formula():
    checks = [Check("Mine", Eq(2, 3, evaluate=False))]
    for folder in (ROOT / "tests" / "stored" / release for release in ("0.1", "0.2")):
        checks += pickle.loads((folder / "objects.pickle").read_bytes())["false certificate"].checks
    for check in checks:
        assert (check.formula, check.values, check.uses) == (check.statement, {}, ())
        assert check.formula.xreplace(check.values).doit() is S(check.holds)
