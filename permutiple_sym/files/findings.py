"""What a file holds, before and after it is judged."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..notation.blocks import Block, Table, Verbatim, math, prose
from ..notation.display import Displayable
from ..numerals.definition import Claim
from ..numerals.radix import brief, spell_equation

Outcome = Literal["true", "false", "undecided", "unreadable", "skipped"]
_SHOWN_IN_FULL = 200


@dataclass(frozen=True)
class Finding(Displayable):
    """The verdict on one claim of a file, as `verify_file` yields it.

    It is truthy if the claim holds, or if the line is no claim and was skipped.

    Attributes
    ----------
    line : int
        The line's number, from 1.
    claim : str
        The text as the file has it.
    verdict : {"true", "false", "undecided", "unreadable", "skipped"}
        Only a claim with several symbols can be undecided. A title or a header is skipped.
    reason : str
        Why it fails or was skipped. For a lone number that holds, it is the equation.

    Examples
    --------
    >>> from permutiple_sym import verify_file
    >>> (finding,) = verify_file(["8712"])
    >>> finding
    Finding(line=1, claim='8712', verdict='true', reason='8712 = 4 * 2178')
    """

    line: int
    claim: str
    verdict: Outcome
    reason: str = ""

    def __bool__(self) -> bool:
        return self.verdict in ("true", "skipped")

    def _text(self, *, symbols: bool = True) -> str:
        reason = f" ({self.reason})" if self.reason else ""
        return f"line {self.line}: {echo(self.claim)}: {self.verdict}{reason}"

    def _blocks(self) -> Iterator[Block]:
        yield prose(Verbatim(self._text()))

    def _tables(self) -> Iterator[Block]:
        row = math(self.line), echo(self.claim), self.verdict, self.reason
        yield Table(("line", "claim", "verdict", "reason"), [row], centred=False)


def echo(text: str) -> str:
    """Repeat a user's text on one short line, with nothing in it that a terminal would obey."""
    spaced = " ".join((text if len(text) <= _SHOWN_IN_FULL else brief(text)).split())
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in spaced)


def equations_of(claims: list[Claim]) -> str:
    """Write what a lone number was found to claim."""
    return "; ".join(echo(spell_equation(*claim)) for claim in claims)


class Typed(NamedTuple):
    """An equation or a numeral."""

    line: int
    text: str
    # A b-file gives values in decimal, where a typed numeral gives the digits of its base.
    is_value: bool = False


class FileRecord(NamedTuple):
    """A record of a CSV or JSON file: the cells of the known columns that are not empty."""

    line: int
    cells: dict[str, str]


class Blank(NamedTuple):
    """An empty line or a comment."""

    line: int


FileEntry = Typed | FileRecord | Blank | Finding
