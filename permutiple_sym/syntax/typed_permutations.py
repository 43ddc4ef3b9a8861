"""A permutation as people type it, in every form that the package prints. Nothing is evaluated."""

import re
from inspect import currentframe
from itertools import takewhile
from traceback import walk_stack
from typing import NamedTuple
from warnings import warn

from ..errors import PermutipleError
from ..limits import refuse_long
from ..numerals.radix import quoted
from .expressions import with_carets
from .presentation import split_matrices, tidy

Cycles = list[list[int]]

_POINT = r"[0-9]{1,18}"
_POINTS = rf"{_POINT}(?:(?: ?, ?| ){_POINT})*"
_NAMES = {"ρ": "rho", "ψ": "psi", "ε": "id", "ϵ": "id", "varepsilon": "id", "epsilon": "id"}
_FACTOR = re.compile(
    rf" ?(?:(?P<cycles>(?:\( ?{_POINTS} ?\) ?)+)|\( ?\)"
    rf"|\\?(?P<name>rho|psi|id|{'|'.join(_NAMES)}))"
    rf"(?: ?\^ ?(?:(?P<bare>-?{_POINT})|[{{(] ?(?P<enclosed>-?{_POINT}) ?[}})]))? ?"
)
# A cycle with no comma or space. Brackets after a caret hold an exponent.
_ONE_POINT = re.compile(r"(?<!\^)(?<!\^ )\( ?([0-9]{2,}) ?\)")
_IMAGES = re.compile(rf"\[ ?{_POINTS} ?\]|{_POINT}(?:(?: ?, ?| ){_POINT})+")
# SymPy leaves out the last fixed points, if it then gives the size.
_SYMPY_IMAGES = re.compile(rf"Permutation\(\[({_POINTS})?\](?:, ?size ?= ?({_POINT}))?\)")
# The paper writes β_1 = ..., and a worked solution writes πψπ⁻¹ = ...
_LABEL = re.compile(r"[^=()\[\]]*[^\W\d][^=()\[\]]*= ?")
# The two lines that SymPy draws, with symbols and in ASCII.
_DRAWN = re.compile(r"\s*[⎛/]([0-9 ]+)[⎞\\]\s*(?:[⎜|] *[⎟|]\s*)?[⎝\\]([0-9 ]+)[⎠/]\s*")
_FACTOR_BESIDE = re.compile(r"\^|[⁰¹²³⁴⁵⁶⁷⁸⁹⁻ρψ]|\\(?:rho|psi|circ)|\([0-9]")


class Factor(NamedTuple):
    """Disjoint cycles, or one of the names rho, psi and id, raised to a power."""

    body: Cycles | str
    power: int = 1


def read_images(text: str) -> list[int] | None:
    """Read ``[4,3,2,1,0]``, ``4 3 2 1 0`` or a two-line form, and return None for other text."""
    if rows := _two_lines(text):
        above, below = rows
        if sorted(above) != list(range(len(below))):
            raise PermutipleError("the top row must have each position once, counted from 0")
        return [image for _, image in sorted(zip(above, below, strict=True))]
    source = _without_label(text)
    if printed := _SYMPY_IMAGES.fullmatch(source):
        images, size = _points(printed[1] or ""), int(printed[2] or 0)
        refuse_long(size)
        return [*images, *range(len(images), size)]
    return _points(source) if _IMAGES.fullmatch(source) else None


def _two_lines(text: str) -> tuple[list[int], list[int]] | None:
    """Return the positions and their images. A form that is too wide for a line comes in parts."""
    if drawn := _DRAWN.fullmatch(text):
        return _points(drawn[1]), _points(drawn[2])
    parts, beside = split_matrices(text)
    if not parts:
        return None
    # Only the side of an equation that the form stands on matters.
    if _FACTOR_BESIDE.search(beside[0].rpartition("=")[2] + beside[-1].partition("=")[0]):
        raise PermutipleError(
            "a two-line form must stand alone; give its powers and products to compose"
        )
    for cell in (cell for rows in parts for row in rows for cell in row):
        if not re.fullmatch(_POINT, cell):
            raise PermutipleError(f"a two-line form needs one number in place of {quoted(cell)}")
    if any(len(rows) != 2 or len(rows[0]) != len(rows[1]) for rows in parts):
        raise PermutipleError("a two-line form needs two rows of the same length")
    above, below = ([int(cell) for rows in parts for cell in rows[line]] for line in (0, 1))
    return above, below


def _without_label(text: str) -> str:
    source = tidy(text)
    return source[label.end() :] if (label := _LABEL.match(source)) else source


def read_factors(text: str, name: str) -> list[Factor]:
    """Read a product such as ``(0,4)(1,3)`` or ``(1,2)ψ^4``, leftmost factor first."""
    source = with_carets(_without_label(text)).replace("−", "-")
    source, is_a_repr = re.subn("^(?:Permutation|Cycle)", "", source)
    factors, start = [], 0
    while found := _FACTOR.match(source, start):
        power, start = int(found["bare"] or found["enclosed"] or 1), found.end()
        if found["cycles"] is None:
            factors.append(Factor(_NAMES.get(found["name"], found["name"] or "id"), power))
            continue
        cycles = [_points(cycle) for cycle in found["cycles"].split(")")[:-1]]
        # An exponent belongs to the last cycle alone.
        factors += (
            [Factor(cycles)] if power == 1 else [Factor(cycles[:-1]), Factor(cycles[-1:], power)]
        )
    if factors and start == len(source):
        if not is_a_repr:
            _check_for_missing_commas(source, factors)
        return factors
    if "…" in text or "..." in text or r"\ldots" in text:
        raise PermutipleError(f"{name} has its middle left out; give the whole permutation")
    raise PermutipleError(
        f"cannot read {quoted(text)} as {name}; write cycles such as (0,4)(1,3), "
        "images such as [4,3,2,1,0], or a name such as rho or psi^2"
    )


def _check_for_missing_commas(source: str, factors: list[Factor]) -> None:
    """Refuse a textbook's ``(03)(12)``, which we would read as the fixed points 3 and 12.

    SymPy shows a size by printing the last point on its own, as in ``(12)(0 3)``, so that is read.
    It prints the identity on 13 points as ``(12)``, so that is read too, but with a warning.
    """
    doubtful = [word for word in _ONE_POINT.findall(source) if len(set(word)) == len(word)]
    if not doubtful:
        return
    cycles = [cycle for body, _ in factors if isinstance(body, list) for cycle in body]
    points = sorted(point for cycle in cycles for point in cycle)
    lists_every_point = points == list(range(len(points)))
    has_separators = any(len(cycle) > 1 for cycle in cycles)
    may_be_fixed = lists_every_point or has_separators or _ONE_POINT.fullmatch(source)
    with_commas = quoted(_ONE_POINT.sub(lambda cycle: f"({','.join(cycle[1])})", source))
    if not may_be_fixed or any(word.startswith("0") for word in doubtful):
        raise PermutipleError(
            f"the cycles in {quoted(source)} need commas between their points; write {with_commas}"
        )
    if not (lists_every_point or (has_separators and doubtful == [str(points[-1])])):
        point = doubtful[0]
        message = f"({point}) is read as the fixed point {point}; for a cycle, write {with_commas}"
        warn(message, stacklevel=_level_of_the_caller())


def _level_of_the_caller() -> int:
    """Return the ``stacklevel`` of the user's own line. Many functions take a permutation."""
    package = __name__.partition(".")[0]
    modules = (frame.f_globals.get("__name__", "") for frame, _ in walk_stack(currentframe()))
    return len(list(takewhile(lambda module: module.partition(".")[0] == package, modules)))


def _points(text: str) -> list[int]:
    return list(map(int, re.findall(_POINT, text)))
