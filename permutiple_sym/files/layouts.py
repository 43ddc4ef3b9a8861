"""Lines into entries. The layout of a file shows in its first lines, unless it is given."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import accumulate, pairwise
from typing import Literal, SupportsIndex

from ..errors import PermutipleError, TrivialClaimError
from ..reading.equation_forms import is_equation
from ..reading.reader import Settings, read_claims
from ..reading.splitting import IN_THREES, listed_terms, split_claims
from .decoding import LONGEST_LINE, TextLine, TextLines
from .findings import Blank, FileEntry, Finding, echo, typed_record
from .json_documents import JsonReader, starts_json
from .records import Header, header_in, read_row
from .spreadsheets import unquoted

Layout = Literal["lines", "list", "bfile"]

_LINES_AHEAD = 20
_LINES_IN_A_SENTENCE = 4
_EMPTY = re.compile(r'[\s,;|"]*|[\s|:]*[-=_*]{3}[-=_*|:\s]*|\s*```[A-Za-z{}\s]*')
# A spreadsheet's #VALUE! or #### is a cell that has been lost, and starts no comment.
_HASH = r"#(?![A-Z/0]+[!?]|N/A|#+[,;\t|]+[^,;\t|])"
_COMMENT = re.compile(rf'\s*"?(?:{_HASH}|%(?![STU] )|//)|"?sep=.{{1,2}}"?[,;\t]*$')
# In "87912 // 4 = 21978" the sign is an operator.
_TRAILING_COMMENT = re.compile(rf"\s(?:{_HASH}|(?:%|//)(?! ?[0-9(][0-9(),_ ]*=)).*")
_BULLET = re.compile(r"(?:[-*•]|[0-9]{1,6}[.)])\s+")
_WORD = re.compile(r"(?<![\\\w])(?:[^\W\d_]{3,}|[Ab][0-9]{6})\b")
# Words that may hide a claim are not skipped, even if the reader can make nothing of them.
_MAY_HOLD_A_CLAIM = re.compile(
    r"[0-9)}] ?[=＝] ?[0-9(]|[=＝].*\w ?[*×·] ?[\w(]|\w ?[*×·] ?[\w(].*[=＝]"
    r"|\)_|[0-9)\]]\{|: ?[0-9]{2}[0-9, ]*$|\b[0-9]{3,},? [0-9]{3,}$"
)
_OEIS_HEADER = re.compile(r"n[\s,;]+a\(n\)")

_NUMERAL = r"(?:[0-9]+|\([0-9,]+\)_[0-9]+)"
_PRINTED_EQUATION = re.compile(rf"(?<!\S){_NUMERAL} = [0-9/]+ \* {_NUMERAL}(?=[.:]?(?:\s|$))")
_ABRIDGED = re.compile(r"(?<!\S)[0-9(][0-9,]*(?:…|\.\.\.)[0-9,][0-9,)_]*")
# Unlike the number in "12 members.", or one in an opening sentence that was wrapped.
_STARTS_WITH_A_TERM = re.compile(r'[-+*•\s\[{"$]*[0-9](?![0-9,]* [a-z]{2}|.*\):$|.*\([a-z][^)]*$)')
# The reader would take the Greek for symbols, in "σ = (0,1)ψ" and in a row that ends with carries.
_WITH_PERMUTATIONS = re.compile(r"(?<!\S)[^\W\dA-Z]+ = [^*]*$|\* [^*]*\s\([0-9,.…]+\)$")
# How the text of find and lift starts, and that of a printed set or a census.
_REPORT = re.compile(r"Known example:|[A-Z].*(?:\(.*[,;] base [0-9]+.*\).*| = \S+ \* \S+):$")


class EntryReader:
    """Cuts lines into entries, remembering what the earlier ones showed of the layout."""

    def __init__(self, lines: TextLines, layout: Layout | None, base: SupportsIndex) -> None:
        self._lines, self._base = lines, base
        self._layout: Layout | Literal["report"] | None = layout
        self._may_be_b_file = layout is None
        self._has_title = self._has_claims = self._list_runs_on = False

    def __iter__(self) -> Iterator[FileEntry]:
        for line in self._lines:
            is_open = self._layout in (None, "report")
            if line.is_too_long:
                yield _too_long(line)
            elif is_open and starts_json(line.text):
                yield from JsonReader(line, self._lines)
            elif is_open and (header := _header_of(line)):
                yield from self._table(line, header)
            elif _is_nothing(line):
                yield Blank(line.number)
            else:
                self._notice_layout(line, text := _bare(line))
                try:
                    yield from self._entries(line, text)
                except PermutipleError as error:
                    yield Finding(line.number, line.text.strip(), "unreadable", str(error))

    def _table(self, first: TextLine, header: Header) -> Iterator[FileEntry]:
        """Read the rest of the file as rows. A comment has to stand apart from them."""
        remark = f"; not checked: {', '.join(header.unchecked)}" if header.unchecked else ""
        yield Finding(first.number, _bare(first), "skipped", "the header" + echo(remark))
        is_apart = False
        for line in self._lines:
            may_be_row = not is_apart or (header.separator and header.separator in line.text)
            is_apart = bool(_EMPTY.fullmatch(line.text)) if may_be_row else _is_nothing(line)
            if line.is_too_long:
                yield _too_long(line)
            elif is_apart:
                yield Blank(line.number)
            elif line.text == first.text:
                yield Finding(line.number, _bare(line), "skipped", "the header")
            else:
                try:
                    yield read_row(line, header, self._lines)
                except PermutipleError as error:
                    yield Finding(line.number, line.text.strip(), "unreadable", str(error))

    def _notice_layout(self, line: TextLine, text: str) -> None:
        if self._layout is not None:
            return
        if text[:1].isupper() and any(map(_REPORT.match, self._with_next_lines(text))):
            self._layout = "report"
        elif self._may_be_b_file and index_and_term(text):
            self._may_be_b_file = False
            first = (line, *self._lines.peek(_LINES_AHEAD))
            if is_b_file(_bare(each) for each in first if not _is_nothing(each)):
                self._layout = "bfile"

    def _with_next_lines(self, text: str) -> Iterator[str]:
        """Yield a line with more and more of what follows, since a long sentence is wrapped."""
        following = map(_bare, self._lines.peek(_LINES_IN_A_SENTENCE))
        return accumulate(following, "{} {}".format, initial=text)

    def _entries(self, line: TextLine, text: str) -> Iterator[FileEntry]:
        if self._layout == "report":
            yield from self._in_report(line.number, text)
        elif not self._has_claims and self._is_title(line, text):
            self._has_title = True
            yield Finding(line.number, text, "skipped", "a title")
        else:
            self._has_claims = True
            yield from self._claims(line.number, text)

    def _claims(self, number: int, text: str) -> Iterator[FileEntry]:
        runs_on, self._list_runs_on = self._list_runs_on, False
        if is_equation(text) or self._layout == "lines":
            bullet = _BULLET.match(text)
            yield typed_record(number, text[bullet.end() :] if bullet else text)
            return
        if self._layout == "bfile":
            if (pair := index_and_term(text.rstrip(","))) is None:
                raise PermutipleError("a line of a b-file has an index and a term")
            yield typed_record(number, pair[1], "decimal")
            return
        is_list = self._layout == "list" or has_oeis_marks(text) or runs_on
        terms = _terms(text, self._layout) if is_list else _unambiguous_terms(text, self._base)
        if is_list or terms[1:]:
            self._list_runs_on, self._may_be_b_file = text.endswith(","), False
        yield from (typed_record(number, unquoted(term)) for term in terms if term != '""')
        if not terms:
            yield Finding(number, text, "skipped", "it has no terms")

    def _is_title(self, line: TextLine, text: str) -> bool:
        if _OEIS_HEADER.fullmatch(text):
            return True
        if not _WORD.search(text) or re.match(r"[#$(\[\\]|[0-9]{3}", text):
            return False
        if _MAY_HOLD_A_CLAIM.search(text) or has_oeis_marks(text) or self._is_claim(text):
            return False
        # Only a table can have more than one line of words above it, and none may be a row of it.
        for header in filter(None, map(_header_of, self._lines.peek(_LINES_AHEAD))):
            with suppress(PermutipleError):
                cells = read_row(line, header, TextLines(())).cells
                return not any(map(self._is_claim, cells.values()))
            return True
        return not self._has_title

    def _in_report(self, number: int, text: str) -> Iterator[FileEntry]:
        """Find the claims in a line of the package's own prose or tables, or of what was added."""
        rest = _ABRIDGED.sub("", _PRINTED_EQUATION.sub("", text))
        is_marked = _STARTS_WITH_A_TERM.match(rest) or has_oeis_marks(text)
        if self._is_within_a_sentence(text):
            yield Finding(number, text, "skipped", "part of a sentence")
        elif is_marked or _MAY_HOLD_A_CLAIM.search(rest):
            yield from self._claims(number, text)
        elif not _WITH_PERMUTATIONS.search(text) and self._is_claim(text):
            yield typed_record(number, text)
        elif equations := _PRINTED_EQUATION.findall(text):
            yield from (typed_record(number, each) for each in equations)
        else:
            yield Finding(number, text, "skipped", "no whole equation")

    def _is_within_a_sentence(self, text: str) -> bool:
        """Tell a count or a row of carries that was too long to share a line with the next word."""
        if not re.fullmatch("[^=]*[0-9,()]{60}", text):
            return False
        return any(re.match(r"\(?[a-z]{3}", each.text) for each in self._lines.peek(1))

    def _is_claim(self, text: str) -> bool:
        try:
            read_claims(text, Settings(base=self._base))
        except PermutipleError as error:
            return isinstance(error, TrivialClaimError)
        return True


def _too_long(line: TextLine) -> Finding:
    cause = f"the line is longer than {LONGEST_LINE:,} characters"
    return Finding(line.number, line.text, "unreadable", cause)


def _is_nothing(line: TextLine) -> bool:
    return bool(_EMPTY.fullmatch(line.text) or _COMMENT.match(line.text))


def _header_of(line: TextLine) -> Header | None:
    """Return the header that a line is. Its first column may be called #."""
    header = header_in(line.text)
    return header if header and (line.text[:2] in ("#,", "#;") or not _is_nothing(line)) else None


def _bare(line: TextLine) -> str:
    """Return a line without its comment, and the quotes and empty cells that a spreadsheet adds."""
    text = _TRAILING_COMMENT.sub("", line.text).strip().rstrip("; \t")
    return unquoted(text.rstrip(",") if text.endswith((",,", '",')) else text)


# The terms of a sequence, as a list or a b-file, told apart from a single numeral.


_INDEX_AND_TERM = re.compile(
    r"(-?[0-9]{1,18})(?:\s*[,;]\s*|\s+)(\w+(?:[.,][0-9]+(?:[eE]\+?[0-9]+)?)?)"
)
# The internal format of OEIS, and a line of its file of all sequences.
_OEIS_LABEL = re.compile(r"%[STU] +(?:A[0-9]{6} +)?|A[0-9]{6}:?\s+,?(?=[0-9]+,|[0-9]+ [0-9 ]+$)")
_OEIS_LINKS = re.compile(r"\(\s*list\s*; graph\s*;[a-z ;]*\)$")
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
