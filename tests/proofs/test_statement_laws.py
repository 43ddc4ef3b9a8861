"""One suite of laws: every statement behaves as ordinary SymPy, and agrees with plain integers."""

import operator
import pickle
import random
from functools import reduce

import pytest
import sympy
from reference import EXAMPLE_2
from sympy import Matrix, Rational, S, lambdify, simplify
from sympy.core.function import AppliedUndef

from permutiple_sym import latex_matrix, prove, verify, verify_claim

CERTIFICATES = {
    "true": verify(87912),
    "rearranged": verify(EXAMPLE_2, pi="(0,2)"),
    "wrong digits": verify_claim(84, 21, 4),
    "wrong carries": verify_claim(8712, 2178, 4, carries=(0, -3, 4, 1)),
    "wrong rearrangement": verify(8712, "(0,1)", "(1,2)", beta="ψ"),
    "lone": verify("12345"),
    "fraction": verify("54 = 6/5 * 45"),
    "large multiplier": verify("702 = 26 * 27"),
    "one length": prove(4),
    "any length": prove(),
    "family": verify("(2k+1,k)_{3k+2} = 2 * (k,2k+1)_{3k+2}"),
    "refuted": verify("(k,1)_{k+2} = 2 * (1,k)_{k+2}"),
    "undecided": verify("(2k+1,k)_{3k+2} = 2 * (k,2k+1)_{3k+2} for k >= m^2 - m"),
}


CHECKS = {
    f"{kind}: {check.name}": check
    for kind, certificate in CERTIFICATES.items()
    for check in certificate.checks
    # A matrix of symbolic size has no entries to compare, and the two proofs share their start.
    if not check.statement.has(sympy.MatrixSymbol)
    and not (kind == "one length" and check.hypotheses)
}
COMPARE = {"==": operator.eq, "!=": operator.ne, "<=": operator.le, ">=": operator.ge}
COMPARE |= {"<": operator.lt, ">": operator.gt}


def plain(node, values):
    """Evaluate with Python's integers alone."""
    if node in values:
        return values[node]
    if node.is_Integer:
        return node.p
    if node.is_Matrix:
        return [plain(each, values) for each in node]
    if isinstance(node, sympy.floor):
        return operator.floordiv(*(plain(each, values) for each in node.args[0].as_numer_denom()))
    kinds = {sympy.Add: operator.add, sympy.Mul: operator.mul, sympy.Mod: operator.mod}
    return reduce((kinds | {sympy.Pow: pow})[type(node)], (plain(x, values) for x in node.args))


def outermost(node):
    """Yield the symbols and values of unknown functions that a relation is made of."""
    if isinstance(node, sympy.Symbol | AppliedUndef):
        yield node
    else:
        for each in node.args:
            yield from outermost(each)


def as_integers(result):
    if hasattr(result, "shape") and result.shape:
        return [int(each) for each in Matrix(result)]
    return int(result)


@pytest.fixture(params=CHECKS.values(), ids=CHECKS)
def check(request):
    return request.param


def test_only_sympys_own_classes_are_used(check):
    for relation in (check.statement, check.explicit, *check.hypotheses):
        assert isinstance(relation, sympy.core.relational.Relational)
        for node in sympy.preorder_traversal(relation):
            assert isinstance(node, AppliedUndef) or type(node).__module__.startswith("sympy.")


def test_each_side_keeps_its_value(check):
    generator = random.Random(0)
    unknowns = sorted(set(outermost(check.statement)), key=str)
    values = {each: generator.randint(2, 9) for each in unknowns}
    exact = {each: S(x) for each, x in values.items()}
    for side, twin in zip(check.statement.args, check.explicit.args, strict=True):
        expected = plain(side, values)
        assert as_integers(side.subs(exact)) == expected
        assert as_integers(lambdify(unknowns, side)(*values.values())) == expected
        rebuilt = side.func(*side.args) if side.args else side
        same = [side, twin, rebuilt, side.doit(), side.expand(), simplify(side)]
        same.append(pickle.loads(pickle.dumps(side)))
        if side.is_Matrix:
            same += [
                side.as_explicit(),
                Matrix(side),
                Matrix([side[j, 0] for j in range(side.rows)]),
            ]
            assert latex_matrix(side.xreplace(exact)) == latex_matrix(Matrix(expected))
        assert [as_integers(each.xreplace(exact)) for each in same] == [expected] * len(same)


def test_the_relation_keeps_its_truth(check):
    statement = check.statement
    assert "True" not in sympy.pretty(statement) + sympy.latex(statement) + str(statement)
    restored = pickle.loads(pickle.dumps(check))
    assert (restored.statement, restored.hypotheses, str(restored)) == (
        statement,
        check.hypotheses,
        str(check),
    )
    if statement.free_symbols or statement.has(AppliedUndef):
        assert simplify(statement) is not S.false
    elif not check.hypotheses:
        assert (
            COMPARE[statement.rel_op](*(plain(side, {}) for side in statement.args)) == check.holds
        )
        for result in (
            statement.doit(),
            simplify(statement),
            statement.func(*statement.args).doit(),
        ):
            assert result is S(check.holds)


def test_the_values_are_the_papers():
    assert list(verify(87912).checks[-1].statement.lhs.as_explicit()) == [30, 27, 27, -3, 0]
    left, right = verify_claim(84, 21, 4).checks[-1].statement.args
    assert (list(left.as_explicit()), list(right.as_explicit())) == ([0, 0], [12, 24])
    # 78912 has the carries 0, 3, 1, 2, 3, so row j is 10 times the next less its own.
    first = verify(87912, pi=[0, 1, 2, 4, 3])["Equation (1)"].statement
    assert list(first.lhs.as_explicit()) == list(Matrix(first.rhs)) == [30, 7, 19, 28, -3]


@pytest.mark.parametrize("times", [1, 3, 30])
def test_a_numeral_follows_its_base(times):
    digits, base = [8, 7, 9, 1, 2] * times, Rational(21, 2)
    left = verify("87912" * times)["Definition 1"].statement.lhs
    assert left.subs(10, base).doit() == reduce(lambda value, d: value * base + d, digits)
    assert int(left) == int("87912" * times)
