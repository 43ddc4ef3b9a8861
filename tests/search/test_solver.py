"""The optional solver: the same answers without it, and no import for easy work."""

import os
import subprocess
import sys
import threading
from unittest.mock import Mock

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


@pytest.mark.parametrize("error", [ImportError, AttributeError, OSError])
def test_a_solver_that_cannot_be_imported_is_left_out(monkeypatch, tmp_path, error):
    (tmp_path / "ortools.py").write_text(
        f"open({str(tmp_path / 'tried')!r}, 'w').close()\nraise {error.__name__}"
    )
    for name in [name for name in sys.modules if name.startswith("ortools")]:
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.syspath_prepend(tmp_path)
    assert_a344436_of_ten_digits()
    assert (tmp_path / "tried").exists()


def test_a_half_imported_solver_is_left_out(monkeypatch):
    monkeypatch.delattr(pytest.importorskip("ortools.sat.python.cp_model"), "CpSolver")
    assert_a344436_of_ten_digits()


def test_the_solver_needs_no_thread(monkeypatch):
    pytest.importorskip("ortools")
    start = Mock(side_effect=RuntimeError("can't start new thread"))
    monkeypatch.setattr(threading.Thread, "start", start)
    assert_a344436_of_ten_digits()
    assert start.called


def assert_a344436_of_ten_digits():
    found = with_length(10, 2, also=[3, 4, 5, 6])
    assert found.count() > 0
    assert [k for k in found.multiplicands() if "0" not in str(k)] == [terms("A344436")[4]]
