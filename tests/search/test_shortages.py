"""With no threads or too little memory, a search finds another way or raises LimitError."""

import subprocess
import sys
import threading
from unittest.mock import Mock

import numpy as np
import pytest

from permutiple_sym import LimitError, with_digits, with_length
from permutiple_sym.search import dense, layers


def test_a_count_while_python_exits():
    script = (
        "import threading; from permutiple_sym import with_digits\n"
        "def count():\n"
        "    threading.main_thread().join()\n"
        "    from permutiple_sym.search import dense\n"
        "    dense.threads, dense._CELLS_FOR_THREADS = lambda: 2, 0\n"
        "    print(with_digits(range(10), 2).count(), with_digits(range(12), 7, base=12).count())\n"
        "threading.Thread(target=count).start()"
    )
    out = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert out == f"230400 {with_digits(range(12), 7, base=12).count()}\n"


def test_a_count_when_no_thread_starts(monkeypatch):
    expected = with_digits(range(13), 7, base=13).count()
    start = Mock(side_effect=RuntimeError("can't start new thread"))
    monkeypatch.setattr(threading.Thread, "start", start)
    monkeypatch.setattr(dense, "threads", lambda: 2)
    monkeypatch.setattr(dense, "_CELLS_FOR_THREADS", 0)
    assert with_digits(range(13), 7, base=13).count() == expected
    assert start.called


def test_a_contender_that_runs_out_of_memory_leaves_the_race(monkeypatch):
    expected = with_length(5, 4, base=17).count()
    solve = Mock(side_effect=MemoryError)
    monkeypatch.setattr(layers.LayerEngine, "_cost", solve)
    assert with_length(5, 4, base=17).count() == expected
    assert solve.called


def test_a_search_that_runs_out_of_memory_is_refused(monkeypatch, run):
    found = with_length(7, 2)
    with monkeypatch.context() as patch:
        patch.setattr(np, "concatenate", Mock(side_effect=MemoryError))
        with pytest.raises(LimitError, match="out of memory"):
            found.count()
        patch.setattr("permutiple_sym.cli.render", Mock(side_effect=MemoryError))
        code, _, err = run("list", "--length", 4)
        assert (code, "out of memory" in err) == (2, True)
    assert found.count() == 288
