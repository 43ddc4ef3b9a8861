"""Records with named cells, from CSV or JSON, as the command or a spreadsheet writes them."""

import csv
import json
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..errors import LimitError, PermutipleError
from .decoding import LONGEST_LINE, TextLine, TextLines
from .findings import FileEntry, FileRecord, Finding, Typed

_CLAIM_COLUMNS = ("equation", "product", "multiplicand", "digits", "multiplicand_digits")
_COLUMNS = (*_CLAIM_COLUMNS, "multiplier", "base", "carries")
# These could be the paper's letters, or an index and something else.
_PERHAPS = {"n": "multiplier", "factor": "multiplier", "b": "base"}
_SEPARATORS = ",;\t|"
_LINES_IN_A_CELL = 20
_LONGEST_HEADER = 10_000


class Header(NamedTuple):
    """A table's column names, and the separator unless there is only one column."""

    names: tuple[str, ...]
    separator: str | None

    @property
    def unchecked(self) -> list[str]:
        """The columns that state no part of a claim."""
        return [name for name in self.names if name and name not in _COLUMNS]


def column_name(heading: str) -> str:
    """Reduce a heading such as "Multiplicand Digits" to the name that the command writes."""
    name = "_".join(re.findall(r"[^\W_]+", re.sub(r"(?<=\w{3}) ?\(\w\)", "", heading.lower())))
    return "equation" if name == "claim" else name


def header_in(text: str) -> Header | None:
    """Return the header that a line is, if it names a column that holds claims."""
    if len(text) > _LONGEST_HEADER or not re.search("[a-z]{5}", text, re.IGNORECASE):
        return None
    if (name := column_name(text)) in _CLAIM_COLUMNS and not set(text) & set(_SEPARATORS):
        return Header((name,), None)
    for separator in sorted(_SEPARATORS, key=text.count, reverse=True):
        names = tuple(map(column_name, _cells(text, separator)))
        if set(names) & set(_CLAIM_COLUMNS):
            return Header(names, separator)
    return None


def read_row(line: TextLine, header: Header, lines: TextLines) -> FileRecord:
    """Read a record, taking further lines if a quoted cell runs on."""
    if header.separator is None:
        return as_row(line.number, [(header.names[0], unquoted(line.text))])
    cells = _cells(_whole_record(line, lines), header.separator)
    width = len(header.names)
    if any(map(str.strip, cells[width:])) or set(header.names[len(cells) :]) & set(_COLUMNS):
        raise PermutipleError(f"the row has {len(cells)} cells, but the header has {width}")
    return as_row(line.number, zip(header.names, cells, strict=False))


def as_row(line: int, named_cells: Iterable[tuple[str, str]]) -> FileRecord:
    """Keep the cells that state part of a claim."""
    cells: dict[str, str] = {}
    doubtful = []
    for name, cell in named_cells:
        text = unquoted(cell)
        doubtful += [name] if text and name in _PERHAPS else []
        if name in _COLUMNS and text and cells.setdefault(name, text) != text:
            raise PermutipleError(f"two columns are named {name}, and they differ")
    if not cells.keys() & set(_CLAIM_COLUMNS):
        raise PermutipleError("it has no equation, product, multiplicand or digits")
    for name in doubtful:
        if not cells.keys() & {_PERHAPS[name], "equation"}:
            raise PermutipleError(
                f"the column {name} could be the {_PERHAPS[name]}; name it {_PERHAPS[name]} if it "
                "is, and something else, such as index, if not"
            )
    return FileRecord(line, cells)


def unquoted(cell: str) -> str:
    """Take off quotes, and the marks that make a spreadsheet keep a number as text."""
    text = cell.strip()
    if quoted := re.fullmatch(r"""=?"([^"]*)"|'([^']*)'?|“([^”]*)”""", text):
        return (quoted[1] or quoted[2] or quoted[3] or "").strip()
    return text


def _whole_record(line: TextLine, lines: TextLines) -> str:
    if line.text.count('"') % 2 == 0:
        return line.text
    for length, following in enumerate(lines.peek(_LINES_IN_A_CELL), start=1):
        if following.text.count('"') % 2:
            return " ".join([line.text, *(next(lines).text for _ in range(length))])
    raise PermutipleError("a quotation mark is never closed")


def _cells(text: str, separator: str) -> list[str]:
    if '"' not in text:
        return text.split(separator)
    try:
        cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
        # A spreadsheet that expects another separator saves each whole row as one cell.
        if len(cells) == 1 and separator in cells[0]:
            cells = next(csv.reader(cells, delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise PermutipleError(f"the row is not CSV: {error}") from None
    return cells


# JSON: the command's own, a list of records or of claims, or one record to a line.


_LONGEST_DOCUMENT = 500_000_000
_START = re.compile(r'\s*(?:\{\s*(?:"|\}|$)|\[\s*(?:[{"]|\]|$))')
_BETWEEN = re.compile(r"(?:[\s,]+|```.*)*")  # with the fences of Markdown
_SUMMARY_THEN_RESULTS = re.compile(r'\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*?"results"\s*:\s*\[')
_REST_OF_SUMMARY = re.compile(r'\](?:[^"{}]|"(?:[^"\\]|\\.)*"|\{[^{}]*\})*\}')
_NEXT_RECORD = re.compile(r"\n(?=[ \t,]*[{\]])")
# Numbers stay as text, so that none is rounded or too long to convert.
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str)


def starts_json(text: str) -> bool:
    """Tell the first line of JSON from a numeral or a list in brackets."""
    return bool(_START.match(text))


def json_entries(first: TextLine, lines: TextLines) -> Iterator[FileEntry]:
    """Yield each record with its line. After a broken one, go on from the next."""
    text = _joined(first, lines)
    position, counted, number = 0, 0, first.number
    # How each list that is open will end.
    closers: list[re.Pattern[str]] = []
    while (position := _after(_BETWEEN, text, position)) < len(text):
        number, counted = number + text.count("\n", counted, position), position
        if closers and (closed := closers[-1].match(text, position)):
            closers.pop()
            position = closed.end()
        elif opened := _SUMMARY_THEN_RESULTS.match(text, position):
            closers.append(_REST_OF_SUMMARY)
            position = opened.end()
        elif text[position] == "[" and not closers:
            closers.append(re.compile(r"\]"))
            position += 1
        else:
            entry, position = _read_value(text, position, number)
            yield entry
    if closers:
        yield Finding(number, "", "unreadable", "the JSON stops before its list is closed")


def _after(pattern: re.Pattern[str], text: str, position: int) -> int:
    found = pattern.match(text, position)
    return found.end() if found else position


def _joined(first: TextLine, lines: TextLines) -> str:
    texts, size = [first.text], 0
    for line in lines:
        size += len(line.text)
        if line.is_too_long:
            raise LimitError(f"line {line.number} is longer than {LONGEST_LINE:,} characters")
        if size > _LONGEST_DOCUMENT:
            raise LimitError("the JSON is too large to hold; write it as CSV, which streams")
        texts.append(line.text)
    return "\n".join(texts)


def _read_value(text: str, start: int, number: int) -> tuple[FileEntry, int]:
    try:
        value, end = _DECODER.raw_decode(text, start)
    except (ValueError, RecursionError) as error:
        resumed = _NEXT_RECORD.search(text, start)
        end = resumed.end() if resumed else len(text)
        cause = f"the JSON is broken: {getattr(error, 'msg', 'it is nested too deeply')}"
        return Finding(number, text[start:end].strip(), "unreadable", cause), end
    if isinstance(value, str):
        return Typed(number, value, is_value=text[start] != '"'), end
    if value is None or isinstance(value, bool):
        return Finding(number, text[start:end], "unreadable", "it is no claim"), end
    if not isinstance(value, dict):
        return Typed(number, text[start:end]), end
    try:
        return as_row(number, ((column_name(k), _cell(v)) for k, v in value.items())), end
    except PermutipleError as error:
        return Finding(number, text[start:end], "unreadable", str(error)), end


def _cell(value: object) -> str:
    if isinstance(value, list):
        return " ".join(map(str, value))
    return "" if value is None else str(value)
