"""The text of find, lift, a census or a set, with any claims that a user has added to it.

Each whole equation is checked, in a row or in a sentence. A line with none is either a claim in
some other form, such as a lone number, or prose, which is reported as skipped. The printer never
breaks a formula, nor a sentence before a number, so the shape of a line tells which it is.

Only the first sentence is known by its words. Any other may be reworded, within these rules:

- A paragraph or a row that starts with a number starts with an equation, or with a count and its
  noun, as in "12 members." No paragraph ends with a colon and a number.
- A family's conditions follow it directly, and end at a full stop, a colon, a semicolon, the next
  column or the end of the line.
- A sentence with an equation in base 10 mentions no other base.
"""

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import SupportsIndex

from ..numerals.arguments import DEFAULT_BASE
from ..syntax.times_signs import COMMON_TIMES_SIGNS
from .decoding import TextLines
from .findings import FileEntry, FileRecord, Finding, StatedSetting, echo, typed_record
from .line_kinds import MAY_HOLD_A_CLAIM, bare_text, reads_as_claim
from .old_reports import BROKEN_REMARK, REST_OF_A_SENTENCE, is_number_of_a_sentence
from .plain_lines import PlainReader, has_oeis_marks

# The first sentence of find and lift, of a set, and of a census.
_OPENING = re.compile(
    r"Known example:|[A-Z].*(?:\(.*[,;] base [0-9]+.*\).*| = \S+ \* \S+(?: for .*)?):$"
)
_LINES_IN_A_SENTENCE = 4

_DOTS = r"(?:…|\.\.\.)"
_BLOCK = r"(?:[0-9]+ )?(?:[0-9]+|\(\S+\))\{\S+\}"  # 87 9{k}, with the digits before it
_WITH_BLOCKS = rf"{_BLOCK}(?: {_BLOCK})*(?: [0-9]+)?"
_NUMERAL = rf"(?:{_WITH_BLOCKS}|[0-9]+(?:{_DOTS}[0-9]+)?|\(\S+\)_(?:\{{\S+\}}|\w+))"
_EQUATION = re.compile(rf"(?<!\S)({_NUMERAL} = [^\s=]+ \* {_NUMERAL})")
# What is printed with the equations, and claims no permutiple. Greek may be spelled out.
_GREEK = r"(?:[^\x00-\x7f]|(?:beta|pi|rho|sigma|tau|psi|id)\b)"
_NOTATION = re.compile(
    rf"(?<=\S)(?:\s+(?:\([0-9]|{_GREEK})[^\s=]*){{2}}\s+\([^\s=]*\)$"  # π, τ and carries of a row
    rf"|(?<!\S)(?:{_GREEK}|v) = [^\s\d]\S*"  # σ = (0,1)ψ
    rf"|\(\w+ = -?[0-9]+, [0-9]+ [a-z ]+\)|{BROKEN_REMARK}"  # (t = 0, 1 more)
)
_END_OF_CLAUSE = re.compile(r"(?:,| and|, and) ?$|[.:;](?!\S)|\s\s|\t")
# The reader would take "for k >= 0  k + 1" for one condition.
_COLUMN_AFTER_CONDITIONS = re.compile(r" for .*[<>=] [^<>=]*[^\s,]\s\s")
# An equation is only part of a longer one in "2 * 8712 = 4 * 2178" and "8712 = 4 * 2178 = 8713".
_SIGN = rf"\s*[-−+*/{COMMON_TIMES_SIGNS}÷^=＝]\s*"
_RUNS_INTO = re.compile(rf"[0-9)}}]{_SIGN}$")
_RUNS_ON = re.compile(rf"[^\s.,:;)]|(?:[.,:]|,?\s)[0-9]|{_SIGN}[0-9(]")

_STARTS_WITH_A_NUMBER = re.compile(r'[-+*•\s\[{"$]*[0-9]')
# A count and its noun, as in "12 members." and "2k + 2 members."
_COUNT_IN_PROSE = re.compile(r"\W*[0-9][0-9,]*(?:[a-z]\S*(?: [-+] \S+)*)? [a-z]{2}")


def opens_report(text: str, lines: TextLines) -> bool:
    """Tell the first line of a report. Its first sentence may go on in the coming lines."""
    if not text[:1].isupper():
        return False
    following = map(bare_text, lines.peek(_LINES_IN_A_SENTENCE))
    return any(map(_OPENING.match, accumulate(following, "{} {}".format, initial=text)))


class ReportReader:
    """Finds the claims among the package's own prose and tables."""

    def __init__(self, lines: TextLines, base: SupportsIndex) -> None:
        self._lines, self._base = lines, base
        self._plain = PlainReader(None, base)
        self._previous = ""

    def entries(self, number: int, text: str) -> Iterator[FileEntry]:
        """Yield what one line holds."""
        previous, self._previous = self._previous, text
        if _OPENING.match(text):
            # This ends what the title of a report above said, if several were joined in one file.
            yield StatedSetting(number, text, "base", (str(DEFAULT_BASE),))
        rest = _NOTATION.sub("", text).strip()
        if _EQUATION.fullmatch(rest) and not re.search(_DOTS, rest):
            yield typed_record(number, rest)
        elif is_number_of_a_sentence(previous, text, self._lines):
            yield Finding(number, text, "skipped", "part of a sentence")
        elif (rest == text or _EQUATION.match(rest)) and self._is_one_claim(rest):
            yield typed_record(number, rest)
        elif (found := self._equations_among_words(number, rest)) is None:
            yield from self._plain.entries(number, text)
        else:
            yield from found or [Finding(number, text, "skipped", "no whole equation")]

    def _is_one_claim(self, text: str) -> bool:
        return not _COLUMN_AFTER_CONDITIONS.search(text) and reads_as_claim(text, self._base)

    def _equations_among_words(self, number: int, text: str) -> list[FileEntry] | None:
        """Return the equations in prose, or None if what is round them may be a claim too."""
        words, *others = _EQUATION.split(text)
        is_prose = _COUNT_IN_PROSE.match(words) or REST_OF_A_SENTENCE.match(words)
        is_term = _STARTS_WITH_A_NUMBER.match(words) and not is_prose
        if is_term or has_oeis_marks(words) or MAY_HOLD_A_CLAIM.search(words):
            return None
        found: list[FileEntry] = []
        for equation, following in zip(others[::2], others[1::2], strict=True):
            before = words
            claim, words = self._with_conditions(equation, following)
            if _RUNS_INTO.search(before) or _RUNS_ON.match(words) or MAY_HOLD_A_CLAIM.search(words):
                return None
            ignored = [part.strip(" .,:;") for part in (before, words) if re.search("[0-9]", part)]
            assumed = tuple(f"It ignores the words '{echo(part)}'" for part in ignored)
            if re.search(_DOTS, equation):
                found.append(Finding(number, claim, "skipped", "no whole equation", assumed))
            elif "_" not in equation and self._names_a_base(f"{before} {words}"):
                return None
            else:
                found.append(FileRecord(number, {"equation": claim}, "base", assumed))
        return found

    def _with_conditions(self, equation: str, following: str) -> tuple[str, str]:
        """Move "for t >= 0" or "in base 9" to its equation, from the words that follow it."""
        end = _END_OF_CLAUSE.search(following)
        clause = following[: end.start() if end else None].rstrip()
        has_symbols = any(map(str.islower, equation))
        if clause and (has_symbols or reads_as_claim(equation + clause, self._base)):
            return equation + clause, following[len(clause) :]
        return equation, following

    def _names_a_base(self, text: str) -> bool:
        """Ask the reader, which refuses a remark such as "(in hex)" after a number."""
        words = re.findall("[A-Za-z]{2,}", re.sub(rf"[Bb]ase {self._base}\b", "", text))
        return bool(words) and not reads_as_claim(f"10 ({' '.join(words)})", self._base)
