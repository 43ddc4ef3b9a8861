"""One statement, its hypotheses, and whether it holds."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any, TypeAlias

from sympy import Basic
from sympy.core.relational import Relational

from ..errors import WrongTypeError
from ..notation.blocks import (
    Block,
    Display,
    Inline,
    Math,
    Verbatim,
    footer,
    math,
    phrases_in_words,
    prose,
    titled,
)
from ..notation.display import Displayable
from ..numerals.arguments import as_flag
from ..prover.implication import follows
from .check_parts import CheckParts, GivenFormula, Story, from_state, latex_of, to_state
from .evaluation import (
    as_statement,
    is_about_vectors,
    is_true,
    made_explicit,
    refutable,
    rows_to_decide,
)
from .meanings import InLetters
from .terms import Statement, relations_of, rendered

# Tells whether a relation between numbers holds under a check's hypotheses.
Prover: TypeAlias = Callable[[Relational], bool]

_POSITIONS_NAMED = 8
_IN_INTEGERS = Math("that the symbols are integers", r"\text{that the symbols are integers}")


class Check(Displayable):
    """One relation, such as Theorem 1 at one position, and whether it holds.

    A `Certificate` is made of checks, which :ref:`the manual <checking>` lists. You can also build
    one, to put a statement of your own to the same test. ``bool(check)`` is `holds`.

    Parameters
    ----------
    rule : str
        The name of the definition, theorem or equation that the statement belongs to.
    statement : sympy.Rel
        An unevaluated relation between numbers, or an equation of vectors. Without symbols, SymPy
        decides it. With symbols, it holds only if it is proved for all their values. SymPy does
        that too, except that this package's own prover handles a ``Mod`` of integers.
    hypotheses : list of sympy.Rel, optional
        Relations to assume. If they are given, every symbol and unknown function stands for
        integers. The statement then holds if this package's own prover shows it for all the
        integers that meet the hypotheses.

    Raises
    ------
    PermutipleError
        If the statement is not a relation. SymPy turns ``Eq(2, 2)`` into True at once, so write
        ``Eq(left, right, evaluate=False)``.

    See Also
    --------
    Certificate : All the checks of one claim, with a verdict.
    equation : One of the paper's equations with unknowns, to solve and not to check.

    Examples
    --------
    >>> from permutiple_sym import Check, verify
    >>> verify(87912)["Theorem 1 at position 1"]
    Theorem 1 at position 1 holds:
      10*3 - 3 = 4*7 - 1
    >>> from sympy.abc import b, c, n
    >>> Check("Mine", c + 2 <= b, hypotheses=[c < n, n < b])
    Mine (holds). Assume c < n, n < b and that the symbols are integers; then
      c + 2 ≤ b.
    """

    _parts: CheckParts
    _uses: tuple[Check, ...] = ()

    def __init__(
        self, rule: str, statement: Relational, *, hypotheses: Iterable[Relational] | None = None
    ) -> None:
        statement = as_statement(statement)
        assuming = [] if hypotheses is None else _as_hypotheses(hypotheses)
        prover = is_true if hypotheses is None else for_integers(assuming)
        parts = checked(str(rule), rendered(statement), assuming, prover=prover)._parts
        if hypotheses is not None and not all(x.is_integer for x in statement.free_symbols):
            parts = parts._replace(assumed=(*parts.assumed, lambda: _IN_INTEGERS))
        self._parts = parts

    @property
    def rule(self) -> str:
        """The definition, theorem or equation, such as ``"Theorem 1"``."""
        return self._parts.rule

    @property
    def name(self) -> str:
        """The check's name in its certificate, such as ``"Theorem 1 at position 2"``."""
        return self._parts.name

    @property
    def statement(self) -> Relational:
        """The relation as an unevaluated SymPy object, with the claim's values put in.

        The package's own checks use only SymPy's classes here, so SymPy's functions work on them.

        Examples
        --------
        >>> from permutiple_sym import verify
        >>> verify(8712)["Theorem 1 at position 1"].statement
        Eq(-3 + 10*3, -1 + 4*7)
        """
        return self._parts.statement

    @property
    def explicit(self) -> Relational:
        """The statement, with any matrix expression of a known size written out entry by entry.

        Examples
        --------
        >>> from sympy import Eq, ImmutableMatrix, MatMul
        >>> from permutiple_sym import Check
        >>> twice = MatMul(2, ImmutableMatrix([1, 2]))
        >>> list(Check("Mine", Eq(twice, ImmutableMatrix([2, 4]), evaluate=False)).explicit.lhs)
        [2, 4]
        """
        return made_explicit(self.statement)

    @property
    def formula(self) -> Relational:
        """The relation in the paper's letters, as ``Symbol`` and ``MatrixSymbol``.

        For a check that was not made from those letters, it is the statement.

        Examples
        --------
        >>> from permutiple_sym import verify
        >>> verify(8712)["Theorem 1 at position 1"].formula
        Eq(b*c2 - c1, -d1 + d2*n)
        """
        letters = self._parts.letters
        if not letters:
            return self.statement
        return letters.formula() if self.holds else refutable(letters.formula())

    @property
    def values(self) -> dict[Basic, Basic]:
        """The number, polynomial or explicit matrix that each letter of `formula` stands for.

        Examples
        --------
        >>> from permutiple_sym import verify
        >>> verify(8712)["Theorem 1 at position 1"].values
        {n: 4, b: 10, d1: 1, d2: 7, c1: 3, c2: 3}
        """
        return self._parts.letters.values() if self._parts.letters else {}

    @property
    def uses(self) -> tuple[str, ...]:
        """The names of the earlier checks on which a step of `prove` rests.

        Examples
        --------
        >>> from permutiple_sym import prove
        >>> prove()["Theorem 2"].uses
        ('Theorem 2, base case', 'Theorem 2, inductive step')
        """
        return tuple(step.name for step in self._uses)

    @property
    def hypotheses(self) -> tuple[Relational, ...]:
        """The relations that are assumed. A check on numbers has none.

        For a family they are its conditions. For most steps of `prove` they are the facts from
        which the statement follows. Two kinds of step list at most the range of the position j:
        the conclusion of an induction, and an earlier result that is restated for the rearranged
        number. Such a step does not follow from its hypotheses alone. It rests on the checks that
        `uses` names.

        Examples
        --------
        >>> from permutiple_sym import prove, verify
        >>> verify("87 9{k} 12 = 4 * 21 9{k} 78")["Definition 1"].hypotheses
        (k >= 0,)
        >>> prove()["Theorem 2"].hypotheses
        (0 <= j, j <= k + 1)
        """
        return self._parts.hypotheses

    @property
    def holds(self) -> bool:
        """Whether the statement was proved. If it has symbols, False can also mean undecided."""
        return self._parts.holds

    @property
    def failing_positions(self) -> tuple[int, ...]:
        """The positions at which the statement is false or unproved; the units place is 0.

        Examples
        --------
        >>> from permutiple_sym import verify
        >>> verify(87912, carries=(0, 3, 2, 3, 0))["Matrix form"].failing_positions
        (1, 2)
        """
        return self._parts.positions

    def latex(self, *, letters: bool = False) -> str:
        r"""Return LaTeX for the relation alone, as the paper displays it.

        The formula has no name, verdict or hypotheses, so look at `holds` and `hypotheses` before
        you quote it. ``sympy.latex(check)`` includes all three.

        Parameters
        ----------
        letters : bool, default False
            By default the claim's numbers or polynomials are put in. With True the relation is in
            the paper's letters, with vectors in bold. A check that was not made from those letters
            reads the same either way.

        Returns
        -------
        str
            A formula without dollar signs, for an ``equation`` environment.

        See Also
        --------
        statement, formula : The same relation as SymPy objects.

        Examples
        --------
        >>> from permutiple_sym import verify
        >>> certificate = verify(87912, pi="(3,4)")
        >>> print(certificate["Equation (2)"].latex(letters=True))
        \mathbf{d} + (b - n) P_\beta \mathbf{d} \equiv \mathbf{v} \pmod{b}
        >>> print(certificate["Theorem 3 at position 0"].latex())
        \lambda( 2 + 6 \cdot 8 ) \leq 3
        """
        return latex_of(self._parts, in_letters=as_flag(letters, "letters"))

    def __bool__(self) -> bool:
        return self._parts.holds

    def __copy__(self) -> Check:
        twin = _made_of(self._parts)
        twin.__dict__.update(self.__dict__)
        return twin

    # Other attributes are kept as they are: the checks that it uses, and any of a user's own.
    def __getstate__(self) -> dict[str, Any]:
        state = vars(self) | to_state(self._parts)
        del state["_parts"]
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        others = dict(state)
        self._parts = from_state(others)
        self.__dict__.update(others)

    def _blocks(self) -> Iterator[Block]:
        yield from as_theorem(self)
        if self.uses:
            yield footer("It uses ", *phrases_in_words([[f"[{name}]"] for name in self.uses]), ".")


def _made_of(parts: CheckParts, uses: Iterable[Check] = ()) -> Check:
    """Build a check without deciding anything. Every builder below comes here."""
    check: Check = object.__new__(Check)
    check._parts = parts
    if uses := tuple(uses):
        check._uses = uses
    return check


def _changed(check: Check, **changes: Any) -> Check:
    return _made_of(check._parts._replace(**changes), check._uses)


def for_integers(hypotheses: Sequence[Statement]) -> Prover:
    """Return the prover for which every symbol is an integer, and the hypotheses hold."""
    return partial(follows, hypotheses=relations_of(hypotheses))


def checked(
    rule: str,
    statement: Statement,
    assuming: Sequence[Statement] = (),
    *,
    by: Sequence[Statement] = (),
    prover: Prover = is_true,
) -> Check:
    """Decide a statement, and return it as a check.

    An equation of vectors is decided row by row. For any other statement, the caller can give
    lemmas in ``by``, which are decided in its place and so must imply it. ``assuming`` is recorded
    as the hypotheses, and must include all that the prover assumes. The default assumes nothing.
    """
    [relation] = statement.relations
    if is_about_vectors(relation):
        failing = (row for row, entry in rows_to_decide(relation) if not prover(entry))
        positions = tuple(dict.fromkeys(failing))
        return recorded(rule, statement, assuming, holds=not positions, positions=positions)
    holds = all(map(prover, relations_of(by or [statement])))
    return recorded(rule, statement, assuming, holds=holds)


def recorded(
    rule: str,
    statement: Statement,
    assuming: Sequence[Statement],
    uses: Iterable[Check] = (),
    *,
    holds: bool,
    positions: tuple[int, ...] = (),
) -> Check:
    """Record a statement that has been decided, here or by a rule of deduction."""
    [relation] = statement.relations
    parts = CheckParts(
        rule=rule,
        name=rule,
        holds=holds,
        positions=positions,
        statement=relation,
        rendering=statement.rendering,
        hypotheses=relations_of(assuming),
        assumed=tuple(given.rendering for given in assuming),
    )
    return _made_of(parts, uses)


def linked(checks: Iterable[Check]) -> Iterator[Check]:
    """Let a step hold only if each check that it uses comes before it, unchanged, and holds."""
    established: set[Check] = set()
    for check in checks:
        if check and established.issuperset(check._uses):
            established.add(check)
            yield check
        else:
            yield _changed(check, holds=False)


def with_stories(steps: Iterable[Check], stories: Iterable[Callable[[], Story]]) -> list[Check]:
    """Return copies of a proof's steps, each with its `Story`, and citing the other copies."""
    copies: dict[Check, Check] = {}
    for step, story in zip(steps, stories, strict=True):
        uses = (copies[used] for used in step._uses)
        copies[step] = _made_of(step._parts._replace(story=story), uses)
    return list(copies.values())


def with_formula(
    check: Check, formula: Callable[[], Relational], values: Callable[[], dict[Basic, Basic]]
) -> Check:
    """Return a copy of a check with a formula, and the values of its letters."""
    return _changed(check, letters=GivenFormula(formula, values))


def in_letters(check: Check, letters: InLetters) -> Check:
    """Return a copy of a check whose formula is a relation between the paper's letters."""
    return _changed(check, letters=letters)


def labelled(check: Check, name: str) -> Check:
    """Return a copy of a check under a name."""
    return _changed(check, name=name)


def at_position(check: Check, letters: InLetters, position: int, aspect: str) -> Check:
    """Return a copy of a check for one column, with that column's letters and place."""
    name = f"{check.rule}{aspect} at position {position}"
    return _changed(check, letters=letters, name=name, positions=() if check else (position,))


def in_case(check: Check, case: str) -> Check:
    """Return a check on numbers, labelled with the values of the symbols that gave them."""
    return labelled(check, f"{check.name} for {case}")


def rendering_of(check: Check) -> Math:
    """Write a check's statement."""
    return check._parts.rendering()


def renderings_of_hypotheses(check: Check) -> list[Math]:
    """Write a check's hypotheses."""
    return [rendering() for rendering in check._parts.assumed]


def as_theorem(check: Check) -> Iterator[Block]:
    """Give the outcome, then any hypotheses, then the statement."""
    is_numeric = not check.statement.free_symbols and not check.hypotheses
    failure = ("fails" if is_numeric else "not proved") + where_failing(check)
    outcome = "holds" if check.holds else failure
    if is_numeric:
        yield prose(Verbatim(f"{check.name} {outcome}:"))
        yield Display(rendering_of(check))
        return
    if check._parts.story and not check.hypotheses:
        yield titled(f"{check.name} ({outcome}).", "With the definitions of its proof,")
    else:
        yield titled(f"{check.name} ({outcome}).", "Assume ", *assumptions(check), "; then")
    yield Display(math(rendering_of(check), "."))


def as_step(check: Check, number: int) -> Iterator[Block]:
    """Give a step of a proof, with what it follows from in place of its hypotheses."""
    if not check._parts.story:
        yield from as_theorem(check)
        return
    lead, words = check._parts.story()
    yield from lead
    yield titled(f"{number}. {check.name}{'' if check else ' (not proved)'}.", *words)
    yield Display(math(rendering_of(check), "."))


def assumptions(check: Check) -> list[Inline]:
    """List the hypotheses as a sentence would."""
    return phrases_in_words(
        [[rendering] for rendering in renderings_of_hypotheses(check)] or [["nothing"]]
    )


def where_failing(check: Check) -> str:
    """Name the failing positions, unless the check's name already does."""
    positions = check.failing_positions
    if not positions or (
        len(positions) == 1 and f" at position {positions[0]} " in f"{check.name} "
    ):
        return ""
    listed = ", ".join(map(str, positions[:_POSITIONS_NAMED]))
    more = (
        f" and {len(positions) - _POSITIONS_NAMED} more"
        if len(positions) > _POSITIONS_NAMED
        else ""
    )
    return f" at {'positions' if len(positions) > 1 else 'position'} {listed}{more}"


def _as_hypotheses(given: Iterable[Relational]) -> list[Statement]:
    hypotheses = tuple(map(as_statement, given if isinstance(given, Iterable) else [given]))
    if any(map(is_about_vectors, hypotheses)):
        raise WrongTypeError("a hypothesis must be about numbers; give each row of a vector apart")
    return list(map(rendered, hypotheses))
