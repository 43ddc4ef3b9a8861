"""Theorem 3's candidates for β, each judged by equations (2) and (3)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from itertools import islice
from typing import Any, cast

from sympy import ImmutableMatrix
from sympy.combinatorics import Permutation
from sympy.core.relational import Relational

from ..algebra import PermutationLike, as_permutation, column_vector
from ..errors import PermutipleError
from ..listing import Listing
from ..notation import blocks, formulas
from ..notation.blocks import Block, Display, Inline, Math, footer, math, prose
from ..notation.display import (
    Displayable,
    ListEntry,
    aligned,
    first_rows,
    rows_for,
    tables_of,
    tally,
)
from ..numerals.arguments import as_flag
from ..permutiple import Permutiple, brief_equation_of
from ..pickling import EnumPickledByPublicName
from ..search.circuits import is_balanced, is_connected
from ..search.machine import ColumnTable, columns_among
from ..search.work import Work, finish, results
from ..syntax.typed_numerals import NumeralLike
from .inequalities import Inequalities
from .matchings import (
    allowed_tables,
    as_known,
    betas,
    count_betas,
    pairs_in,
    positions_of,
    table_from_pairs,
)
from .pairings import Pairing, table_of
from .rearrangements import NumberOrFamily


@dataclass(frozen=True, repr=False)
class Choices(Displayable):
    """The images that a permutation may give each position, like the paper's "0 or 3".

    ``choices[j]`` is the tuple of images that position j may have. In LaTeX the choices are set in
    two-line form, or as a list where that would be too wide for the page.

    See Also
    --------
    Candidates.choices : The choices that Theorem 3 leaves for β.
    Candidate.cycle_choices : The choices that equation (3) leaves for πψπ⁻¹.

    Examples
    --------
    >>> from permutiple_sym import candidates
    >>> list(candidates(87912).choices)
    [(4,), (0, 3), (0, 2, 3), (1, 2), (0, 2, 3)]
    """

    _name: str
    _images: tuple[tuple[int, ...], ...]

    def __len__(self) -> int:
        return len(self._images)

    def __getitem__(self, position: int) -> tuple[int, ...]:
        return self._images[position]

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return iter(self._images)

    def _blocks(self, ending: str = "") -> list[Block]:
        lines = [self._line(images, alike) for images, alike in positions_of(self._images).items()]
        listed = aligned(lines, ending)
        if len(self) > formulas.TALLEST_COLUMN:
            return listed
        columns = formulas.two_line([formulas.alternatives(images).latex for images in self])
        latex = math(f"{self._name} =", Math("", columns), ending).latex
        text = ",\n".join(line.text for line in lines) + ending
        return [
            Display(Math(text, latex), [block for block in listed if isinstance(block, Display)])
        ]

    def _line(self, images: tuple[int, ...], positions: list[int]) -> Math:
        if len(positions) == 1:
            return formulas.one_of(f"{self._name}({positions[0]})", images)
        image = formulas.one_of(f"{self._name}(j)", images)
        return math(image, formulas.FOR, formulas.one_of("j", positions))


_ROWS_SHOWN = 20
_LONGEST_ROW, _CHEAPER_THAN_A_NUMERAL = 100, 10
HOW_TO_DISTINGUISH = footer(
    "Equal digits are merged; distinguish_repeats=True (--distinguish-repeats) tells them apart."
)
_HEADINGS = (math("β"), math("𝐯"), "verdict")


class Verdict(Enum, metaclass=EnumPickledByPublicName):
    """Whether a candidate gives any permutiples, and if not, why not.

    It is decided by :ref:`equation (2) <equation-2>` and :ref:`equation (3) <equation-3>`. A
    candidate that fails in several ways gets the first of the three failures below.

    .. attribute:: VIABLE

       Equation (3) has a solution, so the class has members.

    .. attribute:: NO_ZERO_CARRY

       No entry of v is 0, so no column can be the units column.

    .. attribute:: CARRIES_DIFFER

       The carries that the columns give out (w) are not a rearrangement of those that they take
       in (v), so equation (3) has no solution.

    .. attribute:: NO_FULL_CYCLE

       Some permutations take v to w, but none is a single cycle through every position, as πψπ⁻¹
       must be.

    See Also
    --------
    Candidate : The vectors v and w behind a verdict.
    explain : The reasoning for one candidate, written out.

    Examples
    --------
    >>> from permutiple_sym import candidates
    >>> [candidate.verdict.name for candidate in candidates(87912)].count("VIABLE")
    2
    """

    VIABLE = "viable"
    NO_ZERO_CARRY = "no zero carry"
    CARRIES_DIFFER = "carries differ"
    NO_FULL_CYCLE = "no full cycle"

    def __str__(self) -> str:
        return self.value

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return Verdict, (self.value,)  # some Pythons would store a call of getattr


def verdict_on(table: ColumnTable) -> Verdict:
    """Judge every β with this table."""
    if all(used.carry_in for used in table):
        return Verdict.NO_ZERO_CARRY
    if not is_balanced(table):
        return Verdict.CARRIES_DIFFER
    return Verdict.VIABLE if is_connected(table) else Verdict.NO_FULL_CYCLE


@dataclass(frozen=True, repr=False, eq=False)
class Candidate(ListEntry):
    """A permutation β that passes the test of Theorem 3, and so might be a base permutation.

    `candidates` finds them by :ref:`Theorem 3 <theorem-3>`. A candidate pairs each known digit d_j
    with the multiplicand's digit d_β(j), and each pair is one :term:`column`. The candidate is
    *viable* if those columns can be put in an order that makes a multiplication.

    See Also
    --------
    ConjugacyClass : The permutiples that a viable candidate gives.
    explain : One candidate, worked step by step.

    Examples
    --------
    >>> from permutiple_sym import candidates
    >>> first = candidates(87912)[0]
    >>> first.beta.array_form, list(first.v), first.verdict
    ([4, 3, 2, 1, 0], [0, 3, 3, 3, 0], <Verdict.VIABLE: 'viable'>)
    """

    _pairing: Pairing
    _TO_GET_A_NUMBER = "; explain(candidate) works it through, and verify takes its beta as beta="

    @property
    def beta(self) -> Permutation:
        """The permutation β, which is the candidate for the :term:`base permutation` πτπ⁻¹."""
        return self._pairing.beta

    @property
    def v(self) -> ImmutableMatrix:
        """The vector of :term:`permuted carries`, from :ref:`equation (2) <equation-2>`.

        Entry j is the carry into the column that holds the known digit d_j.

        Examples
        --------
        >>> from permutiple_sym import candidates
        >>> list(candidates(87912)[2].v)
        [0, 3, 1, 3, 2]
        """
        return column_vector(self._pairing.v)

    @property
    def w(self) -> ImmutableMatrix:
        """The vector w for which the right side of :ref:`equation (3) <equation-3>` is b·w.

        Entry j is the carry out of the column that holds the known digit d_j. Equation (3) says
        that the matrix of πψπ⁻¹ takes v to w, so it has no solution unless w is a rearrangement
        of v.

        Examples
        --------
        >>> from permutiple_sym import candidates
        >>> dead = candidates(87912)[3]
        >>> list(dead.v), list(dead.w)
        ([0, 3, 3, 3, 0], [3, 1, 3, 0, 2])
        """
        return column_vector(self._pairing.w)

    @property
    def verdict(self) -> Verdict:
        """Whether equation (3) has a solution, or why it has none."""
        return verdict_on(self._pairing.table)

    @property
    def cycle_choices(self) -> Choices:
        """The images that :ref:`equation (3) <equation-3>` allows πψπ⁻¹ to give each position.

        Position j can go to any position i with v_i = w_j. In other words, the next column must
        take in the carry that column j gives out.

        Examples
        --------
        >>> from permutiple_sym import candidates
        >>> list(candidates(87912)[0].cycle_choices)
        [(1, 2, 3), (1, 2, 3), (1, 2, 3), (0, 4), (0, 4)]
        """
        images = {carry: tuple(at) for carry, at in positions_of(self._pairing.v).items()}
        return Choices("πψπ⁻¹", tuple(images.get(carry, ()) for carry in self._pairing.w))

    @property
    def _row(self) -> tuple[Inline, ...]:
        beta = formulas.brief_permutation(self.beta, products=False)
        return beta, formulas.row_vector(self._pairing.v), self.verdict.value

    def __eq__(self, other: object) -> bool:
        return self._identity == other._identity if isinstance(other, Candidate) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._identity)

    @property
    def _identity(self) -> tuple[object, ...]:
        return self._pairing.known, self.beta, self._pairing.is_merged

    def __getstate__(self) -> dict[str, Any]:
        pairing = self._pairing
        table = pairs_in(pairing.table)
        return {"_known": pairing.known, "_table": table, "_images": pairing.images}

    def __setstate__(self, state: dict[str, Any]) -> None:
        p = state["_known"]
        # Release 0.1 stored each column's carries after its digits.
        pairs = {(d, q): times for (d, q, *_), times in state["_table"].items()}
        table = table_from_pairs(pairs, p.multiplier, p.base)
        self.__dict__["_pairing"] = Pairing(p, table, state["_images"])

    def _blocks(self) -> Iterator[Block]:
        beta, v, verdict = self._row
        yield prose(math("β = ", beta), ", ", math("𝐯 = ", v), ": ", verdict)

    def _tables(self) -> Iterator[Block]:
        yield blocks.Table(_HEADINGS, [self._row])


@dataclass(frozen=True, repr=False, eq=False)
class Candidates(Listing[Candidate]):
    """All the candidates of a known example, as a lazy sequence of `Candidate`.

    `candidates` returns it. It has ``count()``, ``len`` and indices. The ``in`` operator and
    ``index`` also take a permutation, and look for the candidate with that β. Unless
    ``distinguish_repeats`` was set, any permutation that pairs the same digits finds that
    candidate.

    See Also
    --------
    candidates : How the candidates are found.
    ConjugacyClasses : Only the viable ones, each with its permutiples.

    Examples
    --------
    >>> from permutiple_sym import candidates
    >>> candidates("(9,1,12,12,3,11)_13", distinguish_repeats=True).count()
    78
    >>> from permutiple_sym import rho
    >>> rho(5) in candidates(87912), candidates(87912).index("(0,4,2,3,1)")
    (True, 2)
    """

    _known: Permutiple
    _distinguish_repeats: bool
    _viable_only: bool = False

    @property
    def inequalities(self) -> tuple[Relational, ...]:
        """The inequality that :ref:`Theorem 3 <theorem-3>` puts on β at each position.

        They are SymPy relations in the unknown functions ``d`` and ``beta``. Together they print,
        also in LaTeX, as the paper displays them.

        Examples
        --------
        >>> from permutiple_sym import candidates
        >>> inequalities = candidates(8712).inequalities
        >>> inequalities[0]
        Mod(6*d(beta(0)) + 2, 10) <= 3
        >>> inequalities
          λ(2 + 6d_{β(0)}) ≤ 3,
          λ(1 + 6d_{β(1)}) ≤ 3,
          λ(7 + 6d_{β(2)}) ≤ 3,
          λ(8 + 6d_{β(3)}) ≤ 3
        """
        return Inequalities(self._known)

    @property
    def choices(self) -> Choices:
        """The images that :ref:`Theorem 3 <theorem-3>` allows β to give each position.

        Examples
        --------
        For 87912, β(1) must be 0 or 3.

        >>> from permutiple_sym import candidates
        >>> candidates(87912).choices[1]
        (0, 3)
        """
        p, d = self._known, self._known.digits[::-1]
        places = positions_of(d)
        images: dict[int, list[int]] = {digit: [] for digit in places}
        for allowed in finish(columns_among(d, p.multiplier, p.base), "applying Theorem 3"):
            images[allowed.d] += places[allowed.q]
        ordered = {digit: tuple(sorted(found)) for digit, found in images.items()}
        return Choices("β", tuple(ordered[digit] for digit in d))

    def __contains__(self, member: object) -> bool:
        return self._meant_by(member) is not None

    def _position(self, member: object) -> int | None:
        if (wanted := self._meant_by(member)) is None:
            return None
        return super()._position(wanted)

    def _stands_for(self, entry: Candidate, member: object) -> bool:
        assert isinstance(member, Pairing)
        return (entry._pairing.table, entry._pairing.images) == (member.table, member.images)

    def _meant_by(self, member: object) -> Pairing | None:
        """Return the pairing that a candidate or a β has in this list, or None if it is absent."""
        p, is_merged = self._known, not self._distinguish_repeats
        if isinstance(member, Candidate):
            own = member._pairing
            if (own.known, own.is_merged) != (p, is_merged):
                return None
            member = member.beta
        try:
            beta = as_permutation(cast(PermutationLike, member), "beta", len(p.digits))
        except PermutipleError:
            return None
        table = table_of(p, beta)
        is_allowed = all(used.carry_in < p.multiplier for used in table)
        return Pairing(p, table, None if is_merged else beta.array_form) if is_allowed else None

    def _count(self) -> int:
        return finish(self._counting(), "counting the candidates")

    def _counting(self) -> Work[int]:
        total = 0
        for cost, found in allowed_tables(self._known, viable_only=self._viable_only):
            yield cost
            if self._distinguish_repeats:
                yield len(found) * len(self._known.digits) // 4
                total += sum(count_betas(self._known, table) for table in found)
            else:
                total += len(found)
        return total

    def _from(self, start: int) -> Iterator[Candidate]:
        p = self._known
        tables = results(allowed_tables(p, viable_only=self._viable_only), "finding a candidate")
        found = (
            Candidate(Pairing(p, table, images))
            for table in tables
            for images in (betas(p, table) if self._distinguish_repeats else [None])
        )
        return islice(found, start, None)

    def _blocks(self) -> Iterator[Block]:
        shown, total = self._preview(rows_for(cut_length(self._known), _ROWS_SHOWN))
        yield prose("Candidates for $β$ from ", brief_equation_of(self._known), ":")
        yield from tables_of(shown)
        yield tally(len(shown), total, "candidate")
        yield from note_on_repeats(self)

    def _tables(self) -> Iterator[Block]:
        return first_rows(self, cut_length(self._known))


def cut_length(p: NumberOrFamily) -> int:
    """Return the length to give `rows_for`, which shows fewer rows when they are longer.

    A long β is printed without its middle, so its row stays short, but it takes longer to find. So
    the length counts in full up to 100 digits, and then as 100 or a tenth, whichever is more.
    """
    return max(len(p.digits) // _CHEAPER_THAN_A_NUMERAL, min(len(p.digits), _LONGEST_ROW))


def pairing_of(candidate: Candidate) -> Pairing:
    """Return the facts behind a candidate, in plain integers."""
    return candidate._pairing


def known_of(found: Candidates) -> Permutiple:
    """Return the example that the candidates come from."""
    return found._known


def tells_repeats_apart(found: Candidates) -> bool:
    """Tell whether the candidates were asked for with ``distinguish_repeats``."""
    return found._distinguish_repeats


def note_on_repeats(found: Candidates) -> list[Block]:
    """Say so if equal digits were merged, since the paper's Example 2 tells them apart."""
    digits = found._known.digits
    are_merged = not found._distinguish_repeats and len(set(digits)) < len(digits)
    return [HOW_TO_DISTINGUISH] if are_merged else []


def candidates(p: Permutiple | NumeralLike, *, distinguish_repeats: bool = False) -> Candidates:
    """Return the permutations β that Theorem 3 allows, each with its verdict.

    This is the first step of :ref:`the paper's method <the-method>`. The :term:`base permutation`
    of any permutiple with the known digits obeys :ref:`Theorem 3 <theorem-3>`, so it is among
    these.

    Parameters
    ----------
    p : Permutiple or NumeralLike
        The :term:`known example`. Its own σ is the first candidate.
    distinguish_repeats : bool, default False
        Whether to :ref:`tell equal digits apart <repeated-digits>`. By default, permutations that
        pair the same digits count as one candidate. Its β is σ if σ is among them, and otherwise
        the one whose list of images comes first.

    Returns
    -------
    Candidates
        A lazy sequence of `Candidate`.

    Raises
    ------
    NotAPermutipleError
        If the known example is not a permutiple.
    PermutipleError
        If the multiplier is a fraction or is not below the base. Also for a family, whose
        candidates can differ from one member to the next.

    See Also
    --------
    conjugacy_classes : The permutiples that the viable candidates give.
    explain : The same steps, written out as in the paper.

    Examples
    --------
    >>> from permutiple_sym import Permutiple, candidates
    >>> candidates(Permutiple(87912, 4))
    Candidates for β from 87912 = 4 * 21978:
      β             v            verdict
      ρ             [0,3,3,3,0]  viable
      (0,4,2)(1,3)  [0,3,1,3,2]  carries differ
      (0,4,2,3,1)   [0,3,1,3,2]  viable
      (0,4,3,1)     [0,3,3,3,0]  carries differ
    4 candidates.
    """
    return Candidates(as_known(p), as_flag(distinguish_repeats, "distinguish_repeats"))
