"""The verdict on an entry: from Definition 1 in exact integers, or a proof for its symbols."""

import re
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import partial

from ..errors import NotAPermutipleError, PermutipleError
from ..numerals.arguments import Multiplier, as_multiplier, shown_ratio
from ..numerals.definition import Claim, carries_of, padded_claim, require_claim
from ..numerals.radix import Digits, brief, decimal, pad, quoted, value_of
from ..numerals.typed_numerals import Numeral, agreed_base, as_numeral, small_integer
from ..proofs.verification import certify_reading
from ..reading.equation_forms import is_equation
from ..reading.reader import Reading, Settings, Written, about_numeral, lone_number, read_claims
from .findings import FileRecord, Finding, Typed, equations_of
from .spreadsheets import (
    SpoiltError,
    claims_in,
    is_cut_from,
    looks_cut,
    plain_number,
    refuse_rounded,
)

_OTHER_WAY: dict[Written, Written] = {"decimal": "base", "base": "decimal"}
_MEANING = {"decimal": "a value in decimal", "base": "digits of the base"}


def judge(entry: Typed | FileRecord, settings: Settings) -> Finding:
    """Decide an entry, or say why it cannot be read."""
    text = entry.cells.get("equation", "") if isinstance(entry, FileRecord) else entry.text
    with suppress(PermutipleError):
        if is_equation(text) and (reading := read_claims(text, settings)[0]).family is not None:
            return _with_symbols(entry, reading)
    return _in_numbers(entry, settings)


def _with_symbols(entry: Typed | FileRecord, reading: Reading) -> Finding:
    certificate = certify_reading(reading)
    reason = certificate.reason
    if isinstance(entry, FileRecord) and len(entry.cells) > 1:
        reason += "; only the equation is checked"
    return Finding(entry.line, reading.text, certificate.outcome, reason)


def _in_numbers(entry: Typed | FileRecord, settings: Settings) -> Finding:
    usual: Written
    if isinstance(entry, FileRecord):
        claim, check, usual = stated_claim(entry.cells), partial(check_row, entry.cells), "decimal"
    else:
        claim, check = entry.text, partial(_check_typed, entry.text)
        usual = "decimal" if entry.is_value else "base"
    chosen = settings._replace(written=settings.written or usual)
    try:
        return Finding(entry.line, claim, "true", check(chosen))
    except PermutipleError as error:
        failure = error
    other = _OTHER_WAY[usual]
    if settings.written is None and _passes(check, chosen._replace(written=other)):
        cause = f"it holds as {_MEANING[other]}, but not as {_MEANING[usual]}; "
        return Finding(
            entry.line, claim, "unreadable", cause + f"give --written {other} or {usual}"
        )
    if not isinstance(failure, NotAPermutipleError):
        return Finding(entry.line, claim, "unreadable", str(failure))
    reason = failure._reason
    if settings.terms == "products" and _passes(check, chosen._replace(terms="multiplicands")):
        reason += "; it holds with --terms multiplicands"
    elif any(map(looks_cut, re.findall("[0-9]+", claim))):
        reason += "; a spreadsheet may have rounded it to 15 digits"
    return Finding(entry.line, claim, "false", reason)


def _passes(check: Callable[[Settings], str], settings: Settings) -> bool:
    try:
        check(settings)
    except PermutipleError:
        return False
    return True


def _check_typed(text: str, settings: Settings) -> str:
    """Raise unless the text holds, and return the equations that a lone number stands for."""
    claims = claims_in(text, settings)
    return "" if is_equation(text) else equations_of(claims)


# A record of a CSV or JSON file: its claim must hold, and its columns must agree.


def stated_claim(cells: dict[str, str]) -> str:
    """Write a record's claim on one line."""
    if "equation" in cells:
        return cells["equation"]
    product = cells.get("product") or cells.get("digits")
    multiplicand = cells.get("multiplicand") or cells.get("multiplicand_digits")
    if product and multiplicand:
        return f"{product} = {cells.get('multiplier', 'n')} * {multiplicand}"
    return product or multiplicand or ""


def check_row(cells: dict[str, str], settings: Settings) -> str:
    """Raise unless a record's claim holds and its columns agree; return any remarks."""
    if is_equation(cells.get("equation", "")):
        # The equation is text, which no spreadsheet changes, so it can do without the numbers.
        with suppress(SpoiltError):
            settings = _with_base(cells, settings)
        claims, remarks = claims_in(cells["equation"], settings), []
    else:
        claims = _claims_of_columns(cells, _with_multiplier(cells, _with_base(cells, settings)))
        remarks = [equations_of(claims)]
    for name, cell in cells.items():
        try:
            right = _disagreement(name, cell, claims[0], settings.written)
        except SpoiltError as error:
            remarks.append(f"the {name} column is not checked, as {error}")
            continue
        except PermutipleError as error:
            raise PermutipleError(f"in the {name} column, {error}") from None
        if right is not None:
            raise NotAPermutipleError(f"the {name} column has {quoted(cell)}, not {brief(right)}")
    return "; ".join(remarks)


def _with_base(cells: dict[str, str], settings: Settings) -> Settings:
    if "base" not in cells:
        return settings
    if not re.fullmatch("[0-9]+", base := plain_number(cells["base"])):
        raise PermutipleError(f"cannot read {quoted(base)} as a base")
    return settings._replace(base=agreed_base([small_integer(base)], settings.base))


def _with_multiplier(cells: dict[str, str], settings: Settings) -> Settings:
    if "multiplier" not in cells:
        return settings
    n = _multiplier(cells["multiplier"])
    if settings.multipliers and n not in settings.multipliers:
        raise PermutipleError(f"the row has multiplier {shown_ratio(n)}, but another is given")
    return settings._replace(multipliers=(n,))


def _multiplier(cell: str) -> Multiplier:
    cell = cell.removesuffix("E+00")
    if re.fullmatch("[0-9]+[.,][0-9]+", cell) and not re.fullmatch("[0-9]+,[0-9]{3}", cell):
        return as_multiplier(cell.replace(",", "."))
    return as_multiplier(plain_number(cell))


def _claims_of_columns(cells: dict[str, str], settings: Settings) -> list[Claim]:
    def numeral(listed: str, whole: str) -> Numeral | None:
        if listed in cells:
            return as_numeral(f"({','.join(_entries(cells[listed]))})", settings.base)
        return lone_number(plain_number(cells[whole]), settings) if whole in cells else None

    product = numeral("digits", "product")
    multiplicand = numeral("multiplicand_digits", "multiplicand")
    if not (product and multiplicand):
        if lone := product or multiplicand:
            about = settings._replace(terms="products" if product else "multiplicands")
            return [each for one in about_numeral(lone, about) for each in one.true_claims()]
        return claims_in(cells["equation"], settings)
    base = agreed_base([multiplicand.base], product.base)
    above, below = value_of(*product), value_of(*multiplicand)
    if not settings.multipliers and not 0 < below < above:
        raise NotAPermutipleError("the product must be the larger of two positive numbers")
    chosen = settings.multipliers or [as_multiplier(Fraction(above, below))]
    return [require_claim(padded_claim(product[0], multiplicand[0], n, base)) for n in chosen]


def _entries(cell: str) -> list[str]:
    refuse_rounded(cell)
    return [re.sub(r"\.0+$", "", each) for each in re.findall(r"[^\s,()\[\]]+", cell)]


def _disagreement(name: str, cell: str, claim: Claim, written: Written | None) -> str | None:
    """Return what a column should say, if it says anything else."""
    match name:
        case "product" | "multiplicand":
            return _other_number(cell, getattr(claim, name), claim.base, written)
        case "multiplier":
            return None if _multiplier(cell) == claim.multiplier else str(claim.multiplier)
        case "base":
            return None if plain_number(cell) == str(claim.base) else str(claim.base)
        case "digits":
            return _other_list(cell, claim.product)
        case "multiplicand_digits":
            return _other_list(cell, claim.multiplicand)
        case "carries":
            return _other_list(cell, carries_of(claim))
    return None


def _other_number(cell: str, digits: Digits, base: int, written: Written | None) -> str | None:
    number, right = plain_number(cell), decimal(value_of(digits, base))
    if not re.fullmatch("[0-9]+", number) and base == 10:
        raise PermutipleError(f"{quoted(cell)} is not a whole number")
    if written == "base" or not number.isdigit():
        return None if pad(as_numeral(number, base).digits, len(digits)) == digits else right
    if number.lstrip("0") == right:
        return None
    if is_cut_from(number, right):
        raise SpoiltError(f"{quoted(cell)} was rounded by a spreadsheet to 15 digits")
    return right


def _other_list(cell: str, entries: Digits) -> str | None:
    # Carries can start with a minus sign, which a spreadsheet takes for a formula.
    if cell.startswith("#") and entries[0] < 0:
        raise SpoiltError(f"a spreadsheet made it {quoted(cell)}")
    given, right = _entries(cell), list(map(str, entries))
    if not all(re.fullmatch("-?[0-9]+", each) for each in given):
        raise PermutipleError(f"{quoted(cell)} is not a list of whole numbers")
    if len(given) == 1 and all(len(each) == 1 for each in right):
        given = list(given[0])
    return None if ["0"] * (len(right) - len(given)) + given == right else " ".join(right)
