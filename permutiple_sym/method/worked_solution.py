"""The sections of the worked solution, in the manner of the paper's examples."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from ..limits import if_quick, quick_start
from ..notation import formulas
from ..notation.blocks import Block, Display, Heading, Table, counted, footer, math, prose
from ..notation.display import rows_for, rows_in_a_paper, tables_of
from ..permutiple import Permutiple, brief_equation_of
from ..search.work import Work, finish
from ..sets.constructors import same_digits
from .candidates import (
    Candidate,
    Candidates,
    Choices,
    Verdict,
    candidates,
    cut_length,
    known_of,
    note_on_repeats,
    pairing_of,
    tells_repeats_apart,
    verdict_on,
)
from .classes import classes_of
from .inequalities import at_any_position, at_each_position
from .matchings import allowed_tables, count_betas, count_labellings, positions_of
from .multiplication import long_multiplication
from .worked_candidates import (
    NUMBERING,
    is_long,
    note_on_carries,
    note_on_equal_digits,
    permutation_display,
    position_table,
    rotation,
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


def worked_solution(
    p: Permutiple, *, distinguish_repeats: bool, only_viable: bool
) -> Iterator[Block]:
    """Carry out the whole method, from the known example to the count of all the others."""
    found = candidates(p, distinguish_repeats=distinguish_repeats)
    yield from _known_example(p)
    yield from _theorem_3(p, found)
    yield from _candidates(p, found, only_viable=only_viable)
    yield from _result(p, distinguish_repeats)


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
    yield prose(
        *("We write $ε$ for the identity, $ρ$ for the reversal ", math(f"ρ(j) = {len(d) - 1} - j")),
        *(
            " and $ψ$ for the cycle ",
            rotation(len(d)),
            ". Permutations compose from right to left. ",
        ),
        "A new permutiple has the digits $P_π 𝐝$ for some permutation $π$, where entry $j$ of "
        "$P_π 𝐝$ is $d_{π(j)}$. It has its own digit permutation $τ$ and carries $ĉ_j$. ",
        NUMBERING,
    )


def _theorem_3(p: Permutiple, found: Candidates) -> Iterator[Block]:
    yield Heading("Candidates for the base permutation")
    yield prose(
        f"Write $β = πτπ⁻¹$, and let $λ$ be the least nonnegative residue modulo ${p.base}$. "
        "Theorem 3 puts one condition on $β$ at each position:"
    )
    if is_long(p):
        yield Display(math(at_any_position(p), "."))
        yield prose("Trying each digit in turn leaves these choices.")
        yield from _choices_by_digit(p.digits[::-1], found.choices)
    else:
        yield from at_each_position(p, ".")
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


def _candidates(p: Permutiple, found: Candidates, *, only_viable: bool) -> Iterator[Block]:
    distinguish = tells_repeats_apart(found)
    yield from note_on_equal_digits(p, is_merged=not distinguish)
    yield from note_on_repeats(found)
    tally = _VerdictCounts()
    counting = tally.count(p, distinguish)
    is_complete = if_quick(lambda: finish(counting, "judging the candidates"), _SHARE_FOR_A_TOTAL)
    most = _MOST_LONG_ONES_WORKED if is_long(p) else _MOST_WORKED
    total, room = tally.verdicts.total(), rows_for(10 * len(p.digits), most)
    at_least = "" if is_complete else "at least "
    yield prose(
        "Taking each image exactly once gives ", at_least, *counted(total, "candidate"), "."
    )
    yield prose("For each, ", *note_on_carries(p))
    worked: Iterable[tuple[int | None, Candidate]]
    if is_complete and total <= room and not only_viable:
        worked = enumerate(found, start=1)
    else:
        if only_viable:
            yield from _rejected(found, tally.verdicts, is_complete=bool(is_complete))
        else:
            yield from _by_verdict(tally.verdicts, is_complete=bool(is_complete))
        first, count = Candidates(p, distinguish, _viable_only=True)._preview(room)
        yield prose(
            "The viable ones are worked below"
            if count == len(first)
            else f"Of the viable ones, we work the first {len(first) if first[1:] else 'alone'}",
            ". Each keeps its number in the list of all the candidates.",
        )
        worked = tally.numbered(first)
    for number, candidate in worked:
        yield from worked_candidate(candidate, number)


def _by_verdict(verdicts: Counter[Verdict], *, is_complete: bool) -> Iterator[Block]:
    which = "the candidates" if is_complete else "the candidates that were examined"
    yield prose(f"The two equations sort {which} as follows.")
    rows = [
        (verdict.value, reason, math(verdicts[verdict])) for verdict, reason in _REASONS.items()
    ]
    yield Table(("verdict", "reason", "candidates"), rows, centred=False)


def _rejected(
    found: Candidates, verdicts: Counter[Verdict], *, is_complete: bool
) -> Iterator[Block]:
    """List the candidates that are not viable, and say what their verdicts mean."""
    total = verdicts.total() - verdicts[Verdict.VIABLE]
    room = min(total, rows_in_a_paper(cut_length(known_of(found))))
    shown, _ = quick_start((x for x in found if x.verdict is not Verdict.VIABLE), room)
    if shown:
        yield prose("These candidates give no permutiple:")
        yield from tables_of(shown)
        met = (verdict for verdict in _REASONS if any(x.verdict is verdict for x in shown))
        yield footer("The verdicts are: ", "; ".join(f"{x}, if {_REASONS[x]}" for x in met), ".")
    if left_out := total - len(shown):
        at_least = "" if is_complete else "at least "
        yield footer("Not shown: ", at_least, *counted(left_out, "more rejected candidate"), ".")
    elif not is_complete:
        yield footer("There may be more rejected candidates; finding them takes a longer search.")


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
        """Give each its number among all the candidates, or None if the count stopped before it."""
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
    classes = classes_of(p, distinguish_repeats=distinguish_repeats)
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
