"""One candidate, worked through equations (2) and (3) with its numbers."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from sympy.combinatorics import Permutation

from ..notation import formulas
from ..notation.blocks import (
    Block,
    Display,
    Heading,
    Math,
    Part,
    Table,
    counted,
    math,
    phrases_in_words,
    prose,
)
from ..notation.display import rows_for
from ..notation.plain_text import text_chunks
from ..permutiple import Permutiple, brief_equation_of
from ..proofs.displays import coefficient, congruence_2, equation_3
from ..proofs.terms import term, vector
from ..search.machine import carries_reached
from .candidates import Candidate, Verdict, pairing_of, verdict_on
from .classes import ConjugacyClass
from .pairings import Pairing
from .rearrangements import Rearrangement, class_tables

NUMBERING = (
    "Theorems and equations are numbered as in B. V. Holt's paper in Integers 24 (2024), A88."
)
_MEMBERS_SHOWN = 8
_LONG_MEMBERS_SHOWN = 4


def is_long(p: Permutiple) -> bool:
    """Tell whether there are too many digits to display as upright vectors."""
    return len(p.digits) > formulas.TALLEST_COLUMN


def rotation(size: int) -> Math:
    """Write the cycle ψ."""
    return formulas.digit_tuple(range(size) if size <= 5 else (0, 1, "…", size - 1))


def note_on_equal_digits(p: Permutiple, *, is_merged: bool) -> Iterator[Block]:
    """Say how equal digits are treated, if there are any."""
    if len(set(p.digits)) < len(p.digits):
        yield prose(
            "Some digits repeat. Equal digits are treated as interchangeable, so one $β$ stands "
            "for all those that pair the same digits."
            if is_merged
            else "Some digits repeat, and equal digits are told apart."
        )


def note_on_carries(p: Permutiple) -> list[Part]:
    """Say what the two equations are for. It goes on from an opening such as "For each, "."""
    return [
        "equation (2) gives $𝐯$, the carries in the order of the known digits, modulo "
        f"${p.base}$. Carries are below ${p.multiplier}$ by Theorem 2, so the residues are the "
        "carries themselves. Equation (3) then gives $π$."
    ]


def permutation_display(name: str, permutation: Permutation) -> Display:
    """Display a permutation by name or cycles, after its two-line form if that fits the page."""
    short = formulas.named(permutation, products=False)
    two_line = Math("", formulas.two_line(permutation.array_form) + " =")
    alone = Display(math(f"{name} = ", short, "."))
    return Display(math(f"{name} = ", two_line, short, "."), in_parts=[alone])


def position_table(vectors: Mapping[str, Sequence[int]]) -> Table:
    """Set vectors as the rows of a table, under a row of positions."""
    positions = range(len(next(iter(vectors.values()))))
    headings, *rows = (
        [math(name), *map(formulas.entry, formulas.cut(entries))]
        for name, entries in {"j": positions, **vectors}.items()
    )
    return Table(headings, rows)


def worked_candidate(candidate: Candidate, number: int | None) -> Iterator[Block]:
    """Work a candidate under a heading, as one section of the whole solution."""
    name = "A later candidate" if number is None else f"Candidate {number}"
    yield Heading(f"{name}: {candidate.verdict}")
    yield from _steps(pairing_of(candidate))


def worked_alone(pairing: Pairing) -> Iterator[Block]:
    """Work a candidate after the notation that it uses, so that it can be quoted by itself."""
    p, steps = pairing.known, list(_steps(pairing))
    yield prose(
        *(
            "The permutiple ",
            brief_equation_of(p),
            f" has the multiplier $n = {p.multiplier}$ and ",
        ),
        *(f"the base $b = {p.base}$. From position $0$ at the units place, its digits are ",),
        math("𝐝 = ", formulas.row_vector(p.digits[::-1])),
        ". For a permutation $π$, entry $j$ of $P_π 𝐝$ is $d_{π(j)}$. If these are the digits of a "
        "permutiple with the same multiplier, and $τ$ takes them to its multiplicand's, then its "
        "base permutation is $β = πτπ⁻¹$. ",
        *_letters_used("\n".join(text_chunks(steps, symbols=True)), p),
        "Permutations compose from right to left. ",
        NUMBERING,
    )
    yield from note_on_equal_digits(p, is_merged=pairing.is_merged)
    yield prose("For a given $β$, ", *note_on_carries(p))
    yield from steps


def _letters_used(text: str, p: Permutiple) -> list[Part]:
    """Define the letters that occur in a text."""
    size = len(p.digits)
    meanings: dict[str, list[Part]] = {
        "ε": ["the identity"],
        "ρ": ["the reversal ", math(f"ρ(j) = {size - 1} - j")],
        "ψ": ["the cycle ", rotation(size)],
        "λ": [f"the least nonnegative residue modulo ${p.base}$"],
    }
    phrases = [
        prose(f"${letter}$ for ", *meaning).parts
        for letter, meaning in meanings.items()
        if letter in text
    ]
    return ["We write ", *phrases_in_words(phrases), ". "] if phrases else []


def _steps(pairing: Pairing) -> Iterator[Block]:
    """Work a candidate as far as its members, or to the reason why it has none."""
    verdict = verdict_on(pairing.table)
    yield from _in_a_table(pairing) if is_long(pairing.known) else _in_vectors(pairing)
    if verdict is Verdict.NO_ZERO_CARRY:
        yield prose(
            "The units column needs carry $0$, and no entry of $𝐯$ is $0$. The class is empty."
        )
    elif verdict is Verdict.CARRIES_DIFFER:
        yield _differing_carries(pairing)
    elif verdict is Verdict.NO_FULL_CYCLE:
        yield from _open_images(pairing)
        yield _broken_chain(pairing)
    else:
        yield from _open_images(pairing)
        yield from _solutions(pairing)


def _in_vectors(pairing: Pairing) -> Iterator[Block]:
    p = pairing.known
    terms = term(p.multiplier), term(p.base), vector(p.digits[::-1]), vector(pairing.v)
    yield prose("Take")
    yield permutation_display("β", pairing.beta)
    yield prose("By equation (2),")
    yield Display(math("𝐯 ≡ ", congruence_2(*terms), "."))
    if verdict_on(pairing.table) is not Verdict.NO_ZERO_CARRY:
        yield prose("Equation (3) now reads")
        yield Display(math(equation_3(*terms), f" = {p.base} ", formulas.vector(pairing.w), "."))


def _in_a_table(pairing: Pairing) -> Iterator[Block]:
    n, b, columns = pairing.known.multiplier, pairing.known.base, pairing.columns
    v = math("v_j = λ(d_j + ", coefficient(term(b - n)), "d_{β(j)})")
    yield prose(
        "With $β$ as below, equation (2) gives ",
        v,
        f". Equation (3) reads $P_{{πψπ⁻¹}} 𝐯 = 𝐰$, where ${b}w_j = {n}d_{{β(j)}} - d_j + v_j$.",
    )
    yield position_table(
        {
            "β(j)": pairing.beta.array_form,
            "d_j": [column.d for column in columns],
            "d_{β(j)}": [column.q for column in columns],
            "v_j": pairing.v,
            "w_j": pairing.w,
        }
    )


def _open_images(pairing: Pairing) -> Iterator[Block]:
    if is_long(pairing.known):
        yield prose("So $πψπ⁻¹$ sends each position $j$ to a position $i$ with $v_i = w_j$.")
    else:
        yield prose("So $πψπ⁻¹$ sends each position to one whose carry matches the last vector:")
        yield from Candidate(pairing).cycle_choices._blocks(".")


def _differing_carries(pairing: Pairing) -> Block:
    left = Counter(pairing.v)
    right = Counter(pairing.w)
    carry = min(value for value in left | right if left[value] != right[value])
    other = "$𝐰$" if is_long(pairing.known) else "the last vector"
    return prose(
        f"A permutation matrix only reorders a vector, but the entry ${carry}$ occurs "
        f"{_times(left[carry])} in $𝐯$ and {_times(right[carry])} in {other}. "
        "So there is no solution, and the class is empty."
    )


def _times(count: int) -> str:
    return ("nowhere", "once", "twice")[count] if count < 3 else f"{count} times"


def _broken_chain(pairing: Pairing) -> Block:
    columns = pairing.columns
    carries = carries_reached(columns)
    closed = [j for j, column in enumerate(columns) if column.carry_in in carries]
    return prose(
        *("Every choice keeps the positions ", formulas.index_set(closed), " among themselves, "),
        f"but a conjugate of $ψ$ is a single cycle through all {len(columns)} positions. "
        "The class is empty.",
    )


def _solutions(pairing: Pairing) -> Iterator[Block]:
    p, size = pairing.known, len(pairing.columns)
    room = rows_for(16 * size, _LONG_MEMBERS_SHOWN if is_long(p) else _MEMBERS_SHOWN)
    members, total = ConjugacyClass(Candidate(pairing))._preview(room)
    starts = [j for j, carry in enumerate(pairing.v) if carry == 0]
    outcome: list[Part]
    if total is None:
        outcome = ["This leaves too many solutions to count here."]
    elif pairing.is_merged and len(pairing.table) < size:
        outcome = ["Up to exchanging equal columns, this leaves ", *counted(total, "solution"), "."]
    else:
        cycles = total // len(starts)
        outcome = [
            "This leaves ",
            *counted(cycles, "cycle"),
            (", each" if cycles > 1 else ""),
            " with ",
        ]
        outcome += [*counted(len(starts), "starting point"), "."]
    is_tabulated = bool(members) and not is_long(p)
    if is_tabulated and total != len(members):
        outcome.append(" The first solutions are these.")
    yield prose(
        *("It must also be a single cycle, since it is ", math(f"(π(0), …, π({size - 1}))")),
        *(". The first carry is $0$, so ", formulas.one_of("π(0)", starts), ". ", *outcome),
    )
    if is_tabulated:
        yield _cycle_table(members)
    extent = "is" if total == len(members) else "begins"
    yield prose(
        f"With $τ = π⁻¹βπ$ and the carries $ĉ_j = v_{{π(j)}}$, the class {extent} as follows."
    )
    yield from class_tables(members)


def _cycle_table(members: Sequence[Rearrangement]) -> Table:
    """List each cycle with its starting points, and the π that it spells from each."""
    spelled: defaultdict[Math, list[Permutation]] = defaultdict(list)
    for member in members:
        spelled[formulas.cycles(member.cycle)].append(member.pi)
    rows = [
        (
            cycle,
            formulas.alternatives([pi.array_form[0] for pi in solutions]),
            formulas.alternatives(list(map(formulas.named, solutions))),
        )
        for cycle, solutions in spelled.items()
    ]
    return Table((math("πψπ⁻¹"), math("π(0)"), math("π")), rows)
