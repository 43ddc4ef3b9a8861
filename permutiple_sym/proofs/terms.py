"""Expressions that are built once, both as SymPy's own objects and as a reader would write them.

A term's rendering is its text and LaTeX. It is made only for printing, so a verdict needs none.

Scalars stay unevaluated while they are small numbers. Matrices are multiplied out as they are
built, since SymPy's matrix expressions are slow to index, and ``simplify`` can misjudge them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache, partial, reduce
from operator import add, mul, sub
from typing import Any, NamedTuple, TypeAlias

from sympy import (
    EXRAW,
    ZZ,
    Add,
    Basic,
    Expr,
    Function,
    Identity,
    Integer,
    Lambda,
    MatAdd,
    MatrixSymbol,
    Mod,
    Mul,
    Pow,
    Rel,
    Symbol,
    expand,
    floor,
)
from sympy.combinatorics import Permutation
from sympy.core.relational import Relational
from sympy.polys.matrices import DomainMatrix
from sympy.polys.rings import PolyElement

from ..notation import formulas
from ..notation.blocks import Math, math
from ..symbolic.writing import as_subscript, render_polynomial
from .printers import render_expression, sign_of

Entry: TypeAlias = int | Expr | PolyElement
Rendering: TypeAlias = Callable[[], Math]
# The function that built a term or a statement from others, and then its arguments.
_Call: TypeAlias = tuple[Any, ...]

# Past this, int() of an unevaluated difference can lose its digits to cancellation.
_LARGEST_UNEVALUATED = 2**64
_PLUS, _MINUS, _MOD = math(" + "), math(" - "), Math(" mod ", r"\bmod")


class _Binding(IntEnum):
    """How tightly a term holds together, which decides where it needs brackets."""

    # A polynomial that stands for one letter keeps its brackets, even in a sum.
    POLYNOMIAL = -1
    SUM = 0
    PRODUCT = 1
    ATOM = 2


@dataclass(frozen=True, eq=False)
class Term:
    """A number, polynomial, vector or matrix, with its rendering."""

    value: Expr | DomainMatrix
    rendering: Rendering
    binding: _Binding = _Binding.ATOM
    built_by: _Call = ()

    def __add__(self, other: Term | Entry) -> Term:
        right = term(other)
        return self._summed(add, right, _sum(self.value, right.value))

    def __sub__(self, other: Term | Entry) -> Term:
        right = term(other)
        return self._summed(sub, right, _sum(self.value, _negated(right.value)))

    def _summed(self, operator: Any, right: Term, value: Expr | DomainMatrix) -> Term:
        def rendering() -> Math:
            sign = _PLUS if operator is add else _MINUS
            return math(self._within(_Binding.SUM), sign, right._within(_Binding.PRODUCT))

        return Term(value, rendering, _Binding.SUM, (operator, self, right))

    def __mul__(self, other: Term | Entry) -> Term:
        right = term(other)

        def rendering() -> Math:
            first, second = (factor._within(_Binding.PRODUCT) for factor in (self, right))
            dot = r"\cdot" if second.latex[0].isdigit() or ")_{" in second.latex else ""
            return math(first, Math("*", dot), second)

        return Term(
            _product(self.value, right.value), rendering, _Binding.PRODUCT, (mul, self, right)
        )

    def __pow__(self, other: Term | Entry) -> Term:
        exponent = term(other)

        def rendering() -> Math:
            return math(self._within(_Binding.ATOM), _script("^", exponent.rendering()))

        return Term(self.value**exponent.value, rendering, _Binding.ATOM, (pow, self, exponent))

    def _within(self, binding: _Binding) -> Math:
        return self.rendering() if self.binding >= binding else _bracketed(self.rendering())


class Statement(NamedTuple):
    """A relation, or a chain of them such as 0 ≤ c ≤ n − 1."""

    relations: tuple[Relational, ...]
    rendering: Rendering
    built_by: _Call = ()


def term(value: Term | Entry) -> Term:
    """Write an integer or a polynomial."""
    if isinstance(value, Term):
        return value
    if isinstance(value, int):
        binding = _Binding.SUM if value < 0 else _Binding.ATOM
        return Term(Integer(value), partial(math, value), binding)
    write = render_polynomial if isinstance(value, PolyElement) else render_expression
    expression = value.as_expr()
    has_sign = expression.is_Add or expression.could_extract_minus_sign()
    binding = _Binding.POLYNOMIAL if has_sign else _Binding.PRODUCT
    return Term(expression, partial(write, value), binding)


def letter(name: str) -> Term:
    """Make a symbol, named as a formula's source spells it."""
    return Term(Symbol(name), partial(math, name))


def atom(value: Expr, rendering: Math) -> Term:
    """Write a value as something that never needs brackets."""
    return Term(value, lambda: rendering)


def as_factor(factor: Term) -> Math:
    """Write a term with the brackets that it needs in a product."""
    return factor._within(_Binding.PRODUCT)


def sequence(name: str, rendering: str) -> Callable[[Term | int], Term]:
    """Make an unknown function of a position, which is written as a subscript."""
    return _function(name, lambda index: math(rendering, _script("_", index)))


def permutation(name: str, rendering: str) -> Callable[[Term | int], Term]:
    """Make an unknown permutation."""
    return _function(name, lambda index: math(rendering, _bracketed(index)))


def _function(name: str, spell: Callable[[Math], Math]) -> Callable[[Term | int], Term]:
    def at(position: Term | int) -> Term:
        index = term(position)

        def rendering() -> Math:
            text, latex = index.rendering()
            return spell(Math(text.replace(" ", ""), latex))

        return Term(Function(name)(index.value), rendering, _Binding.ATOM, (at, index))

    return at


def in_bold(name: str, value: Expr | DomainMatrix) -> Term:
    """Write a vector by its name."""
    return Term(value, lambda: Math(name, rf"\mathbf{{{math(name).latex}}}"))


def vector(entries: Sequence[Entry]) -> Term:
    """Write a vector, index 0 first."""
    values = {(row, 0): plain(entry) for row, entry in enumerate(entries)}
    return Term(sparse(values, (len(entries), 1)), partial(_vector_rendering, entries))


def _vector_rendering(entries: Sequence[Entry]) -> Math:
    if all(isinstance(entry, int) for entry in entries):
        return formulas.vector(entries)
    texts, latexes = zip(*map(formulas.entry, _cut_renderings(entries)), strict=True)
    return Math(formulas.vector(texts).text, formulas.vector(latexes).latex)


@lru_cache(maxsize=16)
def matrix_of(name: str, sigma: Permutation) -> Term:
    """Write the matrix of a permutation, under the name that the paper gives it."""
    ones = dict.fromkeys(enumerate(sigma.array_form), 1)
    return named_matrix(name, sparse(ones, (sigma.size, sigma.size)))


def identity_like(matrix: Term) -> Term:
    """Write the identity matrix of the same size and kind as another."""
    size, is_explicit = matrix.value.shape[0], isinstance(matrix.value, DomainMatrix)
    return Term(DomainMatrix.eye(size, ZZ) if is_explicit else Identity(size), partial(math, "I"))


def inverse(matrix: Term) -> Term:
    """Write the inverse of P_π. For a permutation's explicit matrix, that is the transpose."""
    is_explicit = isinstance(matrix.value, DomainMatrix)
    return named_matrix("π⁻¹", matrix.value.transpose() if is_explicit else matrix.value**-1)


def named_matrix(name: str, value: Expr | DomainMatrix) -> Term:
    """Write a matrix as P, with the name of its permutation below."""
    return Term(value, lambda: math("P", _script("_", math(name))))


def numeral(digits: Sequence[Entry], base: Term | Entry) -> Term:
    """Write a numeral whose digits are in written order. Its value is a sum of powers."""
    radix = term(base)
    value = _positional(tuple(map(plain, digits)), radix.value)
    return Term(
        value,
        lambda: formulas.digit_tuple(_cut_renderings(digits), as_subscript(radix.rendering())),
    )


def residue(dividend: Term, base: Term | Entry, *, as_lambda: bool = False) -> Term:
    """Write the least nonnegative residue, with "mod" or with the paper's λ."""
    modulus = term(base)
    if isinstance(dividend.value, DomainMatrix):
        # Multiplying out inside a Mod later on would have SymPy divide it by the modulus.
        entries = entries_of(dividend.value).items()
        reduced = {at: _mod(_expanded(entry), modulus.value) for at, entry in entries}
        value = sparse(reduced, dividend.value.shape)
    elif dividend.value.is_Matrix:
        entry = Symbol("x")
        value = dividend.value.applyfunc(Lambda(entry, _mod(entry, modulus.value)))
    else:
        value = _mod(dividend.value, modulus.value)

    def rendering() -> Math:
        if as_lambda:
            return math("λ", _bracketed(dividend.rendering()))
        return math(dividend._within(_Binding.ATOM), _MOD, modulus._within(_Binding.PRODUCT))

    call = partial(residue, as_lambda=as_lambda), dividend, modulus
    return Term(value, rendering, _Binding.ATOM if as_lambda else _Binding.SUM, call)


def quotient(dividend: Term, divisor: Term) -> Term:
    """Write the floor of a ratio."""

    def rendering() -> Math:
        return math("⌊", dividend._within(_Binding.ATOM), "/", divisor._within(_Binding.ATOM), "⌋")

    value = floor(dividend.value / divisor.value)
    return Term(value, rendering, _Binding.ATOM, (quotient, dividend, divisor))


def stated(first: Term | Entry, *chain: Any) -> Statement:
    """State a relation without deciding it, as in ``stated(0, "<=", c, "<=", n - 1)``."""
    terms, operators = [term(side) for side in (first, *chain[1::2])], chain[::2]
    sides = [explicit(side.value) for side in terms]
    relations = (
        Rel(*link, evaluate=False) for link in zip(sides, sides[1:], operators, strict=False)
    )

    def rendering() -> Math:
        steps = zip(operators, terms[1:], strict=True)
        return math(
            terms[0].rendering(), *(math(sign_of(sign), side.rendering()) for sign, side in steps)
        )

    return Statement(tuple(relations), rendering, (stated, first, *chain))


def equal(left: Term | Entry, right: Term | Entry) -> Statement:
    """State an equation."""
    return stated(left, "==", right)


def rebuilt(whole: Any, old: Term, new: Term) -> Any:
    """Build a term or a statement again, with one term in place of another.

    With k + 1 for j, ``c(j) + 1`` is built as ``c(k + 1) + 1``, and so reads c_{k+1} + 1.
    """
    if isinstance(whole, Term) and whole.value == old.value:
        return new
    if not isinstance(whole, Term | Statement) or not whole.built_by:
        return whole
    build, *arguments = whole.built_by
    return build(*(rebuilt(argument, old, new) for argument in arguments))


def rendered(relation: Relational) -> Statement:
    """State a relation that was not built from terms, such as a user's."""
    return Statement((relation,), partial(render_expression, relation))


def relations_of(statements: Iterable[Statement]) -> tuple[Relational, ...]:
    """Return the relations of several statements, one after another."""
    return tuple(relation for statement in statements for relation in statement.relations)


def sparse(entries: dict[tuple[int, int], Any], shape: tuple[int, int]) -> DomainMatrix:
    """Return SymPy's sparse matrix, over the integers if it can be."""
    is_whole = all(isinstance(entry, int | Integer) for entry in entries.values())
    converted = {at: ZZ(int(x)) if is_whole else _expression(x) for at, x in entries.items()}
    return DomainMatrix.from_dok(converted, shape, ZZ if is_whole else EXRAW)


def entries_of(matrix: DomainMatrix) -> dict[tuple[int, int], Expr]:
    """Return the entries that are not plainly 0."""
    return {at: matrix.domain.to_sympy(entry) for at, entry in matrix.to_dok().items()}


def scaled(factor: Expr, matrix: DomainMatrix) -> DomainMatrix:
    """Multiply a matrix by a number or an expression."""
    if factor.is_Integer and matrix.domain == ZZ:
        return matrix * ZZ(int(factor))
    return matrix.convert_to(EXRAW).scalarmul(factor)


def _bracketed(rendering: Math) -> Math:
    if r"\begin" in rendering.latex:
        return Math(f"({rendering.text})", rf"\left({rendering.latex}\right)")
    return Math(f"({rendering.text})", f"({rendering.latex})")


def _script(mark: str, rendering: Math) -> Math:
    text = rendering.text if len(rendering.text) == 1 else f"{{{rendering.text.replace(' ', '')}}}"
    return Math(mark + text, f"{mark}{{{rendering.latex}}}")


def _cut_renderings(entries: Sequence[Entry]) -> list[Math | int | str]:
    kept: list[Any] = formulas.cut(entries)
    return [entry if isinstance(entry, int | str) else term(entry).rendering() for entry in kept]


def plain(entry: Entry) -> int | Expr:
    """Return an entry as an integer or an expression."""
    return entry.as_expr() if isinstance(entry, PolyElement) else entry


def _expression(entry: int | Expr) -> Expr:
    return Integer(entry) if isinstance(entry, int) else entry


def explicit(value: Expr | DomainMatrix) -> Expr:
    """Return a term's value as an ordinary SymPy expression or matrix."""
    if not isinstance(value, DomainMatrix):
        return value
    return _as_matrix(tuple(value.to_dok().items()), value.shape, value.domain)


# The sides of a true equation are equal, and several equations share theirs.
@lru_cache(maxsize=16)
def _as_matrix(entries: tuple[Any, ...], shape: tuple[int, int], domain: Any) -> Expr:
    matrix = DomainMatrix.from_dok(dict(entries), shape, domain)
    expanded = matrix if domain == ZZ else matrix.applyfunc(_expanded)
    return expanded.to_Matrix().as_immutable()


def _expanded(entry: Expr) -> Expr:
    """Multiply out, unless a Mod is inside another, which SymPy could rewrite wrongly."""
    return entry if any(mod.args[0].has(Mod) for mod in entry.atoms(Mod)) else expand(entry)


def _mod(dividend: Expr, modulus: Expr) -> Expr:
    # SymPy cannot take int() of an unevaluated Mod, and is slow to evaluate one with symbols.
    if dividend.free_symbols or modulus.free_symbols:
        return Mod(dividend, modulus, evaluate=False)
    return worked_out(dividend) % modulus


def _is_matrix(value: Expr | DomainMatrix) -> bool:
    return isinstance(value, DomainMatrix) or bool(value.is_Matrix)


def _sum(left: Any, right: Any) -> Expr | DomainMatrix:
    return left + right if _is_matrix(left) else _node(Add, left, right)


def _product(left: Any, right: Any) -> Expr | DomainMatrix:
    if isinstance(right, DomainMatrix) and not _is_matrix(left):
        return scaled(worked_out(left), right)
    if isinstance(left, MatAdd):
        # Left as (nP - I)d, it could not be worked out: doit never adds I to an explicit matrix.
        return reduce(add, (summand * right for summand in left.args))
    return left * right if _is_matrix(right) else _node(Mul, left, right)


def _negated(value: Any) -> Expr | DomainMatrix:
    is_plain = _is_matrix(value) or value.is_Integer
    return -value if is_plain else _node(Mul, Integer(-1), value)


def _node(kind: Any, left: Expr, right: Expr) -> Expr:
    if left.is_Integer and right.is_Integer:
        return kind(left, right, evaluate=max(abs(left.p), abs(right.p)) > _LARGEST_UNEVALUATED)
    return kind(left, right, evaluate=not (left.is_number and right.is_number))


@lru_cache(maxsize=4)
def _positional(digits: tuple[int | Expr, ...], base: Expr) -> Expr:
    places = zip(digits, range(len(digits) - 1, -1, -1), strict=True)
    if base.is_Integer and all(isinstance(digit, int) for digit in digits):
        return Add(*(_shifted(digit, base.p, place) for digit, place in places), evaluate=False)
    return Add(*(digit * base**place for digit, place in places))


@lru_cache(maxsize=4096)
def _shifted(digit: int, base: int, places: int) -> Expr:
    # No exponent equals the base, so that substituting for the base changes nothing else.
    exponents = [1, places - 1] if places == base else ([places] if places else [])
    powers = (base if power == 1 else Pow(base, power, evaluate=False) for power in exponents)
    return Mul(digit, *powers, evaluate=False)


@lru_cache(maxsize=4096)
def has_symbols(expression: Basic) -> bool:
    """Do what ``free_symbols`` would, but remember the powers that numerals share."""
    return isinstance(expression, Symbol | MatrixSymbol) or any(map(has_symbols, expression.args))


@lru_cache(maxsize=4096)
def worked_out(expression: Expr) -> Expr:
    """Do the arithmetic with SymPy's operators, which are far quicker on integers than ``doit``."""
    # With symbols, doit could rewrite a Mod wrongly.
    if expression.is_Atom or has_symbols(expression):
        return expression
    if not isinstance(expression, Add | Mul):
        return expression.doit()
    parts = [worked_out(part) for part in expression.args]
    if all(part.is_Integer for part in parts):
        return reduce(add if expression.is_Add else mul, parts)
    return expression.func(*parts)
