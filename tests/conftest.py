import gc
import io
import os
import signal
from contextlib import redirect_stderr, redirect_stdout
from importlib.util import find_spec
from typing import NamedTuple

import pytest

from permutiple_sym.cli import main

# Some fifty tests start a new Python, and each would otherwise compile the package again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# SymPy makes many small objects, and each collection would walk all that the tests keep.
gc.set_threshold(50_000)


def pytest_configure():
    if "REQUIRE_SOLVER" in os.environ and find_spec("ortools") is None:
        raise pytest.UsageError("REQUIRE_SOLVER is set, and OR-Tools is not installed")


def pytest_collection_finish():
    gc.freeze()


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def interruptible():
    """Let Ctrl-C through, which a shell makes its background jobs and their children ignore."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


@pytest.fixture
def run():
    """Run the command in this process."""

    def run_command(*arguments):
        out, err = io.StringIO(), io.StringIO()
        with redirect_stdout(out), redirect_stderr(err):
            try:
                code = main([str(each) for each in arguments])
            except SystemExit as stop:
                code = stop.code
        return Outcome(code, out.getvalue(), err.getvalue())

    return run_command
