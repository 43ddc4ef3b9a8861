"""The optional solver on its own: its budget, its checks and Ctrl-C."""

import _thread
import threading

import pytest

from permutiple_sym import LimitError, work_budget
from permutiple_sym.search.machine import Machine
from permutiple_sym.search.tables import finding, solver
from permutiple_sym.search.work import finish


def program(length, multipliers):
    machine = Machine(multipliers, 10)
    return finding.for_length(machine.digits, finish(machine.columns(), ""), length)


@pytest.fixture
def cp_model():
    return pytest.importorskip("ortools.sat.python.cp_model")


def test_an_unfinished_search_is_no_answer(cp_model):
    """One table is known here, that of 2/19, but there is no time to rule out others."""
    with work_budget(0.02), pytest.raises(LimitError, match="more work"):
        finish(solver.find_tables(program(18, range(2, 10)), leading_zeros=False), "")


def test_many_solutions_count_against_the_budget(cp_model, monkeypatch):
    monkeypatch.setattr(solver, "_STEPS_IN_A_UNIT", 1)
    with work_budget(0.02), pytest.raises(LimitError, match="more work"):
        finish(solver.find_tables(program(14, [7]), leading_zeros=False), "")


def test_a_wrong_table_is_caught(cp_model, monkeypatch):
    solve = solver._all_solutions
    monkeypatch.setattr(solver, "_all_solutions", lambda *given: solve(*given)[:, ::-1] * 2)
    with pytest.raises(RuntimeError, match="does not solve"):
        finish(solver.find_tables(program(6, [2, 3]), leading_zeros=False), "")


@pytest.mark.usefixtures("interruptible")
def test_ctrl_c_stops_the_solver(cp_model, monkeypatch):
    solve, statuses = cp_model.CpSolver.solve, []

    def interrupted(*arguments):
        threading.Timer(0.2, _thread.interrupt_main).start()
        statuses.append(solve(*arguments))

    monkeypatch.setattr(cp_model.CpSolver, "solve", interrupted)
    monkeypatch.setattr(solver, "_FIRST_ALLOWANCE", 10_000_000)
    with pytest.raises(KeyboardInterrupt):
        finish(solver.find_tables(program(24, range(2, 10)), leading_zeros=False), "")
    assert statuses in ([cp_model.UNKNOWN], [cp_model.FEASIBLE])
