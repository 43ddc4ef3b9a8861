"""A permutation as people type it, in every form that the package prints. Nothing is evaluated."""

import re
from typing import NamedTuple

from ..errors import PermutipleError
from .radix import quoted
from .typed_numerals import tidy

Cycles = list[list[int]]

_POINT = r"[0-9]{1,18}"
_POINTS = rf"{_POINT}(?:(?: ?, ?| ){_POINT})*"
_NAMES = {"ρ": "rho", "ψ": "psi", "ε": "id", "ϵ": "id", "varepsilon": "id", "epsilon": "id"}
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")
_FACTOR = re.compile(
    rf" ?(?:(?P<cycles>(?:\( ?{_POINTS} ?\) ?)+)|\( ?\)"
    rf"|\\?(?P<name>rho|psi|id|{'|'.join(_NAMES)}))"
    rf"(?: ?\^ ?(?:(?P<bare>-?{_POINT})|[{{(] ?(?P<enclosed>-?{_POINT}) ?[}})]))? ?"
)
_IMAGES = re.compile(rf"\[ ?{_POINTS} ?\]|{_POINT}(?:(?: ?, ?| ){_POINT})+")
_TWO_LINES = re.compile(r"\\begin\{array\}\{c+\}([0-9&\s]*)\\\\([0-9&\s]*)\\end\{array\}")


class Factor(NamedTuple):
    """Disjoint cycles, or one of the names rho, psi and id, raised to a power."""

    body: Cycles | str
    power: int = 1


def read_images(text: str) -> list[int] | None:
    """Read ``[4,3,2,1,0]``, ``4 3 2 1 0`` or a two-line form, and return None for other text."""
    if parts := _TWO_LINES.findall(text):
        above, below = (_points(" ".join(row)) for row in zip(*parts, strict=True))
        if sorted(above) != list(range(len(below))):
            raise PermutipleError("the top row must have each position once, counted from 0")
        return [image for _, image in sorted(zip(above, below, strict=True))]
    return _points(text) if _IMAGES.fullmatch(tidy(text)) else None


def read_factors(text: str, name: str) -> list[Factor]:
    """Read a product such as ``(0,4)(1,3)`` or ``(1,2)ψ^4``, leftmost factor first."""
    source = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", r"^{\g<0>}", tidy(text)).translate(_RAISED)
    source = re.sub("^(?:Permutation|Cycle)", "", source)
    factors, start = [], 0
    while found := _FACTOR.match(source, start):
        power, start = int(found["bare"] or found["enclosed"] or 1), found.end()
        if found["cycles"] is None:
            factors.append(Factor(_NAMES.get(found["name"], found["name"] or "id"), power))
            continue
        cycles = [_points(each) for each in found["cycles"].split(")")[:-1]]
        # An exponent belongs to the last cycle alone.
        factors += (
            [Factor(cycles)] if power == 1 else [Factor(cycles[:-1]), Factor(cycles[-1:], power)]
        )
    if factors and start == len(source):
        return factors
    if "…" in text or "..." in text or r"\ldots" in text:
        raise PermutipleError(f"{name} has its middle left out; give the whole permutation")
    raise PermutipleError(
        f"cannot read {quoted(text)} as {name}; write cycles such as (0,4)(1,3), "
        "images such as [4,3,2,1,0], or a name such as rho or psi^2"
    )


def _points(text: str) -> list[int]:
    return [int(each) for each in re.findall(_POINT, text)]
