"""What the cells of a record claim."""

import re
from fractions import Fraction

from ..errors import NotAPermutipleError, PermutipleError, TrivialClaimError
from ..numerals.arguments import Multiplier, as_multiplier, shown_ratio, small_integer
from ..numerals.definition import assumed_of_padding, padded_claim, require_claim
from ..numerals.radix import quoted, value_of
from ..reading.equation_forms import is_equation
from ..reading.reader import Reading, Settings, about_numeral, lone_number, read_claims
from ..syntax.brackets import inside_of, split_outside
from ..syntax.typed_numerals import Numeral, agreed_base, as_numeral
from .findings import Cells
from .spreadsheets import SpoiltError, plain_number, refuse_rounded

TRIVIAL = "trivial, as the multiplier is 1"


def readings_of(cells: Cells, settings: Settings) -> list[Reading]:
    """Read the equation if there is one, and otherwise the numerals of the other columns."""
    text = cells.get("equation", "")
    if "multiplier" in cells and not is_equation(text):
        if not text and has_trivial_columns(cells):
            raise TrivialClaimError(TRIVIAL)
        settings = with_multiplier_of(cells, settings)
    if "equation" not in cells:
        return _readings_of_columns(cells, settings)
    refuse_rounded(text)
    with_decimals = re.fullmatch(r"([0-9]+)\.00?", text)
    return read_claims(with_decimals[1] if with_decimals else text, settings)


def has_trivial_columns(cells: Cells) -> bool:
    """Tell a row such as 76923,1,076923."""
    product, multiplicand = (
        cells.get(name, "").lstrip("0") for name in ("product", "multiplicand")
    )
    return cells.get("multiplier") == "1" and product == multiplicand and product.isalnum()


def with_multiplier_of(cells: Cells, settings: Settings) -> Settings:
    """Put the multiplier of a record into the settings, which must not have only others."""
    n = multiplier_in(cells["multiplier"])
    if settings.multipliers and n not in settings.multipliers:
        raise PermutipleError(f"the row has multiplier {shown_ratio(n)}, but another is given")
    return settings._replace(multipliers=(n,))


def with_base_of(cells: Cells, settings: Settings) -> Settings:
    """Put the base of a record into the settings, which must not state another."""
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


def multiplier_in(cell: str) -> Multiplier:
    """Read a cell as a multiplier, with a decimal point or a decimal comma."""
    cell = cell.removesuffix("E+00")
    if re.fullmatch("[0-9]+[.,][0-9]+", cell):
        return as_multiplier(cell.replace(",", "."))
    return as_multiplier(plain_number(cell))


def _readings_of_columns(cells: Cells, settings: Settings) -> list[Reading]:
    def numeral(listed: str, whole: str) -> Numeral | None:
        if listed in cells:
            return as_numeral(f"({','.join(entries_in(cells[listed]))})", settings.base)
        return lone_number(plain_number(cells[whole]), settings) if whole in cells else None

    product = numeral("digits", "product")
    multiplicand = numeral("multiplicand_digits", "multiplicand")
    if not (product and multiplicand):
        about = settings._replace(terms="products" if product else "multiplicands")
        [lone] = filter(None, (product, multiplicand))
        return list(about_numeral(lone, about))
    return [_reading_of_numerals(product, multiplicand, settings)]


def _reading_of_numerals(product: Numeral, multiplicand: Numeral, settings: Settings) -> Reading:
    """Make one claim of two columns. The shorter numeral is given leading zeros."""
    base = agreed_base([multiplicand.base], product.base)
    above, below = value_of(*product), value_of(*multiplicand)
    if not settings.multipliers and not 0 < below < above:
        raise NotAPermutipleError("the product must be the larger of two positive numbers")
    chosen = settings.multipliers or [as_multiplier(Fraction(above, below))]
    claims = (require_claim(padded_claim(product[0], multiplicand[0], n, base)) for n in chosen)
    return Reading("", tuple(claims), assumptions=assumed_of_padding(product[0], multiplicand[0]))


def entries_in(cell: str) -> list[str]:
    """Split a cell that lists digits or carries."""
    refuse_rounded(cell)
    if ")/" in cell:  # these brackets belong to an entry, such as (2b-1)/3
        return list(filter(None, split_outside(inside_of(cell, "([") or cell, r"\s,")[::2]))
    entries = re.findall(r"[^\s,()\[\]]+", cell)
    return [re.sub(r"\.0+$", "", entry) for entry in entries] if "." in cell else entries
