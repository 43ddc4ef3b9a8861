"""The verdict on a record: its claim must hold, and its columns must agree with the claim."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from ..algebra import as_permutation
from ..errors import NotAPermutipleError, PermutipleError, TrivialClaimError
from ..numerals.arguments import Multiplier, as_multiplier, shown_ratio, small_integer
from ..numerals.definition import Claim, carries_of, fits_sigma, padded_claim, require_claim
from ..numerals.radix import Digits, brief, decimal, pad, quoted, spell_equation, value_of
from ..numerals.typed_numerals import Numeral, agreed_base, as_numeral
from ..polynomials.claims import SymbolicClaim
from ..polynomials.parts import as_digits, as_multiplier_parts
from ..proofs.verification import certify_reading
from ..reading.equation_forms import is_equation
from ..reading.reader import Reading, Settings, Written, about_numeral, lone_number, read_claims
from ..reading.splitting import split_claims
from .findings import FileRecord, Finding, Outcome, echo
from .spreadsheets import SpoiltError, is_cut_from, looks_cut, plain_number, refuse_rounded

Cells = dict[str, str]

_OTHER_WAY: dict[Written, Written] = {"decimal": "base", "base": "decimal"}
_MEANING = {"decimal": "a value in decimal", "base": "digits of the base"}
_TRIVIAL = "trivial, as the multiplier is 1"


def judge(record: FileRecord, settings: Settings) -> Iterator[Finding]:
    """Decide each claim of a record, or say why it cannot be read."""
    line, cells, _ = record
    try:
        settings = _with_base(cells, settings)
        base = settings.base if settings.has_numeric_base else None
        pieces = split_claims(cells.get("equation", ""), base)
    except PermutipleError as error:
        yield Finding(line, stated_claim(cells), "unreadable", str(error))
        return
    for piece in pieces:
        one = record._replace(cells=cells | {"equation": piece}) if pieces[1:] else record
        if re.fullmatch("[0-9]{1,3}[.,][0-9]{3}", cells.get("multiplier", "")):
            yield _for_either_multiplier(one, settings)
        else:
            yield _with_hints(one, settings)


def stated_claim(cells: Cells) -> str:
    """Write a record's claim on one line."""
    if "equation" in cells:
        return cells["equation"]
    product = cells.get("product") or cells.get("digits")
    multiplicand = cells.get("multiplicand") or cells.get("multiplicand_digits")
    if product and multiplicand:
        return f"{product} = {cells.get('multiplier', 'n')} * {multiplicand}"
    return product or multiplicand or ""


def _for_either_multiplier(record: FileRecord, settings: Settings) -> Finding:
    """Take 1,125 for 1.125 or for 1125, since that depends on the spreadsheet's language."""
    cell = record.cells["multiplier"]
    tried = {
        n: _with_hints(record._replace(cells=record.cells | {"multiplier": n}), settings)
        for n in (cell.replace(",", "."), re.sub("[.,]", "", cell))
    }
    n, found = max(tried.items(), key=lambda each: each[1].verdict == "true")
    assumed = () if n == cell else (f"It reads the multiplier {quoted(cell)} as {n}",)
    return replace(found, claim=stated_claim(record.cells), assumptions=found.assumptions + assumed)


def _with_hints(record: FileRecord, settings: Settings) -> Finding:
    """Decide one claim. If it fails, name any option with which it would hold."""
    usual, other = record.written, _OTHER_WAY[record.written]
    chosen = settings._replace(written=settings.written or usual)
    if found := _decided(record, chosen):
        return found
    if len(record.cells) > 1 or not is_equation(found.claim):
        if settings.written is None and _decided(record, chosen._replace(written=other)):
            cause = f"it holds as {_MEANING[other]}, but not as {_MEANING[usual]}; "
            reason = f"{cause}give --written {other} or {usual}"
            return replace(found, verdict="unreadable", reason=reason)
        if settings.terms == "products" and _decided(
            record, chosen._replace(terms="multiplicands")
        ):
            return replace(found, reason=f"{found.reason}; it holds with --terms multiplicands")
    if found.verdict == "false" and any(map(looks_cut, re.findall("[0-9]+", found.claim))):
        hint = "a spreadsheet may have rounded it to 15 digits"
        return replace(found, reason=f"{found.reason}; {hint}")
    return found


def _decided(record: FileRecord, settings: Settings) -> Finding:
    line, cells, _ = record
    verdict: Outcome
    assumed: tuple[str, ...] = ()
    try:
        readings = _readings(cells, settings)
        assumed = readings[0].assumptions
        if (family := readings[0].family) is None:
            verdict, reason = "true", _check_numbers(readings, cells, settings)
        else:
            carries = _entries(cells["carries"]) if "carries" in cells else None
            certificate = certify_reading(readings[0], settings.sigma, carries)
            verdict, reason, case, assumed = certificate._ruling
            reason = f"{case}, {reason}" if case else reason
            reason = "; ".join([reason, *_check_columns(cells, [family], settings.written)])
    except TrivialClaimError as error:
        is_trivial = len(cells) == 1 or _has_trivial_columns(cells)
        verdict, reason = ("skipped", _TRIVIAL) if is_trivial else ("unreadable", str(error))
    except NotAPermutipleError as error:
        verdict, reason = "false", error._reason
    except PermutipleError as error:
        verdict, reason = "unreadable", str(error)
    return Finding(line, stated_claim(cells), verdict, reason, assumed)


def _check_numbers(readings: list[Reading], cells: Cells, settings: Settings) -> str:
    """Raise unless everything holds. Return the equations that were not typed, and any remarks."""
    claims = [claim for each in readings for claim in each.true_claims()]
    for claim in claims if settings.sigma is not None else ():
        sigma = as_permutation(settings.sigma, "sigma", len(claim.product))
        if not fits_sigma(claim, sigma.array_form):
            raise NotAPermutipleError(f"{_written(claim)}, but not with the given sigma")
    remarks = [] if is_equation(cells.get("equation", "")) else list(map(_written, claims))
    return "; ".join([*remarks, *_check_columns(cells, claims, settings.written)])


def _written(claim: Claim) -> str:
    return echo(spell_equation(*claim))


# What the cells claim.


def _readings(cells: Cells, settings: Settings) -> list[Reading]:
    text = cells.get("equation", "")
    if "multiplier" in cells and not is_equation(text):
        if not text and _has_trivial_columns(cells):
            raise TrivialClaimError(_TRIVIAL)
        n = _multiplier(cells["multiplier"])
        if settings.multipliers and n not in settings.multipliers:
            raise PermutipleError(f"the row has multiplier {shown_ratio(n)}, but another is given")
        settings = settings._replace(multipliers=(n,))
    if "equation" not in cells:
        return _of_columns(cells, settings)
    refuse_rounded(text)
    with_decimals = re.fullmatch(r"([0-9]+)\.00?", text)
    return read_claims(with_decimals[1] if with_decimals else text, settings)


def _has_trivial_columns(cells: Cells) -> bool:
    product, multiplicand = (
        cells.get(name, "").lstrip("0") for name in ("product", "multiplicand")
    )
    return cells.get("multiplier") == "1" and product == multiplicand and product.isalnum()


def _with_base(cells: Cells, settings: Settings) -> Settings:
    if "base" not in cells:
        return settings
    has_equation = is_equation(cells.get("equation", ""))
    try:
        base = plain_number(cells["base"])
    except SpoiltError:
        # An equation is text, which no spreadsheet changes, so it can do without the numbers.
        if has_equation:
            return settings
        raise
    if re.fullmatch("[0-9]+", base):
        return settings._replace(base=agreed_base([small_integer(base)], settings.base))
    if has_equation and re.search(r"(?<![A-Za-z])[a-z](?![A-Za-z])", base):
        return settings._replace(base=base)
    raise PermutipleError(f"cannot read {quoted(base)} as a base")


def _multiplier(cell: str) -> Multiplier:
    cell = cell.removesuffix("E+00")
    if re.fullmatch("[0-9]+[.,][0-9]+", cell):
        return as_multiplier(cell.replace(",", "."))
    return as_multiplier(plain_number(cell))


def _of_columns(cells: Cells, settings: Settings) -> list[Reading]:
    def numeral(listed: str, whole: str) -> Numeral | None:
        if listed in cells:
            return as_numeral(f"({','.join(_entries(cells[listed]))})", settings.base)
        return lone_number(plain_number(cells[whole]), settings) if whole in cells else None

    product = numeral("digits", "product")
    multiplicand = numeral("multiplicand_digits", "multiplicand")
    if not (product and multiplicand):
        about = settings._replace(terms="products" if product else "multiplicands")
        [lone] = filter(None, (product, multiplicand))
        return list(about_numeral(lone, about))
    base = agreed_base([multiplicand.base], product.base)
    above, below = value_of(*product), value_of(*multiplicand)
    if not settings.multipliers and not 0 < below < above:
        raise NotAPermutipleError("the product must be the larger of two positive numbers")
    chosen = settings.multipliers or [as_multiplier(Fraction(above, below))]
    claims = (require_claim(padded_claim(product[0], multiplicand[0], n, base)) for n in chosen)
    return [Reading("", tuple(claims))]


def _entries(cell: str) -> list[str]:
    refuse_rounded(cell)
    return [re.sub(r"\.0+$", "", each) for each in re.findall(r"[^\s,()\[\]]+", cell)]


# Whether the columns agree with the claim.


def _check_columns(
    cells: Cells, claims: Sequence[Claim | SymbolicClaim], written: Written | None
) -> Iterator[str]:
    """Raise unless one of the claims has all the cells, and name each that a spreadsheet spoilt."""
    for name, cell in cells.items():
        try:
            right = [_disagreement(name, cell, each, written) for each in claims]
        except SpoiltError as error:
            yield f"the {name} column is not checked, as {error}"
            continue
        except PermutipleError as error:
            raise PermutipleError(f"in the {name} column, {error}") from None
        if all(right):
            raise NotAPermutipleError(
                f"the {name} column has {quoted(cell)}, not {brief(right[0])}"
            )
        claims = [each for each, other in zip(claims, right, strict=True) if not other]


def _disagreement(
    name: str, cell: str, claim: Claim | SymbolicClaim, written: Written | None
) -> str:
    """Return what a column should say, if it says anything else."""
    if not isinstance(claim, Claim):
        return _other_polynomials(name, cell, claim)
    match name:
        case "product" | "multiplicand":
            return _other_number(cell, getattr(claim, name), claim.base, written)
        case "multiplier":
            return "" if _multiplier(cell) == claim.multiplier else str(claim.multiplier)
        case "base":
            return "" if plain_number(cell) == str(claim.base) else str(claim.base)
        case "digits":
            return _other_list(cell, claim.product)
        case "multiplicand_digits":
            return _other_list(cell, claim.multiplicand)
        case "carries":
            return _other_list(cell, carries_of(claim))
    return ""


def _other_polynomials(name: str, cell: str, family: SymbolicClaim) -> str:
    # The base and the carries have gone into the proof.
    match name:
        case "product" | "multiplicand":
            raise PermutipleError("a number cannot be compared with a claim in symbols")
        case "multiplier":
            p, r = as_multiplier_parts(plain_number(cell), family.base.ring)
            agrees = p * family.r == r * family.p
        case "digits" | "multiplicand_digits":
            right = family.product if name == "digits" else family.multiplicand
            agrees = as_digits(_entries(cell), family.base.ring) == right
        case _:
            agrees = True
    return "" if agrees else "what the equation has"


def _other_number(cell: str, digits: Digits, base: int, written: Written | None) -> str:
    number, right = plain_number(cell), decimal(value_of(digits, base))
    if not re.fullmatch("[0-9]+", number) and base == 10:
        raise PermutipleError(f"{quoted(cell)} is not a whole number")
    if written == "base" or not number.isdigit():
        return "" if pad(as_numeral(number, base).digits, len(digits)) == digits else right
    if number.lstrip("0") == right:
        return ""
    if is_cut_from(number, right):
        raise SpoiltError(f"{quoted(cell)} was rounded by a spreadsheet to 15 digits")
    return right


def _other_list(cell: str, entries: Digits) -> str:
    # Carries can start with a minus sign, which a spreadsheet takes for a formula.
    if cell.startswith("#") and entries[0] < 0:
        raise SpoiltError(f"a spreadsheet made it {quoted(cell)}")
    given, right = _entries(cell), list(map(str, entries))
    if not all(re.fullmatch("-?[0-9]+", each) for each in given):
        raise PermutipleError(f"{quoted(cell)} is not a list of whole numbers")
    if len(given) == 1 and all(len(each) == 1 for each in right):
        given = list(given[0])
    return "" if ["0"] * (len(right) - len(given)) + given == right else " ".join(right)
