"""An engine that runs several searches in turns, where the input does not show which is best.

With equal shares of the work, a race of two costs at most twice the better one.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from ..errors import LimitError
from ..numerals.radix import Digits
from .engine import COUNTING, LISTING, Engine
from .work import Stream, Work, finish, first_to_finish, next_results

T = TypeVar("T")

# Once a listing has given products, it has this long to find more before the race joins in.
_HEAD_START_OF_LISTING = 100_000


class Contender(NamedTuple):
    """A search that ends with an engine ready to count, and its share of the work."""

    solve: Callable[[], Work[Engine]]
    share: int = 1


class Race(Engine):
    """Answers with whichever contender is ready first. The race starts when it is needed.

    Parameters
    ----------
    contenders
        The searches to race.
    listing
        Starts a stream of the products in ascending batches, which needs no count.
    picks_in_order
        Makes a seed draw the same sample whoever wins, as that may depend on what is installed.
    advice
        Added to the error if the budget runs out.
    """

    def __init__(
        self,
        contenders: Sequence[Contender],
        *,
        listing: Callable[[], Stream[list[int]]],
        picks_in_order: bool = False,
        advice: str = "",
    ) -> None:
        self._contenders, self._listing, self._advice = contenders, listing, advice
        self._picks_in_order = picks_in_order
        self._winner: Engine | None = None

    def count(self) -> int:
        """Ask the winner."""
        return self._solved().count()

    def values(self, start: int = 0) -> Iterator[int]:
        """Read the listing, and run the race only while it stalls. A winner takes over from it."""
        if start == 0:
            batches = self._listing()
            shares = max(contender.share for contender in self._contenders), 1
            while self._winner is None:
                solving = self._solve(_HEAD_START_OF_LISTING if start else 0)
                turns = first_to_finish(solving, next_results(batches), shares=shares)
                found = self._finish(turns, LISTING)
                if not found and self._winner is None:
                    return
                for batch in found or ():
                    yield from batch
                    start += len(batch)
        if start == 0 or start < self.count():
            yield from self._solved().values(start)

    def rank(self, digits: Digits) -> int:
        """Ask the winner."""
        return self._solved().rank(digits)

    def value_at(self, index: int) -> int:
        """Ask the winner."""
        return self._solved().value_at(index)

    def pick(self, index: int) -> int:
        """Ask the winner."""
        return self.value_at(index) if self._picks_in_order else self._solved().pick(index)

    def _solve(self, delay: int = 0) -> Work[None]:
        for _ in range(delay // 1000):
            yield 1000
        searches = (contender.solve() for contender in self._contenders)
        shares = [contender.share for contender in self._contenders]
        self._winner = yield from first_to_finish(*searches, shares=shares)

    def _solved(self) -> Engine:
        if self._winner is None:
            self._finish(self._solve(), COUNTING)
        assert self._winner is not None
        return self._winner

    def _finish(self, work: Work[T], task: str) -> T:
        try:
            return finish(work, task)
        except LimitError as error:
            raise LimitError(f"{error}{self._advice}") from None
