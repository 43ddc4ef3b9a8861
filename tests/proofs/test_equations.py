"""The paper's equations, with numbers or symbols."""

import warnings

import pytest
import sympy
from sympy import Matrix, S, simplify, solve, symbols

from permutiple_sym import Permutiple, PermutipleError, equation, prove, verify


def test_the_matrix_form_solves_for_the_digits():
    d, b = symbols("d:5"), symbols("b")
    in_any_base = equation("matrix form", 5, 4, carries=(0, 3, 3, 3, 0), sigma="rho")
    assert solve(in_any_base.subs(b, 10), d) == dict(zip(d, [2, 1, 9, 7, 8], strict=True))
    assert solve(in_any_base, d)[d[0]] == b / 5
    assert in_any_base.free_symbols <= set(prove(5).symbols.values())


@pytest.mark.filterwarnings("ignore:the default sigma")
@pytest.mark.parametrize("which", ["matrix form", 1, 2, 3])
def test_equations_with_numbers_or_symbols(which):
    known = {"digits": "87912", "pi": "(3,4)", "tau": "(0,3,2,4,1)"}
    carries = (0, 3, 3, 3, 0) if which == "matrix form" else (3, 2, 1, 3, 0)
    numeric = equation(which, 5, 4, base=10, carries=carries, **known)
    assert (type(numeric), numeric.doit()) == (sympy.Eq, S.true)
    assert equation(which, 5, 4, base=10, carries=(1, 1, 1, 1, 0), **known).doit() is S.false
    if which != "matrix form":
        assert numeric == verify(87912, known["pi"])[f"Equation ({which})"].statement

    general = equation(which, 5, pi=known["pi"], tau=known["tau"])
    lists = {"d": [2, 1, 9, 7, 8], "c": carries[::-1], "v": [0, 3, 1, 3, 2]}
    values = {f"{name}{j}": x for name, each in lists.items() for j, x in enumerate(each)}
    assert general.subs(values | {"n": 4, "b": 10}) is S.true
    assert general.subs(values | {"n": 4, "b": 11}) is S.false
    assert simplify(general) is not S.false
    assert "d_{0}" in sympy.latex(general)


def test_a_permutiple_brings_its_sigma():
    # The paper's 78912 = 4 * 19728 is no reversal.
    known = {"base": 10, "digits": Permutiple(78912)}
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert equation("matrix form", 5, 4, carries=(3, 2, 1, 3, 0), **known).doit() is S.true
        assert equation("matrix form", 6, 4, carries=(0, 3, 2, 1, 3, 0), **known).doit() is S.true
        given = equation("matrix form", 5, 4, carries=(3, 2, 1, 3, 0), sigma="ρ", **known)
        assert given.doit() is S.false
        equation(3, 5, 4, base=10)
        equation(3, 5, 4, pi="(3,4)", tau="ρ", **known)


@pytest.mark.parametrize(
    ("which", "digits", "given", "missing"),
    [
        ("matrix form", 87912, {"pi": "ψ"}, "sigma"),
        (1, Permutiple(87912), {"pi": "ψ"}, "tau"),
        (2, [8, 7, 9, 1, 2], {"tau": "ψ"}, "pi"),
        (3, 87912, {"sigma": "ψ"}, "pi and tau"),
    ],
)
def test_digits_with_a_default_permutation_warn(which, digits, given, missing):
    with pytest.warns(UserWarning, match=f"give {missing}$") as caught:
        found = equation(which, 5, 4, base=10, digits=digits, **given)
    assert [warning.filename for warning in caught] == [__file__]
    defaults = {"sigma": "ρ", "pi": "(0,1,2)", "tau": "ρ"}
    assert found == equation(which, 5, 4, base=10, digits=digits, **defaults | given)


@pytest.mark.filterwarnings("ignore:the default")
def test_an_equation_takes_expressions():
    b = symbols("b")
    family = equation(
        "matrix form", 4, b - 1, base=b, digits=[b - 1, b - 2, 0, 1], carries=[0, b - 2, b - 2, 0]
    )
    assert family.doit() is S.true
    assert equation(1, 2, digits=Permutiple("(3,1)_5")) == equation(1, 2, digits=[3, 1])
    assert equation("matrix form", 2, "6/5", base=10, digits=54).lhs[0] == 10 * symbols("c1")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: equation(2, 3, 26, base=10), "whole multiplier below the base"),
        (lambda: equation(2, 3, "3/2"), "whole multiplier below the base"),
        (lambda: equation(2, 3, 1 + 1 / symbols("m")), "whole multiplier below the base"),
        (lambda: equation(4, 5), "1, 2 or 3"),
        (lambda: equation(1, 5, digits=[1, 2]), "needs 5 digits"),
        (lambda: equation(1, 2, digits=87912), "needs 2 digits"),
        (lambda: equation(1, 2, digits=Permutiple(87912)), "needs 2 digits"),
        (lambda: equation(1, 2, carries=["__import__('os')", 0]), "must be an integer"),
        (lambda: equation(1, 2, 1.5), "not float"),
        (lambda: equation(1, 2, base=symbols("b") * 1.5), "no float"),
        (lambda: equation(1, 2, digits=Matrix([1, 2])), "units place first"),
    ],
)
def test_bad_equations(call, message):
    with pytest.raises(PermutipleError, match=message):
        call()


@pytest.mark.parametrize("which", ["matrix form", 1, 3])
def test_a_fraction_has_the_relation_that_verify_checks(which):
    # 6534 = 3/2 * 4356, where 3q + c = 2d + 10c' has the carries 0, 1, 1, 0.
    known = {"base": 10, "digits": 6534, "sigma": "ρ"}
    if which != "matrix form":
        known |= {"digits": 5346, "pi": "ψ", "tau": "ρ"}
    assert equation(which, 4, "3/2", carries=(0, 1, 1, 0), **known).doit() is S.true
    assert equation(which, 4, "3/2", carries=(0, 1, 2, 0), **known).doit() is S.false
    m = symbols("m")
    with_symbols = equation(which, 4, (m + 1) / m, carries=(0, 1, 1, 0), **known)
    assert with_symbols.subs(m, 2) is S.true
