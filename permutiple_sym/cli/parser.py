"""The commands, and which options each has."""

from argparse import (
    SUPPRESS,
    ArgumentParser,
    Namespace,
    RawDescriptionHelpFormatter,
)
from collections.abc import Callable, Iterable
from importlib.metadata import version
from typing import Any, get_args

from ..files.layouts import Layout
from . import family_commands, method_commands, set_commands
from .check_commands import prove_theorems, verify_given
from .graph_command import KINDS, show_graph
from .helptext import BUDGET, COMMANDS, EXIT_CODES, OVERVIEW
from .minus_signs import CommandParser
from .option_actions import Each, Last
from .option_values import (
    read_base,
    read_carries,
    read_digits,
    read_integer,
    read_integers,
    read_lengths,
    read_multipliers,
    read_width,
)
from .output import Report
from .set_commands import list_smallest
from .shared_options import (
    SMALL_MULTIPLIER,
    WHOLE_MULTIPLIER,
    add_base,
    add_bases,
    add_lengths,
    add_limit,
    add_multiplier,
    add_multipliers,
    add_sigma,
    add_terms,
    add_words,
    keep_abbreviation,
)

_DATA_FORMATS = ("text", "json", "csv", "latex")
_SET_FORMATS = (*_DATA_FORMATS, "bfile")
_A_PERMUTIPLE = "a permutiple, or its whole equation"


def build_parser() -> ArgumentParser:
    """Return the parser for the whole command."""
    firsts = (f"{name} {command.examples[0]}" for name, command in COMMANDS.items())
    parser = ArgumentParser(
        prog="permutiple",
        description=OVERVIEW,
        epilog=f"{_examples(firsts)}\n\n{EXIT_CODES}",
        formatter_class=RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=version("permutiple_sym"))
    commands = parser.add_subparsers(
        title="commands", metavar="COMMAND", required=True, parser_class=CommandParser
    )
    _add_method_commands(commands)
    _add_proof_commands(commands)
    _add_set_commands(commands)
    _add_family_commands(commands)
    _add_graph_command(commands)
    return parser


def _add_method_commands(commands: Any) -> None:
    find = _command(commands, "find", method_commands.find)
    explain = _command(commands, "explain", method_commands.work_through, ("text", "latex"))
    census = _command(commands, "census", method_commands.take_census)
    for command in (find, explain, census):
        add_words(command, _A_PERMUTIPLE)
        (add_multiplier if command is explain else add_multipliers)(command, SMALL_MULTIPLIER)
        add_base(command)
        command.add_argument(
            "--distinguish-repeats", action="store_true", help="tell equal digits apart"
        )
    explain.add_argument(
        "--only-viable",
        action="store_true",
        help="work only the viable candidates, and list the others in one table",
    )
    add_limit(find, default=SUPPRESS)
    add_limit(census)


def _add_proof_commands(commands: Any) -> None:
    verify = _command(commands, "verify", verify_given)
    add_words(verify, "the claim, unless there is a --file", required=False)
    add_multipliers(verify)
    add_base(verify, read_base)
    add_sigma(verify, "the claimed permutation")
    verify.add_argument(
        "--carries", type=read_carries, metavar="LIST", help="claimed carries, as written"
    )
    verify.add_argument(
        "--where",
        action="append",
        metavar="CONDITION",
        help="a condition on the symbols, such as 'n >= 2'; repeat it for more",
    )
    verify.add_argument(
        "--file",
        dest="files",
        metavar="PATH",
        action="append",
        help="check each claim in a file, or with - in standard input",
    )
    add_terms(
        verify,
        "what a lone number is",
        written="whether a lone number is in decimal, as in a b-file, or in digits of the base",
    )
    verify.add_argument(
        "--layout",
        choices=get_args(Layout),
        help="for a file that could be read in two ways: claims one to a line, a list, or a b-file",
    )
    verify.add_argument(
        "--beyond-base", action="store_true", help="let a lone number have any whole multiplier"
    )
    keep_abbreviation(verify, "--f", dest="format", choices=_DATA_FORMATS)

    prove = _command(commands, "prove", prove_theorems)
    prove.add_argument(
        "length", nargs="?", type=read_integer, help="the number of digits (default: all)"
    )


def _add_set_commands(commands: Any) -> None:
    count = _command(commands, "count", set_commands.count_or_list, _SET_FORMATS)
    listing = _command(commands, "list", set_commands.count_or_list, _SET_FORMATS)
    smallest = _command(commands, "smallest", list_smallest, _SET_FORMATS)
    palintiples = _command(commands, "palintiples", set_commands.list_palintiples, _SET_FORMATS)
    cyclic = _command(commands, "cyclic", set_commands.list_cyclic, _SET_FORMATS)

    for command in (count, listing):
        given = command.add_mutually_exclusive_group()
        given.add_argument(
            "--digits",
            action=Each,
            type=read_digits,
            help="the digits in any order, or a range such as 0..9",
        )
        add_lengths(given)
        add_sigma(command, "the permutation that gives the multiplicand")
        command.set_defaults(count=command is count)
    for command in (palintiples, cyclic):
        add_lengths(command)
        keep_abbreviation(command, "--le", dest="lengths", action=Each, type=read_lengths)
        command.add_argument("--count", action="store_true", help="count them instead")
    add_sigma(smallest, "the permutation that gives the multiplicand")
    for command in (cyclic, smallest):
        command.add_argument(
            "--shift",
            type=read_integer,
            help="how many last digits move to the front; with -1, the first moves to the end",
        )
    for command in (count, listing, smallest, palintiples, cyclic):
        add_multipliers(command)
        add_bases(command)
        command.add_argument(
            "--leading-zeros",
            action="store",
            nargs="?",
            const=True,
            choices=["multiplicand"],
            help="admit them, as in 1053 = 3 * 0351; by default only --digits does. "
            "With 'multiplicand', the product has none, as in OEIS",
        )
        command.add_argument(
            "--no-leading-zeros",
            dest="leading_zeros",
            action="store_const",
            const=False,
            help="admit none",
        )
    for command in (count, listing, palintiples, cyclic):
        command.add_argument(
            "--beyond-base",
            action="store_true",
            help="cover every whole multiplier; the multiplicand may then start with zeros",
        )
    for command in (count, listing, smallest):
        command.add_argument(
            "--also",
            nargs="+",
            metavar="MULTIPLIER",
            action=Each,
            type=read_multipliers,
            help="further multipliers, each of which must rearrange the same multiplicand",
        )
    for command in (listing, palintiples, cyclic):
        add_limit(command, default=SUPPRESS)
        command.add_argument("--verify", action="store_true", help="certify each member with SymPy")
    for command in (listing, smallest, palintiples, cyclic):
        add_terms(
            command,
            "what a b-file lists, and what the order follows",
            written="whether a b-file has values in decimal (the default), or digits of the base",
        )
    for command in (count, listing, smallest, palintiples, cyclic):
        command.add_argument(
            "--offset",
            type=read_integer,
            help="a b-file's first index (default: 1, or the length, base or multiplier of a term)",
        )


def _add_family_commands(commands: Any) -> None:
    lift = _command(commands, "lift", family_commands.show_lift)
    add_words(lift, _A_PERMUTIPLE)
    add_multipliers(lift, WHOLE_MULTIPLIER)
    add_base(lift)
    add_sigma(lift, "the permutation to keep, where digits repeat")

    bases = _command(commands, "bases", family_commands.list_bases, _SET_FORMATS)
    add_words(bases, "a permutiple, whose digits are to be the carries", required=False)
    bases.add_argument("--carries", type=read_integers, metavar="LIST", help="as written")
    add_multiplier(bases)
    add_base(bases)
    add_limit(bases, default=SUPPRESS)
    bases.add_argument("--progressions", action="store_true", help="list the progressions instead")

    solve = _command(commands, "solve", family_commands.solve)
    add_words(solve, "the puzzle", name="puzzle")
    add_base(solve)
    solve.add_argument("--leading-zeros", action="store_true", help="let a word start with zero")


def _add_graph_command(commands: Any) -> None:
    graph = _command(commands, "graph", show_graph, (*_DATA_FORMATS, "tikz"))
    graph.add_argument("kind", choices=KINDS, help="which graph")
    add_words(graph, "the permutiple, only for its own graph", required=False)
    add_multiplier(graph)
    add_base(graph)
    graph.add_argument("--output", metavar="FILE", help="draw into an .svg, .png or .pdf file")


def _command(
    commands: Any,
    name: str,
    run: Callable[[Namespace], Report],
    formats: tuple[str, ...] = _DATA_FORMATS,
) -> ArgumentParser:
    summary, details, examples = COMMANDS[name]
    command: ArgumentParser = commands.add_parser(
        name,
        help=summary,
        description=f"{summary[0].upper()}{summary[1:]}.\n\n{details}",
        epilog=_examples(f"{name} {example}" for example in examples),
        formatter_class=RawDescriptionHelpFormatter,
    )
    command.register("action", None, Last)
    command.set_defaults(run=run)
    command.add_argument("--format", choices=formats, default="text", help="default: text")
    command.add_argument(
        "--width",
        type=read_width,
        metavar="POINTS",
        help="the width that LaTeX must fit (default: 345, that of a standard article)",
    )
    command.add_argument("--budget", type=float, default=1, metavar="FACTOR", help=BUDGET)
    return command


def _examples(calls: Iterable[str]) -> str:
    return "examples:" + "".join(f"\n  permutiple {call}".rstrip() for call in calls)
