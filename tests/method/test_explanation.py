"""The worked solution."""

import re

import pytest
from reference import BASE_12, EXAMPLE_2
from sympy.combinatorics import Permutation

from permutiple_sym import Permutiple, candidates, compose, explain


def flowed(item):
    return " ".join(str(item).split())


def test_example_1_is_worked_with_the_papers_numbers():
    text = flowed(explain(87912))
    for step in (
        "d = [2,1,9,7,8]",
        "λ(9 + 6d_{β(2)}) ≤ 3",
        "β(1) ∈ {0,3}",
        "4 candidates",
        "≡ [0,3,1,3,2] (mod 10)",
        "= 10 [3,3,3,0,0]",
        "= 10 [3,1,2,0,3]",
        "= 10 [3,1,3,0,2]",
        "πψπ⁻¹(j) ∈ {1,2,3} for j ∈ {0,1,2}",
        "78912 = 4 * 19728 (3,4) (0,3,2,4,1) (3,2,1,3,0)",
        "5 permutiples",
    ):
        assert step in text
    assert text.count("the class is empty") == 2


def test_many_candidates_are_counted_by_reason():
    text = flowed(explain(EXAMPLE_2, distinguish_repeats=True))
    for step in ("78 candidates", "carry 0 60", "carries in 12", "solution 6", "8 pairs"):
        assert step in text
    assert "single chain 32" in flowed(explain(BASE_12))


def test_each_reason_for_an_empty_class_is_given():
    assert "among themselves" in flowed(explain("(4,3,5,1,2)_6"))
    assert "no entry of v is 0" in flowed(explain("(0,3,0,8)_12"))


def test_example_1_names_its_letters_and_its_two_cycles():
    text = flowed(explain(87912))
    for step in (
        "ε for the identity, ρ for the reversal ρ(j) = 4 - j and ψ for the cycle (0,1,2,3,4)",
        "2 cycles, each with 2 starting points",
        "(0,1,2,3,4) 0 or 4 ε or ψ^4",
        "(0,2,1,3,4) 0 or 4 (1,2) or (1,2)ψ^4",
    ):
        assert step in text


@pytest.mark.parametrize(
    ("number", "distinguish"), [(87912, False), (EXAMPLE_2, True), (BASE_12, False)]
)
def test_candidates_keep_their_numbers(number, distinguish):
    text = flowed(explain(number, distinguish_repeats=distinguish))
    worked = re.findall(r"Candidate (\d+): ([a-z ]+) -+ Take β = (\S+)\.", text)
    listed = list(candidates(number, distinguish_repeats=distinguish))
    assert len(worked) >= 4
    for place, verdict, beta in worked:
        candidate = listed[int(place) - 1]
        assert str(candidate.verdict) == verdict
        assert compose(beta, Permutation(size=candidate.beta.size)) == candidate.beta


def test_the_manual_matches_candidates_to_the_papers_subscripts():
    first = [[4, 3, 2, 1, 0], [4, 0, 3, 1, 2], [4, 0, 2, 1, 3], [4, 3, 0, 1, 2]]
    assert [first.index(each.beta.array_form) + 1 for each in candidates(87912)] == [1, 4, 2, 3]
    second = ["502314", "503214", "352014", "350214", "253014", "250314"]
    listed = candidates(EXAMPLE_2, distinguish_repeats=True)
    images = ["".join(map(str, listed[k - 1].beta.array_form)) for k in (1, 2, 51, 52, 53, 54)]
    assert [second.index(each) + 1 for each in images] == [1, 2, 6, 5, 4, 3]


def test_a_long_example_is_worked_in_tables():
    lines = [line.split() for line in str(explain(Permutiple(210526315789473684, 2))).splitlines()]
    assert ["d_j", *"210526315789473684"[::-1]] in lines
    assert ["d_{β(j)}", *"105263157894736842"[::-1]] in lines
