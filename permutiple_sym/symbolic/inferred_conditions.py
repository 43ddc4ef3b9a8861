"""The values that a claim's symbols take: the user's conditions, and those that we infer.

These rules are part of the stored format. A saved report holds a claim as it was typed, so a change
here would change its verdict. ``tests/stored/0.5/inference.tsv`` fixes the outcomes of a few
hundred claims. A verdict names every condition that was inferred.

1. If the digits, the base and the multiplier have one symbol between them, and it is in no
   inequality or equation, it takes every value that gives numerals. So ``(b-1,b-2,0,1)_b`` has
   b >= 3, also with ``b != 5`` or ``b odd``.
2. Any other symbol in a count starts at 0, unless the user gave it a lower bound. Values that make
   its own counts negative or fractional, or the number 0, are left out. So ``9{j+k} for j <= k``
   has j >= 0 and k >= 0, and ``9{k-3}`` has k >= 3. An equation passes a lower bound on, so with
   ``j = k, k >= -1`` nothing is inferred. An upper bound is not lowered, so ``9{5-k} for k <= 6``
   is false at k = 6.
3. If starting at 0 would leave the symbol one value, or its bounds keep it below 0, it takes
   negative values too, as far as its counts allow. So ``9{-k}`` has k <= 0, and ``9{k+2} for
   k <= 0`` has k >= -2. If a bounded symbol has only one value even then, nothing is inferred for
   it, since almost any claim would be true: ``9{k} for k <= 0`` is false.
4. A count in several symbols is at least 0, and the number is not 0, provided that this rules out
   no value of a symbol that the user bounded. So ``9{k-j} for j >= 0`` has k >= j, but
   ``9{k-j} for j >= 0, k >= 0`` is false.
"""

from math import inf

from ..errors import PermutipleError
from ..prover.arithmetic import symbols_in
from ..prover.conditions import Condition, Solutions, at_least, congruence
from ..prover.signs import implied
from .claims import Need, Requirement, SymbolicClaim
from .domains import FAR, lines


def with_conditions(claim: SymbolicClaim) -> SymbolicClaim:
    """Settle which values are allowed, and note which conditions had to be inferred.

    A multiplier such as b/2 becomes a whole one, if those values make it so.
    """
    known = dict.fromkeys([*claim.conditions, *claim.assumed_by_sympy])
    given = claim._replace(conditions=tuple(known))
    places = range(len(claim.symbols))
    if not all(_values_of(given, place) for place in places):
        raise PermutipleError("no integers meet the conditions, so the claim says nothing")
    conditions, inferred = list(given.conditions), []
    for place in places:
        stated = _described(given, place, [])
        narrowed = _described(given, place, _needs(given, place, is_free=_is_free(claim, place)))
        inferred += [condition for condition in narrowed if condition not in stated]
        if len(places) == 1:
            conditions = narrowed  # these include the user's, in their simplest form
    settled = claim._replace(conditions=tuple(dict.fromkeys([*conditions, *inferred])))
    joint = _joint_conditions(settled, {place for place in places if _is_unbounded(given, place)})
    settled = settled._replace(
        conditions=(*settled.conditions, *joint), inferred=(*inferred, *joint)
    )
    return _with_whole_multiplier(settled)


def _values_of(claim: SymbolicClaim, place: int, *further: Condition) -> Solutions:
    """Return the values of a symbol that meet the conditions on it alone, and some further ones."""
    own = [condition for condition in claim.conditions if condition.symbols <= {place}]
    return Solutions([*own, *further], (0,) * len(claim.symbols), place)


def _described(claim: SymbolicClaim, place: int, needs: list[Condition]) -> list[Condition]:
    return list(_values_of(claim, place, *needs).described(claim.base.ring.gens[place]))


def _is_free(claim: SymbolicClaim, place: int) -> bool:
    """Tell whether the user has put a symbol in no inequality and no equation, as rule 1 asks."""
    return place not in claim.bounded_by_sympy and all(
        condition.modulus or condition.operator == "!="
        for condition in claim.conditions
        if place in condition.symbols
    )


def _is_unbounded(claim: SymbolicClaim, place: int) -> bool:
    """Tell whether a symbol is in no inequality, and no equation gives it a bound.

    For example, k is unbounded for ``j = k``, but not for ``j = k, j >= 1``.
    """
    if any(condition.is_bound and place in condition.symbols for condition in claim.conditions):
        return False
    return not (_has_an_end(claim, place, -1) or _has_an_end(claim, place, 1))


def _has_an_end(claim: SymbolicClaim, place: int, side: int) -> bool:
    """Tell whether a symbol has a lower (side -1) or upper bound, its own or from an equation."""
    runs = _values_of(claim, place).runs
    if abs(runs[0].low if side < 0 else runs[-1].high) != inf:
        return True
    is_tied = any(
        condition.is_equation and {place} < condition.symbols for condition in claim.conditions
    )
    # The prover cannot be asked whether some bound exists, so it is asked about a very distant one.
    within_reach = at_least(-side * claim.base.ring.gens[place], -(FAR**3))
    return is_tied and implied(within_reach, claim.conditions)


def _needs(claim: SymbolicClaim, place: int, *, is_free: bool) -> list[Condition]:
    """Return what rules 1 to 3 infer for one symbol."""
    in_digits = symbols_in(*claim.digits, claim.p, claim.r, claim.base)
    is_alone = len(claim.symbols) == 1
    if place in in_digits or (is_alone and not claim.counts):
        # The other symbols, if there are any, must be there to count blocks.
        is_the_one = len(in_digits) < 2 and (is_alone or claim.counts)
        return _to_give_numerals(claim, place) if is_free and is_the_one else []
    if place not in _without_a_start(claim):
        return []
    if _is_unbounded(claim, place):
        return _to_give_counts(claim, place)
    return _to_give_counts_within_bounds(claim, place)


def _without_a_start(claim: SymbolicClaim) -> list[int]:
    """Return the symbols of rule 2: those that stand only in counts, and have no lower bound."""
    in_digits = symbols_in(*claim.digits, claim.p, claim.r, claim.base)
    places = sorted(symbols_in(*claim.counts) - in_digits)
    return [place for place in places if not _has_an_end(claim, place, -1)]


def _to_give_numerals(claim: SymbolicClaim, place: int) -> list[Condition]:
    """Apply rule 1."""
    needs = [need for need in claim.requirements() if need.condition.symbols <= {place}]
    some_digit = [at_least(sum(claim.digits), 1)] if claim.counts else []
    # If no value gives valid digits, the claim is false. It still gets a valid base and multiplier,
    # so that its counterexample shows the faulty digit.
    of_digits = Need.WHOLE_DIGIT, Need.DIGIT_RANGE, Need.NONZERO
    basic = [need.condition for need in needs if need.kind not in of_digits]
    return _first_possible(claim, place, [*some_digit, *(need.condition for need in needs)], basic)


def _to_give_counts(claim: SymbolicClaim, place: int) -> list[Condition]:
    """Apply rules 2 and 3 to a symbol that the user has not bounded."""
    needs, start = _own_requirements(claim, place), _start(claim, place)
    everything = [need.condition for need in needs]
    if _values_of(claim, place, start, *everything).listed(most=1):
        return everything
    of_counts = [need.condition for need in needs if need.kind is not Need.NONZERO]
    return _first_possible(claim, place, [start, *everything], [start, *of_counts])


def _to_give_counts_within_bounds(claim: SymbolicClaim, place: int) -> list[Condition]:
    """Apply rules 2 and 3 to a symbol that has an upper bound, or is compared with another."""
    needs, start = _own_requirements(claim, place), _start(claim, place)
    everything = [need.condition for need in needs]
    if (greatest := _values_of(claim, place).runs[-1].high) != inf:
        point = (int(greatest),) * len(claim.symbols)
        if not all(need.condition.holds_at(point) for need in needs if need.kind is Need.COUNT):
            everything = []  # the user's own bound makes a count negative, so the claim is false
    if all(implied(need, claim.conditions) for need in (start, *everything)):
        return []
    if _has_room_from_the_start(claim, place, everything):
        return [start, *everything]
    values = _values_of(claim, place, *everything)
    if values.listed(most=1) is not None:
        return []
    if _values_of(claim, place, start, *everything):
        return everything
    least = values.runs[0].low
    return [] if least == -inf else [at_least(claim.base.ring.gens[place], int(least))]


def _own_requirements(claim: SymbolicClaim, place: int) -> list[Requirement]:
    return [need for need in claim.requirements() if need.condition.symbols == {place}]


def _start(claim: SymbolicClaim, place: int) -> Condition:
    """Start a symbol at 0, or at 1 if the number would then be 0, as in ``(8712){k}``."""
    symbol = claim.base.ring.gens[place]
    return at_least(symbol, 0 if claim.digit_sum.subs(symbol, 0) else 1)


def _has_room_from_the_start(claim: SymbolicClaim, place: int, needs: list[Condition]) -> bool:
    """Tell whether a symbol keeps two values or more, when all those of rule 2 start at 0."""
    starts = [_start(claim, other) for other in _without_a_start(claim)]
    values = _values_of(claim, place, _start(claim, place), *needs)
    if values.listed(most=1) is not None:
        return False
    # The other symbols can leave it one value too, as with j + k <= 0.
    only_the_least = at_least(-claim.base.ring.gens[place], -int(values.runs[0].low))
    return not implied(only_the_least, (*claim.conditions, *starts, *needs))


def _first_possible(claim: SymbolicClaim, place: int, *options: list[Condition]) -> list[Condition]:
    return next((needs for needs in options if _values_of(claim, place, *needs)), [])


def _joint_conditions(claim: SymbolicClaim, unbounded: set[int]) -> list[Condition]:
    """Assume by rule 4 that a count in several symbols is at least 0, and the number is not 0."""
    in_counts = symbols_in(*claim.counts)
    joint: list[Condition] = []
    for kind, need, _ in claim.requirements() if claim.counts else ():
        if kind not in (Need.COUNT, Need.NONZERO) or len(need.symbols) < 2:
            continue
        if implied(need, (*claim.conditions, *joint)):
            continue
        counting = need.symbols & in_counts
        is_open = bool(counting) and counting <= unbounded
        is_open = is_open or any(_can_meet(claim, place, need) for place in counting & unbounded)
        # The prover cannot show that (k-j)^2 >= 0, so a need that no sample breaks is assumed too.
        if is_open or not any(line.failing(need) for line in lines(claim)):
            # 27j + 18k >= 1 is written as j + k >= 1, if the two mean the same here.
            plain = at_least(need.left.ring.from_dict(dict.fromkeys(need.left, 1)), need.right)
            is_same = implied(need, (*claim.conditions, plain))
            is_same = is_same and implied(plain, (*claim.conditions, need))
            joint.append(plain if is_same else need)
    return joint


def _can_meet(claim: SymbolicClaim, place: int, need: Condition) -> bool:
    """Tell whether one symbol can meet a need alone: in k-j >= 0, a large k can, or j = 0."""
    symbol, (difference, _) = claim.base.ring.gens[place], need.normal_form
    if any({place} < condition.symbols for condition in claim.conditions):
        return False
    if (slope := difference.diff(symbol)).is_ground and slope.const() > 0:
        return True
    may_be_0 = next(iter(_values_of(claim, place))) == 0
    return may_be_0 and implied(at_least(difference.subs(symbol, 0), 0), claim.conditions)


def _with_whole_multiplier(claim: SymbolicClaim) -> SymbolicClaim:
    """Take a multiplier such as b/2 for a whole one, if the conditions make it so."""
    if claim.r == 1 or not claim.r.is_ground or claim.p.is_ground:
        return claim
    n = claim.p.quo_ground(claim.r.const())
    is_whole = implied(congruence(n, 1), claim.conditions)
    return claim._replace(p=n, r=n.ring.one) if is_whole else claim
