"""Theorem 3's conditions on a β that is not yet known."""

from __future__ import annotations

from typing import Any

from sympy import Le, Mod
from sympy.core.relational import Relational

from ..notation.blocks import Block, Math
from ..notation.display import Displayable, aligned
from ..permutiple import Permutiple
from ..pickling import _inequalities_of
from ..proofs.displays import inequality
from ..proofs.terms import Term, letter, permutation, sequence, term

_D, _BETA = sequence("d", "d"), permutation("beta", "β")


class Inequalities(Displayable, tuple[Relational, ...]):
    """A relation for each position. They print together, one under another."""

    _known: Permutiple

    def __new__(cls, known: Permutiple) -> Inequalities:
        """State them for the digits of a known example."""
        n, b = known.multiplier, known.base
        relations = (
            Le(Mod(digit + (b - n) * _D(_BETA(j)).value, b, evaluate=False), n - 1, evaluate=False)
            for j, digit in enumerate(reversed(known.digits))
        )
        inequalities = super().__new__(cls, relations)
        inequalities._known = known
        return inequalities

    def __reduce__(self) -> tuple[Any, ...]:
        return _inequalities_of, (self._known,)

    def _blocks(self) -> list[Block]:
        return at_each_position(self._known, "")


def at_each_position(p: Permutiple, ending: str) -> list[Block]:
    """Display the inequalities with the known digits put in."""
    return aligned([_at(p, term(digit), j) for j, digit in enumerate(reversed(p.digits))], ending)


def at_any_position(p: Permutiple) -> Math:
    """Display the one inequality that stands for all, with j for the position."""
    return _at(p, _D(letter("j")), letter("j"))


def _at(p: Permutiple, digit: Term, position: Term | int) -> Math:
    return inequality(term(p.multiplier), term(p.base), digit, _D(_BETA(position)))
