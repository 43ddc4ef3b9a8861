"""Output that a reader can hold against the paper."""

import csv
import io

import pytest
from reference import EXAMPLE_2

from permutiple_sym import candidates, census, conjugacy_classes, explain, latex_table, verify

NINES = "87 9{k} 12 = 4 * 21 9{k} 78"


@pytest.mark.parametrize("call", [candidates, conjugacy_classes, census, explain])
def test_merged_repeats_are_pointed_out(call):
    assert str(call(EXAMPLE_2)).count("distinguish_repeats") == 1
    assert "distinguish_repeats" not in str(call(EXAMPLE_2, distinguish_repeats=True))
    assert "distinguish_repeats" not in str(call(87912))


def test_a_table_shows_where_each_class_starts():
    _, first, second = latex_table(conjugacy_classes(87912)).split("Class ")
    assert (r"\beta = \rho" in first, first.count("_{10}$ &")) == (True, 1 + 4)
    assert ("(0,4,2,3,1)" in second, "(7,8,9,1,2)" in second) == (True, True)


def test_a_long_table_of_classes_says_where_it_stops():
    assert "rows of this table are shown" in " ".join(
        latex_table(conjugacy_classes("87912" * 12)).split()
    )


def test_plain_checks_are_folded_only_in_print(run):
    certificate = verify(NINES)
    printed = str(certificate)
    assert not any(row in printed for row in ("0 ≤ 2", "1 = 1", "k = k", "10 ≥ 2"))
    assert all(f"Theorem {i} at position 4" in printed for i in "123")
    assert "plainly true: 23 checks" in printed
    rows = list(csv.DictReader(io.StringIO(run("verify", NINES, "--format", "csv").out)))
    assert len(rows) == len(certificate.checks) == 41
    assert "First carry" in str(verify(8712))
