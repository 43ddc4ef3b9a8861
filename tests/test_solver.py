"""The optional solver: the same answers without it, and its budget, checks and Ctrl-C."""

import _thread
import os
import subprocess
import sys
import threading

import pytest
from reference import terms

from permutiple_sym import LimitError, with_length, work_budget
from permutiple_sym.search.machine import Machine
from permutiple_sym.search.tables import finding as equations
from permutiple_sym.search.tables import solver
from permutiple_sym.search.work import finish


def program(length, multipliers):
    machine = Machine(multipliers, 10)
    return equations.for_length(machine.digits, finish(machine.columns(), ""), length)


@pytest.fixture
def without_solver(monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools", None)


@pytest.fixture
def cp_model():
    return pytest.importorskip("ortools.sat.python.cp_model")


@pytest.mark.parametrize("zeros", [False, True])
def test_the_same_answers_with_and_without(cp_model, monkeypatch, zeros):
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


def test_an_unfinished_search_is_no_answer(cp_model):
    """One table is known here, that of 2/19, but there is no time to rule out others."""
    with work_budget(0.02), pytest.raises(LimitError, match="more work"):
        finish(solver.solved(program(18, range(2, 10)), leading_zeros=False), "")


def test_many_solutions_count_against_the_budget(cp_model, monkeypatch):
    monkeypatch.setattr(solver, "_STEPS_IN_A_UNIT", 1)
    with work_budget(0.02), pytest.raises(LimitError, match="more work"):
        finish(solver.solved(program(14, [7]), leading_zeros=False), "")


def test_a_wrong_table_is_caught(cp_model, monkeypatch):
    solve = solver._all_solutions
    monkeypatch.setattr(solver, "_all_solutions", lambda *given: solve(*given)[:, ::-1] * 2)
    with pytest.raises(RuntimeError, match="does not solve"):
        finish(solver.solved(program(6, [2, 3]), leading_zeros=False), "")


@pytest.mark.usefixtures("interruptible")
def test_ctrl_c_stops_the_solver(cp_model, monkeypatch):
    solve, statuses = cp_model.CpSolver.solve, []

    def interrupted(*arguments):
        threading.Timer(0.2, _thread.interrupt_main).start()
        statuses.append(solve(*arguments))

    monkeypatch.setattr(cp_model.CpSolver, "solve", interrupted)
    monkeypatch.setattr(solver, "_FIRST_ALLOWANCE", 10_000_000)
    with pytest.raises(KeyboardInterrupt):
        finish(solver.solved(program(24, range(2, 10)), leading_zeros=False), "")
    assert statuses in ([cp_model.UNKNOWN], [cp_model.FEASIBLE])
