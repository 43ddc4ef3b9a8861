"""One of every kind of object that prints. The tests of pages and notebooks take theirs here."""

from fractions import Fraction
from functools import cache

from reference import BASE_MILLION, EXAMPLE_2
from sympy import Eq, Integer, Matrix, Symbol, expand, symbols

from permutiple_sym import (
    Check,
    ParametricPermutiple,
    Permutiple,
    Repeat,
    bases_with_carries,
    candidates,
    census,
    conjugacy_classes,
    cyclic_numbers,
    derived_bases,
    equation,
    explain,
    lift,
    palintiple_generating_function,
    palintiples,
    permutation_matrix,
    prove,
    psi,
    realize_carries,
    realize_class_size,
    realize_cycle_type,
    same_digits,
    verify,
    verify_claim,
    verify_file,
    with_carries,
    with_length,
    with_permutation,
)

AWKWARD_TEXT = r"a_1 & 50% of $x$ #2 {y} \input{z} ~^ <b>|*c*| [d](e) `f` é β 中 " + "w" * 90
HUGE_BASE = 10**120 + 1
SQUARES = "(n^2,n^2-1,n^2+n-1,n-1,n)_{n^2+n} = n*(n,n-1,n^2+n-1,n^2-1,n^2)_{n^2+n} for n >= 2"
TWELVES = "(9,1,[12]{k},3,11)_13 = 7 * (1,3,[12]{k},11,9)_13"
CONGRUENT = "(4b/5,4b/5-1,b/5-1,b/5)_b = 4 * (b/5,b/5-1,4b/5-1,4b/5)_b for 5 | b, b >= 5"


@cache
def printable_objects(p):
    size, n, base = len(p.digits), p.multiplier, p.base
    classes = conjugacy_classes(p)
    return {
        "permutiple": p,
        "candidates": candidates(p),
        "candidate": candidates(p)[0],
        "choices": candidates(p).choices,
        "inequalities": candidates(p).inequalities,
        "one candidate explained": explain(candidates(p)[-1]),
        "one class explained": explain(classes[0]),
        "cycle choices": candidates(p)[0].cycle_choices,
        "classes": classes,
        "class": classes[0],
        "rearrangement": classes[0][0],
        "certificate": classes[0][0].certificate,
        "false certificate": verify_claim(p.digits, p.digits, n, base=base),
        "check": verify(p).checks[-1],
        "proof": prove(size),
        "explanation": explain(p),
        "census": census(p),
        "census row": census(p)[0],
        "set": same_digits(p),
        "slice": same_digits(p)[1:3],
        "empty set": with_length(2, 2),
        "palintiples": palintiples(size, n, base=base),
        "carries": with_carries(p.carries, n, base=base),
    }


@cache
def unusual_objects():
    """Return the kinds that no one permutiple gives, and those with very long parts."""
    b = HUGE_BASE
    huge = Permutiple([b - 1, b - 2, 0, 1], b - 1, base=b)
    fraction = Permutiple(54, Fraction(6, 5))
    far = lift(realize_cycle_type([9, 7]))
    n, m = symbols("n m")
    family = ParametricPermutiple(
        [n * m, n * m - 1, m - 1, m], n, base=(n + 1) * m, where=[n >= 2, m >= 1]
    )
    nines = Repeat(9, "k")
    longer = ParametricPermutiple([8, 7, nines, 1, 2], 4)
    return {
        "awkward name": Check(AWKWARD_TEXT, Eq(1, 2, evaluate=False)),
        "long permutiple": Permutiple("87912" * 200, 4),
        "long census": census("87912" * 12),
        "census with repeats": census(98901),
        "explanation with repeats": explain(EXAMPLE_2, distinguish_repeats=True),
        "explanation in a large base": explain(BASE_MILLION),
        "huge base": huge,
        "certificate in a huge base": verify(huge),
        "fraction": fraction,
        "certificate for a fraction": verify("54 = 6/5 * 45"),
        "set for a fraction": with_length(6, Fraction(3, 2)),
        "large multiplier": Permutiple(702, 26),
        "certificate for a large multiplier": verify("702 = 26 * 27"),
        "set for several multipliers": with_length(6, 2, also=[3]),
        "endless set": palintiples(),
        "set of families": cyclic_numbers(multiplier=2, shift=1),
        "families": cyclic_numbers(multiplier=6, shift=1).families,
        "empty set of every length": palintiples(multiplier=3),
        "set for every multiplier": with_length(range(2, 5), beyond_base=True),
        "set with a permutation": with_permutation("(0,4)(1,3)", 4),
        "certificate for several numbers": verify("8712,9801"),
        "proof for every length": prove(),
        "check with hypotheses": next(each for each in prove().checks if each.hypotheses),
        "family": family,
        "certificate for a family": verify(family),
        "refuted family": verify("(b-1,b-2,0,1)_b = (b-2)*(1,0,b-2,b-1)_b"),
        "undecided family": verify("(2k+1,k)_{3k+2} = 2 * (k,2k+1)_{3k+2} for k >= m^2 - m"),
        "block": nines,
        "family with a block": longer,
        "certificate for a block": verify(longer),
        "refuted block": verify("87 9{k} 12 = 4 * 21 9{2k} 78"),
        "blocks in any base": verify("(b-1,b-2,[b-1]{k},0,1)_b = (b-1) * (1,0,[b-1]{k},b-2,b-1)_b"),
        "family with a congruence": ParametricPermutiple.parse(CONGRUENT),
        "lift": lift(87912),
        "classes of a family": conjugacy_classes(lift(87912)),
        "class with polynomial carries": conjugacy_classes(SQUARES)[1],
        "rearranged family": conjugacy_classes(SQUARES)[0][1],
        "certificate for a rearranged family": verify(SQUARES, pi="(1,2)"),
        "census of a family": census(SQUARES),
        "certificate by induction": verify("(x,y)_b = 3/2*(y,x)_b for 2(xb+y) = 3(yb+x), 0<y<x<b"),
        "classes for every length": conjugacy_classes(longer),
        "classes with a late start": conjugacy_classes(TWELVES),
        "many classes for every length": conjugacy_classes("246913578 0{k} = 2 * 123456789 0{k}"),
        "a class with many runs": conjugacy_classes(
            f"{'8712' * 6} 0{{k}} = 4 * {'2178' * 6} 0{{k}}"
        )[0],
        "class for every length": conjugacy_classes(longer)[1],
        "families of a class": conjugacy_classes(longer)[0].families,
        "explanation of the viable ones": explain(70416, only_viable=True),
        "lift with a huge step": far,
        "lifted member": far.at(t=1),
        "certificate for a lift": verify(lift(EXAMPLE_2)),
        "realized carries": realize_carries([2, 1, 2, 0], 3),
        "realized class size": realize_class_size(7),
        "finding": findings()[2],
        "bases": derived_bases("(4,3,5,1,2)_6"),
        "bases for carries": bases_with_carries([1, 0, 0], 2),
    }


def findings():
    return list(verify_file(["Claims", "87912 = 4 * 21978", AWKWARD_TEXT, "84 = 4 * 21", "8712"]))


def sympy_objects():
    """Return what the package hands out as SymPy's own, with some too large for a line."""
    x = Symbol("x")
    return [
        *(psi(size) for size in (5, 60)),
        Permutiple("87912" * 20, 4).sigma,
        *(permutation_matrix(psi(size)) for size in (3, 12, 30)),
        Matrix(range(60)),
        *(equation(which, 5) for which in ("matrix form", 1, 2, 3)),
        equation(1, 14),
        palintiple_generating_function(4),
        expand((x + 1) ** 30) / expand((x + 2) ** 20),
        Integer(7) ** 500 / 2**900,
    ]
