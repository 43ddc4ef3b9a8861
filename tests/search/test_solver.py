"""The optional solver: the same answers without it, and no import for easy work."""

import os
import subprocess
import sys

import pytest
from reference import terms

from permutiple_sym import LimitError, with_length, work_budget


@pytest.fixture
def without_solver(monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools", None)


@pytest.mark.parametrize("zeros", [False, True])
def test_the_same_answers_with_and_without(monkeypatch, zeros):
    pytest.importorskip("ortools")

    def answers():
        found = with_length(12, 2, also=[3, 4, 5, 6], leading_zeros=zeros)
        return found.count(), list(found.values()), found.sample(5, seed=1)

    with_it = answers()
    monkeypatch.setitem(sys.modules, "ortools", None)
    without_it = answers()
    assert with_it == without_it
    assert 2 * terms("A344436")[7] in with_it[1]


def test_a_search_that_is_too_hard_names_the_extra(without_solver):
    found = with_length(18, 2, also=range(3, 10))
    for call in (found.count, lambda: found[0]):
        with work_budget(0.01), pytest.raises(LimitError, match=r"install .*\[solve\]"):
            call()
    with work_budget(0.01), pytest.raises(LimitError) as caught:
        with_length(18, 7).count()
    assert "solve" not in str(caught.value)


def test_easy_work_does_not_import_it():
    script = (
        "import sys; from permutiple_sym import with_length;"
        "print(with_length(7, 2, also=[3]).count(), 'ortools' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], env=os.environ).split() == [
        b"8",
        b"False",
    ]
