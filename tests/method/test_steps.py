"""Each step of the paper's examples, as an object and as LaTeX that stands alone."""

import pickle
import re
import warnings
from itertools import permutations

import pytest
from reference import EXAMPLE_2, by_digits, random_permutiples, sample_count, value
from sympy import Function, Matrix, MatrixSymbol, PermutationMatrix, latex, solve
from sympy.combinatorics import Permutation

from permutiple_sym import (
    NotAPermutipleError,
    Permutiple,
    PermutipleError,
    Verdict,
    candidates,
    census,
    conjugacy_classes,
    equation,
    explain,
    latex_body,
    lift,
    permutation_matrix,
    prove,
    rho,
    same_digits,
    verify,
    with_length,
)

P = Permutiple(87912)
C, K = candidates(P), conjugacy_classes(P)
# Example 1's four candidates, and the vector that equation (3) gives for the first three.
BETAS = [[4, 3, 2, 1, 0], [4, 0, 3, 1, 2], [4, 0, 2, 1, 3], [4, 3, 0, 1, 2]]
RIGHT_SIDES = [[3, 3, 3, 0, 0], [3, 1, 2, 0, 3], [3, 1, 3, 0, 2]]
RANDOM = [Permutiple(d, n, base=b) for d, n, b in random_permutiples(sample_count(30), 32, 5)]


def squeezed(formula):
    """Drop what TeX ignores, and write a column on one line."""
    formula = formula.replace(r"\left[\begin{array}{c}", "[").replace(r"\end{array}\right]", "]")
    return re.sub(r"_\{(\\\w+|\w)\}", r"_\1", formula.replace(" ", "").replace("\\\\", ","))


def words(item):
    return " ".join(str(item).split())


def test_the_right_sides_of_example_1():
    assert [list(C[C.index(beta)].w) for beta in BETAS[:3]] == RIGHT_SIDES


@pytest.mark.parametrize("p", RANDOM, ids=str)
def test_w_is_the_right_side_of_equation_3(p):
    for each in candidates(p)[:20]:
        multiplied = p.multiplier * permutation_matrix(each.beta) * p.d
        assert p.base * each.w == multiplied - p.d + each.v


def test_the_inequalities_give_the_papers_choices():
    d, beta = Function("d"), Function("beta")
    choices = [
        [i for i in range(5) if relation.subs(d(beta(j)), P.d[i])]
        for j, relation in enumerate(C.inequalities)
    ]
    assert choices == [[4], [0, 3], [0, 2, 3], [1, 2], [0, 2, 3]]
    assert r"\lambda(9+6d_{\beta(2)})\leq3" in squeezed(latex(C.inequalities))
    assert latex(C.inequalities) in latex_body(C.inequalities)
    again = pickle.loads(pickle.dumps(C.inequalities))
    assert (again, str(again)) == (C.inequalities, str(C.inequalities))


@pytest.mark.parametrize("distinguish", [False, True])
@pytest.mark.parametrize("p", [P, Permutiple(98901), *RANDOM[:6]], ids=str)
def test_a_permutation_is_a_candidate_just_when_theorem_3_allows_it(p, distinguish):
    found, d = candidates(p, distinguish_repeats=distinguish), p.digits[::-1]
    for images in permutations(range(len(d))):
        residues = ((d[j] + (p.base - p.multiplier) * d[i]) % p.base for j, i in enumerate(images))
        is_allowed = max(residues) < p.multiplier
        assert (Permutation(images) in found) == is_allowed
        if is_allowed and sum(images[:2]) % 3 == 0:
            own = found[found.index(images)].beta.array_form
            assert sorted(zip(d, (d[i] for i in own), strict=True)) == sorted(
                zip(d, (d[i] for i in images), strict=True)
            )
            assert not distinguish or own == list(images)


def test_other_things_are_no_candidates():
    assert (C.index(rho(5)), C.index(C[3]), C.count("ρ")) == (0, 3, 1)
    others = (
        rho(6),
        "nonsense",
        None,
        5,
        candidates(8712)[0],
        candidates(P, distinguish_repeats=True)[0],
    )
    assert not any(other in C for other in others)


@pytest.mark.parametrize("distinguish", [False, True])
@pytest.mark.parametrize("p", [P, Permutiple(EXAMPLE_2), *RANDOM[:6]], ids=str)
def test_a_number_is_in_the_classes_just_when_it_is_a_permutiple(p, distinguish):
    classes = conjugacy_classes(p, distinguish_repeats=distinguish)
    expected = set(by_digits(p.digits, p.multiplier, p.base))
    assert {x for x in permutations(p.digits) if value(x, p.base) in classes} == expected
    for place, each in enumerate(classes[:6]):
        assert classes.index(each) == classes.index(each[0]) == place


def test_membership_needs_no_search():
    classes = conjugacy_classes("87912" * 200)
    assert "78912" * 200 in classes
    assert (K.index(78912), K.index(Permutiple(79128)), K.count(78912)) == (1, 0, 1)
    assert not any(other in K for other in (98901, 8712, "x", None, conjugacy_classes(8712)[0]))
    family = conjugacy_classes(lift(P))
    assert family.index(family[0][2].permutiple) == 0


def test_a_vector_turns_back_into_a_permutiple():
    for member in (member for each in K for member in each):
        for matrix in (permutation_matrix(member.pi), PermutationMatrix(member.pi)):
            assert Permutiple.from_vector(matrix * P.d) == member.permutiple
    for p in (*RANDOM, Permutiple("01053", 3), Permutiple(54, "6/5")):
        assert Permutiple.from_vector(p.d, p.multiplier, base=p.base) == p
    assert Permutiple.from_vector([2, 1, 7, 8]).value == 8712


@pytest.mark.parametrize(
    ("vector", "cause"),
    [
        (P.d.T, "not a 1 x 5 matrix; transpose"),
        (permutation_matrix(rho(5)), "not a 5 x 5 matrix"),
        (lift(P).d, "has symbols"),
        (MatrixSymbol("d", 5, 1), "has symbols"),
        (P.d / 2, "integer"),
        (Matrix([2.0, 1, 7, 8]), "integer"),
        (Permutiple(EXAMPLE_2).d, "base"),
        (87912, "column vector"),
        ("21978", "column vector"),
    ],
)
def test_what_is_no_column_of_digits_is_refused(vector, cause):
    with pytest.raises(PermutipleError, match=cause):
        Permutiple.from_vector(vector)


def test_a_wrong_order_is_no_permutiple():
    with pytest.raises(NotAPermutipleError, match="87921"):
        Permutiple.from_vector(permutation_matrix([1, 0, 2, 3, 4]) * P.d, 4)


@pytest.mark.parametrize(
    ("name", "letters", "numbers"),
    [
        (
            "Equation (1)",
            r"(nP_\tau-I)P_\pi\mathbf{d}=(bP_\psi-I)\mathbf{\hat{c}}",
            r"(4P_\tau-I)P_\pi[2,1,9,7,8]=(10P_\psi-I)[0,3,1,2,3]",
        ),
        (
            "Equation (2)",
            r"\mathbf{d}+(b-n)P_\beta\mathbf{d}\equiv\mathbf{v}\pmod{b}",
            r"[2,1,9,7,8]+6P_\beta[2,1,9,7,8]\equiv[0,3,1,3,2]\pmod{10}",
        ),
        (
            "Equation (3)",
            r"bP_{\pi\psi\pi^{-1}}\mathbf{v}=(nP_\beta-I)\mathbf{d}+\mathbf{v}",
            r"10P_{\pi\psi\pi^{-1}}[0,3,1,3,2]=(4P_\beta-I)[2,1,9,7,8]+[0,3,1,3,2]",
        ),
        ("Theorem 3 at position 0", r"\lambda(d_0+(b-n)d_4)\leqn-1", r"\lambda(2+6\cdot8)\leq3"),
        ("Conjugation", r"\tau=\pi^{-1}\beta\pi", r"(0,3,2,4,1)=(3,4)\circ(0,4,2,3,1)\circ(3,4)"),
        ("Permuted carries", r"\mathbf{\hat{c}}=P_\pi\mathbf{v}", r"[0,3,1,2,3]=P_\pi[0,3,1,3,2]"),
    ],
)
def test_the_displays_of_78912(name, letters, numbers):
    check = K[1][0].certificate[name]
    assert (squeezed(check.latex(letters=True)), squeezed(check.latex())) == (letters, numbers)


def test_the_conjugation_is_displayed_in_the_right_order():
    # This π is not its own inverse: it is j -> j - 1, so its inverse is ψ.
    assert (
        squeezed(K[0][2].certificate["Conjugation"].latex())
        == r"(0,1)(2,4)=\psi\circ\rho\circ\psi^{4}"
    )


@pytest.mark.parametrize(
    "make",
    [
        lambda: K[0][3].certificate,
        lambda: verify(P, pi="(0,1)"),
        lambda: verify("54 = 6/5 * 45"),
        lambda: conjugacy_classes(lift(P))[0][1].certificate,
        lambda: verify("87 9{k} 12 = 4 * 21 9{k} 78"),
        lambda: verify("(b-1,b-2,0,1)_b = (b-1) * (1,0,b-2,b-1)_b for b >= 2"),
        lambda: prove(3),
    ],
)
def test_every_display_is_bare_and_survives_a_pickle(make):
    certificate = make()
    for check, stored in zip(
        certificate.checks, pickle.loads(pickle.dumps(certificate)).checks, strict=True
    ):
        for letters in (False, True):
            formula = check.latex(letters=letters)
            assert formula == stored.latex(letters=letters)
            assert not re.search(r"holds|fails|proved|mapsto|\$", formula)


def test_a_letter_that_the_claim_uses_otherwise_has_a_prime():
    certificate = verify("(2n+1,n)_{3n+2} = 2 * (n,2n+1)_{3n+2}")
    assert squeezed(certificate["Matrix form"].latex(letters=True)).endswith(
        r"(n'P_\sigma-I)\mathbf{d}"
    )


def test_explain_and_a_check_show_the_same_display():
    for name in ("Equation (2)", "Equation (3)"):
        assert K[1][0].certificate[name].latex() in latex_body(explain(K[1]))


def test_beta_in_place_of_tau():
    given = {"base": 10, "digits": P}
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        v = solve(equation(2, 5, 4, beta=BETAS[1], **given))
        for which in (1, 2, 3):
            by_tau = equation(which, 5, 4, pi="(0,1,2,3,4)", tau=[0, 1, 2, 4, 3], **given)
            assert equation(which, 5, 4, pi="(0,1,2,3,4)", beta="(0,4)", **given) == by_tau
    assert [v[name] for name in sorted(v, key=str)] == [0, 3, 1, 3, 2]
    for which, more in ((3, {}), (2, {"carries": (3, 2, 1, 3, 0)})):
        with pytest.warns(UserWarning, match="default pi may"):
            equation(which, 5, 4, beta=BETAS[1], **given, **more)
    with pytest.raises(PermutipleError, match="in place of tau"):
        equation(2, 5, pi="(3,4)", tau="ρ", beta="ρ")


def test_one_candidate_is_explained_alone():
    dead, viable = words(explain(C[3])), words(explain(K[1]))
    assert "= 10 [3,1,3,0,2]" in dead
    assert "the class is empty" in dead
    assert "78912 = 4 * 19728" in viable
    assert "Candidate" not in dead + viable
    assert words(explain(C[2])) == viable
    assert words(pickle.loads(pickle.dumps(explain(C[3])))) == dead
    assert "All permutiples" not in pickle.loads(pickle.dumps(explain(C[3]))).latex_document()


@pytest.mark.parametrize("p", [P, Permutiple(EXAMPLE_2), Permutiple("87912" * 3, 4)], ids=str)
def test_just_the_letters_that_are_used_are_defined(p):
    for each in candidates(p)[:12]:
        notation, rest = str(explain(each)).split("\n\n", 1)
        for letter in "ερψλ":
            assert (f"{letter} for" in " ".join(notation.split())) == (letter in rest)


def test_only_the_viable_candidates_are_worked(run):
    text, found = str(explain(70416, only_viable=True)), candidates(70416)
    rejected = [each for each in found if each.verdict is not Verdict.VIABLE]
    assert re.findall(r"^Candidate \d+: (.*)", text, re.MULTILINE) == ["viable"]
    rows = re.findall(r"^  \S+ +\[\S+\]  (.*)", text, re.MULTILINE)
    assert rows == [str(each.verdict) for each in rejected]
    assert run("explain", 70416, "--only-viable").out == text + "\n"
    whole = str(explain(EXAMPLE_2, distinguish_repeats=True, only_viable=True))
    assert len(re.findall(r"^  \S+ +\[\S+\]  ", whole, re.MULTILINE)) == 78 - 6


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: explain(C[0], only_viable=True), "give the permutiple"),
        (lambda: explain(C[0], distinguish_repeats=True), "merged"),
        (lambda: explain(conjugacy_classes(lift(P))[0]), "choose a member"),
        (lambda: explain(lift(P)), "choose a member"),
        (lambda: explain(C), "not a Candidates"),
        (lambda: verify(C[0]), "not a Candidate.*explain"),
        (lambda: verify(K[0]), "not a ConjugacyClass"),
        (lambda: census(with_length(5, 4)), "one permutiple.*survey"),
        (lambda: same_digits(K), "one permutiple"),
        (lambda: Permutiple(P.d), "from_vector"),
    ],
)
def test_the_wrong_kind_of_object_is_named(call, cause):
    with pytest.raises(PermutipleError, match=cause):
        call()


def test_tau_is_written_as_beta_is():
    heading, _, first, _ = str(conjugacy_classes(70416)[0]).splitlines()
    assert "β = (0,2)(1,3,4)" in heading
    assert first.split()[5:7] == ["ε", "(0,2)(1,3,4)"]
    assert "σ = (0,2)(1,3,4)" in str(verify(70416))


def test_a_false_rearrangement_has_one_multiplicand():
    certificate = verify(P, pi="(0,1)")
    assert "87921 = 4 * 21980" in str(certificate)
    assert int(certificate["Definition 1"].statement.rhs) == 4 * (87921 // 4)
    assert list(certificate["Definition 1, digits"].statement.rhs) == [0, 8, 9, 1, 2]
    assert "compared with the quotient, 21978" in words(verify(P, tau=[4, 3, 2, 0, 1]))


def test_a_long_number_shows_all_its_few_classes():
    number = "87" + "9" * 1000 + "12"
    assert re.findall(r" (\d+)$", str(census(number)), re.MULTILINE)[:2] == ["2002", "1000"]


@pytest.mark.parametrize(
    ("typed", "wanted"),
    [("candidates(87912)[0].", "verdict"), ("same_digits(87912)[0].", "digits")],
)
def test_completion_offers_an_entrys_own_members(typed, wanted):
    jedi = pytest.importorskip("jedi")
    names = {"candidates": candidates, "same_digits": same_digits}
    offered = {each.name for each in jedi.Interpreter(typed, [names]).complete()}
    assert wanted in offered
    assert offered.isdisjoint({"append", "pop", "sample"})
