"""Certificates: checks collected under a verdict."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from sympy import Basic, Symbol
from sympy.core.function import AppliedUndef

from ..errors import UnknownNameError
from ..notation.blocks import Block, Inline, Table, Verbatim, counted, footer, prose
from ..notation.display import Displayable
from ..notation.stored_blocks import as_builtins, from_builtins
from ..numerals.radix import quoted
from ..old_pickles import old_certificate
from ..symbolic.judgement import Outcome
from .check import Check, as_step, assumptions, linked, rendering_of, where_failing

_ROWS_FOR_EACH_RULE = 12


class Ruling(NamedTuple):
    """A verdict as data. Its sentences have no full stops."""

    outcome: Outcome
    reason: str
    # Where a claim fails, as in "at k = 1".
    case: str = ""
    assumptions: tuple[str, ...] = ()

    def __str__(self) -> str:
        opening = f"{self.outcome.capitalize()} {self.case}".rstrip()
        return " ".join(
            f"{sentence}." for sentence in (f"{opening}: {self.reason}", *self.assumptions)
        )


@dataclass(frozen=True, repr=False, eq=False)
class Certificate(Displayable):
    """A verdict on a claim, together with every check behind it.

    `verify`, `verify_claim` and `prove` return one. ``certificate[name]`` is the `Check` of that
    name, and :ref:`the manual <checking>` lists the checks. The `outcome` is one of three:

    - ``"true"``: every check holds. Only then is ``bool(certificate)`` True.
    - ``"false"``: the claim is refuted. If it has symbols, `counterexample` gives values at which
      it fails.
    - ``"undecided"``: the claim was neither proved nor refuted, so it may be true or false.
      ``bool(certificate)`` is False, and `failures` holds the checks that could not be proved. This
      happens only to a claim with symbols.

    Attributes
    ----------
    checks : tuple of Check
        All the checks, including any that the printed certificate leaves out.

    See Also
    --------
    Check : One relation, with its formula and its LaTeX.
    Finding : The verdict on one claim in a file.

    Examples
    --------
    >>> from permutiple_sym import verify
    >>> certificate = verify("87912 = 4 * 21978", carries=(0, 3, 2, 3, 0))
    >>> certificate.verdict
    'False: this is a permutiple, but not with the given carries.'
    >>> bool(certificate), [check.name for check in certificate.failures]
    (False, ['Theorem 1 at position 1', 'Theorem 1 at position 2', 'Matrix form'])
    >>> list(certificate["Matrix form"].statement.lhs)
    [30, 17, 28, -3, 0]

    The next claim is undecided, because no integers are found that meet its conditions.

    >>> certificate = verify("(2k+1,k)_{3k+2} = 2 * (k,2k+1)_{3k+2} for j >= 1, j^2 = 2k^2")
    >>> certificate.outcome, bool(certificate), certificate.counterexample
    ('undecided', False, None)
    """

    checks: tuple[Check, ...]
    # The words that follow "Certificate for", which are written only when they are printed.
    _subject: Callable[[], Sequence[Inline]]
    _ruling: Ruling
    _counterexample: tuple[tuple[Symbol, int], ...] = ()
    # A proof prints as numbered steps. Its shorthands are extra entries of `symbols`, such as c_j.
    _is_proof: bool = False
    _shorthands: tuple[tuple[str, Basic], ...] = ()

    def __post_init__(self) -> None:
        if self._is_proof:
            self.__dict__["checks"] = tuple(linked(self.checks))
            if self.failures:
                self.__dict__["_ruling"] = Ruling("false", "a check fails")

    @property
    def verdict(self) -> str:
        """The verdict as one line of text, which starts with "True", "False" or "Undecided"."""
        return str(self._ruling)

    @property
    def outcome(self) -> Outcome:
        """``"true"`` if proved, ``"false"`` if refuted, and ``"undecided"`` if neither."""
        return self._ruling.outcome

    @property
    def reason(self) -> str:
        """The part of the verdict that says why.

        Examples
        --------
        >>> from permutiple_sym import verify
        >>> verify("84 = 4 * 21").reason
        'the digits differ'
        """
        return self._ruling.reason

    @property
    def assumptions(self) -> tuple[str, ...]:
        """What was inferred, chosen or ignored in reading the claim. The verdict ends with it.

        Examples
        --------
        >>> from permutiple_sym import verify
        >>> verify("1053 = 3 * 351").assumptions
        ('It gives the multiplicand a leading zero',)
        """
        return self._ruling.assumptions

    @property
    def failures(self) -> tuple[Check, ...]:
        """The checks that are false, or that could not be proved."""
        return tuple(check for check in self.checks if not check.holds)

    @property
    def holds(self) -> bool:
        """Whether every check holds. It is the same as ``bool(certificate)``."""
        return not self.failures

    @property
    def counterexample(self) -> dict[Symbol, int] | None:
        """Values of the symbols at which the claim fails, or None.

        It is None unless the claim has symbols and was refuted.

        Examples
        --------
        >>> from permutiple_sym import verify
        >>> verify("87 9{k} 12 = 4 * 21 9{k^2} 78").counterexample
        {k: 2}
        """
        return dict(self._counterexample) or None

    @property
    def symbols(self) -> dict[str, Basic]:
        """The symbols and unknown functions by name, to give to ``subs`` and ``solve``.

        A claim about numbers has no symbols of its own, so it gives the letters that occur in each
        `Check.formula`. If the certificate covers several claims of different lengths, a matrix
        letter has the size that it has in the first claim.

        Examples
        --------
        >>> from sympy import solve
        >>> from permutiple_sym import verify
        >>> certificate = verify(8712)
        >>> solve(certificate["Theorem 1 at position 1"].formula, certificate.symbols["c2"])
        [(c1 - d1 + d2*n)/b]
        """
        found = [symbol for symbol, _ in self._counterexample]
        for check in self.checks:
            for relation in (check.statement, *check.hypotheses):
                found += relation.free_symbols | {f.func for f in relation.atoms(AppliedUndef)}
        found = found or [letter for check in self.checks for letter in check.values]
        named = {step.name: step for step in reversed(found)} | dict(self._shorthands)
        return dict(sorted(named.items()))

    def __bool__(self) -> bool:
        return self.holds

    def __contains__(self, name: object) -> bool:
        return any(check.name == name for check in self.checks)

    def __getitem__(self, name: str) -> Check:
        for check in self.checks:
            if check.name == name:
                return check
        names = ", ".join(f"'{step.name}'" for step in _selection(self.checks, 2))
        more = (
            ", and the like for the other positions"
            if any(c.name != c.rule for c in self.checks)
            else ""
        )
        raise UnknownNameError(f"no check is named {quoted(str(name))}; there are {names}{more}")

    # Without this, Python would iterate by asking for the names 0, 1, 2, ...
    __iter__ = None

    def __getstate__(self) -> dict[str, Any]:
        stored = {"_subject": as_builtins(self._subject()), "_ruling": tuple(self._ruling)}
        return vars(self) | stored

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_ruling" not in state:
            state = old_certificate(state)
        subject = from_builtins(state["_subject"])
        self.__dict__.update(state, _subject=lambda: subject, _ruling=Ruling(*state["_ruling"]))

    def _blocks(self) -> Iterator[Block]:
        yield prose(Verbatim(self.verdict))
        yield footer("Certificate for ", *self._subject(), ".")
        if self._is_proof:
            for number, check in enumerate(self.checks, 1):
                yield from as_step(check, number)
            yield prose(*self._tally())
            return
        is_of_a_family = self.checks[0].hypotheses or self.checks[0].statement.free_symbols
        telling = [c for c in self.checks if not (is_of_a_family and _is_plain_to_see(c))]
        shown = _selection(telling or self.checks, _ROWS_FOR_EACH_RULE)
        if shown[0].hypotheses:
            yield footer("Assume ", *assumptions(shown[0]), "; then, for all such integers:")
        rows = [(step.name, self._answer(step), rendering_of(step)) for step in shown]
        yield Table(("check", "holds", "statement"), rows, centred=False)
        if telling and (plain := len(self.checks) - len(telling)):
            yield footer("Not shown, and plainly true: ", *counted(plain, "check"), ".")
        if left_out := len(telling or self.checks) - len(shown):
            yield footer("Not shown: ", *counted(left_out, "more check"), ".")
        yield footer(*self._tally())

    def _answer(self, check: Check) -> str:
        if check.holds:
            return "yes"
        return ("open" if self.outcome == "undecided" else "NO") + where_failing(check)

    def _tally(self) -> tuple[Inline | int, ...]:
        if self.holds:
            return "True: all ", len(self.checks), " checks hold."
        first = self.failures[0]
        share = len(self.failures), " of ", *counted(len(self.checks), "check")
        if self.outcome == "undecided":
            return "Undecided: ", *share, " could not be proved."
        naming = Verbatim(f"The first to fail is {first.name}{where_failing(first)}.")
        return "False: ", *share, " failed. ", naming


def reworded(certificate: Certificate, **changes: Any) -> Certificate:
    """Return a certificate with some parts of its ruling replaced."""
    return replace(certificate, _ruling=certificate._ruling._replace(**changes))


def assuming(certificate: Certificate, assumptions: Iterable[str]) -> Certificate:
    """Add to what a verdict says that it assumed."""
    return reworded(certificate, assumptions=(*certificate.assumptions, *assumptions))


def require(certificate: Certificate, *, holds: bool = True) -> Certificate:
    """Raise if the checks contradict a result that the package found, which would be a bug.

    It is not an ``assert``, since ``python -O`` would remove that.
    """
    if certificate.holds != holds:
        raise RuntimeError(f"a result failed its certificate; please report it:\n{certificate}")
    return certificate


def _is_plain_to_see(check: Check) -> bool:
    """Tell whether a check is trivial, like 0 ≤ 2 or k = k. A family's report omits those."""
    left, right = check.statement.args
    if not check.holds or left.is_Matrix:
        return False
    if left.is_Atom and right.is_Atom:
        return bool(left == right or (left.is_number and right.is_number))
    return check.rule == "Digit range" and not check.statement.free_symbols


def _selection(checks: Iterable[Check], most: int) -> list[Check]:
    """Keep the first few checks of each rule that hold, and the first few that fail."""
    seen: Counter[tuple[str, bool]] = Counter()
    kept = []
    for check in checks:
        seen[check.rule, check.holds] += 1
        if seen[check.rule, check.holds] <= most:
            kept.append(check)
    return kept
