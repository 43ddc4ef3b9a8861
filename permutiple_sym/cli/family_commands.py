"""The commands that make new permutiples from old, or from letters: lift, bases and solve."""

from argparse import Namespace
from collections.abc import Iterator
from itertools import chain, count, islice
from typing import NamedTuple

from ..errors import PermutipleError
from ..notation import formulas
from ..notation.blocks import Block, Display, Table, Verbatim, footer, math, prose
from ..numerals.arguments import is_stated
from ..numerals.radix import decimal
from ..parametric import ParametricPermutiple
from ..permutiple import Permutiple, brief_equation_of, with_sigma
from ..proofs.certificate import Certificate
from ..proofs.verification import verify
from ..special.bases import Bases, bases_with_carries, derived_bases
from ..special.lifting import lift
from ..special.puzzles import from_letters
from .b_files import b_file
from .list_reports import NONE, WITH_LEADING_ZEROS
from .method_commands import known_examples
from .output import ExitCode, Record, Report, members_report

_BASES_LISTED = 20
_LIFT_COLUMNS = (
    *("equation", "multiplier", "base", "digits", "carries", "sigma"),
    *("example", "holds", "verdict"),
)


def show_lift(options: Namespace) -> Report:
    """Give the family of a permutiple, its carries and its verdict."""
    examples = [with_sigma(p, options.sigma) for p in known_examples(options)]
    lifts = [_Lift(p, family := lift(p), verify(family)) for p in examples]
    holds = all(lifted.certificate for lifted in lifts)
    return Report(
        blocks=chain.from_iterable(lifted.blocks() for lifted in lifts),
        records=(lifted.record() for lifted in lifts),
        columns=_LIFT_COLUMNS,
        summary={"holds": holds},
        exit_code=lambda: ExitCode.SUCCESS if holds else ExitCode.FALSE_CLAIM,
    )


class _Lift(NamedTuple):
    example: Permutiple
    family: ParametricPermutiple
    certificate: Certificate

    def blocks(self) -> Iterator[Block]:
        yield prose("Known example: ", brief_equation_of(self.example), ". Its family is")
        yield from self.family._blocks()
        carries = formulas.digit_tuple(self.example.carries)
        sigma = math("σ = ", formulas.named(self.example.sigma, products=False))
        yield footer("In every base the carries are ", carries, ", and ", sigma, ".")
        if len(set(self.example.digits)) < len(self.example.digits):
            yield footer(
                "Some digits repeat, so another $σ$ also fits, and may give another family. "
                "Choose it with --sigma."
            )
        yield footer(Verbatim(self.certificate.verdict))

    def record(self) -> Record:
        family, p = self.family, self.example
        # With no spaces in a polynomial, CSV can have spaces between them.
        base, *digits = (str(part).replace(" ", "") for part in (family.base, *family.digits))
        values = (
            *(str(family), p.multiplier, base, digits, p.carries, p.sigma.array_form),
            *(str(p), self.certificate.holds, self.certificate.verdict),
        )
        return dict(zip(_LIFT_COLUMNS, values, strict=True))


def solve(options: Namespace) -> Report:
    """Solve a puzzle in letters."""
    found = from_letters(options.number, base=options.base, leading_zeros=options.leading_zeros)
    notes = [] if found else [NONE]
    if not found and from_letters(options.number, base=options.base, leading_zeros=True):
        notes.append(WITH_LEADING_ZEROS)
    return members_report(iter(found), options.format, notes)


def list_bases(options: Namespace) -> Report:
    """Describe the bases in which some carries occur, or list them or their progressions."""
    bases = _bases(options)
    summary = {"carries": bases.carries, "multiplier": bases.multiplier}
    notes = [] if bases else [NONE]
    if options.progressions:
        if options.format == "bfile":
            raise PermutipleError("a b-file lists the bases themselves; leave out --progressions")
        pairs = bases.progressions[: getattr(options, "limit", None)]
        return Report(
            blocks=[Table(("first base", "step"), [list(map(math, pair)) for pair in pairs])],
            records=({"first": decimal(first), "step": decimal(step)} for first, step in pairs),
            columns=("first", "step"),
            summary=summary,
            notes=notes,
        )
    first = islice(bases, getattr(options, "limit", _BASES_LISTED))
    if options.format == "bfile":
        return Report(lines=b_file(count(1), map(decimal, first)), notes=notes)
    is_list = "limit" in options
    return Report(
        lines=map(decimal, first) if is_list and options.format == "text" else None,
        blocks=(Display(math(base)) for base in first) if is_list else bases._blocks(),
        records=({"base": decimal(base)} for base in first),
        columns=("base",),
        summary=summary,
        notes=notes,
    )


def _bases(options: Namespace) -> Bases:
    if (options.number is None) == (options.carries is None):
        raise PermutipleError("give either a permutiple, or --carries with --multiplier")
    if options.carries is None:
        return derived_bases(Permutiple(options.number, options.multiplier, base=options.base))
    if options.multiplier is None or is_stated(options.base):
        raise PermutipleError("--carries takes --multiplier, and no --base")
    return bases_with_carries(options.carries, options.multiplier)
