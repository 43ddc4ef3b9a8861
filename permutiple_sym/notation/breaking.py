"""Long formulas and text, cut into lines."""

import re
from collections.abc import Iterator
from itertools import pairwise, zip_longest
from math import inf

from .atoms import FRACTIONS, TEXTS, Atom, AtomKind, atoms, cells, source
from .measure import size, size_of, width

# An array that is taller leaves too much of a page empty when it moves to the next.
TALLEST_BOX = 300

_COLUMN = re.compile(
    r"\\left\[\\begin\{array\}\{c\}((?:(?!\\begin).)*?)\\end\{array\}\\right\](?![_^])"
)
_DIGITS_TOGETHER = 5
_LONGEST_WORD = 18
_LETTERS_TOGETHER = 6
# Room for the brackets and punctuation that cling to an atom.
_CLINGING = 16

# The breaks that cost least in all are taken.
_COST_OF_A_LINE = 10
_COST_OF_OVERRUNNING = 25
_COST_OF_A_BRACKET = 4
_LAST_RESORT = 200


def fits(latex: str, room: float) -> bool:
    """Tell whether a formula can stand whole in this many points."""
    across, height = size(latex)
    return across <= room and height <= TALLEST_BOX


def broken(latex: str, room: float, *, aim: float | None = None) -> list[str]:
    """Cut a formula into lines that fit the room, and where it is easy, the shorter aim."""
    aim = min(room, aim or room)
    if fits(latex, aim):
        return [latex]
    row = list(_loosened(latex, room - _CLINGING, aim))
    cuts = _cheapest_cuts(row, room, aim)
    # An operator with nothing before it would be set as a sign.
    return [
        ("{}" if start > 0 and row[start].kind in (AtomKind.OPERATOR, AtomKind.RELATION) else "")
        + source(row[start:end])
        for start, end in pairwise(cuts)
    ]


def laid_flat(latex: str) -> str:
    """Write each column vector as a transposed row, as suits the cell of a table."""
    return _COLUMN.sub(lambda found: _matrix_on_one_line(found[1]), latex)


def words(text: str) -> Iterator[str]:
    """Cut text after its spaces, and within any word that is too long for a narrow line."""
    for word in re.findall(r"\S+\s?|\s", text):
        is_long = len(word) > _LONGEST_WORD or width(word) > 110
        step = len(word) if not is_long else _LETTERS_TOGETHER if word.isascii() else 1
        yield from (word[start : start + step] for start in range(0, len(word), step))


def wrapped(text: str, room: float) -> list[str]:
    """Cut text into lines."""
    lines = [""]
    for word in words(text):
        if lines[-1] and width((lines[-1] + word).rstrip()) > room:
            lines.append("")
        lines[-1] += word
    return [line.strip() for line in lines]


def _loosened(latex: str, room: float, aim: float) -> Iterator[Atom]:
    """Yield the atoms, with each that is too large rewritten as several."""
    row = atoms(latex)
    for atom, following in zip_longest(row, row[1:]):
        across, height = size_of(atom)
        is_too_large = across > room or height > TALLEST_BOX
        is_bracketed_row = atom.head == r"\left" and r"\begin" not in atom.nucleus
        is_a_factor = following and following.kind in (AtomKind.ORDINARY, AtomKind.OPENING)
        if is_too_large and atom.head in FRACTIONS and is_a_factor:
            # Written with a slash, it would seem to divide by the next factor too.
            yield from _loosened(f"({atom.latex})", room, aim)
        elif is_too_large or (is_bracketed_row and across > aim / 2):
            yield from _opened(atom, room, aim)
        else:
            yield atom


def _opened(atom: Atom, room: float, aim: float) -> Iterator[Atom]:
    if size("{}" + atom.scripts).width > room / 2:
        yield from _loosened(atom.nucleus, room, aim)
        for mark, script in (("_", atom.subscript), ("^", atom.superscript)):
            for part in broken(script, room / 2, aim=aim / 6) if script else ():
                yield from atoms(f"{{}}{mark}{{{part}}}")
    elif atom.head.isdigit():
        digits = atom.head
        *first, last = re.findall(f".{{1,{_DIGITS_TOGETHER}}}", digits)
        yield from (Atom(part, (), part) for part in first)
        yield atom._replace(head=last, nucleus=last)
    elif (flat := _flattened(atom)) is not None:
        yield from _loosened(flat, room, aim)
    else:
        yield atom


def _flattened(atom: Atom) -> str | None:
    """Write an atom with nothing stacked and no bracket tied to its partner, if there is a way."""
    head, arguments = atom.head, atom.arguments
    if head == r"\underbrace":  # a repeated block, which is now set as it is typed
        count = atom.subscript.removesuffix(r"\text{ times}")
        block = re.sub(r"^(.+?)(?:\\cdots|,\\ldots,)\1$", r"\1", arguments[0])
        return rf"[{block}]\{{{count}\}}"
    if head == r"\left":
        opening, body, closing = arguments
        inside = atoms(body)
        if [inner.head for inner in inside] != [r"\begin"] or opening not in "([":
            left, right = (r"\Biggl", r"\Biggr") if r"\begin" in body else ("", "")
            opening = "" if opening == "." else left + opening
            closing = "{}" if closing == "." else right + closing
            return f"{opening} {body} {closing}{atom.scripts}"
        flat = _matrix_on_one_line(inside[0].arguments[1])
    elif head == r"\begin":
        flat = _matrix_on_one_line(arguments[1])
    elif head in FRACTIONS:
        flat = "/".join(
            argument if len(atoms(argument)) == 1 else f"({argument})" for argument in arguments
        )
    elif head == r"\pmod":
        flat = rf"\quad (\mathrm{{mod}}\ {arguments[0]})"
    elif head in TEXTS and len(parts := list(words(arguments[0]))) > 1:
        flat = "".join(f"{head}{{{part}}}" for part in parts)
    elif head == "{" and atom.nucleus.startswith("{"):
        flat = arguments[0]
    else:
        return None
    return f"({flat}){atom.scripts}" if atom.scripts else flat


def _matrix_on_one_line(body: str) -> str:
    """Write a column as a transposed row, and any other matrix as the list of its rows."""
    rows = cells(body.replace(r"\hline", ""))
    if all(len(row) == 1 for row in rows):
        return f"[{','.join(entry for (entry,) in rows)}]" + r"^{\mathsf{T}}"
    listed = ",".join(f"[{','.join(row)}]" for row in rows)
    return f"[{listed}]" if len(rows) > 1 else listed


def _cost_between(before: Atom, after: Atom) -> int:
    if before.kind in (AtomKind.OPENING, AtomKind.OPERATOR, AtomKind.RELATION):
        return _LAST_RESORT
    if after.kind in (AtomKind.CLOSING, AtomKind.COMMA) or after.head == ".":
        return _LAST_RESORT
    if AtomKind.GAP in (before.kind, after.kind):
        return 0
    if after.kind is AtomKind.RELATION or after.head == r"\text":
        return 1
    if after.kind is AtomKind.OPERATOR:
        return 3 if after.head in "+-" else 6
    if before.kind is AtomKind.COMMA:
        return 2
    if before.kind is AtomKind.CLOSING and after.kind is AtomKind.OPENING:
        return 4
    return 30 if after.nucleus == "{}" and before.nucleus != "{}" else 14


def _cheapest_cuts(row: list[Atom], room: float, aim: float) -> list[int]:
    """Return where each line starts, and where the last ends."""
    widths = [size_of(atom).width for atom in row]
    costs, depth = [0], 0
    for before, after in pairwise(row):
        depth += (before.kind is AtomKind.OPENING) - (before.kind is AtomKind.CLOSING)
        costs.append(_cost_between(before, after) + _COST_OF_A_BRACKET * max(depth, 0))
    best = [(0.0, 0)]
    for end in range(1, len(row) + 1):
        cheapest, used = (inf, 0), 0.0
        for start in range(end - 1, -1, -1):
            used += widths[start]
            if used > room and start < end - 1:
                break
            misfit = _COST_OF_OVERRUNNING * used / aim if used > aim else (1 - used / aim) ** 2
            cost = best[start][0] + costs[start] + _COST_OF_A_LINE + misfit
            cheapest = min(cheapest, (cost, start))
        best.append(cheapest)
    cuts = [len(row)]
    while cuts[-1]:
        cuts.append(best[cuts[-1]][1])
    return cuts[::-1]
