"""Each rule of deduction refuses a step that it is not meant for."""

import pytest
from sympy import MatrixSymbol, S

from permutiple_sym.proofs.derivation.argument import (
    FUNCTIONS,
    P_pi,
    P_psi,
    P_sigma,
    bold_c,
    bold_d,
    c,
    d,
    e,
    n,
    sigma,
    tau,
)
from permutiple_sym.proofs.derivation.deduction import (
    POSITIONS,
    ByAlgebra,
    ByRows,
    Citation,
    Induction,
    Likewise,
    Passage,
    Premise,
    Renaming,
    Span,
    Step,
    deduced,
    instance,
    j,
    k,
)
from permutiple_sym.proofs.terms import (
    equal,
    identity_like,
    in_bold,
    inverse,
    sequence,
    stated,
    term,
)

ZERO, HALF = term(0), term(S.Half)
FALSE, SAME = stated(0, ">=", 1), equal(bold_d, bold_c)
singular = inverse(P_psi - identity_like(P_psi))
x = sequence("x", "x")


def given(says, span=None):
    return Premise("given", says, span)


def all_hold(*items):
    premises = [item for item in items if not isinstance(item, Step)]
    steps = [item for item in items if isinstance(item, Step)]
    return all(deduced([Passage("", "", premises), *steps], FUNCTIONS, ()))


def renaming(premise, functions, matrices):
    return Renaming("renamed", frozenset([premise]), functions, matrices)


# In each of these the premises can be met, and the last step does not follow from them.
UNSOUND = {
    "rows of a scalar": (
        Step("a", stated(j, ">=", 0), POSITIONS),
        ByRows("b", stated(j, ">=", 0), by=["a"]),
    ),
    "a position that is not whole": (
        Step("a", stated(j * j, ">=", j)),
        Step("b", FALSE, by=[Citation("a", HALF)]),
    ),
    "a position that may not be whole": (
        Step("a", stated(j * j, ">=", j)),
        Step("b", stated(n * n, ">=", n * 2), by=[Citation("a", HALF * n)]),
    ),
    "a span that moves with j": (
        Step("a", FALSE, Span(j + 1, j + 1)),
        Step("b", FALSE, by=[Citation("a", j + 1)]),
    ),
    "a span that is not whole": (
        low := given(equal(d(j), c(j)), Span(ZERO, HALF)),
        high := given(equal(d(j), c(j)), Span(term(S(3) / 2), k)),
        ByRows("a", SAME, by=[low, high]),
    ),
    "rows for an inequation": (
        rows := given(equal(d(j), c(j)), POSITIONS),
        ByRows("a", stated(bold_d, "!=", bold_c), by=[rows]),
    ),
    "a row of an inequation": (
        differ := given(stated(bold_d, "!=", bold_c)),
        Step("a", equal(d(j), c(j)), POSITIONS, by=[differ]),
    ),
    "j in an equation of matrices": (
        weighted := given(equal(j * d(j), j * c(j)), POSITIONS),
        ByRows("a", equal(j * bold_d, j * bold_c), by=[weighted]),
    ),
    "a matrix that is only spelled like another": (
        rows,
        ByRows("a", equal(in_bold("d", MatrixSymbol("d", k.value + 1, 1)), bold_c), by=[rows]),
    ),
    "a premise about the arbitrary column": (
        alike := given(equal(x(sigma(j)), x(j)), POSITIONS),
        ByRows("a", equal(P_sigma, identity_like(P_sigma)), by=[alike]),
    ),
    "induction over one row": (
        first := given(equal(d(0), c(0))),
        Step("a", equal(d(0), c(0)), by=[first]),
        Step("b", equal(d(j + 1), c(j + 1)), Span(ZERO, ZERO - 1), equal(d(j), c(j))),
        Induction("c", SAME, Span(ZERO, ZERO), by=["a", "b"]),
    ),
    "algebra for an inequation": (
        same := given(SAME),
        ByAlgebra("a", stated(bold_d, "!=", bold_c), by=[same]),
    ),
    "a factor that does not exist": (
        same,
        ByAlgebra("a", equal(singular * bold_d, singular * bold_c), by=[same], factor=singular),
    ),
    "entries renamed without their column": (
        rows,
        partly := renaming(rows, {d: e}, {}),
        ByRows("a", SAME, by=[rows]),
        Likewise("b", SAME, by=["a"], renaming=partly),
    ),
    "a span that is not renamed": (
        some := given(equal(x(j), 0), Span(ZERO, x(0))),
        other := renaming(some, {x: sequence("y", "y")}, {}),
        Likewise("a", equal(sequence("y", "y")(j), 0), some.span, by=[some], renaming=other),
    ),
}
MALFORMED = {
    "induction with no span": (Step("a", equal(0, 0)), Induction("b", equal(0, 0), by=["a", "a"])),
    "induction from nothing": (Induction("a", FALSE, POSITIONS),),
    "algebra from nothing": (ByAlgebra("a", SAME),),
    "algebra for a scalar": (same, ByAlgebra("a", FALSE, by=[same])),
    "no renaming": (same, Likewise("a", SAME, by=[same])),
    "a plain step for matrices": (same, Step("a", SAME, by=[same])),
    "a position that the rule ignores": (rows, ByRows("a", SAME, by=[Citation(rows, k)])),
}


@pytest.mark.parametrize("script", (UNSOUND | MALFORMED).values(), ids=UNSOUND | MALFORMED)
def test_a_step_outside_its_rule_is_not_proved(script):
    assert not all_hold(*script)


def test_the_same_rules_prove_what_they_are_meant_for():
    assert all_hold(
        rows,
        ByRows("a", SAME, by=[rows]),
        ByAlgebra("b", equal(P_pi * bold_d, P_pi * bold_c), by=["a"], factor=P_pi),
        Step("c", stated(j * j, ">=", j)),
        Step("d", stated(tau(n) * tau(n), ">=", tau(n)), by=[Citation("c", tau(n))]),
    )


def test_an_instance_is_printed_from_its_terms():
    adjacent = sequence("adj", "adj")
    assert instance(equal(adjacent(j), n * j), k + 1).rendering().text == "adj_{k+1} = n*(k + 1)"
