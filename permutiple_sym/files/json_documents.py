"""JSON: the command's own, a list of records or of claims, or one record to a line.

The json module reads each plain value. Lists and objects are walked here, so that a record knows
its line, no repeated key is dropped, and a broken record does not take the others with it.
"""

import json
import re
from collections.abc import Iterator
from itertools import chain
from operator import attrgetter
from statistics import mode
from typing import Any, NoReturn, SupportsIndex

from ..errors import LimitError, PermutipleError
from ..numerals.radix import quoted
from ..reading.equation_forms import is_equation
from .decoding import LONGEST_JSON, TextLine, TextLines
from .findings import TOPICS, FileEntry, FileRecord, Finding, StatedSetting, typed_record
from .json_scopes import KeyedValue, enclosed, has_records, said_by
from .line_kinds import may_state_a_claim, reads_as_claim
from .records import CLAIM_COLUMNS, COLUMNS, PERHAPS, Unchecked, as_row, column_name, statements_of
from .stated_settings import gives_its_own
from .statements import statements_of_name, under

_BETWEEN = re.compile(r"(?:[\s,]+|```[a-z]*)*")  # with the fences of Markdown
_NESTED = re.compile(r'\{|\[[^\]"{\[]*["{\[]')
_FLAT = re.compile(r'"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\[[^\]"{\[]*\]?|[-+.\w]+')
_NEXT_RECORD = re.compile(r"\n(?=[ \t,]*[{\]])")
_LISTS_OF_CLAIMS = ("results", "claims")
_LABEL = re.compile(r"\(?\w{1,2}(?:\.\w{1,2})*\)?")
# Numbers stay as text, so that none is rounded or too long to convert.
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str)


class JsonReader:
    """Finds the claims in the rest of a file, at any depth."""

    def __init__(self, first: TextLine, lines: TextLines, base: SupportsIndex) -> None:
        self._text, self._number = _whole_text(first, lines), first.number
        self._base, self._unchecked = base, Unchecked()
        # Where the next token starts, where the last ended, and how far the lines are counted.
        self._position = self._ended = self._counted = 0

    def __iter__(self) -> Iterator[FileEntry]:
        self._advance(0)
        while self._coming:
            line = self._line()
            if self._coming in '[{"':
                entries = self._mended(self._list() if self._coming == "[" else self._claim())
                yield from map(self._unchecked.named_in, entries)
                if names := self._unchecked.take():
                    yield Finding(line, names, "skipped", "not checked, as it is in no record")
            else:
                end = self._text.find("\n", self._position)
                yield typed_record(line, self._text[self._position : end].strip())
                self._advance(end)

    def _mended(self, entries: Iterator[FileEntry]) -> Iterator[FileEntry]:
        """Pass entries on. If their JSON is broken, say so, and go on from the next record."""
        start, line = self._position, self._line()
        try:
            yield from entries
        except (json.JSONDecodeError, RecursionError) as error:
            resumed = _NEXT_RECORD.search(self._text, max(start, self._ended))
            self._advance(resumed.end() if resumed else len(self._text))
            cause = f"the JSON is broken: {getattr(error, 'msg', 'it is nested too deeply')}"
            yield Finding(line, self._text[start : self._ended].strip(), "unreadable", cause)

    def _list(self) -> Iterator[FileEntry]:
        for _ in self._until("]"):
            yield from self._mended(self._claim())

    def _claim(self) -> Iterator[FileEntry]:
        if self._coming == "{":
            yield from self._object()
            return
        start, line, value = self._position, self._line(), self._value()
        text = self._text[start : self._ended]
        if isinstance(value, str):
            yield typed_record(line, value, "base" if text.startswith('"') else "decimal")
        elif isinstance(value, list):
            yield typed_record(line, text)
        else:
            yield Finding(line, text, "unreadable", "it is no claim")

    def _object(self, path: str = "", *, is_listed: bool = False) -> Iterator[FileEntry]:
        """Read a record, a summary with its results, or an object that is both.

        The path is empty where a claim is expected, and otherwise like "source.".
        """
        start, line = self._position, self._line()
        known: list[KeyedValue] = []
        others: list[KeyedValue] = []
        # These wait for the end of the object, since a base may come after its claims.
        inner: list[FileEntry] = []
        has_list = False
        try:
            for _ in self._until("}"):
                name = column_name(key := self._key())
                if name in _LISTS_OF_CLAIMS and self._coming == "[":
                    has_list = True
                    inner.extend(self._list())
                elif name in COLUMNS or (name in PERHAPS and not self._is_nested):
                    known.append(KeyedValue(self._line(), key, _as_cell(self._value())))
                else:
                    inner.extend(self._other(path + key, others))
        except (json.JSONDecodeError, RecursionError):
            yield from enclosed(inner, said_by(known, others, path))
            raise
        names = {column_name(value.path) for value in known}
        is_summary = has_list or (has_records(inner) and not names & CLAIM_COLUMNS)
        if (path or is_summary) and not any(
            self._states_claim(key, cell, is_listed=is_listed) for _, key, cell in known
        ):
            entries = self._summary(known, others, inner, path)
            # An empty list of results keeps its base to itself.
            yield from (one for one in entries if not (has_list and isinstance(one, StatedSetting)))
            return
        own: FileEntry
        try:
            own = _as_record(line, known, others)
        except PermutipleError as error:
            own = Finding(line, self._text[start : self._ended], "unreadable", str(error))
        if inner or isinstance(own, Finding):
            yield from enclosed([*inner, own], said_by(known, others, path))
        else:
            yield own

    def _states_claim(self, key: str, cell: str, *, is_listed: bool) -> bool:
        """Tell whether a key makes its object a record, in a place where none is expected."""
        if key.lower() in ("equation", "digits") and _LABEL.fullmatch(cell):
            return False  # {"equation": "(3)"} has a label, and {"digits": 4} a length
        if (name := column_name(key)) == "digits" and not is_listed:
            return False  # "query": {"digits": "1278"} says what was searched
        return name in CLAIM_COLUMNS and may_state_a_claim(cell, self._base)

    def _summary(
        self, known: list[KeyedValue], others: list[KeyedValue], inner: list[FileEntry], path: str
    ) -> list[FileEntry]:
        """Add the whole equations of an object that is no record, and note its other keys."""
        for line, name, text in (*others, *(one._replace(path=path + one.path) for one in known)):
            if self._is_claim(text):
                inner.append(under(statements_of_name(line, name), typed_record(line, text)))
        inner.sort(key=attrgetter("line"))
        known = [value for value in known if not self._is_claim(value.text)]
        others = [value for value in others if not self._is_claim(value.text)]
        entries = enclosed(inner, said_by(known, others, path))
        for value in others:
            self._unchecked.note(value.path)
        records = [entry for entry in entries if isinstance(entry, FileRecord)]
        for _, key, _ in known:
            name = column_name(key)
            is_used = name in TOPICS and not all(gives_its_own(name, one.cells) for one in records)
            if not is_used:
                self._unchecked.note(path + key)
        return entries

    def _is_claim(self, text: str) -> bool:
        # The base may not be known yet, so any capital letter could be a digit.
        return is_equation(text) and (
            reads_as_claim(text, self._base) or (text.isupper() and reads_as_claim(text, 36))
        )

    def _other(
        self, path: str, others: list[KeyedValue], *, is_listed: bool = False
    ) -> Iterator[FileEntry]:
        """Yield the records under an unknown key, and keep its other values."""
        if not self._is_nested:
            others.append(KeyedValue(self._line(), path, _as_cell(self._value())))
        elif self._coming == "{":
            named = statements_of_name(self._line(), path)
            yield from (under(named, one) for one in self._object(f"{path}.", is_listed=is_listed))
        else:
            for _ in self._until("]"):
                yield from self._other(path, others, is_listed=True)

    def _until(self, closer: str) -> Iterator[None]:
        """Step inside a bracket, yield before each of its members, and step out."""
        self._advance(self._position + 1)
        while self._coming != closer:
            if not self._coming:
                self._fail("it stops before a bracket is closed")
            yield
        self._advance(self._position + 1)

    def _key(self) -> str:
        key = self._value() if self._coming == '"' else self._fail("expected a key")
        if self._coming != ":":
            self._fail("expected a colon")
        self._advance(self._position + 1)
        return str(key)

    def _value(self) -> Any:
        if self._is_nested:
            if self._coming == "{":
                return {self._key(): self._value() for _ in self._until("}")}
            return [self._value() for _ in self._until("]")]
        # The json module gets only this value, since its errors count all the lines before them.
        flat = _FLAT.match(self._text, self._position)
        value, size = _DECODER.raw_decode(flat[0] if flat else "")
        self._advance(self._position + size)
        return value

    @property
    def _coming(self) -> str:
        return self._text[self._position : self._position + 1]

    @property
    def _is_nested(self) -> bool:
        return bool(_NESTED.match(self._text, self._position))

    def _advance(self, end: int) -> None:
        between = _BETWEEN.match(self._text, end)
        self._ended, self._position = end, between.end() if between else end

    def _line(self) -> int:
        self._number += self._text.count("\n", self._counted, self._position)
        self._counted = self._position
        return self._number

    def _fail(self, cause: str) -> NoReturn:
        raise json.JSONDecodeError(cause, "", 0)


def _as_record(line: int, known: list[KeyedValue], others: list[KeyedValue]) -> FileRecord:
    checked = [key for _, key, _ in known if column_name(key) in COLUMNS]
    if len(set(checked)) < len(checked):
        raise PermutipleError(f"the key {quoted(mode(checked))} is repeated")
    record = as_row(line, [(column_name(key), cell) for _, key, cell in known])
    named = [(name, text) for _, name, text in others]
    said = statements_of(line, named)
    return record._replace(others=(*record.others, *named), statements=record.statements + said)


def _whole_text(first: TextLine, lines: TextLines) -> str:
    texts, size = [], 0
    for line in chain([first], lines):
        texts.append(line.long_json if line.is_too_long else line.text)
        size += len(texts[-1])
        if size > LONGEST_JSON or (line.is_too_long and not line.long_json):
            raise LimitError("the JSON is too large to hold; write it as CSV, which streams")
    return "\n".join([*texts, ""])


def _as_cell(value: object) -> str:
    if isinstance(value, list):
        return " ".join(map(str, value))
    return "" if value is None else str(value)
