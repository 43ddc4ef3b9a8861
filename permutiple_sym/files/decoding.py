"""A file's bytes as numbered lines of text, whatever its encoding and line ends."""

from __future__ import annotations

import codecs
import io
import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import count, islice
from typing import IO, Any, NamedTuple

from ..errors import PermutipleError, WrongTypeError

# Room for a CSV record of the longest permutiple.
LONGEST_LINE = 4_000_000
# JSON is held whole, and may all be on one line.
LONGEST_JSON = 500_000_000
_CHUNK = 1 << 16
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or a zip archive; save it as CSV, or unpack it",
    b"\xd0\xcf\x11\xe0": "an Excel or Word file; save it as CSV or plain text",
    b"\x1f\x8b": "compressed with gzip; unpack it, or pipe it through zcat",
    b"%PDF": "a PDF; copy its claims into a text file",
    b"{\\rt": "rich text; save it as plain text",
}
_START_OF_JSON = re.compile(r'\s*(?:\{\s*(?:"|\}|$)|\[\s*(?:[{"]|\]|$))')
_UNDECODED = re.compile("[\udc80-\udcff]")
# Line ends, a byte-order mark where files were joined, and the end mark of DOS.
_MARGINS = "\r\n\ufeff\x1a"


class TextLine(NamedTuple):
    """A line without its ending. Of one that is too long, the text is only the start."""

    number: int
    text: str
    is_too_long: bool = False
    # All of a line that is too long for any reader but that of JSON.
    long_json: str = ""


class TextLines:
    """Lines in order, with a look at the next few."""

    def __init__(self, lines: Iterable[TextLine]) -> None:
        self._rest = iter(lines)
        self._ahead: deque[TextLine] = deque()

    def __iter__(self) -> TextLines:
        return self

    def __next__(self) -> TextLine:
        return self._ahead.popleft() if self._ahead else next(self._rest)

    def put_back(self, line: TextLine) -> None:
        """Make a line that was taken the next one again."""
        self._ahead.appendleft(line)

    def peek(self, most: int) -> Iterator[TextLine]:
        """Yield the coming lines and keep them, reading no further than is asked."""
        yield from list(islice(self._ahead, most))
        for line in islice(self._rest, max(0, most - len(self._ahead))):
            self._ahead.append(line)
            yield line


def starts_json(text: str) -> bool:
    """Tell the first line of JSON from a numeral or a list in brackets."""
    return bool(_START_OF_JSON.match(text))


def lines_of(source: IO[Any] | Iterable[str], on_read: Callable[[int], object]) -> TextLines:
    """Read a binary file, a text file or a list of lines. Bytes are counted to ``on_read``."""
    if not hasattr(source, "read"):
        return TextLines(map(_listed_line, count(1), source))
    stream: Any = source
    if isinstance(stream.read(0), bytes):
        stream = _decoded(stream, on_read)
    return TextLines(_bounded_lines(stream))


def _listed_line(number: int, text: object) -> TextLine:
    if not isinstance(text, str):
        raise WrongTypeError(f"each line must be text, not {type(text).__name__}")
    return _line(number, text, LONGEST_JSON)


def _bounded_lines(stream: IO[str]) -> Iterator[TextLine]:
    longest = LONGEST_LINE
    for number in count(1):
        try:
            if not (text := stream.readline(LONGEST_LINE + 2)):
                return
            if longest == LONGEST_LINE and starts_json(text.lstrip(_MARGINS)):
                longest = LONGEST_JSON
            if len(text) > LONGEST_LINE and _is_cut(text):
                text += stream.readline(longest - LONGEST_LINE)
            yield (line := _line(number, text, longest))
            while line.is_too_long and _is_cut(text):
                text = stream.readline(_CHUNK)
        except UnicodeError as error:
            raise PermutipleError(
                f"the open file cannot decode its text ({error}); pass its path instead"
            ) from None


def _is_cut(text: str) -> bool:
    return bool(text) and not text.endswith(("\n", "\r"))


def _line(number: int, text: str, longest: int) -> TextLine:
    size = len(text.rstrip("\r\n"))
    if _UNDECODED.search(text):
        text = text.encode("utf-8", "surrogateescape").decode("cp1252", "replace")
    text = text.strip(_MARGINS)
    if size <= LONGEST_LINE:
        return TextLine(number, text)
    return TextLine(number, text[:40] + "...", True, text if size <= longest else "")


def _decoded(stream: IO[bytes], on_read: Callable[[int], object]) -> IO[str]:
    head = stream.read(4)
    for start, kind in _NOT_TEXT.items():
        if head.startswith(start):
            raise PermutipleError(f"the file is not text but {kind}")
    encoding = _encoding(head)
    # What is not UTF-8 is kept as it is, so that its line can be read again as Windows-1252.
    errors = "surrogateescape" if encoding == "utf-8" else "replace"
    return io.TextIOWrapper(io.BufferedReader(_Rewound(head, stream, on_read)), encoding, errors)


def _encoding(head: bytes) -> str:
    for marks, encoding in _MARKS:
        if head.startswith(marks):
            return encoding
    if 0 not in head:
        return "utf-8"
    # UTF-16 with no mark shows itself by the zero byte in each ASCII character.
    if 0 not in head[::2]:
        return "utf-16-le"
    if 0 not in head[1::2]:
        return "utf-16-be"
    raise PermutipleError("the file is not text in UTF-8, UTF-16 or Windows-1252")


class _Rewound(io.RawIOBase):
    """A stream with its first bytes put back. Closing it leaves the caller's stream open."""

    def __init__(self, head: bytes, rest: IO[bytes], on_read: Callable[[int], object]) -> None:
        self._head, self._on_read = head, on_read
        # On a pipe, read1 returns what has come, where read would wait for more.
        self._read = getattr(rest, "read1", rest.read)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        chunk, self._head = self._head or self._read(len(buffer)), b""
        buffer[: len(chunk)] = chunk
        self._on_read(len(chunk))
        return len(chunk)
