"""The symbolic proofs hold, fit a real permutiple, and need each hypothesis."""

import pickle
import random
import re
from dataclasses import replace
from itertools import product

import pytest
import sympy
from reference import ROOT, sample_count
from sympy import Eq, Ge, ImmutableMatrix, Le, MatrixSymbol, Mod, Ne, Rel, S, floor, symbols
from sympy.core.function import AppliedUndef

from permutiple_sym import Check, LimitError, PermutipleError, permutation_matrix, prove

GENERAL = prove()
SYMBOLS = GENERAL.symbols
FIVE = prove(5)
SCALAR = [each for each in GENERAL.checks if not each.statement.lhs.is_Matrix]
# The others follow by induction, or by a change of letters, and assume only a range for j.
ARITHMETIC = [each for each in SCALAR if any(isinstance(x, Eq) for x in each.hypotheses)]
each_check = pytest.mark.parametrize("check", ARITHMETIC, ids=lambda check: check.name)


@pytest.mark.parametrize("length", [None, 1, 2, 25])
def test_the_theorems_hold_with_symbols(length):
    certificate = prove(length) if length else GENERAL
    assert certificate
    assert all(check.statement.has(sympy.Symbol, AppliedUndef) for check in certificate.checks)
    assert str(pickle.loads(pickle.dumps(certificate))) == str(certificate)


@pytest.mark.parametrize("seed", range(sample_count(3)))
def test_the_theorems_hold_for_any_permutations(seed):
    sigma, pi, tau = (random.Random(3 * seed + i).sample(range(6), 6) for i in range(3))
    assert prove(6, sigma=sigma, pi=pi, tau=tau)


# From the paper: 87912 and its rearrangement 79128, whose π is not its own inverse.
TABLES = {
    "d": [2, 1, 9, 7, 8], "sigma": [4, 3, 2, 1, 0], "c": [0, 3, 3, 3, 0, 0], "psi": [1, 2, 3, 4, 0],
    "pi": [4, 0, 1, 2, 3], "pi^{-1}": [1, 2, 3, 4, 0], "tau": [1, 0, 4, 3, 2],
    "beta": [4, 3, 2, 1, 0],
    "e": [8, 2, 1, 9, 7], "chat": [0, 0, 3, 3, 3, 0], "v": [0, 3, 3, 3, 0],
}  # fmt: skip
for name, number in {"D": 87912, "Q": 21978, "E": 79128, "F": 19782}.items():
    TABLES[name] = [number // 10**i for i in range(6)]


def is_true_in_example_1(relation, j):
    values = {SYMBOLS[name]: S(x) for name, x in {"n": 4, "b": 10, "j": j, "k": 4}.items()}
    for each in relation.atoms(MatrixSymbol):
        table = TABLES[each.name.removeprefix("P_").removesuffix("bold")][:5]
        values[each] = ImmutableMatrix(table if each.cols == 1 else permutation_matrix(table))

    def value(side):
        return side.xreplace(values).replace(
            lambda each: isinstance(each, AppliedUndef),
            lambda each: S(TABLES[each.name][each.args[0]]),
        )

    return bool(relation.func(*(value(side).doit() for side in relation.args)))


@pytest.mark.parametrize("check", GENERAL.checks, ids=lambda check: check.name)
def test_a_real_permutiple_meets_the_hypotheses_and_the_statement(check):
    assert (check.formula, check.values, check.explicit) == (check.statement, {}, check.statement)
    positions = [4] if "last row" in check.name else [0, 2, 3]
    for j in positions if check in SCALAR else positions[-1:]:
        assert all(is_true_in_example_1(each, j) for each in (*check.hypotheses, check.formula))


def without_positions(check):
    """Leave out the bounds on j and σ(j). They only admit instances, and slow a hopeless search."""
    positions = [SYMBOLS[name](SYMBOLS["j"]) for name in ("sigma", "tau", "pi^{-1}")]
    positions.append(SYMBOLS["j"])
    return [x for x in check.hypotheses if isinstance(x, Eq) or not set(x.args) & set(positions)]


@each_check
def test_a_conclusion_that_is_off_by_one_is_rejected(check):
    left, right = check.statement.args
    step = -1 if check.statement.rel_op == "<=" else 1
    assert Check("same", check.statement, hypotheses=without_positions(check))
    broken = Rel(left, right + step, check.statement.rel_op, evaluate=False)
    assert not Check("broken", broken, hypotheses=without_positions(check))


@each_check
def test_every_equation_among_the_hypotheses_is_needed(check):
    equations = [each for each in check.hypotheses if isinstance(each, Eq)]
    assert equations
    for needed in equations:
        broken = Eq(needed.lhs, needed.rhs + symbols("error"), evaluate=False)
        others = [broken if each is needed else each for each in without_positions(check)]
        assert not Check("broken", check.statement, hypotheses=others)


@pytest.mark.parametrize(
    ("name", "bounds"),
    [
        ("Theorem 2, inductive step", ["c(j) <= n - 1", "0 <= d(j)", "d(sigma(j)) <= b - 1"]),
        ("Theorem 3, residue is the carry", ["n < b", "c(j) <= n - 1", "0 <= c(j)"]),
    ],
)
def test_the_papers_bounds_are_needed(name, bounds):
    check = GENERAL[name]
    for needed in bounds:
        others = [each for each in without_positions(check) if str(each) != needed]
        assert not Check("broken", check.statement, hypotheses=others)


def test_theorem_1_needs_the_algorithms_own_digit():
    check, x = GENERAL["Theorem 1, from the algorithm"], symbols("x")
    for kind in (Mod, floor):
        others = [each.replace(kind, lambda *_: x) for each in check.hypotheses]
        assert not Check("broken", check.statement, hypotheses=others)


def test_the_proof_defines_its_letters_and_says_what_each_step_follows_from():
    text = " ".join(str(GENERAL).split())
    assert "Definition 1 says that D_0 = n*Q_0." in text
    for number, check in enumerate(GENERAL.checks, 1):
        reason = re.search(rf" {number}\. {re.escape(check.name)}\. (.*?)\. ", text)[1]
        cited = re.findall(r"step \d+|steps [\d, ]+ and \d+", reason)
        numbers = {int(each) for each in re.findall(r"\d+", " ".join(cited))}
        assert {GENERAL.checks[each - 1].name for each in numbers} == set(check.uses)
        assert all(each < number for each in numbers)


def test_the_papers_results_go_back_to_the_first_step():
    def ancestors(name):
        return {name}.union(*map(ancestors, GENERAL[name].uses))

    third = ancestors("Theorem 3, for a rearrangement")
    assert third >= {"Theorem 1, base case", "Theorem 2", "Matrix form", "Equation (3)"}
    converse = ancestors("Converse of Theorem 1, conclusion")
    assert not converse & {"Theorem 1, base case", "Equation (1)", "Equation (3)"}


def test_equation_3_is_in_matrices_of_any_size():
    n, b, k, d, v = (SYMBOLS[each] for each in ("n", "b", "k", "dbold", "vbold"))
    pi, psi = SYMBOLS["P_pi"], SYMBOLS["P_psi"]
    formula = GENERAL["Equation (3)"].formula
    assert formula == Eq(b * pi**-1 * psi * pi * v, n * SYMBOLS["P_beta"] * d - d + v)
    assert formula.lhs.shape == (k + 1, 1)
    assert r"P_{\pi}^{-1} P_{\psi} P_{\pi} \boldsymbol{v}" in sympy.latex(formula)


@pytest.mark.parametrize("gone", ["Theorem 1, base case", "Theorem 2", "Conjugation"])
def test_a_certificate_with_a_step_removed_or_altered_is_false(gone):
    for proof in (GENERAL, pickle.loads(pickle.dumps(GENERAL))):
        assert replace(proof, checks=proof.checks)
        rest = tuple(each for each in proof.checks if each.name != gone)
        stand_in = Check(gone, Eq(0, 0, evaluate=False))
        for checks in (rest, (stand_in, *rest), (*rest, proof[gone])):
            broken = replace(proof, checks=checks)
            assert (bool(broken), broken.outcome) == (False, "false")
            assert gone in broken.failures[0].uses
            assert not broken["Theorem 3, for a rearrangement"]


def test_one_letter_is_one_object():
    relations = [x for each in GENERAL.checks for x in (each.statement, *each.hypotheses)]
    plain = {each.name for relation in relations for each in relation.atoms(sympy.Symbol)}
    assert plain == {"n", "b", "j", "k"}
    assert SYMBOLS["c_{j+1}"] == SYMBOLS["c"](SYMBOLS["j"] + 1)


@pytest.mark.parametrize(
    ("name", "length"), [("proof for every length", None), ("proof", 5)], ids=str
)
def test_the_released_names_are_still_there(name, length):
    file = "every_object" if length else "symbols_and_multipliers"
    released = pickle.loads((ROOT / "tests" / "stored" / "0.2" / f"{file}.pickle").read_bytes())[
        name
    ]
    proof = FIVE if length else GENERAL
    assert all(check.name in proof for check in released.checks)
    assert released.symbols.keys() <= proof.symbols.keys()
    assert "n is the multiplier." in " ".join(str(released).split())


def test_the_identities_for_one_length_have_formulas():
    for check in FIVE.checks[-4:]:
        assert check.formula.xreplace(check.values).doit().expand() is S.true
    assert FIVE["Matrix form"].formula.has(MatrixSymbol("P_sigma", 5, 5))


def test_slack_variables_are_not_among_the_symbols():
    assert {"n", "b", "d0", "d3", "c1", "v0"} <= FIVE.symbols.keys()
    assert not {"s", "t"} & (FIVE.symbols.keys() | SYMBOLS.keys())


@pytest.mark.parametrize("seed", range(sample_count(30)))
def test_nothing_false_follows_from_hypotheses(seed):
    generator, unknowns = random.Random(seed), symbols("x y z")
    x, y, z = unknowns
    shapes = [x, y, z, x * y, z * z, Mod(x + y * z, y), floor((x + y * z) / y), S.One]

    def relation(size):
        side = sum(generator.randint(-2, 2) * each for each in generator.sample(shapes, size))
        return generator.choice([Ge, Ge, Le, Eq, Ne])(
            side, generator.randint(-2, 2), evaluate=False
        )

    hypotheses = [y >= 1, generator.choice([x >= 0, x <= y, x < y]), z >= -1, relation(2)]
    grid = product(range(-3, 4), range(1, 4), range(-1, 3))
    points = [dict(zip(unknowns, map(S, each), strict=True)) for each in grid]
    allowed = [point for point in points if all(each.xreplace(point).doit() for each in hypotheses)]
    for goal in [relation(generator.randint(1, 2)) for _ in range(4)]:
        if Check("random", goal, hypotheses=hypotheses):
            assert all(goal.xreplace(point).doit() for point in allowed)


def test_hypotheses_make_symbols_integers_and_nothing_else_does():
    x, y = symbols("x y")
    assert Check("integers", x**2 >= x, hypotheses=[])
    stored = pickle.dumps(Check("integers", x**2 >= x, hypotheses=[]))
    assert "Assume that the symbols are integers" in str(pickle.loads(stored))
    assert not Check("reals", x**2 >= x)
    assert not Check("a half", x / 2 >= 1, hypotheses=[x / 2 > 0])
    assert not Check("a negative power", 2**y >= 1, hypotheses=[2**y > 0])
    assert not Check(
        "no divisor", Eq(Mod(x * y, y, evaluate=False), 0, evaluate=False), hypotheses=[y >= 0]
    )


def test_bad_arguments():
    with pytest.raises(PermutipleError, match="at least 1"):
        prove(0)
    with pytest.raises(PermutipleError, match="sigma has size 2"):
        prove(3, sigma=[1, 0])
    with pytest.raises(PermutipleError, match="give the length"):
        prove(sigma=[1, 0])
    with pytest.raises(LimitError, match="work_budget"):
        prove(50_000)


@pytest.mark.parametrize("length", [None, 3])
def test_a_caller_cannot_spoil_a_later_proof(length):
    first = prove(length)
    text = str(first)
    for check in first.checks:
        check.values.clear()
        vars(check).clear()
    vars(first).clear()
    again = prove(length)
    assert (bool(again), str(again)) == (True, text)
