"""Tables from OR-Tools' CP-SAT, for several multipliers, where they are few and hard to find.

CP-SAT reasons in integers, so its "there are no more" is exact. It comes with the extra ``solve``,
and is imported only once the other searches have had a start.
"""

from collections import defaultdict
from concurrent.futures import Future, wait
from importlib import import_module
from importlib.util import find_spec
from threading import Thread
from typing import Any

import numpy as np

from ...errors import LimitError
from ...numerals.arguments import LeadingZeros
from ..arrays import Array
from ..machine import may_lead
from ..work import Work
from .finding import ColumnTables, Program

ADVICE = (
    "With several multipliers, an exact solver often does far better: "
    "pip install '.[solve]' in a clone"
)

# The solver counts its work too, in units of about a second.
_STEPS_IN_A_UNIT = 1_000_000
_FIRST_ALLOWANCE = 200_000
_SECONDS_BETWEEN_POLLS = 0.1


def is_installed() -> bool:
    """Tell whether the solver is there, without importing it."""
    return find_spec("ortools") is not None


def find_tables(program: Program, *, leading_zeros: LeadingZeros) -> Work[ColumnTables]:
    """Return the solutions, less some that cannot be put in order.

    The solver cannot be paused, so it starts again with a larger allowance until one is enough.
    """
    allowance = _FIRST_ALLOWANCE + 5 * sum(
        len(equation.coefficients) for equation in program.equations
    )
    yield allowance
    try:
        import_module("ortools.sat.python.cp_model")
    except Exception as error:  # a clash with another library can raise anything
        raise _unusable(error) from None
    try:
        model = _model(program, leading_zeros)
        while (rows := _all_solutions(model, len(program.columns), allowance)) is None:
            allowance *= 2
            yield allowance
    except (ImportError, AttributeError) as error:  # Ctrl-C can leave it half imported
        raise _unusable(error) from None
    _check(rows, program)
    used = np.flatnonzero(rows.any(axis=0))
    return ColumnTables(
        [program.columns[index] for index in used.tolist()], np.unique(rows[:, used], axis=0)
    )


def _unusable(error: Exception) -> LimitError:
    """Return the error that takes the solver out of a race, and leaves the others to finish."""
    return LimitError(f"OR-Tools is installed, but cannot be used: {error!a}")


def _model(program: Program, leading_zeros: LeadingZeros) -> Any:
    from ortools.sat.python.cp_model import CpModel, LinearExpr

    model = CpModel()
    times = [model.new_int_var(0, bound, "") for bound in program.bounds]
    for coefficients, total in program.equations:
        unknowns = [times[index] for index in coefficients]
        model.add(LinearExpr.weighted_sum(unknowns, list(coefficients.values())) == total)

    # Two conditions of a walk that are cheap to state: it has a first column, and it can leave
    # any carry at which it loops. The table engine drops the other disconnected tables.
    first, loops, exits = [], [], defaultdict(list)
    for column, unknown, bound in zip(program.columns, times, program.bounds, strict=True):
        if column.carry_out == 0 and may_lead(column.d, column.q, leading_zeros):
            first.append(unknown)
        if column.carry_in != column.carry_out:
            exits[column.carry_in].append(unknown)
        elif column.carry_in:
            loops.append((column.carry_in, unknown, bound))
    model.add(LinearExpr.sum(first) >= 1)
    for carry, unknown, bound in loops:
        model.add(unknown <= bound * LinearExpr.sum(exits[carry]))
    return model


def _all_solutions(model: Any, unknowns: int, allowance: int) -> Array | None:
    """Return a row for each solution, or None if the allowance is not enough to be sure of all."""
    from ortools.sat.python import cp_model

    rows: list[Array] = []
    most = allowance // (50 + unknowns)

    class Collector(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
        def on_solution_callback(self) -> None:
            rows.append(np.fromiter(self.response_proto.solution, np.int32, unknowns))
            if len(rows) > most:
                self.stop_search()

    solver = cp_model.CpSolver()
    solver.parameters.enumerate_all_solutions = True
    solver.parameters.max_deterministic_time = allowance / _STEPS_IN_A_UNIT
    solver.parameters.num_workers = 1  # so that the work does not depend on timing
    solver.parameters.cut_level = 0  # on these programs, cuts cost several times what they save
    solver.parameters.catch_sigint_signal = False
    status = _solve_interruptibly(solver, model, Collector())
    if status == cp_model.MODEL_INVALID:
        raise RuntimeError(f"the solver refused the integer program: {model.validate()}")
    if status not in (cp_model.OPTIMAL, cp_model.INFEASIBLE) or len(rows) > most:
        return None
    return np.array(rows, np.int32).reshape(-1, unknowns)


def _solve_interruptibly(solver: Any, model: Any, collector: Any) -> Any:
    """Solve in another thread, since Python sees Ctrl-C only while its main thread is free."""
    status: Future[Any] = Future()

    def solve() -> None:
        if status.set_running_or_notify_cancel():
            try:
                status.set_result(solver.solve(model, collector))
            except BaseException as error:
                status.set_exception(error)

    try:
        try:
            Thread(target=solve).start()
        except RuntimeError:  # no thread can start, so Ctrl-C waits for this allowance to end
            solve()
        while not status.done():
            wait([status], _SECONDS_BETWEEN_POLLS)
    finally:
        # A request to stop is lost if the search has not yet begun, so it is repeated.
        while not status.cancel() and not status.done():
            solver.stop_search()
            wait([status], _SECONDS_BETWEEN_POLLS)
    return status.result()


def _check(rows: Array, program: Program) -> None:
    """Put each solution back into the equations, in Python's own integers."""
    is_right = bool((rows >= 0).all())
    for coefficients, total in program.equations:
        factors = np.array(list(coefficients.values()), object)
        is_right &= all(rows[:, list(coefficients)].astype(object) @ factors == total)
    if not is_right:
        raise RuntimeError("the solver returned a table that does not solve the equations")
