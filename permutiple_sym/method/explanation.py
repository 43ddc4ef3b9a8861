"""`explain`: the paper's method written out, whole or for one candidate."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, SupportsFloat

from ..errors import PermutipleError
from ..notation.blocks import Block
from ..notation.display import Displayable
from ..notation.measure import as_width
from ..notation.pages import as_document
from ..notation.stored_blocks import as_builtins, from_builtins
from ..numerals.arguments import as_flag
from ..permutiple import Permutiple
from ..syntax.typed_numerals import NumeralLike
from .candidates import (
    Candidate,
    pairing_of,
)
from .classes import ConjugacyClass, is_of_a_family, pairing_of_class
from .matchings import as_known
from .worked_candidates import (
    worked_alone,
)
from .worked_solution import worked_solution

_WHOLE_METHOD = "All permutiples with the digits of a known example"
_ONE_CANDIDATE = "One candidate for the base permutation"


@dataclass(frozen=True, repr=False, eq=False)
class Explanation(Displayable):
    """A worked solution in the manner of the paper, which prints as text and as LaTeX.

    `explain` returns it. :doc:`The paper's examples </examples>` show how it reads.

    See Also
    --------
    explain : Choose what is worked.
    latex_body : The solution as LaTeX to paste into a document of your own.

    Examples
    --------
    >>> from permutiple_sym import explain
    >>> str(explain(87912)).splitlines()[0]
    'The known example'
    """

    _content: tuple[Block, ...]
    _title: str = _WHOLE_METHOD

    def latex_document(self, *, width: SupportsFloat | None = None) -> str:
        r"""Return the solution as a complete LaTeX document, which needs only amsmath and amssymb.

        Parameters
        ----------
        width : float, optional
            The width of the text in points, at least 120. By default it is 455, or 6.3 inches.

        Returns
        -------
        str
            The source of an article, ready to save as a ``.tex`` file and compile.

        Examples
        --------
        >>> from permutiple_sym import explain
        >>> print(explain(87912).latex_document())
        \documentclass[10pt]{article}
        ...
        \end{document}
        <BLANKLINE>
        """
        return as_document(self._title, self._content, None if width is None else as_width(width))

    def __getstate__(self) -> dict[str, Any]:
        return {"blocks": as_builtins(self._content), "title": self._title}

    def __setstate__(self, state: dict[str, Any]) -> None:
        # The oldest pickles hold the block objects themselves, which some pickle protocols restore
        # without the fields that were added later. Converting them and back fills those in.
        blocks = state["blocks"] if "blocks" in state else as_builtins(state["_content"])
        self.__dict__.update(
            _content=from_builtins(blocks), _title=state.get("title", _WHOLE_METHOD)
        )

    def _blocks(self) -> tuple[Block, ...]:
        return self._content


def explain(
    p: Permutiple | Candidate | ConjugacyClass | NumeralLike,
    *,
    distinguish_repeats: bool = False,
    only_viable: bool = False,
) -> Explanation:
    """Write out the paper's method step by step, for a permutiple or for one of its candidates.

    For a permutiple with up to eight candidates, each is worked in full. Where there are more, the
    rejected ones are counted by reason, and the first eight viable ones are worked. Past twelve
    digits, tables take the place of vectors, and at most three are worked. Candidate 1 is
    ``candidates(p)[0]``, and so on.

    Parameters
    ----------
    p : Permutiple, Candidate, ConjugacyClass or NumeralLike
        The known example. A candidate or a class is worked alone, after just the notation that it
        needs, so that it can be quoted by itself.
    distinguish_repeats : bool, default False
        Whether to tell equal digits apart, as for `candidates`. A candidate or a class keeps the
        choice that it was found with.
    only_viable : bool, default False
        Whether to work only the viable candidates, and list the others in one table of
        β, v and the verdict. It cannot be combined with a single candidate or class.

    Returns
    -------
    Explanation
        It prints as text. `latex_body` and `Explanation.latex_document` give it as LaTeX.

    Raises
    ------
    NotAPermutipleError
        If the known example is not a permutiple.
    PermutipleError
        If the multiplier is a fraction or is not below the base. Also for a family or one of its
        classes, since a family's candidates can differ from one member to the next. Choose a
        member with `ParametricPermutiple.at`.

    See Also
    --------
    candidates, conjugacy_classes : The same steps as objects.

    Notes
    -----
    The manual derives :ref:`the method <the-method>`, and shows the output for
    :doc:`the paper's examples </examples>`.

    Examples
    --------
    >>> from permutiple_sym import candidates, explain
    >>> print(explain(87912))
    The known example
    ...
    Result
    ...
    >>> print(explain(candidates(87912)[3]))
    The permutiple 87912 = 4 * 21978 has ...
    Equation (3) now reads
      10P_{πψπ⁻¹} [0,3,3,3,0] = (4P_β - I) [2,1,9,7,8] + [0,3,3,3,0] = 10 [3,1,3,0,2].
    ...
    """
    distinguish = as_flag(distinguish_repeats, "distinguish_repeats")
    only_viable = as_flag(only_viable, "only_viable")
    if not isinstance(p, Candidate | ConjugacyClass):
        whole = worked_solution(
            as_known(p), distinguish_repeats=distinguish, only_viable=only_viable
        )
        return Explanation(tuple(whole))
    if isinstance(p, ConjugacyClass) and is_of_a_family(p):
        raise PermutipleError(
            "explain takes a class of one number, and this is a family's; choose a member with "
            ".at(...), and give one of its classes"
        )
    pairing = pairing_of(p) if isinstance(p, Candidate) else pairing_of_class(p)
    if only_viable:
        raise PermutipleError("only_viable chooses among all the candidates; give the permutiple")
    if distinguish and pairing.is_merged:
        raise PermutipleError(
            "this was found with equal digits merged; give distinguish_repeats=True to candidates "
            "or conjugacy_classes"
        )
    return Explanation(tuple(worked_alone(pairing)), _ONE_CANDIDATE)
