"""The proofs fail when a step is removed, or when their mathematics is broken."""

from dataclasses import replace
from functools import cache

import pytest
from sympy import symbols

from permutiple_sym import compose, prove, psi
from permutiple_sym.proofs import equations
from permutiple_sym.proofs.derivation import argument, deduction, identities, theorems
from permutiple_sym.proofs.derivation.argument import D, Q, b, c, d, j, k, n, new_c, sigma
from permutiple_sym.proofs.derivation.deduction import POSITIONS, Citation, Span, Step
from permutiple_sym.proofs.terms import equal, inverse, stated, term

SCRIPT = argument.whole_argument()
STEPS = {each.name: each for each in SCRIPT if isinstance(each, Step)}
EXAMPLES = list(argument.examples())


follows = cache(deduction.follows)


@pytest.fixture(autouse=True)
def _decide_each_implication_once(monkeypatch):
    monkeypatch.setattr(deduction, "follows", lambda goal, known: follows(goal, tuple(known)))


def sources(step):
    cited = (each.source if isinstance(each, Citation) else each for each in step.by)
    return {each for each in cited if isinstance(each, str)}


def holds(step, without="", examples=EXAMPLES):
    """Decide a step in the place of its namesake. Of the others, keep only those that it needs."""

    def needed(one):
        return {one.name}.union(*(needed(STEPS[each]) for each in sources(one)))

    kept = needed(step) - {without}
    script = [step if each is STEPS[step.name] else each for each in SCRIPT]
    script = [each for each in script if not isinstance(each, Step) or each.name in kept]
    checks = deduction.deduced(script, argument.FUNCTIONS, examples)
    return next(each.holds for each in checks if each.name == step.name)


def altered(name, **changes):
    return replace(STEPS[name], **changes)


@pytest.mark.parametrize("name", sorted({x for each in STEPS.values() for x in sources(each)}))
def test_removing_a_step_breaks_one_that_cites_it(name):
    first = next(each for each in STEPS.values() if name in sources(each))
    assert not holds(first, without=name, examples=())


@pytest.mark.parametrize("name", ["Theorem 2", "Matrix form", "Equation (3)"])
def test_a_step_holds_among_those_that_it_needs(name):
    assert holds(STEPS[name])


LOWER, UPPER = "Matrix form, last row", "Matrix form, upper rows"
STEP = "Theorem 2, inductive step"
P_pi, P_tau, P_beta = argument.P_pi, argument.P_tau, argument.P_beta
WRONG_ORDER = altered("Conjugation", says=equal(P_beta, P_pi * P_tau * inverse(P_pi)))
FAULTS = {
    "a stronger claim": altered("Theorem 2, base case", says=stated(c(0), "<=", n - 2)),
    "a premise left out": altered("Theorem 1, base case", by=[argument._FIRST_CARRY]),
    "a premise before it is stated": altered(
        "Last carry", by=[*STEPS["Last carry"].by, argument._SMALL]
    ),
    "an instance out of range": altered(
        "Last carry",
        says=stated(0, "<=", d(k + 1)),
        by=[argument._LENGTH, Citation(argument._DIGIT, k + 1)],
    ),
    "a span too long": altered(UPPER, span=POSITIONS),
    "an inductive step cited outright": altered(UPPER, says=STEPS[STEP].says, by=[STEP]),
    "induction too far": altered("Theorem 2", span=Span(term(0), k + 2)),
    "induction from another base": altered("Theorem 2", by=["Theorem 2, lower base case", STEP]),
    "induction by another step": altered(
        "Theorem 2", by=["Theorem 2, base case", "Theorem 1, inductive step"]
    ),
    "a row left out": altered("Matrix form", by=[UPPER]),
    "only the last row": altered("Matrix form", by=[LOWER]),
    "the wrong order of factors": WRONG_ORDER,
    "the wrong factor": altered("Equation (3)", factor=P_pi),
    "a letter not renamed": altered(
        "New carries, upper bound",
        says=equal(D(j), n * Q(j) + new_c(j)),
        by=["Theorem 1, invariant"],
    ),
    "an assumption not renamed": altered(
        "New carries, upper bound",
        says=equations.upper_bound(
            argument._lambda(argument.e(j) + (b - n) * argument.e(argument.tau(j))), n
        ),
        span=POSITIONS,
        by=["Theorem 3, bound"],
    ),
    "a circular converse": altered(
        "Equation (1), from (3)", by=["Equation (3)", argument._V, "Conjugation"]
    ),
    "a wrong sign": altered(
        "Theorem 1, from the algorithm", says=equal(b * c(j + 1) + c(j), n * d(sigma(j)) - d(j))
    ),
}


@pytest.mark.parametrize("step", FAULTS.values(), ids=FAULTS)
def test_a_faulty_step_is_not_proved(step):
    assert not holds(step, examples=())


def test_integers_catch_what_the_symbolic_rules_let_through(monkeypatch):
    monkeypatch.setattr(deduction, "follows", lambda *_: True)
    assert holds(WRONG_ORDER, examples=())
    assert not holds(WRONG_ORDER)


def test_a_fault_spreads_to_what_rests_on_it(monkeypatch):
    name = "Theorem 2, lower base case"
    weaker = altered(name, says=stated(-1, "<=", c(0)))
    script = [weaker if each is STEPS[name] else each for each in SCRIPT]
    monkeypatch.setattr(argument, "whole_argument", lambda: script)
    proof = prove()
    assert (proof.outcome, proof.failures[0].name) == ("false", "Theorem 2, lower bound")
    assert (bool(proof["Equation (3)"]), bool(proof["Theorem 3, bound"])) == (True, False)
    assert "Theorem 3, bound (not proved)" in str(proof)


@pytest.mark.parametrize(
    ("name", "broken", "failing"),
    [
        ("conjugate_by", lambda pi, tau: compose(~pi, tau, pi), "Equations (1) and (3) agree"),
        ("carry_side", lambda b, p, c: equations.carry_side(b, p, c) - c, "Matrix form"),
        ("carry_residue", lambda n, b, d, q: d, "Equation (3) reduces to (2)"),
        ("psi", lambda size: ~psi(size), "Matrix form"),
        ("unknown_carries", lambda size: list(symbols(f"c:{size}")), "Theorem 1, telescoping"),
    ],
)
def test_broken_mathematics_fails_for_a_given_length(name, broken, failing, monkeypatch):
    monkeypatch.setattr(identities, name, broken)
    certificate = prove(5)
    assert not certificate[failing]
    assert certificate.verdict.startswith("False")


def test_a_second_proof_decides_nothing_again(monkeypatch):
    assert all((prove(), prove(2)))
    monkeypatch.setattr(deduction, "follows", lambda *_: False)
    assert all((prove(), prove(3)))


def test_a_proof_that_failed_is_tried_again(monkeypatch):
    monkeypatch.setattr(theorems, "_proved", {})
    with monkeypatch.context() as patch:
        patch.setattr(deduction, "follows", lambda *_: False)
        assert not prove(2)
    assert prove(2)
