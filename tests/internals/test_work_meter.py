"""The meter behind the work budget: memory, interruption and progress."""

import io
import sys
from itertools import count

import pytest

from permutiple_sym import LimitError, limits, same_digits, smallest, with_length, work_budget


def test_memory_is_budgeted(monkeypatch):
    monkeypatch.setattr(limits, "_BYTES", 100_000)
    with pytest.raises(LimitError, match="memory"):
        with_length(10, 7).count()


@pytest.mark.parametrize("spends", [1, 5, 20, 45])
@pytest.mark.parametrize(
    ("make", "total"),
    [
        (lambda: with_length(12, 3), 4388498),
        (lambda: same_digits("87912" * 10), 56583861236005341238),
    ],
)
def test_an_interrupted_set_gives_right_answers_afterwards(make, total, spends, monkeypatch):
    found, calls = make(), count(1)

    def interrupt(meter, steps):
        if next(calls) == spends:
            raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(limits.Meter, "spend", interrupt)
        with pytest.raises(KeyboardInterrupt):
            found[-1], list(found.values())
    assert found.count() == total
    assert found.index(found[-1]) == total - 1


class Terminal(io.StringIO):
    def isatty(self):
        return True


class Notebook(io.StringIO):
    __module__ = "ipykernel.iostream"


@pytest.mark.parametrize(
    ("stream", "shows"), [(Terminal, True), (Notebook, True), (io.StringIO, False)]
)
def test_progress_shows_only_to_a_person(stream, shows, monkeypatch):
    monkeypatch.setattr(sys, "stderr", stream())
    with_length(6, 2).count()
    assert sys.stderr.getvalue() == ""
    monkeypatch.setattr(limits, "_STEPS_BEFORE_BAR", 0)
    with_length(6, 2).count()
    assert ("of the budget" in sys.stderr.getvalue()) == shows


def test_smallest_has_one_budget(monkeypatch):
    spent, spend = [], limits.Meter.spend

    def noted(meter, steps):
        spend(meter, steps)
        if limits._whole_call.get() in (None, meter):
            spent.append(steps)

    monkeypatch.setattr(limits.Meter, "spend", noted)
    with work_budget(0.01), pytest.raises(LimitError, match=r"none has fewer than \d+ digits"):
        smallest(2, also=range(3, 10))
    assert 0 < sum(spent) <= 200_000
    assert smallest(2).value == 251748
