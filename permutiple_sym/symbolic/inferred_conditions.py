"""What a claim's symbols range over: the user's conditions, and what is inferred beside them.

The user's conditions are the claim, so no bound that they gave is ever moved. Only these are
inferred, and the verdict names each:

1. The one symbol of the digits, if it is in no inequality or equation, takes every value that gives
   a numeral. So ``(b-1,b-2,0,1)_b`` has b >= 3, also with ``b != 5`` or ``b odd``.
2. A count's symbol, if nothing bounds it, starts at 0, or later if its counts need that.
3. One that is bounded, but not below, stops where a count would be negative. With ``k <= 5``,
   ``9{k}`` has k >= 0 and ``9{k+2}`` has k >= -2. ``9{-k} for k <= 0`` gains nothing.
4. A count in several symbols is at least 0, if that rules out no value of a bounded symbol. So
   ``9{k-j} for j >= 0`` has k >= j, and ``9{k-j} for j >= 0, k >= 0`` is false. With both bounded,
   it is assumed only if no value is found to break it, as the prover cannot see that (k-j)^2 >= 0.

Rules 2 and 3 never cut a range down to one value, which would make almost any claim true. So
``9{-k}`` has k <= 0, and ``9{k} for k <= 0`` is false.
"""

from math import inf

from ..errors import PermutipleError
from ..prover.arithmetic import symbols_in
from ..prover.conditions import Condition, Solutions, at_least, congruence
from ..prover.signs import implied
from .claims import Need, SymbolicClaim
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
            conditions = narrowed  # which says the same more plainly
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
    """Tell that the user has put a symbol in no inequality and no equation, as rule 1 asks."""
    return place not in claim.bounded_by_sympy and all(
        condition.modulus or condition.operator == "!="
        for condition in claim.conditions
        if place in condition.symbols
    )


def _is_unbounded(claim: SymbolicClaim, place: int) -> bool:
    """Tell that nothing bounds a symbol, as rules 2 and 4 ask.

    That allows an equation, unless it ties the symbol to a bound: k is unbounded for j = k, but not
    for j = k, j >= 1.
    """
    if any(condition.is_bound and place in condition.symbols for condition in claim.conditions):
        return False
    return not (_has_an_end(claim, place, -1) or _has_an_end(claim, place, 1))


def _has_an_end(claim: SymbolicClaim, place: int, side: int) -> bool:
    """Tell whether the conditions stop a symbol below (side -1) or above (side 1)."""
    runs = _values_of(claim, place).runs
    if abs(runs[0].low if side < 0 else runs[-1].high) != inf:
        return True
    is_tied = any({place} < condition.symbols for condition in claim.conditions)
    # The prover needs a definite goal, so "some bound" is asked as one that is very far out.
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
    if place not in symbols_in(*claim.counts) or _has_an_end(claim, place, -1):
        return []
    return _to_give_counts(claim, place)


def _to_give_numerals(claim: SymbolicClaim, place: int) -> list[Condition]:
    needs = [need for need in claim.requirements() if need.condition.symbols <= {place}]
    some_digit = [at_least(sum(claim.digits), 1)] if claim.counts else []
    # If no value gives digits, the claim is left to be refuted in a base that makes sense.
    of_digits = Need.WHOLE_DIGIT, Need.DIGIT_RANGE, Need.NONZERO
    basic = [need.condition for need in needs if need.kind not in of_digits]
    return _first_possible(claim, place, [*some_digit, *(need.condition for need in needs)], basic)


def _to_give_counts(claim: SymbolicClaim, place: int) -> list[Condition]:
    symbol = claim.base.ring.gens[place]
    needs = [need for need in claim.requirements() if need.condition.symbols == {place}]
    everything = [need.condition for need in needs]
    if not _is_unbounded(claim, place):
        values = _values_of(claim, place, *everything)
        has_a_least = values.listed(most=1) is None and values.runs[0].low != -inf
        return [at_least(symbol, int(values.runs[0].low))] if has_a_least else []
    start = at_least(symbol, 0 if claim.digit_sum.subs(symbol, 0) else 1)
    if _values_of(claim, place, start, *everything).listed(most=1):
        return everything
    of_counts = [need.condition for need in needs if need.kind is not Need.NONZERO]
    return _first_possible(claim, place, [start, *everything], [start, *of_counts])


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
        if is_open or not any(line.failing(need) for line in lines(claim)):
            # Where it is enough, 27j + 18k >= 1 is put as j + k >= 1.
            plain = at_least(need.left.ring.from_dict(dict.fromkeys(need.left, 1)), need.right)
            is_same = implied(need, (*claim.conditions, plain))
            is_same = is_same and implied(plain, (*claim.conditions, need))
            joint.append(plain if is_same else need)
    return joint


def _can_meet(claim: SymbolicClaim, place: int, need: Condition) -> bool:
    """Tell whether one symbol can meet a need on its own, by being large or by being 0."""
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
