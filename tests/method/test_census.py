"""The census of classes."""

from permutiple_sym import Permutiple, census


def flowed(item):
    return " ".join(str(item).split())


def test_a_census_says_when_beta_is_one_of_several():
    assert "allow each class other β" in flowed(census(98901))
    assert "In row 1, ρ, of order 2, is one" in flowed(census(98901))
    assert "In row 1, ψ^17, of order 18" in flowed(census(Permutiple(210526315789473684, 2)))
    assert "other β" not in flowed(census(87912)) + flowed(census(98901, distinguish_repeats=True))


def test_census_of_example_1():
    assert [(r.beta.array_form, r.cycle_type, r.order, r.size) for r in census(87912)] == [
        ([4, 3, 2, 1, 0], (2, 2, 1), 2, 4),
        ([4, 0, 3, 1, 2], (5,), 5, 1),
    ]
    assert all(row.order == row.beta.order() for row in census("87912" * 4))
