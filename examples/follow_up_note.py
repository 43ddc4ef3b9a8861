"""Print a short note on 84510 = 6 * 14085, ready for pdflatex.

The words are the author's. Every formula and table comes from one call, and goes in unedited.
"""

from sympy import latex

from permutiple_sym import (
    Permutiple,
    Verdict,
    candidates,
    conjugacy_classes,
    explain,
    latex_body,
    latex_multiplication,
    latex_permutation,
    latex_table,
    lift,
)

p = Permutiple(84510)
found = candidates(p)
dead = next(candidate for candidate in found if candidate.verdict is Verdict.CARRIES_DIFFER)
viable = conjugacy_classes(p)[0]
member = viable[-1]
check = member.certificate
family = lift(p)

# Holt's numbers are kept for his equations, and the others have none.
print(rf"""\documentclass{{article}}
\usepackage{{amsmath,amssymb}}
\begin{{document}}
\begin{{center}}\Large The permutiples with the digits of ${p.value}$\end{{center}}

\noindent We apply the method of B.~V.~Holt (Integers 24 (2024), A88) to ${latex(p)}$, with the
multiplier $n = {p.multiplier}$ and the base $b = {p.base}$. Let $\mathbf{{d}}$ hold its digits from
the units place up, and let entry $j$ of $P_\pi \mathbf{{d}}$ be $d_{{\pi(j)}}$. Suppose that
$P_\pi \mathbf{{d}}$ is a permutiple too, with the digit permutation $\tau$ and the carries
$P_\pi \mathbf{{v}}$. Then $\beta = \pi\tau\pi^{{-1}}$ and the cycle $\psi = (0,1,2,3,4)$ satisfy
\begin{{equation}} {check["Equation (2)"].latex(letters=True)}, \tag{{2}} \end{{equation}}
\begin{{equation}} {check["Equation (3)"].latex(letters=True)}. \tag{{3}} \end{{equation}}
Every carry is below $n$. So with $\lambda$ for the least nonnegative residue modulo $b$,
\begin{{equation*}} {latex(found.inequalities)} \end{{equation*}}
which leaves {len(found)} permutations among the choices
\begin{{equation*}} {latex(found.choices)}. \end{{equation*}}

\section*{{A viable candidate}}
For $\beta = {latex_permutation(viable.beta, "cycles")}$, equation~(2) gives $\mathbf{{v}}$:
\begin{{equation*}} {check["Equation (2)"].latex()}. \end{{equation*}}
With $\pi = {latex_permutation(member.pi, "named")}$, equation~(3) holds too:
\begin{{equation*}} {check["Equation (3)"].latex()}. \end{{equation*}}
This $\pi$ gives ${latex(member.permutiple)}$, whose digit permutation is
\begin{{equation*}}
{check["Conjugation"].latex(letters=True)} = {latex_permutation(member.tau)}.
\end{{equation*}}
The whole class of this $\beta$ is in the table, where $\varepsilon$ is the identity.
{latex_table(viable)}

\section*{{A candidate that fails}}
{latex_body(explain(dead))}

\section*{{Other bases}}
A multiplication with the same carries works in the base ${latex(family.base)}$, for every
integer $t \geq 0$:
\begin{{equation*}} {latex_multiplication(family)} \end{{equation*}}
The method gives the classes that all these bases share, and the bases that have more.
{latex_body(conjugacy_classes(family))}
\end{{document}}""")
