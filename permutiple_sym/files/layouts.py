"""Lines into entries. The layout of a file shows in its first lines, unless it is given."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Literal, SupportsIndex

from ..errors import PermutipleError
from ..numerals.typed_numerals import as_numeral, listed_numbers
from ..reading.equation_forms import is_equation
from ..reading.reader import Settings, read_claims
from .decoding import LONGEST_LINE, TextLine, TextLines
from .findings import Blank, FileEntry, Finding, Typed, echo
from .records import Header, header_in, json_entries, read_row, starts_json, unquoted

Layout = Literal["lines", "list", "bfile"]

_LINES_AHEAD = 20
# A spreadsheet's #VALUE! or #### is a cell that has been lost, and starts no comment.
_HASH = r"#(?![A-Z/0]+[!?]|N/A|#+[,;\t|]+[^,;\t|])"
_NOTHING = re.compile(
    rf'[\s,;|"]*|\s*"?(?:{_HASH}|%(?![STU] )|//|```).*|"?sep=.{{1,2}}"?[,;\t]*'
    r"|[\s|:]*[-=_*]{3}[-=_*|:\s]*"
)
# In "87912 // 4 = 21978" the sign is an operator.
_TRAILING_COMMENT = re.compile(rf"\s(?:{_HASH}|(?:%|//)(?! ?[0-9(][0-9(),_ ]*=)).*")
_BULLET = re.compile(r"(?:[-*•]|[0-9]{1,6}[.)])\s+")
_WORD = re.compile(r"(?<![\\\w])(?:[^\W\d_]{3,}|[Ab][0-9]{6})\b")
_LIKE_A_CLAIM = re.compile(
    r"^(?:[#$(\[\\]|[0-9]{3})|[0-9)] ?= ?[0-9(]|: ?[0-9]{2}[0-9, ]*$|\b[0-9]{3,},? [0-9]{3,}$"
)
_OEIS_HEADER = re.compile(r"n[\s,;]+a\(n\)")
# How the text of the commands find and lift starts, and that of a printed set.
_REPORT = re.compile(r"Known example: |[A-Z].* \(multipliers? \S+.*, base [0-9]+.*\).*:$")
_NUMERAL = r"(?:[0-9]+|\([0-9,]+\)_[0-9]+)"
_PRINTED_EQUATION = re.compile(rf"(?<!\S){_NUMERAL} = [0-9/]+ \* {_NUMERAL}(?=\.?(?:\s|$))")


class EntryReader:
    """Cuts lines into entries, remembering what the earlier ones showed of the layout."""

    def __init__(self, lines: TextLines, layout: Layout | None, base: SupportsIndex) -> None:
        self._lines, self._base = lines, base
        self._layout: Layout | Literal["report"] | None = layout
        self._header: Header | None = None
        self._may_be_b_file = layout is None
        self._has_title = self._has_claims = self._list_runs_on = False

    def __iter__(self) -> Iterator[FileEntry]:
        for line in self._lines:
            if line.is_too_long:
                cause = f"the line is longer than {LONGEST_LINE:,} characters"
                yield Finding(line.number, line.text, "unreadable", cause)
            elif _NOTHING.fullmatch(line.text):
                yield Blank(line.number)
            elif not self._has_claims and self._layout is None and starts_json(line.text):
                yield from json_entries(line, self._lines)
            else:
                self._notice_b_file(line)
                try:
                    yield from self._entries(line)
                except PermutipleError as error:
                    yield Finding(line.number, line.text.strip(), "unreadable", str(error))

    def _notice_b_file(self, line: TextLine) -> None:
        if self._may_be_b_file and self._header is None and index_and_term(_bare(line)):
            self._may_be_b_file = False
            first = (line, *self._lines.peek(_LINES_AHEAD))
            if is_b_file(_bare(each) for each in first if not _NOTHING.fullmatch(each.text)):
                self._layout = "bfile"

    def _entries(self, line: TextLine) -> Iterator[FileEntry]:
        text = _bare(line)
        if self._layout is None and _REPORT.match(text):
            self._layout = "report"
        if self._layout == "report":
            yield _in_report(line.number, text)
        elif self._layout is None and (header := header_in(line.text)):
            self._header = header
            remark = f"; not checked: {', '.join(header.unchecked)}" if header.unchecked else ""
            yield Finding(line.number, text, "skipped", "the header" + echo(remark))
        elif self._header is not None:
            self._has_claims = True
            yield read_row(line, self._header, self._lines)
        elif not self._has_claims and self._is_title(text):
            self._has_title = True
            yield Finding(line.number, text, "skipped", "a title")
        else:
            self._has_claims = True
            yield from self._claims(line.number, text)

    def _claims(self, number: int, text: str) -> Iterator[FileEntry]:
        runs_on, self._list_runs_on = self._list_runs_on, False
        if is_equation(text) or self._layout == "lines":
            bullet = _BULLET.match(text)
            yield Typed(number, text[bullet.end() :] if bullet else text)
        elif self._layout == "bfile":
            if (pair := index_and_term(text.rstrip(","))) is None:
                raise PermutipleError("a line of a b-file has an index and a term")
            yield Typed(number, pair[1], is_value=True)
        elif self._layout or has_oeis_marks(text) or is_list(text, self._base, runs_on=runs_on):
            self._list_runs_on, self._may_be_b_file = text.endswith(","), False
            terms = terms_in(text, between_spaces=self._layout == "list")
            yield from (Typed(number, term) for term in terms)
            if not terms:
                yield Finding(number, text, "skipped", "it has no terms")
        else:
            yield Typed(number, text.rstrip(", "))

    def _is_title(self, text: str) -> bool:
        if _OEIS_HEADER.fullmatch(text):
            return True
        if not _WORD.search(text) or _LIKE_A_CLAIM.search(text) or has_oeis_marks(text):
            return False
        try:
            read_claims(text, Settings(base=self._base))
        except PermutipleError:
            # Only a table can have more than one line of words above it.
            ahead = self._lines.peek(_LINES_AHEAD)
            return not self._has_title or any(header_in(each.text) for each in ahead)
        return False


def _bare(line: TextLine) -> str:
    """Return a line without its comment, and the quotes and empty cells that a spreadsheet adds."""
    text = _TRAILING_COMMENT.sub("", line.text).strip().rstrip("; \t")
    return unquoted(text.rstrip(",") if text.endswith((",,", '",')) else text)


def _in_report(number: int, text: str) -> FileEntry:
    """Find the equation in a line of the package's own prose or tables."""
    if text.startswith("(") and " for " in text:
        return Typed(number, text)
    if equation := _PRINTED_EQUATION.search(text):
        return Typed(number, equation[0])
    is_abridged = "…" in text or "..." in text
    if not is_abridged and (" * " in text or re.match(r"\(?[0-9][0-9,]*(?:$| ?[=x×])", text)):
        return Typed(number, text)
    return Finding(number, text, "skipped", "no whole equation")


# The terms of a sequence, as a list or a b-file, told apart from a single numeral.


_INDEX_AND_TERM = re.compile(
    r"(-?[0-9]{1,18})(?:\s*[,;]\s*|\s+)(\w+(?:[.,][0-9]+(?:[eE]\+?[0-9]+)?)?)"
)
_IN_THREES = re.compile(r"[0-9]{1,3}(?:(?:,\s*|\s)[0-9]{3})+")
# The internal format of OEIS, and a line of its file of all sequences.
_OEIS_LABEL = re.compile(r"%[STU] +(?:A[0-9]{6} +)?|A[0-9]{6}:?\s+,?(?=[0-9]+,|[0-9]+ [0-9 ]+$)")
_OEIS_LINKS = re.compile(r"\(\s*list\s*; graph\s*;[a-z ;]*\)$")
# A decimal comma, in a number that a spreadsheet rounded, separates nothing.
_BETWEEN_COMMAS = re.compile(r"\s*[0-9],[0-9]+[eE]\+[0-9]+|\"[^\"]*\"|[^,]+")
_LAST_FIRST_INDEX = 2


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
    if is_likely and not counts_up and all(map(_IN_THREES.fullmatch, lines)):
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


def terms_in(text: str, *, between_spaces: bool = False) -> list[str]:
    """Split a list into its terms."""
    label = _OEIS_LABEL.match(text)
    body = _OEIS_LINKS.sub("", text[label.end() :] if label else text).strip()
    if body[:1] + body[-1:] in ("[]", "()", "{}"):
        body = body[1:-1]
    body = body.removesuffix("...").removesuffix("…")
    if re.search("[;\t]", body):
        pieces = re.split("[;\t]", body)
    elif ", " in body and all(map(_is_one_number, spaced := body.rstrip(", ").split(", "))):
        pieces = spaced
    else:
        pieces = _BETWEEN_COMMAS.findall(body)
    if between_spaces or (label and "," not in body):
        pieces = [word for piece in pieces for word in piece.split()]
    return [term for piece in pieces if (term := unquoted(piece))]


def _is_one_number(text: str) -> bool:
    return "," not in text or bool(_IN_THREES.fullmatch(text.strip()))


def is_list(text: str, base: SupportsIndex, *, runs_on: bool) -> bool:
    """Tell a list from one numeral, or say that it could be either.

    ``runs_on`` says that the line before was a list, and ended in a comma.
    """
    if is_equation(text) or not re.search("[,;\t]", text):
        return False
    terms = terms_in(text)
    if len(terms) < 2:
        return False
    if runs_on:
        return True
    bare = text.removesuffix(",")
    if _IN_THREES.fullmatch(bare) and (", " in bare or (bare != text and len(terms) > 2)):
        raise PermutipleError(
            "it could be a list, or one number with its thousands set apart; "
            "give --layout list or --layout lines"
        )
    if _is_numeral(text, base) or re.search(r"_|[)\]] ?[0-9₀-₉]", text):
        return False
    if not (listed_numbers(bare, int(base)) or any(re.match("[0-9]{3}", term) for term in terms)):
        return False
    if len(terms) == 3 and any(re.fullmatch("[2-9]", term) for term in terms):
        raise PermutipleError(
            "it could be three terms, or one claim in three columns; give --layout list, or put "
            "a header such as product,multiplier,multiplicand above it"
        )
    return True


def _is_numeral(text: str, base: SupportsIndex) -> bool:
    try:
        as_numeral(text, base)
    except PermutipleError:
        return False
    return True
