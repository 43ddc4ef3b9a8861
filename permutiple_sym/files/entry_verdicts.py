"""The verdict on a record: its claim must hold, and its columns must agree with the claim."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ..algebra import as_permutation
from ..errors import NotAPermutipleError, PermutipleError, TrivialClaimError
from ..numerals.definition import Claim, fits_sigma, multiplies_out
from ..numerals.radix import quoted, spell_equation
from ..proofs.verification import certify_reading
from ..reading.equation_forms import is_equation
from ..reading.reader import Reading, Settings, Written, read_claims
from ..reading.splitting import split_claims
from .agreement import check_columns
from .findings import Cells, FileRecord, Finding, FindingVerdict, echo
from .record_claims import (
    TRIVIAL,
    entries_in,
    has_trivial_columns,
    readings_of,
    with_base_of,
)
from .spreadsheets import looks_cut
from .stated_settings import assumed_of_key, gives_its_own, keys_for, unsettled, with_keys

_OTHER_WAY: dict[Written, Written] = {"decimal": "base", "base": "decimal"}
_MEANING = {"decimal": "a value in decimal", "base": "digits of the base"}


def check_record(record: FileRecord, settings: Settings) -> Iterator[Finding]:
    """Decide each claim of a record, or say why it cannot be read."""
    assumed = record.assumptions
    for found in _decide_claims(record, settings):
        yield replace(found, assumptions=found.assumptions + assumed) if assumed else found
        assumed = ()
    for name, text in record.others:
        if is_equation(text) and not _is_of_a_certificate(name, record):
            place = f"It takes this equation from {echo(name)}"
            for found in _failures_beside(record, text, settings):
                yield replace(found, assumptions=(*found.assumptions, place))


def _is_of_a_certificate(name: str, record: FileRecord) -> bool:
    """Tell a step of one of our certificates, such as 8 = 4*2, which claims no permutiple."""
    return name == "statement" and {"name", "holds"} <= {other for other, _ in record.others}


def _failures_beside(record: FileRecord, text: str, settings: Settings) -> list[Finding]:
    """Check an equation in another column. Text that is no claim, such as "4 = n", is let be.

    It may be about another permutiple, so it need not have the record's multiplier or base. Or it
    may be about none, as 8712 = 8 * 1089 is, so between numbers only its arithmetic has to hold.
    """
    failures: list[Finding] = []
    plain = Settings(base=settings.base, where=settings.where)
    with suppress(PermutipleError):
        readings = read_claims(text, plain)
        if all(reading.claims and multiplies_out(reading.claims[0]) for reading in readings):
            return []
    bases = [key.values[0] for key in record.statements if key.is_key and key.topic == "base"]
    bases = [record.cells["base"]] if "base" in record.cells else bases
    for cells in [{}, *({"base": base} for base in bases)]:
        found = list(_decide_claims(FileRecord(record.line, cells | {"equation": text}), plain))
        if all(found):
            return []
        failures = [one for one in found if one.verdict in ("false", "undecided")] or failures
    return failures


def _decide_claims(record: FileRecord, settings: Settings) -> Iterator[Finding]:
    line, cells = record.line, record.cells
    try:
        settings = with_base_of(cells, settings)
        whole = with_keys(keys_for(record), cells, settings) if record.statements else settings
        base = whole.base if whole.has_numeric_base else None
        pieces = split_claims(cells.get("equation", ""), base)
    except PermutipleError as error:
        yield Finding(line, stated_claim(cells), "unreadable", str(error))
        return
    for piece in pieces:
        one = record._replace(cells=cells | {"equation": piece}) if pieces[1:] else record
        yield (_decide_under_statements if one.statements else _decide_as_written)(one, settings)


def _decide_under_statements(record: FileRecord, settings: Settings) -> Finding:
    """Decide one claim with the keys round it, unless the file's words would change it."""
    cells, keys = record.cells, keys_for(record)

    def stopped(reason: str) -> Finding:
        return Finding(record.line, stated_claim(cells), "unreadable", reason)

    try:
        settings = with_keys(keys, cells, settings)
    except PermutipleError as error:
        return stopped(str(error))
    on_base = unsettled("base", record.statements, settings)
    if on_base and not gives_its_own("base", cells):
        return stopped(on_base[0].advice)
    found = _decide_as_written(record, settings)
    if not gives_its_own("multiplier", cells):
        for words in unsettled("multiplier", record.statements, settings):
            if not words.values or _holds_for(words.values, record, settings) != _is_true(found):
                return stopped(words.advice)
    assumed = tuple(map(assumed_of_key, keys))
    return replace(found, assumptions=found.assumptions + assumed) if assumed else found


def _holds_for(multipliers: tuple[str, ...], record: FileRecord, settings: Settings) -> bool:
    records = (record._replace(cells=record.cells | {"multiplier": n}) for n in multipliers)
    free = settings._replace(multipliers=())
    return any(_is_true(_decide_as_written(one, free)) for one in records)


def _is_true(found: Finding) -> bool:
    return found.verdict == "true"


def _decide_as_written(record: FileRecord, settings: Settings) -> Finding:
    cell = record.cells.get("multiplier")
    if cell and re.fullmatch("[0-9]{1,3}[.,][0-9]{3}", cell):
        return _decide_for_either_multiplier(record, settings)
    return _decide_with_hints(record, settings)


def stated_claim(cells: Cells) -> str:
    """Write a record's claim on one line."""
    if "equation" in cells:
        return cells["equation"]
    product = cells.get("product") or cells.get("digits")
    multiplicand = cells.get("multiplicand") or cells.get("multiplicand_digits")
    if product and multiplicand:
        return f"{product} = {cells.get('multiplier', 'n')} * {multiplicand}"
    return product or multiplicand or ""


def _decide_for_either_multiplier(record: FileRecord, settings: Settings) -> Finding:
    """Take 1,125 for 1.125 or for 1125, since that depends on the spreadsheet's language."""
    cell = record.cells["multiplier"]
    tried = {
        n: _decide_with_hints(record._replace(cells=record.cells | {"multiplier": n}), settings)
        for n in (cell.replace(",", "."), re.sub("[.,]", "", cell))
    }
    n, found = max(tried.items(), key=lambda attempt: attempt[1].verdict == "true")
    assumed = () if n == cell else (f"It reads the multiplier {quoted(cell)} as {n}",)
    return replace(found, claim=stated_claim(record.cells), assumptions=found.assumptions + assumed)


def _decide_with_hints(record: FileRecord, settings: Settings) -> Finding:
    """Decide one claim. If it fails, name any option with which it would hold."""
    usual, other = record.written, _OTHER_WAY[record.written]
    chosen = settings._replace(written=settings.written or usual)
    if found := _decide(record, chosen):
        return found
    if len(record.cells) > 1 or not is_equation(found.claim):
        if settings.written is None and _decide(record, chosen._replace(written=other)):
            cause = f"it holds as {_MEANING[other]}, but not as {_MEANING[usual]}; "
            reason = f"{cause}give --written {other} or {usual}"
            return replace(found, verdict="unreadable", reason=reason)
        if settings.terms == "products" and _decide(record, chosen._replace(terms="multiplicands")):
            return replace(found, reason=f"{found.reason}; it holds with --terms multiplicands")
    if found.verdict == "false" and any(map(looks_cut, re.findall("[0-9]+", found.claim))):
        hint = "a spreadsheet may have rounded it to 15 digits"
        return replace(found, reason=f"{found.reason}; {hint}")
    return found


def _decide(record: FileRecord, settings: Settings) -> Finding:
    line, cells = record.line, record.cells
    verdict: FindingVerdict
    assumed: tuple[str, ...] = ()
    try:
        readings = readings_of(cells, settings)
        assumed = readings[0].assumptions
        if (family := readings[0].family) is None:
            verdict, reason = "true", _check_numbers(readings, cells, settings)
        else:
            carries = entries_in(cells["carries"]) if "carries" in cells else None
            certificate = certify_reading(readings[0], settings.sigma, carries)
            verdict, reason, case, assumed = certificate._ruling
            reason = f"{case}, {reason}" if case else reason
            reason = "; ".join([reason, *check_columns(cells, [family], settings.written)])
    except TrivialClaimError as error:
        is_trivial = len(cells) == 1 or has_trivial_columns(cells)
        verdict, reason = ("skipped", TRIVIAL) if is_trivial else ("unreadable", str(error))
    except NotAPermutipleError as error:
        verdict, reason = "false", error._reason
    except PermutipleError as error:
        verdict, reason = "unreadable", str(error)
    return Finding(line, stated_claim(cells), verdict, reason, assumed)


def _check_numbers(readings: list[Reading], cells: Cells, settings: Settings) -> str:
    """Raise unless everything holds. Return the equations that were not typed, and any remarks."""
    claims = [claim for reading in readings for claim in reading.true_claims()]
    for claim in claims if settings.sigma is not None else ():
        sigma = as_permutation(settings.sigma, "sigma", len(claim.product))
        if not fits_sigma(claim, sigma.array_form):
            raise NotAPermutipleError(f"{_equation_text(claim)}, but not with the given sigma")
    remarks = [] if is_equation(cells.get("equation", "")) else list(map(_equation_text, claims))
    return "; ".join([*remarks, *check_columns(cells, claims, settings.written)])


def _equation_text(claim: Claim) -> str:
    return echo(spell_equation(*claim))
