"""Records with named cells, and the tables that hold them, from the command or a spreadsheet."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple, SupportsIndex
from unicodedata import normalize

from ..errors import PermutipleError
from .decoding import TextLine, TextLines
from .findings import FileEntry, FileRecord, Finding, StatedSetting, echo
from .line_kinds import COMMENT, bare_text, entry_without_claims, may_state_a_claim
from .spreadsheets import unescaped, unquoted
from .statements import (
    has_a_phrase,
    may_be_about_a_topic,
    misspelt,
    statements_in,
    statements_of_cell,
    statements_of_name,
    statements_on,
)

CLAIM_COLUMNS = frozenset(("equation", "product", "multiplicand", "digits", "multiplicand_digits"))
COLUMNS = CLAIM_COLUMNS | {"multiplier", "base", "carries"}
# These could be the paper's letters, or an index and something else.
PERHAPS = {"n": "multiplier", "factor": "multiplier", "b": "base"}
# The sentences in our own verdicts name bases and multipliers, but only repeat what was checked.
_OF_A_VERDICT = re.compile(
    r"file|verdict|reason|assumptions|statement|hypotheses|counterexample\..*"
)
_SEPARATORS = ",;\t|"
_LINES_IN_A_CELL = 20
_LONGEST_HEADER = 10_000
_NUMBER_OR_EQUATION = re.compile(r"[0-9]{2,}|.*[0-9)] ?= ?[0-9(].*")
# The csv module limits the length of a cell, by a setting that the whole process shares.
_CELL = {
    separator: re.compile(rf'[{separator}](?: *(")([^"]*(?:""[^"]*)*)("?))?([^{separator}]*)')
    for separator in _SEPARATORS
}


class Header(NamedTuple):
    """A table's column names, and the separator unless there is only one column."""

    names: tuple[str, ...]
    separator: str | None

    @property
    def unchecked(self) -> list[str]:
        """The columns that state no part of a claim."""
        return [name for name in self.names if name and name not in COLUMNS]


class Unchecked:
    """The columns or keys that are not checked. Each is named once, at the first chance."""

    def __init__(self, named: Iterable[str] = ()) -> None:
        self._seen = set(named)
        self._waiting: list[str] = []

    def note(self, name: str) -> None:
        """Remember a name, if it is new."""
        if name not in self._seen:
            self._seen.add(name)
            self._waiting.append(name)

    def take(self) -> str:
        """List the names that are waiting, which then count as named."""
        waiting, self._waiting = self._waiting, []
        return ", ".join(map(echo, waiting))

    def named_in(self, entry: FileEntry) -> FileEntry:
        """Have a record name those that are waiting, its own among them."""
        if not isinstance(entry, FileRecord):
            return entry
        for name, _ in entry.others:
            self.note(name)
        if not self._waiting:
            return entry
        return entry._replace(assumptions=(f"It does not check {self.take()}",))


@lru_cache
def column_name(heading: str) -> str:
    """Reduce a heading such as "Multiplicand Digits" to the name that the command writes."""
    name = "_".join(re.findall(r"[^\W_]+", re.sub(r"(?<=\w{3}) ?\(\w\)", "", heading.lower())))
    return "equation" if name == "claim" else name


def header_in(text: str) -> Header | None:
    """Return the header that a line is, if it names a column of claims and holds no claim."""
    if len(text) > _LONGEST_HEADER or not re.search("[a-z]{5}", text, re.IGNORECASE):
        return None
    if (name := column_name(text)) in CLAIM_COLUMNS and not set(text) & set(_SEPARATORS):
        return Header((name,), None)
    for separator in sorted(_SEPARATORS, key=text.count, reverse=True):
        cells = _cells(text, separator)
        if set(names := tuple(map(column_name, cells))) & CLAIM_COLUMNS:
            has_claim = any(_NUMBER_OR_EQUATION.match(unquoted(cell)) for cell in cells)
            return None if has_claim else Header(names, separator)
    return None


def table_entries(
    first: TextLine, header: Header, lines: TextLines, base: SupportsIndex
) -> Iterator[FileEntry]:
    """Read the rest of the file as rows."""
    remark = f"; not checked: {', '.join(header.unchecked)}" if header.unchecked else ""
    yield Finding(first.number, bare_text(first), "skipped", "the header" + echo(remark))
    for name in header.unchecked:
        yield from statements_of_name(first.number, name)
    unchecked = Unchecked(header.unchecked)
    for line in lines:
        if line.text == first.text:
            yield Finding(line.number, bare_text(line), "skipped", "the header")
        elif not line.is_too_long and COMMENT.match(line.text):
            if _is_marked_row(line.text, header, base):
                yield unchecked.named_in(_row_or_failure(line, header, lines))
            else:
                yield Finding(line.number, line.text.strip(), "skipped", "a comment")
                yield from statements_on(line, base)
        elif (entry := entry_without_claims(line)) is not None:
            yield entry
        else:
            yield unchecked.named_in(_row_or_failure(line, header, lines))


def _is_marked_row(text: str, header: Header, base: SupportsIndex) -> bool:
    """Under ``id,product``, tell the row ``#1,1234`` from the comment ``# checked, twice``."""
    if header.separator is None:
        return False
    cells = _row_cells(text, header.names, header.separator)
    named = [pair for pair in zip(header.names, cells, strict=False) if pair[1].strip()]
    if not named or named[0][0] in COLUMNS:
        return False  # the mark is in a checked cell, as in #9802,9,1089
    if _runs_on(text, header.separator):
        return True
    # With too few cells or too many, any of them may have been meant for a checked column.
    is_aligned = len(cells) == len(header.names)
    checked = [cell for name, cell in named if name in COLUMNS] if is_aligned else cells[1:]
    return any(may_state_a_claim(unquoted(cell), base) for cell in checked)


def _row_or_failure(line: TextLine, header: Header, lines: TextLines) -> FileRecord | Finding:
    try:
        return read_row(line, header, lines)
    except PermutipleError as error:
        return Finding(line.number, line.text.strip(), "unreadable", str(error))


def read_row(line: TextLine, header: Header, lines: TextLines) -> FileRecord:
    """Read a record, taking further lines if a quoted cell runs on."""
    if header.separator is None:
        return as_row(line.number, [(header.names[0], line.text)])
    text, width = _whole_record(line, lines, header.separator), len(header.names)
    cells = list(map(unescaped, _row_cells(text, header.names, header.separator)))
    if any(map(str.strip, cells[width:])) or set(header.names[len(cells) :]) & COLUMNS:
        remark = "; a comment has no cell with a number" if COMMENT.match(text) else ""
        raise PermutipleError(f"the header has {width} cells, but the row has {len(cells)}{remark}")
    return as_row(line.number, zip(header.names, cells, strict=False))


def _row_cells(text: str, names: tuple[str, ...], separator: str) -> list[str]:
    cells = _cells(text, separator)
    # Markdown lets any row have or lack its outer bars.
    if separator == "|" and cells[0].strip() and names[0] == names[-1] == "":
        return ["", *cells]
    if separator == "|" and not cells[0].strip() and names[0] and cells[len(names) :]:
        return cells[1:]
    return cells


def as_row(line: int, named_cells: Iterable[tuple[str, str]]) -> FileRecord:
    """Part the cells that state a claim from the others. One with no name goes by its place."""
    cells: dict[str, str] = {}
    others = []
    for place, (name, cell) in enumerate(named_cells, start=1):
        if not (text := unquoted(normalize("NFKC", cell) if name == "multiplier" else cell)):
            continue
        if name not in COLUMNS:
            others.append((name or f"column {place}", text))
        elif cells.setdefault(name, text) != text:
            raise PermutipleError(f"two columns are named {name}, and they differ")
    if not cells.keys() & CLAIM_COLUMNS:
        raise PermutipleError("it has no equation, product, multiplicand or digits")
    for name, text in () if "equation" in cells else others:
        topic = PERHAPS.get(name) or (text[0].isdigit() and "_" not in name and misspelt(name))
        if topic and topic not in cells:
            raise PermutipleError(
                f"the column {name} could be the {topic}; name it {topic} if it "
                "is, and something else, such as index, if not"
            )
    said = statements_of(line, others) if others else ()
    return FileRecord(line, cells, others=tuple(others), statements=said)


def statements_of(line: int, others: Sequence[tuple[str, str]]) -> tuple[StatedSetting, ...]:
    """Find what the unchecked cells of a record say.

    Their text is searched only for a base. A note on one number may well name another multiplier.
    """
    telling = [pair for pair in others if may_be_about_a_topic(pair[0]) or has_a_phrase(pair[1])]
    if telling and any(name in ("verdict", "holds") for name, _ in others):
        telling = [pair for pair in telling if not _OF_A_VERDICT.fullmatch(pair[0])]
    found: list[StatedSetting] = []
    for name, text in telling:
        found += statements_of_cell(line, name, text)
        found += (one for one in statements_in(line, text, name) if one.topic == "base")
    return tuple(found)


def _whole_record(line: TextLine, lines: TextLines, separator: str) -> str:
    texts, ahead = [line.text], lines.peek(_LINES_IN_A_CELL)
    while '"' in line.text and _runs_on("\n".join(texts), separator):
        if (following := next(ahead, None)) is None:
            raise PermutipleError("a quotation mark is never closed")
        texts.append(following.text)
    if texts[1:]:
        # Two stray marks, such as ditto marks, would hide the rows between them.
        cells = _CELL[separator].findall(separator + "\n".join(texts))
        held = (row for _, inside, _, _ in cells if "\n" in inside for row in inside.split("\n"))
        hidden = (cell for row in held if separator in row for cell in row.split(separator))
        if any(map(_NUMBER_OR_EQUATION.fullmatch, hidden)):
            raise PermutipleError("a quotation mark is not closed before the next row")
    return " ".join([line.text, *(next(lines).text for _ in texts[1:])])


def _runs_on(text: str, separator: str) -> bool:
    """Tell whether the last cell opens a quotation and does not close it."""
    opening, _, closing, _ = _CELL[separator].findall(separator + text)[-1]
    return bool(opening != closing)


def _cells(text: str, separator: str) -> list[str]:
    if '"' not in text:
        return text.split(separator)
    found = _CELL[separator].findall(separator + text)
    cells = [inside.replace('""', '"') + rest for _, inside, _, rest in found]
    # A spreadsheet that expects another separator saves each whole row as one cell.
    return _cells(cells[0], separator) if len(cells) == 1 and separator in cells[0] else cells
