"""What ``find`` reports for a family with a repeated digit."""

from argparse import Namespace
from collections.abc import Iterator
from itertools import chain, islice

from ..method import repeat_reports
from ..method.repeat_classes import RepeatClasses, sections_of, whole_result
from ..method.repeated_digit import Core
from ..notation.blocks import Math, footer
from ..numerals.radix import decimal
from ..symbolic.writing import render_polynomial
from .output import Record, Report

HOW_TO_GET_MORE = "For more, pass --limit N or --limit all."
_FIRST_FAMILIES = 20
_COLUMNS = ("equation", "multiplier", "base", "class", "class_size", "class_values", "verified")


def find_for_every_length(classes: RepeatClasses, options: Namespace) -> Report:
    """Give the theorem, and a record for each family. ``--limit`` counts families."""
    digits, total, cores = whole_result(classes)
    limit = getattr(options, "limit", _FIRST_FAMILIES)
    words = total.in_words(in_factors=False)
    count = "".join(part.text if isinstance(part, Math) else part for part in words)
    writable = sum(core.orderings for core in cores if not core.has_too_many_runs)
    is_cut = limit is not None and writable > limit
    unwritten = any(core.has_too_many_runs for core in cores)

    def records() -> Iterator[Record]:
        for number, (core, families) in enumerate(sections_of(classes), start=1):
            shared = {"multiplier": digits.n, "base": digits.b, **_class_record(number, core)}
            for family in () if core.has_too_many_runs else families:
                yield {"equation": str(family), **shared, "verified": True}

    notes = [f"The number of permutiples is {count}."] if options.format == "csv" else []
    if is_cut and options.format != "text":
        notes.append(f"The list is cut short (there are {writable} families). {HOW_TO_GET_MORE}")
    if unwritten and options.format in ("csv", "json"):
        notes.append("Some classes have no record: their families have too many symbols.")
    summaries = [
        {**_class_record(number, core), "families": decimal(core.orderings)}
        for number, core in enumerate(cores, start=1)
    ]
    return Report(
        blocks=chain(
            repeat_reports.theorem(digits, total, cores),
            repeat_reports.each_family(sections_of(classes), limit),
            [footer(HOW_TO_GET_MORE)] if is_cut and options.format == "text" else [],
        ),
        records=islice(records(), limit),
        columns=_COLUMNS,
        summary={"count": count, "classes": summaries},
        closing=lambda: {"complete": not (is_cut or unwritten)},
        notes=notes,
    )


def _class_record(number: int, core: Core) -> Record:
    return {
        "class": number,
        "class_size": render_polynomial(core.size).text,
        "class_values": repeat_reports.conditions_of(core).text,
    }
