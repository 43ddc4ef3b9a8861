"""The text of find, lift, a census or a set, with any claims that a user has added to it."""

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import SupportsIndex

from .decoding import TextLines
from .findings import FileEntry, Finding, typed_record
from .line_kinds import MAY_HOLD_A_CLAIM, bare_text, reads_as_claim
from .plain_lines import PlainReader, has_oeis_marks

_LINES_IN_A_SENTENCE = 4
_NUMERAL = r"(?:[0-9]+|\([0-9,]+\)_[0-9]+)"
_PRINTED_EQUATION = re.compile(rf"(?<!\S){_NUMERAL} = [0-9/]+ \* {_NUMERAL}(?=[.:]?(?:\s|$))")
_ABRIDGED = re.compile(r"(?<!\S)[0-9(][0-9,]*(?:…|\.\.\.)[0-9,][0-9,)_]*")
# Unlike the number in "12 members.", or one in an opening sentence that was wrapped.
_STARTS_WITH_A_TERM = re.compile(r'[-+*•\s\[{"$]*[0-9](?![0-9,]* [a-z]{2}|.*\):$|.*\([a-z][^)]*$)')
# The reader would take the Greek for symbols, in "σ = (0,1)ψ" and in a row that ends with carries.
_WITH_PERMUTATIONS = re.compile(r"(?<!\S)[^\W\dA-Z]+ = [^*]*$|\* [^*]*\s\([0-9,.…]+\)$")
# How the text of find and lift starts, and that of a printed set or a census.
_REPORT = re.compile(r"Known example:|[A-Z].*(?:\(.*[,;] base [0-9]+.*\).*| = \S+ \* \S+):$")


def opens_report(text: str, lines: TextLines) -> bool:
    """Tell the first line of a report. Its first sentence may go on in the coming lines."""
    if not text[:1].isupper():
        return False
    following = map(bare_text, lines.peek(_LINES_IN_A_SENTENCE))
    return any(map(_REPORT.match, accumulate(following, "{} {}".format, initial=text)))


class ReportReader:
    """Finds the claims among the package's own prose and tables."""

    def __init__(self, lines: TextLines, base: SupportsIndex) -> None:
        self._lines, self._base, self._added = lines, base, PlainReader(None, base)

    def entries(self, number: int, text: str) -> Iterator[FileEntry]:
        """Find the claims in a line of the package's own prose or tables, or of what was added."""
        rest = _ABRIDGED.sub("", _PRINTED_EQUATION.sub("", text))
        is_marked = _STARTS_WITH_A_TERM.match(rest) or has_oeis_marks(text)
        if self._is_within_a_sentence(text):
            yield Finding(number, text, "skipped", "part of a sentence")
        elif is_marked or MAY_HOLD_A_CLAIM.search(rest):
            yield from self._added.entries(number, text)
        elif not _WITH_PERMUTATIONS.search(text) and reads_as_claim(text, self._base):
            yield typed_record(number, text)
        elif equations := _PRINTED_EQUATION.findall(text):
            yield from (typed_record(number, equation) for equation in equations)
        else:
            yield Finding(number, text, "skipped", "no whole equation")

    def _is_within_a_sentence(self, text: str) -> bool:
        """Tell a count or a row of carries that was too long to share a line with the next word."""
        if not re.fullmatch("[^=]*[0-9,()]{60}", text):
            return False
        return any(re.match(r"\(?[a-z]{3}", line.text) for line in self._lines.peek(1))
