"""The members of a conjugacy class, each certified, and their rows in the paper's table."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

from sympy.combinatorics import Permutation

from ..algebra import conjugate_by, psi
from ..notation import formulas
from ..notation.blocks import Block, Math, Table, math, prose
from ..notation.display import ListEntry
from ..parametric import ParametricPermutiple, proved_family, written_carries
from ..permutiple import Permutiple, brief_equation_of, equation_of
from ..proofs.certificate import Certificate, require
from ..proofs.rearranged_families import certify_judged_rearrangement, rearranged
from ..proofs.with_numbers import certify_rearrangement
from ..prover.arithmetic import Polynomial
from ..symbolic.judgement import judge
from ..symbolic.writing import render_polynomial, written_numeral

# What the method starts from, and what it finds: a number, or a family.
NumberOrFamily = Permutiple | ParametricPermutiple

_ROWS_IN_A_TABLE = 100
_LONGEST_SPELLED_HEADING = 6


@dataclass(frozen=True, repr=False)
class Rearrangement(ListEntry):
    """A member of a conjugacy class: a new permutiple, and how it comes from the known one.

    Attributes
    ----------
    permutiple : Permutiple or ParametricPermutiple
        The new number, or for a family, the new family. Its ``sigma`` is ``tau``.
    pi : Permutation
        The permutation π that rearranges the known digits: digit j of the new number is d_π(j).
    tau : Permutation
        The new number's :term:`digit permutation`, τ = π⁻¹βπ.
    beta : Permutation
        The :term:`base permutation` β of the class.
    certificate : Certificate
        The checks that the new number has passed.

    See Also
    --------
    ConjugacyClass : The sequence that yields these.
    verify : Check a rearrangement of your own, given its π.

    Examples
    --------
    >>> from permutiple_sym import conjugacy_classes
    >>> member = conjugacy_classes(87912)[1][0]
    >>> member.permutiple.value, member.pi.cyclic_form, member.tau.cyclic_form
    (78912, [[3, 4]], [[0, 3, 2, 4, 1]])
    >>> bool(member.certificate)
    True
    """

    permutiple: Permutiple | ParametricPermutiple
    pi: Permutation
    tau: Permutation
    beta: Permutation
    certificate: Certificate = field(compare=False)
    _TO_GET_A_NUMBER = "; give its .permutiple"

    @property
    def cycle(self) -> Permutation:
        """The cycle πψπ⁻¹ = (π(0), π(1), …), which solves :ref:`equation (3) <equation-3>`.

        It sends the position of each known digit to that of the digit on its left in the new
        number, and the top digit's to the units digit's.

        Examples
        --------
        >>> from permutiple_sym import conjugacy_classes
        >>> member = conjugacy_classes(87912)[0][1]
        >>> member.permutiple.value, member.cycle.cyclic_form
        (87192, [[0, 2, 1, 3, 4]])
        """
        return conjugate_by(self.pi, psi(self.pi.size))

    def _blocks(self) -> Iterator[Block]:
        _, pi, tau, carries = _row(self)
        yield prose(
            *(whole_equation(self.permutiple), ": ", math("π = ", pi), ", "),
            *(math("τ = ", tau), ", carries ", carries),
        )

    def _tables(self) -> Iterator[Block]:
        return class_tables([self])


def certified(
    known: Permutiple, beta: Permutation, v: Sequence[int], pi: Permutation
) -> Rearrangement:
    """Build the rearrangement that π gives, once SymPy has checked it."""
    tau = conjugate_by(~pi, beta)
    certificate = require(certify_rearrangement(known, pi, tau, beta, v))
    d = known.digits[::-1]
    digits = [d[position] for position in reversed(pi.array_form)]
    p = Permutiple(digits, known.multiplier, base=known.base, sigma=tau)
    return Rearrangement(p, pi, tau, beta, certificate)


def certified_family(
    known: ParametricPermutiple, beta: Permutation, v: Sequence[Polynomial], pi: Permutation
) -> Rearrangement:
    """Build the family that π gives, once it is proved for every allowed value."""
    tau = conjugate_by(~pi, beta)
    judgement = judge(new := rearranged(known._claim, pi, tau))
    if judgement.outcome != "true":
        raise RuntimeError(f"a result was not proved; please report it:\n{new.equation().text}")
    certificate = certify_judged_rearrangement(new, judgement, pi, beta, v)
    return Rearrangement(proved_family(new, judgement), pi, tau, beta, certificate)


def whole_equation(p: NumberOrFamily) -> Math:
    """Write a number or a family as an equation."""
    return equation_of(p) if isinstance(p, Permutiple) else p._claim.equation()


def brief_equation(p: NumberOrFamily) -> Math:
    """Write a number or a family for a heading, without the middle of a long one."""
    return brief_equation_of(p) if isinstance(p, Permutiple) else p._claim.equation(whole=False)


def class_tables(members: Iterable[Rearrangement]) -> Iterator[Table]:
    """Lay members out in the paper's columns, a screenful at a time."""
    remaining = iter(members)
    while part := list(islice(remaining, _ROWS_IN_A_TABLE)):
        yield Table(_headings(part[0].permutiple), [_row(member) for member in part])


def _headings(p: NumberOrFamily) -> tuple[Math, ...]:
    last = len(p.digits) - 1
    places = [*range(last, -1, -1)] if last < _LONGEST_SPELLED_HEADING else [last, None, 0]

    def tuple_over_places(template: str) -> str:
        return "(" + ",".join("…" if j is None else template % j for j in places) + ")"

    base = p.base if isinstance(p, Permutiple) else render_polynomial(p._claim.base).latex
    digits = Math("permutiple", math(tuple_over_places("d_{π(%d)}")).latex + f"_{{{base}}}")
    return digits, math("π"), math("τ"), Math("carries", math(tuple_over_places("ĉ_{%d}")).latex)


def _row(member: Rearrangement) -> tuple[Math, ...]:
    p = member.permutiple
    if isinstance(p, Permutiple):
        is_long = len(p.digits) > formulas.TALLEST_COLUMN
        digits = (formulas.numeral if is_long else formulas.digit_tuple)(p.digits, p.base)
        carries: Sequence[object] = p.carries
    else:
        digits = written_numeral(p._claim.product, p._claim.base)
        carries = written_carries(p)
    return (
        Math(whole_equation(p).text, digits.latex),
        formulas.brief_permutation(member.pi),
        formulas.brief_permutation(member.tau, products=False),
        formulas.digit_tuple(formulas.cut(carries)),
    )
