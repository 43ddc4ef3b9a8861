"""The worked solution for any permutiple, in the manner of the paper's examples."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, SupportsFloat

from ..limits import if_quick
from ..notation import formulas
from ..notation.blocks import Block, Display, Heading, Table, counted, footer, math, prose
from ..notation.display import Displayable, aligned, rows_for
from ..notation.measure import as_width
from ..notation.pages import as_document
from ..notation.stored_blocks import as_builtins, from_builtins
from ..permutiple import Permutiple, brief_equation_of
from ..search.work import Work, finish
from ..sets.constructors import same_digits
from ..syntax.typed_numerals import NumeralLike
from .candidates import (
    Candidate,
    Candidates,
    Choices,
    Verdict,
    candidates,
    note_on_repeats,
    pairing_of,
    verdict_on,
)
from .conjugacy import conjugacy_classes
from .matchings import allowed_tables, as_known, count_betas, count_labellings, positions_of
from .multiplication import long_multiplication
from .worked_candidates import (
    coefficient,
    is_long,
    permutation_display,
    position_table,
    worked_candidate,
)

_LONGEST_MULTIPLICATION = 60
_SHARE_FOR_A_TOTAL = 0.15
_DIGITS_TABULATED = 24
_MOST_WORKED = 8
_MOST_LONG_ONES_WORKED = 3

_REASONS = {
    Verdict.NO_ZERO_CARRY: "no column has carry 0",
    Verdict.CARRIES_DIFFER: "the carries out are not the carries in",
    Verdict.NO_FULL_CYCLE: "the columns do not form a single chain",
    Verdict.VIABLE: "equation (3) has a solution",
}


@dataclass(frozen=True, repr=False, eq=False)
class Explanation(Displayable):
    """The worked solution that `explain` returns. It prints as text and as LaTeX.

    Notes
    -----
    See :doc:`/examples`.

    Examples
    --------
    >>> from permutiple_sym import explain
    >>> str(explain(87912)).splitlines()[0]
    'The known example'
    """

    _content: tuple[Block, ...]

    def latex_document(self, *, width: SupportsFloat | None = None) -> str:
        r"""Return a complete document, which needs only amsmath and amssymb.

        Parameters
        ----------
        width : number, optional
            The width of the text in points. By default it is 455, or 6.3 inches.

        Examples
        --------
        >>> from permutiple_sym import explain
        >>> print(explain(87912).latex_document())
        \documentclass[10pt]{article}
        ...
        \end{document}
        <BLANKLINE>
        """
        title = "All permutiples with the digits of a known example"
        return as_document(title, self._content, None if width is None else as_width(width))

    def __getstate__(self) -> dict[str, Any]:
        return {"blocks": as_builtins(self._content)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Format 1 has the blocks themselves, and some protocols restore them without newer fields.
        blocks = state["blocks"] if "blocks" in state else as_builtins(state["_content"])
        self.__dict__["_content"] = from_builtins(blocks)

    def _blocks(self) -> tuple[Block, ...]:
        return self._content


def explain(p: Permutiple | NumeralLike, *, distinguish_repeats: bool = False) -> Explanation:
    """Write out the paper's method for a permutiple, step by step.

    Up to eight candidates are each worked in full. Where there are more, the rejected ones are
    counted by reason, and the first eight viable ones are worked. Past twelve digits, tables
    take the place of vectors, and at most three are worked. Candidate 1 is ``candidates(p)[0]``,
    and so on.

    Parameters
    ----------
    p : Permutiple
    distinguish_repeats : bool, default False

    Returns
    -------
    Explanation

    Notes
    -----
    See :ref:`the-method`, and :doc:`/examples` for the output.

    Examples
    --------
    >>> from permutiple_sym import Permutiple, explain
    >>> print(explain(Permutiple(87912, 4)))
    The known example
    ...
    Result
    ...
    """
    p = as_known(p)
    found = candidates(p, distinguish_repeats=distinguish_repeats)
    return Explanation(
        (
            *_known_example(p),
            *_theorem_3(p, found),
            *_candidates(p, found, distinguish_repeats),
            *_result(p, distinguish_repeats),
        )
    )


def _known_example(p: Permutiple) -> Iterator[Block]:
    yield Heading("The known example")
    yield prose(
        f"The multiplier is $n = {p.multiplier}$ and the base is $b = {p.base}$. We look for "
        "every permutiple with the same multiplier, base and digits as"
    )
    yield Display(math(brief_equation_of(p), "."))
    if len(p.digits) <= _LONGEST_MULTIPLICATION:
        yield prose("Here is the multiplication, with each carry written above its column:")
        yield from long_multiplication(p)
    yield prose("Positions are numbered from $0$ at the units place, so the digits and carries are")
    d, c = p.digits[::-1], p.carries[::-1]
    if is_long(p):
        yield position_table({"d_j": d, "c_j": c, "σ(j)": p.sigma.array_form})
        yield prose("where $σ$ takes the product's digits to the multiplicand's.")
    else:
        vectors = "𝐝 = ", formulas.vector(d), formulas.AND, "𝐜 = ", formulas.vector(c)
        yield Display(math(*vectors, ","))
        yield prose("and the permutation that takes the product's digits to the multiplicand's is")
        yield permutation_display("σ", p.sigma)
    last = len(d) - 1
    rotation = formulas.digit_tuple(range(len(d)) if last < 5 else (0, 1, "…", last))
    yield prose(
        *("We write $ε$ for the identity, $ρ$ for the reversal ", math(f"ρ(j) = {last} - j")),
        *(" and $ψ$ for the cycle ", rotation, ". Permutations compose from right to left. "),
        "A new permutiple has the digits $P_π 𝐝$ for some permutation $π$, where entry $j$ of "
        "$P_π 𝐝$ is $d_{π(j)}$. It has its own digit permutation $τ$ and carries $ĉ_j$. Theorems "
        "and equations are numbered as in B. V. Holt's paper in Integers 24 (2024), A88.",
    )


def _theorem_3(p: Permutiple, found: Candidates) -> Iterator[Block]:
    n, b, d = p.multiplier, p.base, p.digits[::-1]
    factor = coefficient(b - n)
    yield Heading("Candidates for the base permutation")
    yield prose(
        f"Write $β = πτπ⁻¹$, and let $λ$ be the least nonnegative residue modulo ${b}$. "
        "Theorem 3 puts one condition on $β$ at each position:"
    )
    if is_long(p):
        yield Display(math(f"λ(d_j + {factor}d_{{β(j)}}) ≤ {n - 1}."))
        yield prose("Trying each digit in turn leaves these choices.")
        yield from _choices_by_digit(d, found.choices)
    else:
        lines = [math(f"λ({digit} + {factor}d_{{β({j})}}) ≤ {n - 1}") for j, digit in enumerate(d)]
        yield from aligned(lines, ".")
        yield prose("Trying each digit in turn leaves")
        yield from found.choices._blocks(".")


def _choices_by_digit(d: Sequence[int], choices: Choices) -> Iterator[Block]:
    rows = []
    for digit, at in sorted(positions_of(d).items())[:_DIGITS_TABULATED]:
        images = choices[at[0]]
        partners = sorted({d[image] for image in images})
        listed = (formulas.joined(formulas.cut(entries)) for entries in (at, partners, images))
        rows.append([math(digit), *listed])
    yield Table(list(map(math, ("d_j", "j", "d_{β(j)}", "β(j)"))), rows, centred=False)
    if left_out := len(set(d)) - len(rows):
        yield footer("Not shown: ", *counted(left_out, "more digit"), ".")


def _candidates(p: Permutiple, found: Candidates, distinguish_repeats: bool) -> Iterator[Block]:
    if len(set(p.digits)) < len(p.digits):
        yield prose(
            "Some digits repeat, and equal digits are told apart."
            if distinguish_repeats
            else "Some digits repeat. Equal digits are treated as interchangeable, so one $β$ "
            "stands for all those that pair the same digits."
        )
        yield from note_on_repeats(found)
    tally = _VerdictCounts()
    counting = tally.count(p, distinguish_repeats)
    is_complete = if_quick(lambda: finish(counting, "judging the candidates"), _SHARE_FOR_A_TOTAL)
    most = _MOST_LONG_ONES_WORKED if is_long(p) else _MOST_WORKED
    total, room = tally.verdicts.total(), rows_for(10 * len(p.digits), most)
    worked: Iterable[tuple[int | None, Candidate]]
    if is_complete and total <= room:
        yield prose("Taking each image exactly once gives ", *counted(total, "candidate"), ".")
        worked = enumerate(found, start=1)
    else:
        yield prose(
            *("Taking each image exactly once gives ", "" if is_complete else "at least "),
            *(*counted(total, "candidate"), ". Equations (2) and (3) sort "),
            "them as follows." if is_complete else "those examined as follows.",
        )
        rows = [
            (verdict.value, reason, math(tally.verdicts[verdict]))
            for verdict, reason in _REASONS.items()
        ]
        yield Table(("verdict", "reason", "candidates"), rows, centred=False)
        viable = Candidates(p, distinguish_repeats, _viable_only=True)
        first, count = viable._preview(room)
        yield prose(
            "The viable ones are worked below"
            if count == len(first)
            else f"Of the viable ones, we work the first {len(first) if first[1:] else 'alone'}",
            ". Each keeps its number in the list of all the candidates.",
        )
        worked = tally.numbered(first)
    yield prose(
        "For each, equation (2) gives $𝐯$, the carries in the order of the known digits, modulo "
        f"${p.base}$. Carries are below ${p.multiplier}$ by Theorem 2, so the residues are the "
        "carries themselves. Equation (3) then gives $π$."
    )
    for number, candidate in worked:
        yield from worked_candidate(candidate, number)


@dataclass
class _VerdictCounts:
    """Counts that grow as the search goes, so that they survive if it is cut short."""

    verdicts: Counter[Verdict] = field(default_factory=Counter)
    # How many candidates come before each viable table.
    _places: dict[frozenset[object], int] = field(default_factory=dict)

    def count(self, p: Permutiple, distinguish: bool) -> Work[bool]:
        for cost, found in allowed_tables(p, viable_only=False):
            yield cost
            for table in found:
                yield 2 * len(table) + distinguish * len(p.digits) // 4
                verdict = verdict_on(table)
                if verdict is Verdict.VIABLE:
                    self._places[frozenset(table.items())] = self.verdicts.total()
                self.verdicts[verdict] += count_betas(p, table) if distinguish else 1
        return True

    def numbered(self, viable: Iterable[Candidate]) -> list[tuple[int | None, Candidate]]:
        """Give each its place among all the candidates, if the count got that far."""
        found = [
            (self._places[table] + offset if table in self._places else None, candidate)
            for table, alike in groupby(
                viable, lambda member: frozenset(pairing_of(member).table.items())
            )
            for offset, candidate in enumerate(alike, start=1)
        ]
        return sorted(found, key=lambda entry: (entry[0] is None, entry[0] or 0))


def _result(p: Permutiple, distinguish_repeats: bool) -> Iterator[Block]:
    yield Heading("Result")
    classes = conjugacy_classes(p, distinguish_repeats=distinguish_repeats)
    numbers = if_quick(same_digits(p).count, _SHARE_FOR_A_TOTAL)
    count = if_quick(classes.count, _SHARE_FOR_A_TOTAL)
    if numbers is None:
        summary: list[str | int] = ["These digits have too many rearrangements to count here"]
    else:
        summary = ["With this multiplier, these digits give ", *counted(numbers, "permutiple")]
        if distinguish_repeats and count_labellings(p) > 1:
            pairs = numbers * count_labellings(p)
            summary += [
                ". With equal digits told apart, they arise from ",
                pairs,
                " pairs $(π, τ)$",
            ]
    if count is not None:
        summary += [", in ", *counted(count, "conjugacy class", "conjugacy classes")]
    yield prose(
        *summary,
        ". The known example is included, and leading zeros are admitted. Theorems 1–3 were "
        "checked for each permutiple in the tables.",
    )
