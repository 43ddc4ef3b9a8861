"""A command's result in each format. Every format streams, and is whole even if cut short."""

import csv
import io
import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from itertools import chain, islice
from typing import Any, TypeVar

from ..errors import LimitError
from ..files.spreadsheets import kept_as_text, with_escaped_letters
from ..notation.blocks import Block, Display, footer
from ..notation.measure import PAGE_WIDTH
from ..notation.pages import page_chunks
from ..notation.plain_text import text_chunks
from ..notation.spelling import terminal_has_symbols, to_ascii
from ..numerals.arguments import as_literal
from ..numerals.radix import decimal
from ..parametric import ParametricPermutiple
from ..permutiple import Permutiple, claim_of, equation_of
from ..prover.arithmetic import ring_of
from ..reading.parts import as_polynomial
from ..symbolic.writing import render_polynomial

JSON_FORMAT_VERSION = 1

T = TypeVar("T")
Record = Mapping[str, object]


class ExitCode(IntEnum):
    """How the command ends."""

    SUCCESS = 0
    FALSE_CLAIM = 1
    BAD_INPUT = 2
    UNEXPECTED = 70
    INTERRUPTED = 130


class UsersText(str):
    """Text that came from the user, which a spreadsheet must not take for a formula."""

    __slots__ = ()


@dataclass(frozen=True)
class Report:
    """What a command has to say. The parts are lazy, and only the one asked for is read."""

    blocks: Iterable[Block] = ()
    records: Iterable[Record] = ()
    # The names in a record, so that an empty CSV still has its header.
    columns: tuple[str, ...] = ()
    # What JSON says before its records, and after them.
    summary: Record = field(default_factory=dict)
    closing: Callable[[], Record] = dict
    # Text that is ready as it stands, whatever the format.
    lines: Iterable[str] | None = None
    # For standard error, after the output. The list may grow while that is written.
    notes: list[str] = field(default_factory=list)
    # It is asked for last, even if the reader has gone.
    exit_code: Callable[[], ExitCode] = lambda: ExitCode.SUCCESS


MEMBER_COLUMNS = (
    *("product", "multiplier", "multiplicand", "base"),
    *("digits", "multiplicand_digits", "carries", "equation"),
)


def member_record(p: Permutiple) -> dict[str, object]:
    """Describe a permutiple. Values that can be large are strings, which no reader rounds."""
    values = (
        *(decimal(p.value), as_literal(claim_of(p).multiplier), decimal(p.multiplicand), p.base),
        *(p.digits, p.multiplicand_digits, p.carries, str(p)),
    )
    return dict(zip(MEMBER_COLUMNS, values, strict=True))


def family_record(family: ParametricPermutiple) -> dict[str, object]:
    """Describe a family in the same columns. It has no one product or multiplicand."""
    n, base = as_cells([family.multiplier, family.base])
    lists = map(as_cells, (family.digits, family.multiplicand_digits, family.carries))
    return dict(zip(MEMBER_COLUMNS, (None, n, None, base, *lists, str(family)), strict=True))


def as_cells(entries: Iterable[Any]) -> list[int | str]:
    """Write numbers as they are, and polynomials with no spaces, which CSV puts between entries."""
    return [
        render_polynomial(as_polynomial(entry, ring_of(entry.free_symbols, ()))).text
        if getattr(entry, "free_symbols", None)
        else int(entry)
        for entry in entries
    ]


def members_report(
    members: Iterator[Permutiple],
    output_format: str,
    notes: list[str],
    opening: Sequence[Block] = (),
) -> Report:
    """Report permutiples, one to a line or record. Text and LaTeX may have an opening."""
    return Report(
        lines=chain(text_chunks(opening), map(str, members)) if output_format == "text" else None,
        blocks=chain(opening, (Display(equation_of(p)) for p in members)),
        records=map(member_record, members),
        columns=MEMBER_COLUMNS,
        notes=notes,
    )


def render(report: Report, output_format: str, width: int | None) -> Iterable[str]:
    """Return the report's lines in a format."""
    if report.lines is not None:
        return report.lines
    if output_format == "text":
        return text_chunks(report.blocks)
    if output_format == "latex":
        return page_chunks(_marked_if_cut(report.blocks), width=width or PAGE_WIDTH)
    return _json(report) if output_format == "json" else _csv(report)


def _marked_if_cut(blocks: Iterable[Block]) -> Iterator[Block]:
    try:
        yield from blocks
    except LimitError:
        yield footer("This is incomplete: the work was stopped at a limit.")
        raise


def _started(records: Iterable[Record]) -> Iterator[Record]:
    """Fetch a record before anything is written, so that bad input leaves no file at all."""
    remaining = iter(records)
    try:
        return chain(list(islice(remaining, 1)), remaining)
    except LimitError as error:
        return then_raise((), error)


def then_raise(entries: Iterable[T], error: Exception | None) -> Iterator[T]:
    """Yield the results that came before an error, and then raise it, if there was one."""
    yield from entries
    if error is not None:
        raise error


def _json(report: Report) -> Iterator[str]:
    records = _started(report.records)
    opening = {"format": JSON_FORMAT_VERSION, **report.summary, "results": []}
    yield _dumped(opening).removesuffix("]}")
    try:
        for index, record in enumerate(records):
            yield ("," if index else " ") + _dumped(record)
    except (Exception, KeyboardInterrupt) as error:
        yield _json_ending({**report.closing(), **_stopped(error)})
        raise
    yield _json_ending(report.closing())


def _json_ending(closing: Record) -> str:
    return "]" + (", " if closing else "") + _dumped(closing).removeprefix("{")


def stopped_json(error: BaseException) -> str:
    """Return the JSON of a command that was stopped before it had anything to report."""
    return _dumped({"format": JSON_FORMAT_VERSION, "results": [], **_stopped(error)})


def _stopped(error: BaseException) -> Record:
    return {"complete": False, "error": str(error) or type(error).__name__}


def _dumped(record: Record) -> str:
    return json.dumps(record, default=str)  # a fraction becomes "3/2"


def _csv(report: Report) -> Iterator[str]:
    records = _started(report.records)
    spellings = {name: _spelling(name) for name in report.columns}
    yield _csv_line(report.columns)
    for record in records:
        yield _csv_line(_csv_cell(record[name], spell) for name, spell in spellings.items())


def _spelling(column: str) -> Callable[[str], str]:
    """Choose how to write a column in the output's encoding. A claim has to read back."""
    if terminal_has_symbols():
        return str
    return (lambda claim: to_ascii(with_escaped_letters(claim))) if column == "claim" else to_ascii


def _csv_line(cells: Iterable[str]) -> str:
    line = io.StringIO()
    csv.writer(line, lineterminator="\r\n").writerow(cells)
    return line.getvalue().removesuffix("\r\n")


def _csv_cell(value: object, spell: Callable[[str], str]) -> str:
    if isinstance(value, list | tuple):
        are_sentences = value and isinstance(value[0], UsersText)
        value = UsersText(". ".join(value)) if are_sentences else " ".join(map(str, value))
    text = "" if value is None else spell(str(value))
    return kept_as_text(text) if isinstance(value, UsersText) else text
