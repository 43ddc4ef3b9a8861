"""A family's value, its long multiplication, and a change of its parameter."""

import json
import pickle
import re

import pytest
from reference import value
from sympy import Rational, Symbol, latex
from sympy.abc import j, k, m, n, s, t

from permutiple_sym import (
    ParametricPermutiple,
    Permutiple,
    PermutipleError,
    census,
    conjugacy_classes,
    latex_multiplication,
    latex_table,
    lift,
)

parse = ParametricPermutiple.parse
LIFT, NINES = lift(87912), parse("87 9{k} 12 = 4 * 21 9{k} 78")
G = parse("(nm,nm-1,m-1,m)_b = n(m,m-1,nm-1,nm)_b for b=(n+1)m, n>=2, m>=1")


@pytest.mark.parametrize(
    ("family", "point"),
    [
        (LIFT, {"t": 3}),
        (G, {"b": 15, "n": 4, "m": 3}),
        *((NINES, {"k": size}) for size in (0, 4)),
        (parse("(b-1,b-2,[b-1]{k},0,1)_b = (b-1) * (1,0,[b-1]{k},b-2,b-1)_b"), {"b": 7, "k": 2}),
        (parse("(87 9{j} 12){k} = 4 * (21 9{j} 78){k}"), {"j": 2, "k": 3}),
        (parse("65 9{k} 34 = 3/2 * 43 9{k} 56"), {"k": 1}),
    ],
)
def test_the_value_is_that_of_each_member(family, point):
    member = family.at(point)
    values = {family.symbols[name]: x for name, x in point.items()}
    assert family.value.subs(values) == value(member.digits, member.base)
    assert family.multiplicand.subs(values) == value(member.multiplicand_digits, member.base)


def test_values_are_multiplied_out():
    assert NINES.value == 8800 * 10**k - 88
    assert LIFT.value == 4 * LIFT.multiplicand


def test_a_change_of_parameter():
    moved = LIFT.at(t=t - 2)
    assert (moved.base, moved.where) == (5 * t, (t >= 2,))
    assert moved == LIFT.at(t="t-2") == LIFT.at({t: t - 2})
    assert moved.at(t=t + 2) == LIFT


@pytest.mark.parametrize(
    ("family", "change", "point"),
    [
        (LIFT, {t: 2 * s + 1}, {s: 3}),
        (LIFT, {t: t / 2}, {t: 6}),
        (LIFT, {t: -t}, {t: -2}),
        (LIFT, {t: s**2}, {s: -2}),
        (LIFT, {t: j + k}, {j: -1, k: 4}),
        (NINES, {k: 2 * k - 3}, {k: 3}),
        (G.at(n=4, b=5 * m), {m: m + 1}, {m: 1}),
        (
            parse("(nm,nm-1,m-1,m)_{nm+m} = n(m,m-1,nm-1,nm)_{nm+m} for n>=2, m>=1"),
            {n: m, m: n},
            {m: 4, n: 2},
        ),
    ],
)
def test_changing_and_then_choosing_is_choosing(family, change, point):
    changed = family.at(change)
    assert changed.at(point) == family.at({x: new.subs(point) for x, new in change.items()})
    assert pickle.loads(pickle.dumps(changed)) == parse(str(changed)) == changed


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: LIFT.at(t=t / 2).at(t=3), r"condition 2 \| t"),
        (lambda: LIFT.at(t=t - 2).at(t=1), "condition t >= 2"),
        (lambda: LIFT.at(t=-(t**2) - 1), "no integers meet"),
        (lambda: LIFT.at(t=1 / t), "not a polynomial"),
        (lambda: LIFT.at(t=t + 0.5), "float"),
        (lambda: LIFT.at(t=Rational(1, 2)), "integer"),
        (lambda: LIFT.at(t="1/2"), "integer"),
        (lambda: LIFT.at(t="1e3"), "a number or a product"),
        (lambda: LIFT.at(t="0x10"), "a number or a product"),
        (lambda: LIFT.at(t="__import__('os')"), "cannot read"),
        (lambda: latex_multiplication(NINES), "differ in length"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(PermutipleError, match=cause):
        call()


def test_a_new_symbols_assumptions_count():
    assert str(LIFT.at(t=Symbol("u", integer=True, positive=True))).endswith("for u >= 1")


@pytest.mark.parametrize("base", [10, 12, 360])
def test_fixing_the_base_keeps_every_member(base):
    family = pickle.loads(pickle.dumps(G.at(b=base)))
    for size in (x for x in range(1, base // 3 + 1) if base % x == 0):
        member = family.at(n=base // size - 1, m=size)
        assert member.digits == (base - size, base - size - 1, size - 1, size)


def test_the_long_multiplication():
    rows = re.sub(r"\\scriptstyle|\\hline|\\times| ", "", latex_multiplication(LIFT))
    assert "&0&3&3&3&0\\\\&t+2&t+1&5t+9&4t+7&4t+8\\\\&&&&&4\\\\&4t+8&4t+7&5t+9&t+1&t+2" in rows
    assert "b-2 &" in latex_multiplication("(b-1,b-2,0,1)_b = (b-1) * (1,0,b-2,b-1)_b")


def test_the_method_substitutes_a_symbol_that_is_defined():
    classes = conjugacy_classes(G.at(n=4))
    assert [member.permutiple.at(m=2).value for member in classes[0]] == [8712, 7128]
    assert G.at(n=4) in classes
    with pytest.raises(PermutipleError, match="one symbol, and this has 2"):
        conjugacy_classes(G)


def test_every_view_of_a_familys_classes_names_its_exceptions(run):
    classes, rows = conjugacy_classes(LIFT), census(LIFT)
    assert [p.base for p in rows.exceptions] == [10, 20]
    assert census(87912).exceptions == ()
    views = [show(x) for x in (classes, rows) for show in (str, latex, latex_table)]
    for command in ("find", "census"):
        for form in ("text", "latex", "csv", "json"):
            _, out, err = run(command, LIFT, "--format", form)
            views.append(str(json.loads(out)["exceptions"]) if form == "json" else out + err)
    for view in (re.sub(r"\\allowbreak|\s", "", view) for view in views):
        assert "87912" in view
        assert "(16,15,19,3,4)" in view
    assert "digits give 4" not in " ".join(str(classes).split())


def test_a_lift_points_to_sigma_where_digits_repeat(run):
    assert "--sigma" in run("lift", 98901).out
    assert "--sigma" not in run("lift", 87912).out
    assert lift(98901).base == 910 * t + 10
    assert lift(Permutiple(98901, sigma="ρ")).at(t=0).value == 98901


def test_a_run_of_one_digit_is_typeset_with_dots():
    twelves = parse("(9,1,[12]{k},3,11)_13 = 7 * (1,3,[12]{k},11,9)_13")
    assert r"87\underbrace{9\cdots9}_{k}12" in latex(NINES)
    assert r"\underbrace{12,\ldots,12}_{k}" in latex(twelves)
    assert [parse(latex(family)) for family in (NINES, twelves)] == [NINES, twelves]
