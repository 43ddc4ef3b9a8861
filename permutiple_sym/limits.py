"""What is refused: sizes past a fixed limit, and work past the budget.

The budget turns a search that is too hard into an error instead of a hang. Work is counted in
steps of roughly a microsecond, not in seconds, so whether a call succeeds does not depend on the
machine or its load.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from itertools import islice
from math import ceil
from numbers import Real
from typing import NamedTuple, TypeVar

from .errors import LimitError, PermutipleError, TooManyError
from .progress import Bar, progress_bar

MAX_LENGTH = 100_000
# The square of the base must fit the engines' 64-bit integers.
MAX_BASE = 10**9
# A base or a multiplier that no engine sees stays within what Python's str and int convert.
MAX_PART_DIGITS = 4000
MAX_PART = 10**MAX_PART_DIGITS
MAX_GRAPH_EDGES = 2_000_000
# Levels of brackets in a typed expression or numeral.
MAX_DEPTH = 40
# A regular expression for the names that a symbol may have, such as b, n2 and k_1.
NAME = "[A-Za-z][A-Za-z0-9]{0,29}(?:_[0-9]{1,9})?"


class TooLongError(LimitError):
    """The next member of a set has too many digits, so no budget would find it."""

    def __reduce__(self) -> tuple[object, ...]:
        return LimitError, self.args  # a pickle names only public classes


def refuse_long(length: int) -> None:
    """Raise `LimitError` if a numeral of this many digits is too long."""
    if length > MAX_LENGTH:
        raise LimitError(f"the length is past the limit of {MAX_LENGTH:,} digits")


def too_deep() -> LimitError:
    """Return the error for text that is nested too far."""
    return LimitError(f"the nesting is past the limit of {MAX_DEPTH} levels of brackets")


def long_coefficient() -> LimitError:
    """Return the error for a number that is too long."""
    return LimitError(f"a coefficient is past the limit of {MAX_PART_DIGITS:,} decimal digits")


def as_len(count: int) -> int:
    """Return a count for ``len``, or say what to call when it does not fit."""
    if count > sys.maxsize:
        raise TooManyError(
            "there are too many members for len() or list(); call .count(), or iterate"
        )
    return count


T = TypeVar("T")

_STEPS = 20_000_000
_BYTES = 1_500_000_000
_STEPS_BEFORE_BAR = 1_500_000
_STEPS_BETWEEN_UPDATES = 100_000
_LARGEST_FACTOR = 10**12
_GLANCE = 0.05

_factor: ContextVar[float] = ContextVar("work_budget", default=1)
_whole_call: ContextVar[Meter | None] = ContextVar("one_budget", default=None)


@contextmanager
def work_budget(factor: float) -> Iterator[None]:
    """Scale the work and memory that a call may use, inside a ``with`` block.

    A call that would go past the budget raises `LimitError`. Work is counted in steps, not in
    seconds, so whether a call succeeds does not depend on the machine. An iterator gets the whole
    budget afresh for each member that it yields.

    Sets are lazy, so the block must hold the call that does the work, such as ``count()``, and not
    just the call that builds the set. :doc:`The limits </limits>` say what the default allows.

    Parameters
    ----------
    factor : float
        The budget, as a multiple of the default. 10 allows ten times as much, and 0.1 a tenth.

    Raises
    ------
    PermutipleError
        If the factor is not a positive number, or is above 10¹².

    See Also
    --------
    LimitError : What a call raises when it runs out of budget.
    survey : Run many searches, and carry on past those that run out of budget.

    Examples
    --------
    >>> from permutiple_sym import with_length, work_budget
    >>> with work_budget(10):
    ...     with_length(12, 3).count()
    4388498
    """
    given: object = factor
    if isinstance(given, bool) or not isinstance(given, Real) or not 0 < factor <= _LARGEST_FACTOR:
        raise PermutipleError(
            "the budget must be a positive multiple of the default, such as 10, and at most "
            f"{_LARGEST_FACTOR:,}"
        )
    token = _factor.set(float(factor))
    try:
        yield
    finally:
        _factor.reset(token)


def current_budget() -> float:
    """Return the factor in force."""
    return _factor.get()


@contextmanager
def one_budget(task: str, shares: int = 1) -> Iterator[Meter]:
    """Charge all the work inside a ``with`` block to a single meter, or to the one in force.

    With several shares the whole has that many budgets, and each search still has only one.
    """
    with Meter(task, shares) as meter:
        token = _whole_call.set(_whole_call.get() or meter)
        try:
            yield meter
        finally:
            _whole_call.reset(token)


def if_quick(work: Callable[[], T], share: float = _GLANCE) -> T | None:
    """Return a result that takes only a small share of the budget, as for printing, or None."""
    try:
        with work_budget(share * current_budget()):
            return work()
    except LimitError:
        return None


def quick_start(entries: Iterable[T], size: int) -> tuple[list[T], LimitError | None]:
    """Return the first entries that come quickly, and the error that cut them short, if any."""
    first: list[T] = []
    try:
        with work_budget(_GLANCE * current_budget()):
            first.extend(islice(entries, size))
    except LimitError as error:
        return first, error.with_traceback(None)  # it would keep the search in memory
    return first, None


def steps_allowed() -> int:
    """Return the steps that the budget in force gives a task."""
    return int(_STEPS * current_budget())


def bytes_allowed() -> int:
    """Return the memory that the budget in force gives a task."""
    return int(_BYTES * current_budget())


def reserve_memory(size: int) -> None:
    """Raise `LimitError` if holding this many bytes would go past the budget."""
    if size > bytes_allowed():
        raise _over_budget("the search needs more memory than")


class Cost(NamedTuple):
    """The steps and the bytes that a task is expected to take."""

    steps: int
    size: int

    def budget(self) -> Fraction:
        """Return the factor that would just cover the task."""
        return max(Fraction(self.steps, _STEPS), Fraction(self.size, _BYTES))

    def fits(self, times: int = 1) -> bool:
        """Tell whether the budget in force, taken so many times, covers the task."""
        return self.budget() <= times * current_budget()


def refusal(task: str, cost: Cost | None) -> LimitError:
    """Return the error for a task that is past the budget, with its cost if that is known."""
    if cost is None or cost.fits():
        return _over_budget(f"{task} takes more work than")
    cause = f"{task} {'takes more work' if cost.size <= bytes_allowed() else 'needs more memory'}"
    cause += " than the budget allows"
    if (needed := ceil(cost.budget())) > _LARGEST_FACTOR:
        return LimitError(f"{cause}, even at the largest, of {_LARGEST_FACTOR:,}")
    memory = f", with up to {ceil(cost.size / 10**9):,} GB" if cost.size > _BYTES else ""
    needs = f"it needs a budget of about {needed:,}{memory}"
    return LimitError(f"{cause}: {needs}; {_how_to_raise(needed)}")


def _over_budget(cause: str) -> LimitError:
    larger = max(1, round(10 * current_budget()))
    return LimitError(f"{cause} the budget allows; {_how_to_raise(larger)}")


def _how_to_raise(factor: int) -> str:
    return (
        f"to raise the budget, put the call inside 'with work_budget({factor}):', "
        f"or pass --budget {factor} to the command"
    )


class Meter:
    """Counts the steps of one task, shows its progress, and stops it at the budget."""

    def __init__(self, task: str, shares: int = 1) -> None:
        self._task, self._shares = task, shares
        self._bar: Bar | None = None
        self.restart()

    def restart(self) -> None:
        """Start again from zero, as an iterator does after each result."""
        self._close_bar()
        self._spent = self._checkpoint = 0

    @property
    def spent(self) -> int:
        """The steps since the last start."""
        return self._spent

    def spend(self, steps: int) -> None:
        """Account for work, best before doing it."""
        whole_call = _whole_call.get() or self
        if whole_call is not self:
            whole_call.spend(steps)
        self._spent += steps
        if self._spent <= self._checkpoint:
            return
        allowance = steps_allowed() * self._shares
        if self._spent > allowance:
            raise _over_budget(f"{self._task} takes more work than")
        self._checkpoint = min(allowance, self._spent + _STEPS_BETWEEN_UPDATES)
        if self._spent > _STEPS_BEFORE_BAR and whole_call is self:
            if self._bar is None:
                layout = "{desc}: {percentage:3.0f}% of the budget |{bar}| {elapsed}"
                self._bar = progress_bar(self._task, allowance, bar_format=layout)
            self._bar.update(self._spent - self._bar.n)

    def _close_bar(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None

    def __enter__(self) -> Meter:
        return self

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        self._close_bar()
        if isinstance(error, MemoryError):
            raise LimitError(f"the machine ran out of memory while {self._task}") from None
