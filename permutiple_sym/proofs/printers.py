"""Text and LaTeX for a SymPy expression that was not built from terms, such as a user's."""

from typing import Any

from sympy import Basic, MatrixBase, Mod
from sympy.core.relational import Relational
from sympy.matrices.expressions.applyfunc import ElementwiseApplyFunction
from sympy.printing.latex import LatexPrinter
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.str import StrPrinter

from ..notation import formulas
from ..notation.blocks import Math

_SIGNS = {"==": "=", "<=": "≤", ">=": "≥", "!=": "≠"}


def sign_of(operator: str) -> str:
    """Return the source of a relation's sign, with its spaces."""
    return f" {_SIGNS.get(operator, operator)} "


def render_expression(expression: Basic) -> Math:
    """Spell an expression, without the middle of long vectors."""
    return Math(_TextPrinter().doprint(expression), _LatexPrinter().doprint(expression))


def _is_column(expression: Any) -> bool:
    return isinstance(expression, MatrixBase) and expression.cols == 1


def _vector(vector: MatrixBase, printer: Any) -> Math:
    entries = formulas.cut(vector.flat())
    return formulas.vector(
        [entry if isinstance(entry, str) else printer._print(entry) for entry in entries]
    )


class _TextPrinter(StrPrinter):  # type: ignore[misc]
    def _print(self, expression: Any, **options: Any) -> str:
        if isinstance(expression, Relational):
            return sign_of(expression.rel_op).join(map(self._print, expression.args))
        if isinstance(expression, Mod):
            value, base = expression.args
            return f"({self._print(value)}) mod {self.parenthesize(base, PRECEDENCE['Mul'])}"
        if _is_column(expression):
            return _vector(expression, self).text
        return str(super()._print(expression, **options))


class _LatexPrinter(LatexPrinter):  # type: ignore[misc]
    def _print(self, expression: Any, **options: Any) -> str:
        if _is_column(expression):
            return _vector(expression, self).latex
        if isinstance(expression, ElementwiseApplyFunction) and isinstance(
            residue := expression.function.expr, Mod
        ):
            base = self.parenthesize(residue.args[1], PRECEDENCE["Mul"])
            return rf"\left({self._print(expression.expr)}\right) \bmod {base}"
        return str(super()._print(expression, **options))
