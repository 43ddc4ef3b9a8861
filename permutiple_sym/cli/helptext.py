"""What ``--help`` says of each command."""

from typing import NamedTuple


class Help(NamedTuple):
    """A command's line in the list, the meaning of its words, and calls that run as they stand."""

    summary: str
    details: str
    examples: tuple[str, ...]


OVERVIEW = """\
Find, count and verify permutiples, such as 87912 = 4 * 21978: a product that has
the digits of its multiplicand (21978), in another order. The multiplier is 4."""

EXIT_CODES = """\
exit codes: 0 success, 1 a claim that fails, 2 bad input or a limit,
            70 an unexpected error, 130 Ctrl-C"""

BUDGET = (
    "a search that is too hard stops with an error once its budget of work is spent, which "
    "takes some tens of seconds; allow this multiple of that work"
)

_CLASS = """\
A conjugacy class gathers the permutiples whose multiplications have the same columns
in another order. Its permutation beta pairs each digit with the one that is multiplied
in its column, and v lists the carries."""

COMMANDS = {
    "find": Help(
        "find all with the digits and multiplier of one",
        _CLASS
        + """ For a family that repeats one digit, such as
87 9{k} 12, it gives the number of permutiples for every k, and the families that hold them.""",
        (
            "87912",
            "91CC3B --base 13 --format json",
            "'(b-1,b-2,0,1)_b = (b-1) * (1,0,b-2,b-1)_b'",
            "'87 9{k} 12 = 4 * 21 9{k} 78'",
        ),
    ),
    "verify": Help(
        "check a claim, or a file of claims",
        """\
A claim is an equation, a lone number, or several numbers with commas between. It may
have symbols. With --file, each claim of a file gets a line, and a tally ends the report.
The file may hold claims one to a line, a list or b-file from OEIS, or this command's own
text, CSV or JSON. A b-file has an index and a term on each line.""",
        (
            '"87912 = 4 * 21978"',
            '"87912 = 4 * 21978" --carries 0,3,3,3,0',
            '"54 * 5/6 = 45"',
            '"(b-1,b-2,0,1)_b = (b-1)*(1,0,b-2,b-1)_b" --where "b >= 3"',
        ),
    ),
    "explain": Help(
        "work through the paper's method",
        "The method finds every permutiple with the digits of a known one, step by step.",
        ("87912", "87912 --format latex", "70416 --only-viable"),
    ),
    "census": Help(
        "list the conjugacy classes, with their sizes",
        _CLASS
        + """ A census has a row for each class: beta, its
cycle type and order, and the number of members, which it counts without listing them.""",
        ("8791287912",),
    ),
    "prove": Help(
        "prove the theorems with symbols",
        "With no length, the proof covers every length and all permutations.",
        ("", "5"),
    ),
    "count": Help(
        "count by digits, length or permutation",
        "A number that several multipliers fit is counted once for each.",
        ("--digits 0123456789", "--length 12 --multiplier 3", "--sigma rho --length 8"),
    ),
    "list": Help(
        "list by digits, length or permutation",
        """\
With no length the list has no end: it streams into a pipe, and on a terminal it stops
after a screenful. A b-file is the format of OEIS: an index and a term on each line.""",
        ("--length 6 --multiplier 2", "--multiplier 3 --format bfile --limit 20"),
    ),
    "smallest": Help(
        "find the smallest permutiple",
        "It gives one for each multiplier and base.",
        (
            "--multiplier 2 --base 12",
            "--shift 1",
            "-m 2 -b 3..10 --format bfile --terms multiplicands",
        ),
    ),
    "palintiples": Help(
        "list multiples of their reversal",
        "A palintiple is a permutiple whose multiplicand is its reversal: 8712 = 4 * 2178.",
        ("--length 8", "--length 1000 --multiplier 4 --count"),
    ),
    "cyclic": Help(
        "list multiples of a rotation",
        "A rotation moves digits from one end to the other: 714285 = 5 * 142857.",
        ("--length 6 --shift 1",),
    ),
    "lift": Help(
        "extend a permutiple to infinitely many bases",
        """\
The family has the same multiplier, permutation and carries in every base. Its digits and
base grow with a parameter t, and the example is t = 0.""",
        ("87912",),
    ),
    "bases": Help(
        "find the bases in which given carries occur",
        """\
They are infinitely many, and fall into arithmetic progressions. Given a permutiple, it
finds the bases in which another one has its digits for carries. With --limit it lists
that many bases; JSON, CSV and a b-file have 20 by default.""",
        ("--carries 4,3,5,1,2,0 -m 6", "43512 --base 6 --limit 5"),
    ),
    "solve": Help(
        "solve a puzzle in letters",
        "Different letters stand for different digits, and a digit stands for itself.",
        ('"ABCD x 4 = DCBA"', '"1ABCDE * 3 = ABCDE1"'),
    ),
    "graph": Help(
        "list a graph's edges, or draw it",
        """\
kinds of graph:
    mother      digits, with an edge from a product's digit to each digit that the
                multiplicand can have in the same column
    carry       carries, with an edge for each column that leads from one to the next
    young       pairs of carries, read from both ends at once; its paths are palintiples
    permutiple  the part of the mother graph that one permutiple uses""",
        ("mother --multiplier 2", "carry --multiplier 4 --output carries.svg"),
    ),
}
