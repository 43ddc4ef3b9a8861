"""The text of find, lift, a census or a set, with any claims that a user has added to it.

Each whole equation is checked, in a row or in a sentence. A line with none is either a claim in
some other form, such as a lone number, or prose, which is reported as skipped. The printer never
breaks a formula, but any word of a sentence may start a line.
"""

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import SupportsIndex

from ..syntax.times_signs import COMMON_TIMES_SIGNS
from .decoding import TextLines
from .findings import FileEntry, FileRecord, Finding, echo, typed_record
from .line_kinds import MAY_HOLD_A_CLAIM, bare_text, reads_as_claim
from .plain_lines import PlainReader, has_oeis_marks

# The first sentence of find and lift, of a set, and of a census.
_OPENING = re.compile(
    r"Known example:|[A-Z].*(?:\(.*[,;] base [0-9]+.*\).*| = \S+ \* \S+(?: for .*)?):$"
)
_LINES_IN_A_SENTENCE = 4

_DOTS = r"(?:…|\.\.\.)"
_NUMERAL = rf"(?:[0-9]+(?:{_DOTS}[0-9]+)?|\(\S+\)_(?:\{{\S+\}}|\w+))"
_EQUATION = re.compile(rf"(?<!\S)({_NUMERAL} = [^\s=]+ \* {_NUMERAL})")
# What is printed with the equations, and claims no permutiple. Greek may be spelled out.
_GREEK = r"(?:[^\x00-\x7f]|(?:beta|pi|rho|sigma|tau|psi|id)\b)"
_NOTATION = re.compile(
    rf"(?<=\S)(?:\s+(?:\([0-9]|{_GREEK})[^\s=]*){{2}}\s+\([^\s=]*\)$"  # π, τ and carries of a row
    rf"|(?<!\S)(?:{_GREEK}|v) = [^\s\d]\S*"  # σ = (0,1)ψ
    r"|\(\w+ = -?[0-9]+,(?:$| [0-9]+(?:$| more\)))|^[0-9]+ more\)"  # (t = 0, 1 more)
)
_END_OF_CLAUSE = re.compile(r"(?:,| and|, and) ?$|[.:;](?!\S)|\s\s|\t")
# An equation is only part of a longer one in "2 * 8712 = 4 * 2178" and "8712 = 4 * 2178 = 8713".
_SIGN = rf"\s*[-−+*/{COMMON_TIMES_SIGNS}÷^=＝]\s*"
_RUNS_INTO = re.compile(rf"[0-9)}}]{_SIGN}$")
_RUNS_ON = re.compile(rf"[^\s.,:;)]|(?:[.,:]|,?\s)[0-9]|{_SIGN}[0-9(]")

_STARTS_WITH_A_NUMBER = re.compile(r'[-+*•\s\[{"$]*[0-9]')
# Such a line is prose in "12 members." and in "-1 (multiplier 3, base 10, no leading zeros):".
_NUMBER_IN_PROSE = re.compile(
    r"\W*[0-9][0-9,]* (?:[a-z]{2}|[ερψ])"
    r"|.*(?:[)\]]:$|\([a-z][^)]*$|, base [0-9]+, (?:no|leading)\b)"
)
# A long number fills a line, so only its sentence tells it from a claim. These are all the places
# where we print one, as the end of the line before, the line, and the start of the line after.
_LONG_NUMBERS = (
    ("give", "[0-9]+", "permutiple|rearrangement"),
    ("in", "[0-9]+", "conjugacy"),
    (r"\],", "[0-9]+", "member"),
    ("", "[0-9]+", r"(?:members|classes|families)(?: in all;|\.)"),
    ("all;|shown:", "[0-9]+", "more"),
    (",", "[0-9]+", r"more\)"),
    ("multiplier", "[0-9/]+,", "also|base"),
    ("the digits", "[0-9,]+", r"\((?:multiplier|every)"),
    ("the carries|carries are", r"\([-0-9,.…]+\),?", r"and|\(multiplier"),
)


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
        rest = _NOTATION.sub("", text).strip()
        if _EQUATION.fullmatch(rest) and not re.search(_DOTS, rest):
            yield typed_record(number, rest)
        elif self._is_long_number(previous, text):
            yield Finding(number, text, "skipped", "part of a sentence")
        elif (rest == text or _EQUATION.match(rest)) and reads_as_claim(rest, self._base):
            yield typed_record(number, rest)
        elif (found := self._equations_among_words(number, rest)) is None:
            yield from self._plain.entries(number, text)
        else:
            yield from found or [Finding(number, text, "skipped", "no whole equation")]

    def _is_long_number(self, previous: str, text: str) -> bool:
        return any(
            re.search(rf"(?:{before})$", previous) and re.match(after, line.text.strip())
            for before, number, after in _LONG_NUMBERS
            if re.fullmatch(number, text)
            for line in self._lines.peek(1)
        )

    def _equations_among_words(self, number: int, text: str) -> list[FileEntry] | None:
        """Return the equations in prose, or None if what is round them may be a claim too."""
        words, *others = _EQUATION.split(text)
        is_term = _STARTS_WITH_A_NUMBER.match(words) and not _NUMBER_IN_PROSE.match(words)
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
            elif "_" not in equation and self._names_a_base(equation, f"{before} {words}"):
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

    def _names_a_base(self, equation: str, text: str) -> bool:
        """Ask the reader, which refuses a remark such as "(in hex)" after an equation."""
        words = re.findall("[A-Za-z]{2,}", re.sub(rf"[Bb]ase {self._base}\b", "", text))
        return bool(words) and not reads_as_claim(f"{equation} ({' '.join(words)})", self._base)
