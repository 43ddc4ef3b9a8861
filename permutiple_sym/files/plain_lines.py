"""Lines that hold an equation, a numeral, a list of terms, or the index and term of a b-file."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Literal, SupportsIndex

from ..errors import PermutipleError
from ..reading.equation_forms import is_equation
from ..reading.splitting import IN_THREES, listed_terms, split_claims
from .findings import FileEntry, FileRecord, Finding, typed_record
from .spreadsheets import unquoted

_BULLET = re.compile(r"(?:[-*•]|[0-9]{1,6}[.)])\s+")
_INDEX_AND_TERM = re.compile(
    r"(-?[0-9]{1,18})(?:\s*[,;]\s*|\s+)(\w+(?:[.,][0-9]+(?:[eE]\+?[0-9]+)?)?)"
)
# The internal format of OEIS, and a line of its file of all sequences.
_OEIS_LABEL = re.compile(r"%[STU] +(?:A[0-9]{6} +)?|A[0-9]{6}:?\s+,?(?=[0-9]+,|[0-9]+ [0-9 ]+$)")
_OEIS_LINKS = re.compile(r"\(\s*list\s*; graph\s*;[a-z ;]*\)$")
_LAST_FIRST_INDEX = 2


class PlainReader:
    """Reads each line as one claim or as a list of terms."""

    def __init__(self, layout: Literal["lines", "list"] | None, base: SupportsIndex) -> None:
        self._layout, self._base = layout, base
        # After "8712, 9801," the line "105, 510" is two more terms, and not 105510.
        self._list_runs_on = False
        # After a list, "1, 8712" is two more terms, and not an index and a term.
        self.may_be_b_file = True

    def entries(self, number: int, text: str) -> Iterator[FileEntry]:
        """Yield what one line holds."""
        runs_on, self._list_runs_on = self._list_runs_on, False
        if is_equation(text) or self._layout == "lines":
            yield _one_claim(number, text)
            return
        is_list = self._layout == "list" or has_oeis_marks(text) or runs_on
        terms = _terms(text, self._layout) if is_list else _unambiguous_terms(text, self._base)
        if is_list or terms[1:]:
            self._list_runs_on, self.may_be_b_file = text.endswith(","), False
        yield from (typed_record(number, unquoted(term)) for term in terms if term != '""')
        if not terms:
            yield Finding(number, text, "skipped", "it has no terms")


class BFileReader:
    """Reads each line as an index and a term in decimal, unless it is an equation."""

    def __init__(self, *, is_inferred: bool) -> None:
        self._is_inferred = is_inferred
        self._next_index: int | None = None

    def entries(self, number: int, text: str) -> Iterator[FileEntry]:
        """Yield what one line holds."""
        if is_equation(text):
            yield _one_claim(number, text)
            return
        if (pair := index_and_term(text.rstrip(","))) is None:
            raise PermutipleError("a line of a b-file has an index and a term")
        index, term = pair
        # The first number of "4 9801" could be a multiplier, and that of "8713 9801" a term.
        is_said = self._is_inferred and index != self._next_index
        assumed = (f"It reads {index} as an index, as in a b-file",) if is_said else ()
        self._next_index = index + 1
        yield FileRecord(number, {"equation": term}, "decimal", assumed)


def _one_claim(number: int, text: str) -> FileRecord:
    bullet = _BULLET.match(text)
    return typed_record(number, text[bullet.end() :] if bullet else text)


def index_and_term(text: str) -> tuple[int, str] | None:
    """Read a line of a b-file."""
    found = _INDEX_AND_TERM.fullmatch(text.replace('"', ""))
    return (int(found[1]), found[2]) if found else None


def is_b_file(texts: Iterable[str]) -> bool:
    """Tell from its first lines whether a file is a b-file, or say that they do not settle it."""
    lines = list(texts)
    indices = [pair[0] for pair in map(index_and_term, lines) if pair]
    steps = sum(b == a + 1 for a, b in pairwise(indices))
    if len(indices) == 1:
        is_likely = indices[0] <= _LAST_FIRST_INDEX and len(lines) == 1
    else:
        is_likely = 2 * steps >= len(indices) - 1
    counts_up = steps == len(indices) - 1 >= 2 and indices[0] <= _LAST_FIRST_INDEX
    if is_likely and not counts_up and all(map(IN_THREES.fullmatch, lines)):
        if any(re.search(r"[\s,]0", line) for line in lines):
            return False
        raise PermutipleError(
            "the file could be a b-file, or numbers with their thousands set apart; "
            "give --layout bfile or --layout lines"
        )
    return is_likely


def has_oeis_marks(text: str) -> bool:
    """Tell a line that OEIS itself labels as terms."""
    return bool(_OEIS_LABEL.match(text) or _OEIS_LINKS.search(text))


def _terms(text: str, layout: str | None) -> list[str]:
    """Split what the caller, OEIS or the line before has shown to be a list."""
    label = _OEIS_LABEL.match(text)
    terms = listed_terms(_OEIS_LINKS.sub("", text[label.end() :] if label else text))
    if layout == "list" or (label and len(terms) == 1):
        return [word for term in terms for word in term.split()]
    return terms


def _unambiguous_terms(text: str, base: SupportsIndex) -> list[str]:
    """Let the reader split a line, unless a file could mean something else by it."""
    if (bare := text.rstrip(", ")).isalnum():
        return [bare]
    if IN_THREES.fullmatch(bare) and re.search(r",\s|\s\s|\t|,.*,.*,$", text):
        raise PermutipleError(
            "it could be a list, or one number with its thousands set apart; "
            "give --layout list or --layout lines"
        )
    if re.fullmatch("[0-9]{4,}( [0-9]{4,})+", bare):
        raise PermutipleError("it looks like several numbers; give --layout list if it is")
    if "|" in text:
        raise PermutipleError("it looks like a row; put a header such as multiplier|product above")
    terms = split_claims(bare, base)
    if len(terms) == 3 and any(re.fullmatch("[2-9]", term) for term in terms):
        raise PermutipleError(
            "it could be three terms, or one claim in three columns; give --layout list, or put "
            "a header such as product,multiplier,multiplicand above it"
        )
    return terms
