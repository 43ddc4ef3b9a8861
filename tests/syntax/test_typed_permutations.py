"""Permutations as people write them, wherever one is taken."""

import random
import re

import pytest
from reference import sample_count
from sympy.combinatorics import Cycle, Permutation

from permutiple_sym import (
    LimitError,
    Permutiple,
    PermutipleError,
    compose,
    conjugate_by,
    latex_permutation,
    permutation_matrix,
    psi,
    rho,
    verify,
)

IDENTITY = [0, 1, 2, 3, 4]
REVERSALS = [
    *("(0,4)(1,3)", "(0 4)(1 3)", " (0, 4) (1, 3).", "$(4,0)(3,1)(2)$", "Permutation(0, 4)(1, 3)"),
    *([[0, 4], [1, 3]], ((0, 4), (1, 3)), Cycle(0, 4)(1, 3), Permutation(0, 4)(1, 3)),
    *("rho", "ρ", r"\rho", "ρ^3", "ερ", "[4,3,2,1,0]", "4,3,2,1,0", "4 3 2 1 0", (4, 3, 2, 1, 0)),
]


@pytest.mark.parametrize("form", REVERSALS, ids=repr)
def test_every_form_works_wherever_one_is_taken(form):
    assert Permutiple(87912, 4, sigma=form).sigma.array_form == [4, 3, 2, 1, 0]
    assert compose(form, IDENTITY) == conjugate_by(IDENTITY, form) == rho(5)
    assert verify(87912, tau=form, beta=form)


@pytest.mark.parametrize(
    ("form", "images"),
    [
        *((each, IDENTITY) for each in ("ε", "id", r"\varepsilon", "()", "psi^0", Cycle())),
        *((each, [3, 4, 0, 1, 2]) for each in ("psi^3", "ψ^3", "ψ³", r"\psi^{3}", "ψ^(-2)")),
        *((each, [4, 0, 1, 2, 3]) for each in ("ψ^-1", "ψ⁻¹", r"\psi^{-1}", "psi ^ 4")),
        *((each, [0, 2, 1, 3, 4]) for each in ("(1,2)", Permutation(1, 2), Cycle(1, 2), [[1, 2]])),
        # π and τ of 71928, as the paper's table has them.
        ("(1,2)ψ^4", [4, 0, 2, 1, 3]),
        (r"\psi^{-4}(1,2)\rho(1,2)\psi^4", [1, 0, 2, 4, 3]),
        ("(0,3,2,4,1)", [3, 0, 4, 2, 1]),
        ((0, 3, 2, 4, 1), [0, 3, 2, 4, 1]),
        ("(3,4)(0,1,2)^2", [2, 0, 1, 4, 3]),
    ],
    ids=repr,
)
def test_meanings(form, images):
    assert compose(form, IDENTITY).array_form == images


def test_shorter_permutations_are_padded():
    assert compose(Permutation(1, 2), Permutation(2, 3)).array_form == [0, 2, 3, 1]
    assert compose("(1,2)", "(2,3)").array_form == [0, 2, 3, 1]
    assert conjugate_by(Permutation(1, 2), rho(5)).array_form == [4, 1, 3, 2, 0]
    assert latex_permutation(Cycle(1, 2), style="cycles") == "(1,2)"
    assert permutation_matrix("(1,2)").shape == (3, 3)


@pytest.mark.parametrize("seed", range(sample_count(30)))
@pytest.mark.filterwarnings("ignore:.* is read as the fixed point")
def test_what_is_printed_reads_back(seed):
    generator = random.Random(seed)
    size = generator.randint(1, 30)
    shuffled = Permutation(generator.sample(range(size), size))
    for sigma in (shuffled, rho(size), psi(size) ** seed):
        styles = ("two-line", "cycles", "named")
        for text in (*(latex_permutation(sigma, style=s) for s in styles), str(sigma), repr(sigma)):
            assert compose(text, range(size)) == sigma


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: permutation_matrix("rho"), "size of sigma is not known"),
        (lambda: permutation_matrix("ε"), "size of sigma is not known"),
        (lambda: compose("(1,2)", "ψ^4"), "not known"),
        (lambda: compose([1, 0], [0, 2, 1]), "size 2, but size 3"),
        (lambda: verify(87912, "(1,5)"), "positions from 0 to 4"),
        (lambda: verify(87912, Permutation(1, 5)), "size 6, but size 5"),
        (lambda: verify(87912, (1, 2)), "flat list means images"),
        (lambda: verify(87912, "(0,1)(1,2)"), "at most once"),
        (lambda: compose("(0 1 2)(0 1)"), "product of cycles, give them as separate arguments"),
        (lambda: verify(87912, [[0, -1]]), "positions from 0"),
        (lambda: verify(87912, [[0, 1.0]]), "not float"),
        (lambda: verify(87912, [[0, 1], 2]), "not int"),
        (lambda: verify(87912, "(0,1,…,4)"), "middle left out"),
        (lambda: verify(87912, "ψ²3"), "cannot read"),
        (lambda: verify(87912, "(0,1"), "cannot read"),
        (lambda: verify(87912, "__import__('os')"), "cannot read"),
        (lambda: verify(87912, ""), "cannot read"),
    ],
)
def test_refusals_name_the_cause(call, message):
    with pytest.raises(PermutipleError, match=message):
        call()


def test_a_huge_point_is_refused_at_once():
    with pytest.raises(LimitError):
        permutation_matrix("(0,999999999999)")


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("(03)(12)", "(0,3)(1,2)"),
        ("(12)(34)", "(1,2)(3,4)"),
        ("(012)", "(0,1,2)"),
        ("(0)(12)", "(0)(1,2)"),
        ("(03)(1,2)", "(0,3)(1,2)"),
        ("(123)^2", "(1,2,3)^2"),
        ("(12)psi^(10)", "(1,2)psi^(10)"),
    ],
)
def test_cycles_without_commas_are_refused(text, shown):
    with pytest.raises(PermutipleError, match=re.escape(f"write '{shown}'")):
        compose(text, range(200))


@pytest.mark.filterwarnings("error")
def test_fixed_points_are_still_read():
    sigma = Permutation(12)(0, 3)
    in_full = "(0,3)" + "".join(f"({point})" for point in range(1, 13) if point != 3)
    assert compose(str(sigma)) == compose(repr(sigma)) == compose(in_full) == sigma
    assert compose("Permutation(12)") == compose("".join(map("({})".format, range(13))))
    assert compose("(11)") == Permutation(11)


@pytest.mark.parametrize("text", ["(12)", "(12)(3,14)"])
def test_a_fixed_point_that_may_be_a_cycle_gets_a_warning(text):
    with pytest.warns(UserWarning, match=r"fixed point 12; .* '\(1,2\)") as caught:
        assert compose(text)(12) == 12
    assert [warning.filename for warning in caught] == [__file__]


def test_the_command_refuses_and_warns_too(run):
    refused = run("count", "--sigma", "(03)(12)", "-m", 4)
    assert (refused.code, refused.out, "'(0,3)(1,2)'" in refused.err) == (2, "", True)
    for _ in range(2):
        assert run("count", "--sigma", "(12)", "-m", 4) == (
            0,
            "0\n",
            "permutiple: warning: (12) is read as the fixed point 12; for a cycle, write '(1,2)'\n",
        )
