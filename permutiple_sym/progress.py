"""Progress bars, for a person who is watching."""

from __future__ import annotations

import sys
from contextlib import AbstractContextManager, nullcontext
from functools import cache
from typing import Any, Protocol


class Bar(Protocol):
    """What the package uses of a tqdm bar."""

    n: int

    def update(self, n: int = 1) -> object:
        """Move the bar on."""

    def close(self) -> None:
        """Take the bar away."""


class _Unseen:
    """Stands in where nobody watches, since even a disabled tqdm bar makes a lock and a thread."""

    n = 0

    def update(self, n: int = 1) -> None:
        self.n += n

    def close(self) -> None:
        pass


def progress_bar(description: str, total: int | None, **options: Any) -> Bar:
    """Return a bar that shows on a terminal or in a notebook, and is silent when piped."""
    in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    if not (in_notebook or _is_terminal(sys.stderr)):
        return _Unseen()
    bar: Bar = _bar_class()(desc=description, total=total, leave=False, miniters=1, **options)
    return bar


def clear_of_bars() -> AbstractContextManager[object]:
    """Return a context in which a line can be printed without running into a bar."""
    if _bar_class.cache_info().currsize and _is_terminal(sys.stdout):
        context: AbstractContextManager[object] = _bar_class().external_write_mode()
        return context
    return nullcontext()


@cache
def _bar_class() -> Any:
    from tqdm import tqdm  # deferred: most calls finish before a bar is wanted

    # With no monitor thread, a later fork is safe.
    return type("bar", (tqdm,), {"monitor_interval": 0})


def _is_terminal(stream: Any) -> bool:
    try:
        return bool(stream.isatty())
    except (AttributeError, ValueError, OSError):
        return False
