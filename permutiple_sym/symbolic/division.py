"""A family's multiplicand, found by dividing its product, and the error for a false family."""

from __future__ import annotations

from ..errors import NotAPermutipleError, PermutipleError
from ..numerals.definition import by_dividing, divide
from ..numerals.radix import brief
from ..prover.arithmetic import Point, value_at
from .claims import SymbolicClaim
from .columns import telling_samples
from .domains import samples
from .members import is_too_long
from .patterns import Pattern, digits_in, mapped
from .writing import written_conditions


def multiplicand_by_dividing(claim: SymbolicClaim) -> Pattern:
    """Guess the multiplicand of a family for which only the product was given.

    Divide at a few sample points, with each block written once. Then match each digit of the
    quotient with the digit of the product that has the same values at those points.
    """
    if claim.sigma is not None:
        return tuple(claim.product[~image] for image in reversed(claim.sigma))
    if not (points := telling_samples(claim)):
        raise PermutipleError("no integers were found that meet the conditions")
    once, quotients = tuple(digits_in(claim.product)), []
    for point in samples(claim) if claim.counts else points:
        if _why_no_permutiple(claim, point) is not None:
            raise refutation_error(claim, point, is_guess=True)
    for point in points:
        digits, _, multiplier, base = claim._replace(product=once, multiplicand=once).at(point)
        quotients.append(by_dividing(digits, multiplier, base).multiplicand)
    by_values = {
        tuple(value_at(d, point) for point in points): d for d in (claim.base.ring.zero, *once)
    }
    # If a digit of the quotient matches none, the claim will be refuted whichever digit is chosen.
    found = (by_values.get(values, once[0]) for values in zip(*quotients, strict=True))
    return mapped(claim.product, lambda _: next(found))


def _why_no_permutiple(claim: SymbolicClaim, point: Point) -> str | None:
    """Say why the product is no permutiple at a point, whatever the multiplicand."""
    if (unmet := claim.unmet_at(point)) is not None:
        return f"it needs {brief(written_conditions([unmet.condition])[0].text)}"
    if is_too_long(claim, point):
        return None
    digits, _, multiplier, base = claim.at(point)
    try:
        divide(digits, multiplier, base)
    except NotAPermutipleError as error:
        return str(error)
    return None


def refutation_error(claim: SymbolicClaim, point: Point, *, is_guess: bool) -> PermutipleError:
    """Return the error for a claim that fails at a point.

    ``is_guess`` says that the multiplicand came from dividing, and not from the user.
    """
    reason = _why_no_permutiple(claim, point)
    if reason is None and claim.counts and is_guess:
        return PermutipleError(
            "dividing does not give a multiplicand with its blocks in the same places; "
            "give it as multiplicand=, or type the whole equation"
        )
    if reason is None:
        reason = (
            "the number is a permutiple, but by another sigma" if is_guess else "its sides differ"
        )
    if len(point) > 1 and not claim.conditions:
        reason += "; with several symbols, give their bounds as where"
    return NotAPermutipleError(f"the claim fails at {brief(claim.spell(point))}: {reason}")
