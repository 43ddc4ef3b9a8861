"""The commands that start from a known example: find, explain and census."""

from argparse import Namespace
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from ..limits import if_quick
from ..method.census import CensusRow, census, census_report
from ..method.class_reports import Totals
from ..method.classes import (
    ConjugacyClasses,
    class_report,
    count_members,
    exceptions_in_words,
    first_members,
)
from ..method.conjugacy import conjugacy_classes
from ..method.explanation import explain
from ..method.rearrangements import NumberOrFamily
from ..method.repeat_classes import RepeatClasses
from ..notation.blocks import Block, footer
from ..notation.display import rows_for
from ..notation.plain_text import text_chunks
from ..numerals.arguments import require_small
from ..numerals.radix import decimal
from ..parametric import ParametricPermutiple
from ..permutiple import Permutiple, claim_of, from_digits
from ..reading.equation_forms import is_equation
from ..reading.reader import Settings, read_claims, read_one
from .output import MEMBER_COLUMNS, Record, Report, as_cells, family_record, member_record
from .repeat_command import HOW_TO_GET_MORE, find_for_every_length

# With no --limit, a result of more digits than this is cut to its first members.
_DIGITS_IN_FULL = 5000
_FIRST_MEMBERS = 20
_SHARE_FOR_A_TOTAL = 0.25

_FIND_COLUMNS = (*MEMBER_COLUMNS, "class", "beta", "v", "pi", "tau", "verified")
_CENSUS_COLUMNS = ("multiplier", "base", "beta", "cycle_type", "order", "size")


def known_examples(options: Namespace) -> list[Permutiple]:
    """Read the argument as a permutiple, once for each multiplier that it fits."""
    settings = Settings(tuple(options.multipliers), options.base)
    read_one(options.number, settings._replace(multipliers=settings.multipliers[:0]))
    claims = [claim for one in read_claims(options.number, settings) for claim in one.true_claims()]
    return [from_digits(claim.product, claim.multiplier, claim.base) for claim in claims]


def _examples_or_family(options: Namespace) -> list[NumberOrFamily]:
    """Read what the method is to start from."""
    settings = Settings(tuple(options.multipliers), options.base)
    if is_equation(options.number) and read_one(options.number, settings).family is not None:
        return [ParametricPermutiple.parse(options.number, base=options.base)]
    return list(map(_for_the_method, known_examples(options)))


def _for_the_method(p: Permutiple) -> Permutiple:
    """Refuse a multiplier that the method cannot take, naming the command that can."""
    n = claim_of(p).multiplier
    instead = "'permutiple list --digits ... --multiplier ...', which takes any multiplier"
    require_small(n, p.base, "the paper's method", instead)
    return p


class _MethodRun(NamedTuple):
    """The method for one multiplier, and how much of its result to print."""

    classes: ConjugacyClasses
    totals: Totals
    limit: int | None

    @property
    def is_cut(self) -> bool:
        total = self.totals.members
        return self.limit is not None and (total is None or total > self.limit)

    def blocks(self) -> Iterator[Block]:
        return class_report(self.classes, self.classes, self.limit, self.totals)

    def records(self) -> Iterator[Record]:
        for number, (owner, members) in enumerate(first_members(self.classes, self.limit), start=1):
            shared = {"class": number, "beta": owner.beta.array_form, "v": as_cells(owner.v)}
            for member in members:
                own = {"pi": member.pi.array_form, "tau": member.tau.array_form}
                verified = {"verified": member.certificate.holds}
                p = member.permutiple
                record = member_record(p) if isinstance(p, Permutiple) else family_record(p)
                yield record | shared | own | verified


def _exceptions_record(classes: ConjugacyClasses) -> Record:
    """Give a family's exceptions as equations, or None if finding them takes too long."""
    if classes._family is None:
        return {}
    found = if_quick(lambda: classes.exceptions, 1)
    return {"exceptions": None if found is None else list(map(str, found))}


def _exceptions_note(classes: ConjugacyClasses, output_format: str) -> list[str]:
    """Name a family's exceptions on standard error, if the format has no place for them."""
    return list(text_chunks(exceptions_in_words(classes))) if output_format == "csv" else []


def _search(classes: ConjugacyClasses, options: Namespace) -> _MethodRun:
    p = classes._known
    members = if_quick(lambda: count_members(classes), _SHARE_FOR_A_TOTAL)
    totals = Totals(members, None if members is None else if_quick(classes.count))
    if "limit" in options:
        return _MethodRun(classes, totals, options.limit)
    is_small = members is not None and members * len(p.digits) <= _DIGITS_IN_FULL
    return _MethodRun(
        classes, totals, None if is_small else rows_for(len(p.digits), _FIRST_MEMBERS)
    )


def find(options: Namespace) -> Report:
    """Run the paper's method."""
    searches = []
    for p in _examples_or_family(options):
        classes = conjugacy_classes(p, distinguish_repeats=options.distinguish_repeats)
        if isinstance(classes, RepeatClasses):
            return find_for_every_length(classes, options)  # a family comes alone
        searches.append(_search(classes, options))
    totals = [search.totals.members for search in searches]
    count = None if None in totals else decimal(sum(filter(None, totals)))
    is_cut = any(search.is_cut for search in searches)
    blocks = chain.from_iterable(search.blocks() for search in searches)
    # Only plain text has a place for a remark; for the other formats it goes to standard error.
    in_all = f" (there are {count})" if count else ""
    remark = f"The list is cut short{in_all}. {HOW_TO_GET_MORE}"
    is_text = options.format == "text"
    notes = [remark] if is_cut and not is_text else []
    return Report(
        blocks=chain(blocks, [footer(HOW_TO_GET_MORE)] if is_cut and is_text else []),
        records=chain.from_iterable(search.records() for search in searches),
        columns=_FIND_COLUMNS,
        summary={"count": count},
        closing=lambda: {**_exceptions_record(searches[0].classes), "complete": not is_cut},
        notes=notes + _exceptions_note(searches[0].classes, options.format),
    )


def work_through(options: Namespace) -> Report:
    """Write out the worked solution."""
    p = Permutiple.parse(options.number, options.multiplier, base=options.base)
    solution = explain(
        _for_the_method(p),
        distinguish_repeats=options.distinguish_repeats,
        only_viable=options.only_viable,
    )
    if options.format == "text":
        return Report(lines=[str(solution)])
    return Report(lines=[solution.latex_document(width=options.width).rstrip()])


def take_census(options: Namespace) -> Report:
    """Describe each conjugacy class."""
    distinguish = options.distinguish_repeats
    found = [(p, census(p, distinguish_repeats=distinguish)) for p in _examples_or_family(options)]
    first = found[0][1]._classes
    return Report(
        blocks=chain.from_iterable(
            census_report(rows._classes, islice(rows, options.limit)) for _, rows in found
        ),
        records=(
            _census_record(p, row) for p, rows in found for row in islice(rows, options.limit)
        ),
        columns=_CENSUS_COLUMNS,
        closing=lambda: _exceptions_record(first),
        notes=_exceptions_note(first, options.format),
    )


def _census_record(p: NumberOrFamily, row: CensusRow) -> Record:
    values = *as_cells([p.multiplier, p.base]), row.beta.array_form, row.cycle_type
    return dict(zip(_CENSUS_COLUMNS, (*values, decimal(row.order), decimal(row.size)), strict=True))
