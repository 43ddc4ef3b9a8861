"""The one reader of claims, for ``verify``, ``parse``, the command, files and sets.

Text is cut into claims. Each is a lone numeral, an equation between numbers, or an equation with
symbols. Whatever the reader has to assume goes with the claim, for its verdict to say.
"""

import re
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from ..algebra import PermutationLike, as_permutation
from ..errors import NotAPermutipleError, PermutipleError
from ..numerals.arguments import DEFAULT_BASE, Multiplier, as_multiplier, is_stated
from ..numerals.definition import Claim, by_dividing, claims_about, fits_sigma, require_claim
from ..numerals.radix import digits_of, quoted, value_of
from ..numerals.typed_numerals import (
    BALANCED,
    Numeral,
    as_numeral,
    assumed_of_remark,
    split_named_base,
    split_remarks,
    tidy,
)
from ..polynomials.arithmetic import symbols_in
from ..polynomials.claims import SymbolicClaim
from ..polynomials.domains import with_conditions
from ..polynomials.parts import (
    ConditionsLike,
    as_multiplier_parts,
    claim_from_parts,
    listed_conditions,
    uses_symbols,
)
from .equation_forms import Roles, is_equation, outline, possible_roles, with_plain_signs
from .numeric_equations import read_if_plain_and_true, read_numbers
from .splitting import split_claims, split_conditions

TermKind = Literal["products", "multiplicands"]
Written = Literal["decimal", "base"]

_LETTER = r"[^\W\d_]"
# Elsewhere a letter is a digit, as in 91CC3B.
_SYMBOL = re.compile(
    rf"_ ?(?:[0-9]*(?![xX][0-9(]){_LETTER}|['\\]|[{{(][^=,}})]*{_LETTER})"  # in a base
    rf"|[\w)\]] ?\{{[^=}}]*{_LETTER}"  # in the count of a repeated block
    rf"|{_LETTER} ?[-−+^²³]|[-−+^] ?[0-9]*{_LETTER}"  # in arithmetic
    r"|\([0-9]+[a-z],|, ?[0-9]+[a-z] ?[,)]"  # with a coefficient, in a list
)
_DECIMAL_RUN = re.compile(r"[][()0-9 ]+")
_COUNT = re.compile(rf"\{{{BALANCED}\}}")
# These two have one reading by the grammar, and another in many an author's mind.
_ENTRY = r" ?((?:[0-9]+|[A-Za-z]|\([^(),]*\)) ?\{[^{}]*\}) ?"
_ENTRY_LIKE_A_BLOCK = re.compile(rf",{_ENTRY}[],)]|[(\[]{_ENTRY},")
_AT_MOST = r" ?(?:<=?|≤|\\leq?\b) ?"
_SHARED_BOUNDS = re.compile(
    rf"(?<![\w+*^-])[0-9]+{_AT_MOST}([a-z])(?:, ?(?!\1)[a-z])+{_AT_MOST}[^,]+"
)
_NOT_IN_THE_EQUATION = (
    "the conditions are about {0}, which the equation lacks; if it is the base, write the "
    "numerals as in (8,7,1,2)_{0}"
)


class Settings(NamedTuple):
    """What the caller says about a claim, apart from its text."""

    # A lone number must hold for each of these, and an equation must have one of them.
    multipliers: tuple[Any, ...] = ()
    # An integer, or a polynomial in any form.
    base: Any = DEFAULT_BASE
    terms: TermKind = "products"
    written: Written | None = None
    beyond_base: bool = False
    where: ConditionsLike | None = None
    # Of the multipliers that fit a lone number, only those with this σ are kept, if there are any.
    sigma: PermutationLike | None = None

    @property
    def has_symbols(self) -> bool:
        """Whether these settings make sense only for a claim with symbols."""
        return bool(listed_conditions(self.where)) or not self.has_numeric_base

    @property
    def has_numeric_base(self) -> bool:
        """Whether the base is no polynomial."""
        return isinstance(self.base, int) or not (
            isinstance(self.base, str) or uses_symbols(self.base)
        )


class Reading(NamedTuple):
    """What one equation or one lone number claims."""

    text: str
    # An equation has one, true or false. A lone number has one for each multiplier that fits.
    claims: tuple[Claim, ...] = ()
    # It stands instead of those, if the equation has symbols.
    family: SymbolicClaim | None = None
    # Why a lone number is no permutiple.
    failure: NotAPermutipleError | None = None
    # Sentences for the verdict, without their full stops.
    assumptions: tuple[str, ...] = ()

    def true_claims(self) -> list[Claim]:
        """Return the claims about numbers, or raise the reason why they are false."""
        if self.family is not None:
            raise PermutipleError(
                f"{quoted(self.text)} has symbols; give it to verify or ParametricPermutiple.parse"
            )
        if self.failure is not None:
            raise self.failure
        return list(map(require_claim, self.claims) if is_equation(self.text) else self.claims)


def read_claims(text: str, settings: Settings) -> list[Reading]:
    """Read every claim in a text, true or false, or say why the text cannot be read."""
    pieces = split_claims(text, settings.base if settings.has_numeric_base else None)
    return [reading for each in pieces for reading in _read(each, settings)]


def read_one(text: str, settings: Settings) -> Reading:
    """Read text that must hold a single claim, for at most one multiplier."""
    first, *others = read_claims(text, settings)
    if others:
        count, kind = "several" if others[1:] else "two", "claims" if "=" in text else "numbers"
        advice = "" if "=" in text else ", or give its base if it is a list of digits"
        raise PermutipleError(
            f"{quoted(text)} looks like {count} {kind}; give one at a time{advice}"
        )
    return first


def lone_number(text: str, settings: Settings) -> Numeral:
    """Read a number as digits of the base, unless it is said to be in decimal and can be."""
    base = int(settings.base)
    if settings.written != "decimal" or base == 10 or not re.fullmatch("[0-9, ]+", text):
        return as_numeral(text, settings.base)
    return as_numeral(digits_of(value_of(*as_numeral(text, 10)), base), base)


def about_numeral(numeral: Numeral, settings: Settings, text: str = "") -> Iterator[Reading]:
    """Find the equations that a lone number stands for, once for each multiplier that is given."""
    digits, base = numeral
    is_product = settings.terms == "products"
    given: list[Multiplier | None] = list(map(as_multiplier, settings.multipliers))
    for n in given or [None]:
        try:
            claims = claims_about(
                digits, n, base, is_product=is_product, beyond_base=settings.beyond_base
            )
        except NotAPermutipleError as error:
            nearest = (by_dividing(digits, n, base),) if n and is_product else ()
            yield Reading(text, nearest, failure=error)
            continue
        if settings.sigma is not None and len(claims) > 1:
            sigma = as_permutation(settings.sigma, "sigma", len(claims[0].product)).array_form
            claims = [each for each in claims if fits_sigma(each, sigma)] or claims
        yield Reading(text, tuple(claims))


def _read(text: str, settings: Settings) -> list[Reading]:
    if not is_equation(text):
        return _lone(text, settings)
    is_plain = settings.base == 10 and not settings.multipliers and settings.where is None
    if is_plain and (printed := read_if_plain_and_true(text)):
        return [Reading(text, (printed,))]
    equation, conditions = split_conditions(tidy(text))
    body, base, remark = split_remarks(equation)
    if conditions or settings.has_symbols or _SYMBOL.search(with_plain_signs(body)):
        family, noted = _with_symbols(equation, conditions, settings)
        return [Reading(text, family=with_conditions(family), assumptions=noted)]
    multipliers = list(map(as_multiplier, settings.multipliers))
    claim, assumed = read_numbers(with_plain_signs(body), base, settings.base, multipliers)
    return [Reading(text, (claim,), assumptions=(*assumed, *assumed_of_remark(remark, claim.base)))]


def _lone(text: str, settings: Settings) -> list[Reading]:
    if settings.has_symbols or uses_symbols(*settings.multipliers):
        raise PermutipleError(
            "with symbols, give a whole equation; a lone number needs an integer for its base, a "
            "number for its multiplier, and no conditions"
        )
    numeral = lone_number(text, settings)
    readings = list(about_numeral(numeral, settings, text))
    if text.isalnum():
        return readings
    body, _, remark = split_remarks(tidy(text))
    assumed = assumed_of_remark(remark, numeral.base)
    if re.fullmatch("[0-9]{1,3}(, [0-9]{3})+", body):
        assumed += (f"It reads {quoted(body)} as one number",)
    return [each._replace(assumptions=assumed) for each in readings]


def _with_symbols(
    equation: str, conditions: str, settings: Settings
) -> tuple[SymbolicClaim, tuple[str, ...]]:
    """Read an equation with symbols, and say what that assumes."""
    equation, named_base = split_named_base(equation)
    conditions, closing_base = split_named_base(conditions)
    signed = with_plain_signs(equation.replace("==", "="))
    if " x " in outline(equation) and "x" in signed and "*" not in outline(equation):
        raise PermutipleError(f"in {quoted(equation)} x is a symbol; write * for times")
    roles = _roles_of_polynomials(signed)
    above = "*".join(f"({each})" for each in roles.above) or "1"
    claim = claim_from_parts(
        roles.left,
        roles.right,
        above + "".join(f"/({each})" for each in roles.below),
        settings.base,
        [*filter(None, [conditions]), *listed_conditions(settings.where)],
        named_bases=[named_base, closing_base],
    )
    assumed = tuple(_doubtful_readings(equation, conditions))
    if not ("_" in signed or named_base or closing_base or is_stated(settings.base)):
        assumed += _assumed_of_base(claim)
    if not _in_equation(claim) and any(
        x.operator == "==" and not x.modulus for x in claim.conditions
    ):
        raise PermutipleError(_NOT_IN_THE_EQUATION.format(claim.symbols[0]))
    claim = _larger_first(claim, is_written_so=roles.stands_alone)
    given = [as_multiplier_parts(each, claim.base.ring) for each in settings.multipliers]
    if given and not any(p * claim.r == r * claim.p for p, r in given):
        raise PermutipleError("the equation has another multiplier than the one given")
    return claim, assumed


def _in_equation(claim: SymbolicClaim) -> set[int]:
    return symbols_in(*claim.digits, *claim.counts, claim.p, claim.r, claim.base)


def _assumed_of_base(claim: SymbolicClaim) -> tuple[str, ...]:
    """Say that the base is 10, if one of the symbols might have been meant for it."""
    used = _in_equation(claim)
    unused = {each.name for index, each in enumerate(claim.symbols) if index not in used}
    if unused & {"b", "B"}:
        raise PermutipleError(_NOT_IN_THE_EQUATION.format("b"))
    return ("It reads the numerals in base 10",) if unused or symbols_in(*claim.digits) else ()


def _doubtful_readings(equation: str, conditions: str) -> Iterator[str]:
    if entry := _ENTRY_LIKE_A_BLOCK.search(equation):
        typed = quoted(entry[1] or entry[2])
        yield f"It reads {typed} as a product, since a block in a list is written as in [9]{{k}}"
    if bounds := _SHARED_BOUNDS.search(conditions):
        yield f"It reads {quoted(bounds[0])} as one bound on each symbol"


def _larger_first(claim: SymbolicClaim, *, is_written_so: bool) -> SymbolicClaim:
    """Swap the numerals if the multiplier is below 1. Where symbols hide that, go by the form."""
    if claim.p.is_ground and claim.r.is_ground:
        is_below_1 = 0 < claim.p.const() < claim.r.const()
    else:
        is_below_1 = claim.p == 1 or (not is_written_so and (claim.p - claim.r).LC < 0)
    if not is_below_1:
        return claim
    return claim._replace(
        product=claim.multiplicand, multiplicand=claim.product, p=claim.r, r=claim.p
    )


def _roles_of_polynomials(text: str) -> Roles:
    """Take the operands that look most like numerals for the numerals."""
    roles = list(possible_roles(text, lambda each: not _is_plainly_a_numeral(each)))
    if not roles:
        raise PermutipleError(f"cannot read {quoted(text)}: expected one numeral on each side")
    chosen = max(roles, key=lambda x: (bool(_DECIMAL_RUN.fullmatch(x.right)), len(x.right)))
    sides = list(map(str.strip, text.split("=")))
    factors = [outline(each) for each in (*chosen.above, *chosen.below) if each not in sides]
    is_bare = any(re.search("[,+]|.-", outline(each).partition("_")[0]) for each in chosen[:2])
    if is_bare or any(re.search(".[-−–+]", each) for each in factors):
        raise PermutipleError(
            f"cannot read {quoted(text)}: put a multiplier with a sum, and a list of digits in "
            "brackets, as in (b-1)*(1,0,b-2,b-1)_b"
        )
    return chosen


def _is_plainly_a_numeral(operand: str) -> bool:
    """Tell a list, a numeral with a base, or decimal digits with a repeated block."""
    if re.search(r"\001|[0-9)\]}] ?_", outline(operand)):
        return True
    return "{" in operand and bool(_DECIMAL_RUN.fullmatch(_COUNT.sub("", operand)))
