"""Lines into entries, by the reader that suits the file.

A file opens with any titles. The lines after them are plain claims or lists, until one shows
another layout, which then holds to the end of the file, or of the JSON::

    [{"product": 8712},        JSON       json_documents
    product,multiplier         a table    records
    Known example: ...         a report   reports
    1 8712, and then 2 9801    a b-file   plain_lines

JSON or a table may also follow a report. If the caller gives a layout, none is looked for.
"""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Literal, SupportsIndex

from ..errors import PermutipleError
from .decoding import TextLine, TextLines, starts_json
from .findings import FileEntry, Finding
from .json_documents import JsonReader
from .line_kinds import (
    MAY_HOLD_A_CLAIM,
    bare_text,
    entry_without_claims,
    is_blank,
    reads_as_claim,
    trailing_comment,
)
from .plain_lines import BFileReader, PlainReader, has_oeis_marks, index_and_term, is_b_file
from .records import Header, header_in, read_row, table_entries
from .reports import ReportReader, opens_report
from .statements import statements_in, statements_on, under
from .unusable_headers import unusable_header

Layout = Literal["lines", "list", "bfile"]
LineReader = PlainReader | BFileReader | ReportReader

_LINES_AHEAD = 20
_WORD = re.compile(r"(?<![\\\w])(?:[^\W\d_]{3,}|[Ab][0-9]{6})\b")
# A comment, LaTeX, a list of digits or a number.
_STARTS_NO_TITLE = re.compile(r"[#$(\[\\]|[0-9]{3}")
# Words, but no call such as Permutiple(52, base=8), whose base is its own.
_MAY_BE_A_HEADING = re.compile(r"\W*(?!\w+\()[A-Za-z]")
_ONLY_A_SETTING = re.compile(
    r"\W*(?:base|radix|multiplier|[bn](?= ?=))\W+[0-9/]+\W*", re.IGNORECASE
)
_OEIS_HEADER = re.compile(r"n[\s,;]+a\(n\)")


def read_entries(
    lines: TextLines, layout: Layout | None, base: SupportsIndex
) -> Iterator[FileEntry]:
    """Account for every line, with what it holds or with why it is not judged."""
    yield from _titles(lines, layout, base)
    reader: LineReader = (
        BFileReader(is_inferred=False) if layout == "bfile" else PlainReader(layout, base)
    )
    for line in lines:
        may_change = layout is None and not isinstance(reader, BFileReader)
        # The readers of JSON and of tables take their further lines from the same iterator.
        if may_change and starts_json(line.text):
            yield from JsonReader(line, lines, base)
        elif (
            may_change
            and (header := _header_of(line))
            and (not isinstance(reader, ReportReader) or _heads_rows(line, header, lines, base))
        ):
            yield from table_entries(line, header, lines, base)
        elif (entry := entry_without_claims(line)) is not None:
            yield entry
            yield from statements_on(line, base)
        else:
            text = bare_text(line)
            if may_change and isinstance(reader, PlainReader):
                reader = _reader_from_here(text, reader, lines, base)
            try:
                yield from _with_statements(reader, line, text, base)
            except PermutipleError as error:
                yield Finding(line.number, line.text.strip(), "unreadable", str(error))


def _with_statements(
    reader: LineReader, line: TextLine, text: str, base: SupportsIndex
) -> Iterator[FileEntry]:
    """Read a line's claims under its comment, or find what it says if it is only words."""
    comment = trailing_comment(line)
    beside = statements_in(line.number, comment, "the comment") if comment else []
    is_prose = False
    for entry in reader.entries(line.number, text):
        is_prose |= isinstance(entry, Finding)
        yield under(beside, entry)
    if is_prose:
        # In a report, "b = 12" is a value of a family's symbol.
        yield from statements_on(line, base, letters=False)
    elif not isinstance(reader, ReportReader) and _MAY_BE_A_HEADING.match(text):
        # A heading between the claims is unreadable, but it still speaks of those below it.
        said = statements_on(line, base)
        yield from () if said and reads_as_claim(text, base) else said


def _reader_from_here(
    text: str, plain: PlainReader, lines: TextLines, base: SupportsIndex
) -> LineReader:
    if opens_report(text, lines):
        return ReportReader(lines, base)
    if plain.may_be_b_file and index_and_term(text):
        plain.may_be_b_file = False  # the first such line decides
        ahead = (line for line in lines.peek(_LINES_AHEAD) if not is_blank(line))
        if is_b_file([text, *map(bare_text, ahead)]):
            return BFileReader(is_inferred=True)
    return plain


def _titles(lines: TextLines, layout: Layout | None, base: SupportsIndex) -> Iterator[FileEntry]:
    """Read the top of a file, and leave the first line that is no title, blank or comment."""
    has_title = False
    for line in lines:
        if layout is None and _shows_a_layout(line, lines):
            lines.put_back(line)
            return
        columns = unusable_header(line, lines)
        if (entry := entry_without_claims(line)) is not None:
            yield entry
        elif columns:
            yield Finding(line.number, bare_text(line), "unreadable", columns[0].advice)
        elif _is_title(line, lines, base, is_first=not has_title):
            has_title = True
            yield Finding(line.number, bare_text(line), "skipped", "a title")
        else:
            lines.put_back(line)
            return
        yield from (*columns, *statements_on(line, base))


def _shows_a_layout(line: TextLine, lines: TextLines) -> bool:
    return bool(starts_json(line.text) or _header_of(line) or opens_report(bare_text(line), lines))


def _is_title(line: TextLine, lines: TextLines, base: SupportsIndex, *, is_first: bool) -> bool:
    text = bare_text(line)
    if _OEIS_HEADER.fullmatch(text) or _ONLY_A_SETTING.fullmatch(text):
        return True
    if not _WORD.search(text) or _STARTS_NO_TITLE.match(text):
        return False
    if MAY_HOLD_A_CLAIM.search(text) or has_oeis_marks(text) or reads_as_claim(text, base):
        return False
    # Only a table can have more than one line of words above it, and none may be a row of it.
    header = next(filter(None, map(_header_of, lines.peek(_LINES_AHEAD))), None)
    return is_first if header is None else not _is_row_with_a_claim(line, header, base)


def _heads_rows(line: TextLine, header: Header, lines: TextLines, base: SupportsIndex) -> bool:
    """Tell a header from a line of a sentence that happens to end in ", digits"."""
    if line.text.endswith((".", ":")) or (header.unchecked and re.search("[,;] ", line.text)):
        return False
    rows = (row for row in lines.peek(_LINES_AHEAD) if not is_blank(row))
    return any(_is_row_with_a_claim(row, header, base) for row in islice(rows, 1))


def _is_row_with_a_claim(line: TextLine, header: Header, base: SupportsIndex) -> bool:
    try:
        cells = read_row(line, header, TextLines(())).cells
        return any(reads_as_claim(cell, base) for cell in cells.values())
    except PermutipleError:
        return False


def _header_of(line: TextLine) -> Header | None:
    """Return the header that a line is. Its first column may be called #."""
    header = None if line.is_too_long else header_in(line.text)
    return header if header and (line.text[:2] in ("#,", "#;") or not is_blank(line)) else None
