"""The commands that start from a known example: find, explain and census."""

from argparse import Namespace
from collections.abc import Iterator
from itertools import chain, islice, starmap
from typing import NamedTuple

from ..limits import if_quick
from ..method.census import CensusRow, census, census_report
from ..method.classes import (
    ConjugacyClasses,
    Totals,
    class_report,
    conjugacy_classes,
    count_members,
    first_members,
)
from ..method.explanation import explain
from ..notation.blocks import Block, footer
from ..notation.display import rows_for
from ..numerals.arguments import require_small
from ..numerals.radix import decimal
from ..permutiple import Permutiple, claim_of, from_digits
from ..reading.reader import Settings, read_claims, read_one
from .output import MEMBER_COLUMNS, Record, Report, member_record

# With no --limit, a result of more digits than this is cut to its first members.
_DIGITS_IN_FULL = 5000
_FIRST_MEMBERS = 20
_SHARE_FOR_A_TOTAL = 0.25
_HOW_TO_GET_MORE = "For more, pass --limit N or --limit all."

_FIND_COLUMNS = (*MEMBER_COLUMNS, "class", "beta", "v", "pi", "tau", "verified")
_CENSUS_COLUMNS = ("multiplier", "base", "beta", "cycle_type", "order", "size")


def known_examples(options: Namespace) -> list[Permutiple]:
    """Read the argument as a permutiple, once for each multiplier that it fits."""
    settings = Settings(tuple(options.multipliers), options.base)
    read_one(options.number, settings._replace(multipliers=settings.multipliers[:0]))
    claims = [each for one in read_claims(options.number, settings) for each in one.true_claims()]
    return [from_digits(each.product, each.multiplier, each.base) for each in claims]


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
        for number, (each, members) in enumerate(first_members(self.classes, self.limit), start=1):
            shared = {"class": number, "beta": each.beta.array_form, "v": list(map(int, each.v))}
            for member in members:
                own = {"pi": member.pi.array_form, "tau": member.tau.array_form}
                verified = {"verified": member.certificate.holds}
                yield member_record(member.permutiple) | shared | own | verified


def _search(p: Permutiple, options: Namespace) -> _MethodRun:
    classes = conjugacy_classes(p, distinguish_repeats=options.distinguish_repeats)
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
    searches = [_search(_for_the_method(p), options) for p in known_examples(options)]
    totals = [each.totals.members for each in searches]
    count = None if None in totals else decimal(sum(filter(None, totals)))
    is_cut = any(each.is_cut for each in searches)
    blocks = chain.from_iterable(each.blocks() for each in searches)
    # Only plain text has a place for a remark; for the other formats it goes to standard error.
    in_all = f" (there are {count})" if count else ""
    remark = f"The list is cut short{in_all}. {_HOW_TO_GET_MORE}"
    is_text = options.format == "text"
    return Report(
        blocks=chain(blocks, [footer(_HOW_TO_GET_MORE)] if is_cut and is_text else []),
        records=chain.from_iterable(each.records() for each in searches),
        columns=_FIND_COLUMNS,
        summary={"count": count},
        closing=lambda: {"complete": not is_cut},
        notes=[remark] if is_cut and not is_text else [],
    )


def work_through(options: Namespace) -> Report:
    """Write out the worked solution."""
    p = Permutiple.parse(options.number, options.multiplier, base=options.base)
    solution = explain(_for_the_method(p), distinguish_repeats=options.distinguish_repeats)
    if options.format == "text":
        return Report(lines=[str(solution)])
    return Report(lines=[solution.latex_document(width=options.width).rstrip()])


def take_census(options: Namespace) -> Report:
    """Describe each conjugacy class."""
    censuses = [
        (p, islice(census(p, distinguish_repeats=options.distinguish_repeats), options.limit))
        for p in map(_for_the_method, known_examples(options))
    ]
    return Report(
        blocks=chain.from_iterable(starmap(census_report, censuses)),
        records=(_census_record(p, row) for p, rows in censuses for row in rows),
        columns=_CENSUS_COLUMNS,
    )


def _census_record(p: Permutiple, row: CensusRow) -> Record:
    values = p.multiplier, p.base, row.beta.array_form, row.cycle_type
    return dict(zip(_CENSUS_COLUMNS, (*values, decimal(row.order), decimal(row.size)), strict=True))
