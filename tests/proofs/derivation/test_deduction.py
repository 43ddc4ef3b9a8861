"""Each rule of deduction refuses a step that it is not meant for."""

import pytest
from sympy import Identity, ImmutableMatrix, MatrixSymbol, Mod, S, Symbol

from permutiple_sym.proofs.derivation.argument import (
    FUNCTIONS,
    P_pi,
    P_psi,
    P_sigma,
    P_tau,
    bold_c,
    bold_d,
    bold_e,
    c,
    d,
    e,
    n,
    pi,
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


def verdicts(*items, examples=()):
    premises = [item for item in items if not isinstance(item, Step | Passage)]
    steps = [item for item in items if isinstance(item, Step | Passage)]
    return list(map(bool, deduced([Passage("", "", premises), *steps], FUNCTIONS, examples)))


def all_hold(*items):
    return all(verdicts(*items))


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
    "a position that is a ratio": (
        large := given(stated(n, ">=", 2)),
        Step("a", stated(j * j, ">=", j)),
        Step("b", FALSE, by=[large, Citation("a", term(1 / n.value))]),
    ),
    "matrices with an empty span": (
        never := given(SAME, Span(term(1), ZERO)),
        Step("a", equal(d(j), c(j)), POSITIONS, by=[never]),
    ),
    "matrices of another size": (
        # The premise is true when k is 0.
        empty := given(equal(term(Identity(k.value)), term(2 * Identity(k.value)))),
        ByRows("a", equal(identity_like(P_pi), term(2) * identity_like(P_pi)), by=[empty]),
    ),
    "an inequality taken for a definition": (
        same,
        positive := given(stated(n, ">=", 1)),
        ByAlgebra("a", equal(n * bold_d, bold_c), by=[same, positive]),
    ),
    "a factor that may be 1/0": (
        multiple := given(equal(n * bold_d, n * bold_c)),
        ByAlgebra("a", SAME, by=[multiple], factor=term(1 / n.value)),
    ),
    "the end of a span renamed": (
        constant := given(equal(x(j), n), Span(ZERO, n)),
        shorter := renaming(constant, {}, {n: k}),
        Likewise("a", equal(x(j), k), constant.span, by=[constant], renaming=shorter),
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
    "a position that algebra ignores": (same, ByAlgebra("a", SAME, by=[same, Citation(same, k)])),
    "two citations to rename": (
        same,
        unchanged := renaming(same, {}, {}),
        Likewise("a", SAME, by=[same, same], renaming=unchanged),
    ),
    "a position that a renaming ignores": (
        same,
        unchanged,
        Likewise("a", SAME, by=[Citation(same, k)], renaming=unchanged),
    ),
    "a position that is no integer": (
        Step("a", equal(0, 0)),
        Step("b", equal(0, 0), by=[Citation("a", term(Symbol("h", integer=False)))]),
    ),
    "matrices with a supposition": (rows, ByRows("a", SAME, supposing=FALSE, by=[rows])),
    "a column equal to a square": (
        unlike := given(equal(bold_d, P_pi)),
        Step("a", equal(0, 0), POSITIONS, by=[unlike]),
    ),
}


@pytest.mark.parametrize("script", (UNSOUND | MALFORMED).values(), ids=UNSOUND | MALFORMED)
def test_a_step_outside_its_rule_is_not_proved(script):
    assert not all_hold(*script)


def natural(position):
    return stated(x(position), ">=", 0)


BEFORE_K, y = Span(ZERO, k - 1), sequence("y", "y")
start, end = given(natural(0)), given(natural(k))
rising, falling = (given(stated(x(j + 1), sign, x(j)), BEFORE_K) for sign in (">=", "<="))
UP = Step("up", natural(j + 1), BEFORE_K, natural(j), by=[rising])
DOWN = Step("down", natural(j), BEFORE_K, natural(j + 1), by=[falling])
top, bottom = given(equal(d(j), c(j)), BEFORE_K), given(equal(d(j), c(j)), Span(k, k))
everywhere = given(natural(j), POSITIONS)
as_y = renaming(everywhere, {x: y}, {})
m = term(Symbol("m", integer=True))
NATURAL_Y = stated(y(j), ">=", 0)


def twice_modulo_5(value):
    return term(Mod(2 * value, 5, evaluate=False))


def induction(*by, span=POSITIONS):
    return Induction("all", natural(j), span, by=by)


# Each rule is used here for what it is meant for. Every step holds but the last, which is false.
NEAR_MISSES = {
    "a false conclusion": (start, Step("a", stated(x(0), ">=", 1), by=[start])),
    "a premise that was never stated": (Step("a", natural(0), by=[start]),),
    "one of two premises never stated": (end, Step("a", natural(0), by=[end, start])),
    "above a span": (everywhere, Step("a", natural(k + 1), by=[Citation(everywhere, k + 1)])),
    "below a span": (everywhere, Step("a", natural(-1), by=[Citation(everywhere, term(-1))])),
    "beside a span of one": (bottom, Step("a", equal(d(j), c(j)), POSITIONS, by=[bottom])),
    "out of one span of two": (
        everywhere,
        Step(
            "a",
            natural(-1),
            by=[Citation(everywhere, term(-1)), Citation(everywhere, j)],
            span=POSITIONS,
        ),
    ),
    "a row that is not there": (same, Step("a", equal(d(j), c(j)), by=[same])),
    "another row": (same, Step("a", equal(d(j), c(0)), POSITIONS, by=[same])),
    "a supposition forgotten": (rising, UP, Step("a", natural(j + 1), BEFORE_K, by=["up"])),
    "a supposition forgotten in a later citation": (
        start,
        rising,
        UP,
        Step("a", natural(j + 1), BEFORE_K, by=[start, "up"]),
    ),
    "a residue that SymPy would rewrite": (
        # They differ at m = 2.
        nested := given(equal(x(j), twice_modulo_5(Mod(j.value, 3)))),
        Step("a", equal(x(m), twice_modulo_5(Mod(m.value, 3))), by=[Citation(nested, m)]),
        Step("b", equal(x(m), twice_modulo_5(Mod(m.value, 3) ** 2)), by=[Citation(nested, m)]),
    ),
    "induction with no base": (rising, UP, Step("a", equal(0, 0)), induction("a", "up")),
    "induction from the wrong end": (end, rising, UP, induction(end, "up")),
    "induction the wrong way": (start, falling, DOWN, induction(start, "down")),
    "induction too far": (start, rising, UP, induction(start, "up", span=Span(ZERO, k + 1))),
    "induction from a base that is supposed": (
        rising,
        UP,
        Step("a", natural(0), supposing=natural(0)),
        induction("a", "up"),
    ),
    "induction from a base with an empty span": (
        rising,
        UP,
        Step("a", natural(0), Span(term(1), ZERO)),
        induction("a", "up"),
    ),
    "induction by a step that stands still": (
        start,
        Step("a", natural(j), BEFORE_K, natural(j)),
        induction(start, "a"),
    ),
    "induction by a step that supposes its conclusion": (
        start,
        Step("a", natural(j + 1), BEFORE_K, natural(j + 1)),
        induction(start, "a"),
    ),
    "the last row left out": (top, ByRows("a", SAME, by=[top])),
    "the first rows left out": (bottom, ByRows("a", SAME, by=[bottom])),
    "rows that say something else": (
        other_top := given(equal(d(j), e(j)), BEFORE_K),
        bottom,
        ByRows("a", SAME, by=[other_top, bottom]),
    ),
    "rows in another order": (rows, ByRows("a", equal(P_pi * bold_d, bold_c), by=[rows])),
    "rows of another multiple": (rows, ByRows("a", equal(n * bold_d, bold_c), by=[rows])),
    "two square matrices": (rows, ByRows("a", equal(P_pi, P_sigma), by=[rows])),
    "a sum of permutations for a sum of their matrices": (
        mean := given(equal(sigma(j) + tau(j), pi(j) * 2), POSITIONS),
        ByRows("a", equal(P_sigma + P_tau, term(2) * P_pi), by=[mean]),
    ),
    "algebra that moves a term and keeps its sign": (
        same,
        ByAlgebra("a", equal(term(2) * bold_d, bold_c - bold_d), by=[same]),
    ),
    "algebra on one side": (
        same,
        ByAlgebra("a", equal(P_pi * bold_d, bold_c), by=[same], factor=P_pi),
    ),
    "algebra with a wrong sign": (
        same,
        ByAlgebra("a", equal(bold_d, term(-1) * bold_c), by=[same]),
    ),
    "a renaming that was never stated": (
        everywhere,
        Likewise("a", NATURAL_Y, POSITIONS, by=[everywhere], renaming=as_y),
    ),
    "a renaming of other premises": (
        everywhere,
        as_y,
        start,
        Step("a", natural(0), by=[start]),
        Likewise("b", stated(y(0), ">=", 0), by=["a"], renaming=as_y),
    ),
    "a renaming over a longer span": (
        everywhere,
        as_y,
        Likewise("a", NATURAL_Y, by=[everywhere], renaming=as_y),
    ),
    "a renaming that says more": (
        everywhere,
        as_y,
        Likewise("a", stated(y(j), ">=", 1), POSITIONS, by=[everywhere], renaming=as_y),
    ),
    "a renaming that was given up": (
        everywhere,
        as_y,
        Likewise("a", NATURAL_Y, POSITIONS, by=[everywhere], renaming=as_y),
        Passage("", drops=as_y),
        Step("b", NATURAL_Y, POSITIONS, by=["a"]),
    ),
}
SOUND = {
    "upward": (start, rising, UP, induction(start, "up")),
    "downward": (end, falling, DOWN, induction(end, "down")),
    "rows shared out": (top, bottom, ByRows("a", SAME, by=[top, bottom])),
    "a row": (same, Step("a", equal(d(j), c(j)), POSITIONS, by=[same])),
    "rows of matrices": (same, ByRows("a", equal(n * bold_d, n * bold_c), by=[same])),
    "the identity": (
        fixed := given(equal(sigma(j), j), POSITIONS),
        ByRows("a", equal(P_sigma, identity_like(P_sigma)), by=[fixed]),
    ),
    "a column renamed with its entries": (
        same,
        as_e := renaming(same, {d: e}, {bold_d: bold_e}),
        Passage("A later section"),
        Likewise("a", equal(bold_e, bold_c), by=[same], renaming=as_e),
    ),
    "sides swapped": (same, ByAlgebra("a", equal(bold_c, bold_d), by=[same])),
}


@pytest.mark.parametrize("script", NEAR_MISSES.values(), ids=NEAR_MISSES)
def test_a_step_that_nearly_follows_is_not_proved(script):
    *earlier, last = verdicts(*script)
    assert (all(earlier), last) == (True, False)


@pytest.mark.parametrize("script", SOUND.values(), ids=SOUND)
def test_a_step_that_follows_is_proved(script):
    assert all_hold(*script)


def test_a_step_names_the_steps_and_the_hypotheses_that_it_needs():
    script = [Passage("", "", [start, rising]), UP, induction(start, "up")]
    up, conclusion = deduced(script, FUNCTIONS, ())
    assert up.hypotheses[2:] == (*natural(j).relations, *rising.says.relations)
    assert (conclusion.uses, conclusion.hypotheses) == (("up",), POSITIONS.around(j).relations)


def test_an_equation_of_matrices_must_be_true_in_each_example():
    one, two = ImmutableMatrix([1]), ImmutableMatrix([2])
    true, false = ({bold_d.value: one, bold_c.value: other} for other in (one, two))
    script = rows, ByRows("a", SAME, by=[rows])
    assert verdicts(*script, examples=[true]) == [True]
    assert verdicts(*script, examples=[true, false]) == [False]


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
