"""The paper's method on a family, held against trying every ordering of each member's digits."""

import csv
import io
import json
import pickle
from collections import Counter

import pytest
import sympy
from reference import by_digits, carries_of, random_permutiples, sample_count
from sympy.abc import m, n, t

from permutiple_sym import (
    LimitError,
    ParametricPermutiple,
    Permutiple,
    PermutipleError,
    are_conjugate,
    census,
    conjugacy_classes,
    conjugate_by,
    explain,
    latex_table,
    lift,
    verify,
    verify_file,
    work_budget,
)

LIFT = lift(87912)
REVERSED = "(b-1,b-2,0,1)_b = (b-1)*(1,0,b-2,b-1)_b"
TWO = "(nm,nm-1,b-1,m-1,m)_b = n(m,m-1,b-1,nm-1,nm)_b where b = (n+1)m, n >= 2, m >= 1"
# The sizes of the general classes, and the further permutiples in each exceptional base.
KNOWN = {
    str(LIFT): ([4], {10: 1, 20: 8}),
    str(lift(879912)): ([6], {10: 2, 20: 24}),
    str(lift(78912)): ([1], {10: 4}),
    str(lift(7425)): ([1], {}),
    REVERSED: ([2], {}),
    "((2b-1)/3,(b-2)/3)_b = 2((b-2)/3,(2b-1)/3)_b": ([1], {}),
    "(2n,2n-1,2n+1,1,2)_{2n+2} = n*(2,1,2n+1,2n-1,2n)_{2n+2} for n >= 2": ([4], {6: 12, 10: 1}),
    "(n^2,n^2-1,n^2+n-1,n-1,n)_{n^2+n} = n*(n,n-1,n^2+n-1,n^2-1,n^2)_{n^2+n} for n >= 2": (
        [4, 8],
        {6: 4},
    ),
}


def further_by_trial(family, classes, values):
    """Return, for each exceptional member, how many permutiples its digits give beyond ours."""
    general, further = [member.permutiple for one in classes for member in one], {}
    [symbol] = family.symbols.values()
    for value in values:
        if all(condition.subs(symbol, value) for condition in family.where):
            p = family.at({symbol: value})
            ours = {each.at({symbol: value}).digits for each in general}
            found = set(by_digits(p.digits, p.multiplier, p.base))
            assert ours <= found
            further |= {p: len(found - ours)} if found - ours else {}
    return further


@pytest.mark.parametrize("text", KNOWN)
def test_the_classes_and_the_exceptions(text):
    (sizes, further), classes = KNOWN[text], conjugacy_classes(text)
    assert [one.count() for one in classes] == [len(list(one)) for one in classes] == sizes
    assert [p.base for p in classes.exceptions] == list(further)
    by_trial = further_by_trial(ParametricPermutiple.parse(text), classes, range(9))
    assert (tuple(by_trial), list(by_trial.values())) == (classes.exceptions, [*further.values()])
    printed = " ".join(str(classes).split())
    assert all(f", {more} more)" in printed for more in further.values())
    assert ("no exception" in printed) == (not further)


@pytest.mark.parametrize(
    ("digits", "multiplier", "base"), random_permutiples(sample_count(90), seed=26), ids=str
)
def test_random_lifts_against_trying_every_ordering(digits, multiplier, base):
    family = lift(Permutiple(digits, multiplier, base=base))
    classes = conjugacy_classes(family)
    start, step = int(family.base.subs(t, 0)), int(family.base.coeff(t))
    claimed = [(p.base - start) // step for p in classes.exceptions]
    values = sorted({*range(8), *claimed, 1000})
    assert tuple(further_by_trial(family, classes, values)) == classes.exceptions
    far = family.at(t=1000)
    assert sum(one.count() for one in classes) == len(by_digits(far.digits, multiplier, far.base))


def test_the_members_are_those_of_the_papers_first_class():
    ours, papers = conjugacy_classes(LIFT)[0], conjugacy_classes(87912)[0]
    for member, number in zip(ours, papers, strict=True):
        assert (member.pi, member.tau, member.beta) == (number.pi, number.tau, number.beta)
        assert member.beta == conjugate_by(member.pi, member.tau)
        assert member.permutiple.at(t=0) == number.permutiple
        assert (member.permutiple.where, member.permutiple.sigma) == (LIFT.where, member.tau)
    assert conjugacy_classes(87912).exceptions == ()


def test_a_members_certificate_covers_the_method_for_all_values():
    member = conjugacy_classes(list(KNOWN)[-1])[1][3]
    rules = {check.rule for check in member.certificate.checks}
    assert rules >= {"Conjugation", *(f"Theorem {i}" for i in "123")}
    assert rules >= {f"Equation ({i})" for i in "123"}
    for check in member.certificate.checks:
        values = {letter: value.subs(n, 7) for letter, value in check.values.items()}
        assert check.holds
        assert check.statement.subs(n, 7).doit() is sympy.true
        assert check.formula.xreplace(values).subs(n, 7).doit() is sympy.true


def test_v_holds_the_carries_as_polynomials():
    for one in conjugacy_classes(list(KNOWN)[-1]):
        for member in one:
            p = member.permutiple.at(n=5)
            carries = carries_of(p.multiplicand_digits, sympy.S(5), p.base)[::-1]
            assert tuple(one.v.subs(n, 5)[j] for j in member.pi.array_form) == carries


def test_counting_lists_nothing():
    classes = conjugacy_classes(lift("87912" * 4))
    assert [one.count() for one in classes] == [808_500]
    assert [p.base for p in classes.exceptions] == [10, 20]


@pytest.mark.parametrize("shift", [10**15, -(10**15)])
def test_an_exception_is_found_however_far_out(shift):
    x = (t - shift) ** 2
    family = ParametricPermutiple([d.subs(t, x) for d in LIFT.digits], 4, base=5 * x + 10)
    assert conjugacy_classes(family).exceptions == (Permutiple(87912),)


@pytest.mark.parametrize(
    ("where", "sizes", "bases"),
    [
        ("t >= 1", [4], [20]),
        ("t >= 0, t odd", [4], []),
        ("0 <= t <= 1", [4], [10]),
        ("0 <= t <= 10^9", [4], [10, 20]),
        ("0 <= t <= 2, t != 1", [4], [10, 20]),
        ("t = 0", [4, 1], []),
        # In base 5 the digits are 4, 3, 4, 0, 1, so two of them are equal.
        ("t >= -1", [4], [10, 20]),
    ],
)
def test_the_familys_own_conditions_count(where, sizes, bases):
    family = ParametricPermutiple(LIFT.digits, 4, base=LIFT.base, where=where)
    classes = conjugacy_classes(family)
    assert ([one.count() for one in classes], classes.count()) == (sizes, len(sizes))
    assert [p.base for p in classes.exceptions] == bases
    assert tuple(further_by_trial(family, classes, range(-1, 6))) == classes.exceptions


@pytest.mark.parametrize("where", ["t = 0", "t = 2", "0 <= t <= 2"])
def test_a_few_allowed_values_take_little_work(where):
    long = lift("87912" * 2)
    family = ParametricPermutiple(long.digits, 4, base=long.base, where=where)
    with work_budget(0.05):
        bases = [p.base for p in conjugacy_classes(family).exceptions]
    assert bases == ([10, 20] if "<=" in where else [])


def test_equal_digits_can_be_told_apart():
    classes = conjugacy_classes(lift(879912), distinguish_repeats=True)
    assert sum(one.count() for one in classes) == 6 * 2 * 2
    assert classes.exceptions == conjugacy_classes(lift(879912)).exceptions


def test_exceptions_are_found_on_request_under_the_budget():
    classes = conjugacy_classes(LIFT)
    with work_budget(1e-4):
        assert "exceptions is not known" in str(classes)
        with pytest.raises(LimitError):
            _ = classes.exceptions
    assert len(classes.exceptions) == 2


def test_classes_are_values():
    classes = conjugacy_classes(LIFT)
    member = classes[0][2]
    for item in (classes, classes[0], member):
        again = pickle.loads(pickle.dumps(item))
        assert (again, str(again), sympy.latex(again)) == (item, str(item), sympy.latex(item))
    assert [classes[0].index(x) for x in (member, member.permutiple, str(member.permutiple))] == [
        2
    ] * 3
    assert not any(x in classes[0] for x in (87912, lift(78912), REVERSED, "nonsense"))
    assert "_{5t+10}" in latex_table(classes)


def test_census_and_conjugacy_follow():
    text = list(KNOWN)[-1]
    first, second = conjugacy_classes(text)
    assert [(row.cycle_type, row.size) for row in census(text)] == [((2, 2, 1), 4), ((3, 2), 8)]
    assert (are_conjugate(text, first[3]), are_conjugate(text, second[0])) == (True, False)


def test_the_command_takes_a_family(run):
    outputs = {each: run("find", LIFT, "--format", each) for each in ("text", "json", "csv")}
    document = json.loads(outputs["json"].out)
    assert (document["count"], document["exceptions"][0]) == ("4", "87912 = 4 * 21978")
    rows = list(csv.DictReader(io.StringIO(outputs["csv"].out)))
    assert [row["equation"] for row in rows] == [row["equation"] for row in document["results"]]
    assert "87912 = 4 * 21978" in outputs["csv"].err
    for outcome in outputs.values():
        verdicts = Counter(found.verdict for found in verify_file(outcome.out.splitlines()))
        assert (outcome.code, verdicts["true"] >= 4) == (0, True)
        assert verdicts.keys() <= {"true", "skipped"}
    assert run("census", REVERSED, "--format", "csv").out.splitlines()[1].startswith("b-1,b,")


@pytest.mark.parametrize("family", [LIFT, TWO, ParametricPermutiple.parse(TWO)], ids=type)
def test_one_rearrangement_is_proved_or_refuted(family):
    proof = verify(family, pi="(1,2)", tau="(0,4)(2,3)", beta="rho")
    assert (proof.outcome, verify(family, pi="(1,2)").outcome) == ("true", "true")
    assert all(f"Equation ({i})" in proof for i in "123")
    for wrong, cause in (({"tau": "rho"}, "given tau"), ({"beta": "psi"}, "given beta")):
        refutation = verify(family, pi="(1,2)", **wrong)
        assert (cause in refutation.verdict, bool(refutation.counterexample)) == (True, True)
    refutation = verify(family, pi="(3,4)")
    p = ParametricPermutiple.parse(str(family)).at(refutation.counterexample)
    swapped = (p.digits[1], p.digits[0], *p.digits[2:])
    assert swapped not in by_digits(p.digits, p.multiplier, p.base)


def test_a_false_family_has_no_rearrangement():
    assert verify(REVERSED.replace("0,1)", "1,1)"), pi="(0,1)").outcome == "false"


def test_some_symbols_can_be_fixed():
    g = ParametricPermutiple([n * m, n * m - 1, m - 1, m], n, base=n * m + m, where="n>=2, m>=1")
    part = g.at(n=4)
    assert (list(part.symbols), part.at(m=2), part.where) == (["m"], Permutiple(8712), (m >= 1,))
    assert pickle.loads(pickle.dumps(part)) == part
    assert [one.count() for one in conjugacy_classes(part)] == [2]
    blocks = ParametricPermutiple.parse(
        "(b-1,b-2,[b-1]{k},0,1)_b = (b-1) * (1,0,[b-1]{k},b-2,b-1)_b"
    )
    assert blocks.at(k=0) == ParametricPermutiple.parse(REVERSED)
    assert str(blocks.at(b=10)) == "98 9{k} 01 = 9 * 10 9{k} 89 for k >= 0"


@pytest.mark.parametrize(
    ("family", "message"),
    [
        ("(8712){k} = 4 * (2178){k}", "block"),
        ("(3m,3m-1,2m-1,2m)_{5m} = 3/2 * (2m,2m-1,3m-1,3m)_{5m}", "not the fraction 3/2"),
        ("(1,0)_b = b * (0,1)_b", "below the base, and the two are equal"),
        (lift(Permutiple(702, 26)), "below the base, and that fails at t = 0"),
    ],
    ids=str,
)
def test_what_the_method_cannot_take_is_refused_with_the_reason(family, message):
    for call in (conjugacy_classes, lambda given: verify(given, pi="(0,1)")):
        with pytest.raises(PermutipleError, match=message):
            call(family)


def test_a_refusal_points_to_at():
    for call in (lambda: conjugacy_classes(TWO), lambda: explain(LIFT)):
        with pytest.raises(PermutipleError, match=r"\.at\("):
            call()
