"""What a file holds, before and after it is judged."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..notation.blocks import Block, Table, Verbatim, math, prose
from ..notation.display import Displayable
from ..numerals.radix import brief, escape_invisible
from ..reading.reader import Written

FindingVerdict = Literal["true", "false", "undecided", "unreadable", "skipped"]
Cells = dict[str, str]
Topic = Literal["base", "multiplier"]
TOPICS: tuple[Topic, ...] = ("base", "multiplier")
_SHOWN_IN_FULL = 200


@dataclass(frozen=True)
class Finding(Displayable):
    """The verdict on one claim of a file, as `verify_file` yields it.

    ``bool(finding)`` is True if the claim holds or the line was skipped, so
    ``all(verify_file(path))`` tells whether a whole file passes.

    Attributes
    ----------
    line : int
        The number of the claim's line in the file, counted from 1.
    claim : str
        The text of the claim, as the file has it.
    verdict : {"true", "false", "undecided", "unreadable", "skipped"}
        "undecided" means neither proved nor refuted, which can happen only with symbols. Titles,
        headers and true claims with the multiplier 1 are "skipped".
    reason : str
        Why the claim fails, cannot be read or was skipped. For a lone number that is a permutiple,
        it is the equation that shows this.
    assumptions : tuple of str
        What was inferred, chosen, ignored or left unchecked in reading the claim.

    See Also
    --------
    verify_file : The function that yields findings.
    Certificate : The verdict of `verify` on one claim, with every check behind it.

    Examples
    --------
    >>> from permutiple_sym import verify_file
    >>> (finding,) = verify_file(["8712"])
    >>> finding
    Finding(line=1, claim='8712', verdict='true', reason='8712 = 4 * 2178', assumptions=())
    """

    line: int
    claim: str
    verdict: FindingVerdict
    reason: str = ""
    assumptions: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.verdict in ("true", "skipped")

    @property
    def _remarks(self) -> str:
        return ". ".join(filter(None, (self.reason, *self.assumptions)))

    def _text(self, *, symbols: bool = True) -> str:
        remarks = f" ({self._remarks})" if self._remarks else ""
        return f"line {self.line}: {echo(self.claim)}: {self.verdict}{remarks}"

    def _blocks(self) -> Iterator[Block]:
        yield prose(Verbatim(self._text()))

    def _tables(self) -> Iterator[Block]:
        row = math(self.line), echo(self.claim), self.verdict, self._remarks
        yield Table(("line", "claim", "verdict", "reason"), [row], centred=False)


def echo(text: str) -> str:
    """Repeat a user's text on one short line, with nothing in it that a terminal would obey."""
    spaced = " ".join((text if len(text) <= _SHOWN_IN_FULL else brief(text)).split())
    return escape_invisible(spaced)


class StatedSetting(NamedTuple):
    """Something that a file says about the base or the multiplier, outside a claim."""

    line: int
    text: str
    topic: Topic
    # As text. "Bases 8 and 12" has two, and "in base b" has none.
    values: tuple[str, ...]
    # What to tell the user, if it stops a claim.
    advice: str = ""
    # Whether it could hardly mean anything else, as "base 12" but not "b = 12".
    is_sure: bool = False
    # Whether it is a JSON key with the topic's own name and one value.
    is_key: bool = False


class FileRecord(NamedTuple):
    """What is to be judged: the cells of the known columns that are not empty."""

    line: int
    cells: Cells
    # How a lone number is written, unless the caller says.
    written: Written = "decimal"
    # What was assumed in finding the record, for its first finding to say.
    assumptions: tuple[str, ...] = ()
    # The name and text of each cell that is not empty, in the columns that are not known.
    others: tuple[tuple[str, str], ...] = ()
    # What the file says round it, the nearest first.
    statements: tuple[StatedSetting, ...] = ()


def typed_record(line: int, text: str, written: Written = "base") -> FileRecord:
    """Return the record of text that stands alone."""
    return FileRecord(line, {"equation": text}, written)


class Blank(NamedTuple):
    """An empty line or a comment."""

    line: int


FileEntry = FileRecord | StatedSetting | Blank | Finding
