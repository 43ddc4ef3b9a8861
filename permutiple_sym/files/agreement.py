"""Whether the columns of a record agree with its claim."""

import re
from collections.abc import Iterator, Sequence

from ..errors import NotAPermutipleError, PermutipleError
from ..numerals.definition import Claim, carries_of
from ..numerals.radix import Digits, brief, decimal, pad, quoted, value_of
from ..reading.parts import as_digits, as_multiplier_parts
from ..reading.reader import Written
from ..symbolic.claims import SymbolicClaim
from ..syntax.typed_numerals import as_numeral
from .findings import Cells
from .record_claims import (
    entries_in,
    multiplier_in,
)
from .spreadsheets import SpoiltError, is_cut_from, plain_number


def check_columns(
    cells: Cells, claims: Sequence[Claim | SymbolicClaim], written: Written | None
) -> Iterator[str]:
    """Raise unless one of the claims has all the cells, and name each that a spreadsheet spoilt."""
    for name, cell in cells.items():
        if name == "equation":
            continue
        try:
            right = [_disagreement(name, cell, claim, written) for claim in claims]
        except SpoiltError as error:
            yield f"the {name} column is not checked, as {error}"
            continue
        except PermutipleError as error:
            raise PermutipleError(f"in the {name} column, {error}") from None
        if all(right):
            raise NotAPermutipleError(
                f"the {name} column has {quoted(cell)}, not {brief(right[0])}"
            )
        claims = [claim for claim, other in zip(claims, right, strict=True) if not other]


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
            return "" if multiplier_in(cell) == claim.multiplier else str(claim.multiplier)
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
            agrees = as_digits(entries_in(cell), family.base.ring) == right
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
    given, right = entries_in(cell), list(map(str, entries))
    if given == right:
        return ""
    if not all(re.fullmatch("-?[0-9]+", entry) for entry in given):
        raise PermutipleError(f"{quoted(cell)} is not a list of whole numbers")
    if len(given) == 1 and all(len(entry) == 1 for entry in right):
        given = list(given[0])
    return "" if ["0"] * (len(right) - len(given)) + given == right else " ".join(right)
