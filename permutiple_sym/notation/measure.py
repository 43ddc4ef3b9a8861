"""How much room LaTeX will take, in points at 10pt. Each figure errs on the large side."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import zip_longest
from numbers import Real
from typing import Any, NamedTuple

from ..errors import PermutipleError, WrongTypeError
from .atoms import DECORATIONS, FRACTIONS, TEXTS, Atom, AtomKind, atoms, cells, commands
from .blocks import Inline, Math

# The text of a standard article.
PAGE_WIDTH = 345
LINE_HEIGHT = 12

_NARROWEST_PAGE = 120
_WIDEST_PAGE = 5000
_DIGIT = 5.01
_SCRIPT_SCALE = 0.83
_BOLD_SCALE = 1.17
_ARRAY_GAP = 10
_NARROWEST_BRACE = 18
# What is not listed below is no wider than this.
_SYMBOL = 11.2
_UNKNOWN_CHARACTER = 50


def _widths(groups: dict[float, Iterable[str]]) -> dict[str, float]:
    return {character: points for points, group in groups.items() for character in group}


# Computer Modern's widths, rounded up.
_IN_TEXT = _widths(
    {
        2.8: "il'[]",
        3.4: "fj -",
        4.0: "rstI(),;!",
        4.5: "cez",
        _DIGIT: "0123456789ago/*–",
        5.6: "bdhknpquvxyJS.:",
        7.9: 'wABCDEFGHKLNOPQRTUVXYZ+=?@<>|"`~^_{}$&\\',
        10.3: "mMW#%",
    }
)
_IN_FORMULAS = _widths(
    {
        0: commands("! displaystyle textstyle scriptstyle hline allowbreak"),
        2.8: [*",;:.|[]!'", *commands(", ; : cdot mid vert")],
        3.9: [*"()ilt", "\\ "],
        4.9: [*"bcejoqrs", *commands("lfloor rfloor varepsilon")],
        _DIGIT: ["/", *commands("{ } backslash")],
        6.2: [*"adfghknpuvxyzI", *commands("beta lambda pi rho sigma tau")],
        7.9: [*"wP=<>+-", *commands("psi leq geq neq le ge ne equiv in times")],
        10.1: commands("quad to"),
        18.4: commands("ldots cdots dots sum prod"),
        20.7: commands("qquad bmod mod gcd det max min log implies iff"),
    }
)
_SPACE_AROUND = {AtomKind.OPERATOR: 4.45, AtomKind.RELATION: 5.56, AtomKind.COMMA: 1.67}


class Size(NamedTuple):
    """The room that something takes."""

    width: float
    height: float = LINE_HEIGHT


def as_width(value: object) -> int:
    """Check the width of a page's text, in points."""
    if isinstance(value, bool) or not isinstance(value, Real):
        raise WrongTypeError(
            f"the width must be a number of points, such as {PAGE_WIDTH}, "
            f"not {type(value).__name__}"
        )
    points: Any = value
    if points != points or points < _NARROWEST_PAGE:  # NaN is unequal to itself
        raise PermutipleError(
            f"the width must be at least {_NARROWEST_PAGE} points; an inch is about 72 points, "
            f"and a standard article's text is {PAGE_WIDTH}"
        )
    return int(min(points, _WIDEST_PAGE))


def width(inline: Inline) -> float:
    """Measure prose or a formula on one line."""
    if isinstance(inline, Math):
        return size(inline.latex).width
    return sum(
        _IN_TEXT.get(
            character, _SYMBOL if character.islower() and character < "я" else _UNKNOWN_CHARACTER
        )
        for character in inline
    )


@lru_cache(maxsize=1024)
def size(latex: str) -> Size:
    """Measure a formula."""
    sizes = [size_of(atom) for atom in atoms(latex)]
    tallest = max((extent.height for extent in sizes), default=LINE_HEIGHT)
    return Size(sum(extent.width for extent in sizes), tallest)


def size_of(atom: Atom) -> Size:
    """Measure an atom, with its scripts and the space around it."""
    across, height = _nucleus(atom)
    if atom.subscript or atom.superscript:
        scripts = size(atom.subscript), size(atom.superscript)
        across += max(script.width for script in scripts) * _SCRIPT_SCALE + 0.5
        height += max(script.height for script in scripts) - LINE_HEIGHT
    if atom.head in (r"\sum", r"\prod"):
        height += 2 * LINE_HEIGHT
    return Size(across + _SPACE_AROUND.get(atom.kind, 0), height)


def _nucleus(atom: Atom) -> Size:
    head, arguments = atom.head, atom.arguments
    if head.isdigit():
        return Size(_DIGIT * len(head))
    if not arguments:
        return Size(_IN_FORMULAS.get(head, _SYMBOL))
    if head in TEXTS:
        scale = _BOLD_SCALE if head in (r"\textbf", r"\texttt") else 1
        return Size(width(arguments[0]) * scale + (3.4 if head == r"\operatorname" else 0))
    if head in (r"\begin", r"\substack"):
        return _array(arguments[-1], has_brackets=arguments[0] not in ("array", "matrix"))
    if head == r"\left":
        inside = size(arguments[1])
        return Size(inside.width + (12.6 if inside.height <= LINE_HEIGHT else 21.2), inside.height)
    if head in (*FRACTIONS, r"\binom"):
        above, below = map(size, arguments)
        margins = 15 if head == r"\binom" else 2.5
        return Size(max(above.width, below.width) + margins, above.height + below.height)
    inside = size(arguments[0])
    if head == r"\underbrace":
        return Size(max(inside.width, _NARROWEST_BRACE) + 4, inside.height + LINE_HEIGHT)
    if head in (r"\mathbf", r"\boldsymbol"):
        return inside._replace(width=inside.width * 1.3)
    extra = 0 if head == "{" or head in DECORATIONS else 41 if head == r"\pmod" else _SYMBOL
    return inside._replace(width=inside.width + extra)


def _array(body: str, *, has_brackets: bool) -> Size:
    rows = [list(map(size, row)) for row in cells(body)]
    columns = zip_longest(*rows, fillvalue=Size(0))
    across = sum(max(cell.width for cell in column) + _ARRAY_GAP for column in columns)
    height = sum(max(cell.height for cell in row) for row in rows)
    return Size(across + 20 if has_brackets else across, height)
