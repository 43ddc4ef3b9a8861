"""Time the package in scans, a unit that is measured in the same run.

One scan is the usual script for ten digits and one multiplier: try each ordering of 0..9 as
the multiplicand, multiply, and compare sorted digits.

A second table gives each engine's time for one step of the work budget. It runs each engine alone,
which no public call does, so that part uses private modules.
"""

import argparse
import io
import os
import platform
import random
import subprocess
import sys
import time
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from importlib.metadata import version
from itertools import combinations, count, islice, permutations
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import a373407
import steffi

import permutiple_sym as ps
from permutiple_sym.limits import one_budget
from permutiple_sym.search import (
    congruences,
    dense,
    diagrams,
    every_multiplier,
    permuted,
    reversals,
)
from permutiple_sym.search.engine import by_trial
from permutiple_sym.search.layers import LayerEngine
from permutiple_sym.search.machine import Machine
from permutiple_sym.search.palintiple_ratios import runs_by_ratios
from permutiple_sym.search.states import ComputedSpace, DigitSpace
from permutiple_sym.search.tables import finding, solver
from permutiple_sym.search.tables.table_engine import engine_for_tables
from permutiple_sym.search.work import finish

DECIMAL, ALL, LONG_NUMBER = "0123456789", range(2, 10), "87912" * 200
IMPORT, IMPORT_LIMIT = "import, as a multiple of SymPy's", 1.5
WIDTH = 58
STEP = "step"
# A step is meant to take a microsecond on a machine whose scan takes five seconds.
STEPS_IN_A_SCAN, STEP_TOLERANCE = 5_000_000, 3


class Row(NamedTuple):
    """Work that is timed on each case in turn. The slowest should stay within the limit.

    Making the cases is not timed. With no cases, the work takes no argument.
    """

    name: str
    limit: float
    work: Callable[..., object]
    cases: Callable[[], Iterable[Any]] | None = None


def scan(digits: str) -> int:
    """Run the usual script."""
    wanted, found = sorted(digits), 0
    for order in permutations(digits):
        found += sorted(str(2 * int("".join(order))).zfill(len(digits))) == wanted
    return found


def drain(entries: Iterable[object], most: int | None = None) -> None:
    """Take the entries and keep none."""
    deque(islice(entries, most), maxlen=0)


def _example_2() -> None:
    p = ps.Permutiple("91CC3B", 7, base=13)
    drain(
        (candidate.beta, candidate.v, candidate.verdict)
        for candidate in ps.candidates(p, distinguish_repeats=True)
    )
    drain(
        member
        for conjugates in ps.conjugacy_classes(p, distinguish_repeats=True)
        for member in conjugates
    )


def _use(found: ps.PermutipleSet, index: int) -> object:
    return found.count(), found.index(found[index]), found.sample(1, seed=0), list(found[:10])


def _many_kinds() -> object:
    doubled = [ps.with_digits(DECIMAL * 2, n).count() for n in (2, 3, 4)]
    return ps.with_digits(range(16), 2, base=16).count(), doubled


def _twenty_digits() -> Iterator[ps.PermutipleSet]:
    """Spread some evenly and some at random, with digit sums that rule no multiplier out."""
    generator = random.Random(20)
    drawn = ("".join(generator.choices(DECIMAL, k=20)) for _ in count())
    chosen = islice((digits for digits in drawn if int(digits) % 9 == 0), 6)
    for digits in (DECIMAL + DECIMAL[:-1] + "0", DECIMAL[:-1] * 2 + "45", *chosen):
        yield from (ps.with_digits(digits, n) for n in ALL)


def _long_indices() -> Iterator[tuple[ps.PermutipleSet, int]]:
    found, generator = ps.same_digits(LONG_NUMBER), random.Random(0)
    return ((found, generator.randrange(found.count())) for _ in range(3))


def _oeis_list(n: int, also: Sequence[int] = ()) -> Iterator[int]:
    return ps.permutiples(multiplier=n, also=also).multiplicands()


def _least_rotations() -> None:
    rotations = partial(ps.cyclic_numbers, shift=1, leading_zeros="multiplicand")
    drain(rotations(multiplier=n)[0] for n in range(2, 1001))


def _a222809(longest: int) -> None:
    drain(ps.palintiples(length, beyond_base=True).count() for length in range(1, longest + 1))


def _random_permutations() -> Iterator[tuple[list[int], int]]:
    generator = random.Random(0)
    return ((generator.sample(range(20), 20), n) for n in ALL for _ in range(5))


def _families() -> list[ps.ParametricPermutiple]:
    typed = (
        "(b-1,b-2,0,1)_b = (b-1)*(1,0,b-2,b-1)_b",
        "((2b-1)/3,(b-2)/3)_b = 2((b-2)/3,(2b-1)/3)_b",
        "(2n,2n-1,2n+1,1,2)_{2n+2} = n*(2,1,2n+1,2n-1,2n)_{2n+2} for n >= 2",
        "(n^2,n^2-1,n^2+n-1,n-1,n)_{n^2+n} = n*(n,n-1,n^2+n-1,n^2-1,n^2)_{n^2+n} for n >= 2",
    )
    return [*map(ps.lift, (87912, 879912, 78912, 7425)), *map(ps.ParametricPermutiple.parse, typed)]


def _method_on(family: ps.ParametricPermutiple) -> object:
    classes = ps.conjugacy_classes(family)
    return [list(conjugates) for conjugates in classes], classes.exceptions


def _count_on_a_long_family() -> object:
    classes = ps.conjugacy_classes(ps.lift("87912" * 4))
    return [conjugates.count() for conjugates in classes], classes.exceptions


def _with_a_repeated_digit() -> list[str]:
    return [
        "87 9{k} 12 = 4 * 21 9{k} 78",
        "(9,1,[12]{k},3,11)_13 = 7 * (1,3,[12]{k},11,9)_13",
        "98 9{k} 01 = 9 * 10 9{k} 89",
        "8712 0{k} = 4 * 2178 0{k}",
        "78 6{k} 912 = 4 * 19 6{k} 728",
        "285 9{k} 714 = 2 * 142 9{k} 857",
        "246913578 0{k} = 2 * 123456789 0{k}",
    ]


def _sizes_for_every_length(family: str) -> object:
    classes = ps.conjugacy_classes(family)
    return [(conjugates.size, conjugates.where) for conjugates in classes], classes.total


def _prove_the_families() -> None:
    for conjugates in ps.conjugacy_classes("285 9{k} 714 = 2 * 142 9{k} 857"):
        drain(conjugates.families)


def _claims() -> Iterator[io.BytesIO]:
    yield io.BytesIO("".join(f"{p}\n" for p in ps.with_length(10, 2)[:10_000]).encode())


def _young_graphs() -> None:
    drain(ps.young_graph(n, base=base) for base in range(3, 101) for n in range(2, base))


COUNT = ps.PermutipleSet.count
ROWS = [
    Row("Example 2, all candidates and certificates", 0.1, _example_2),
    Row(
        "count 0..9, eight multipliers",
        0.08,
        lambda: [ps.with_digits(DECIMAL, n).count() for n in ALL],
    ),
    Row(
        "list those 348,356 values",
        0.4,
        lambda: [drain(ps.with_digits(DECIMAL, n).values()) for n in ALL],
    ),
    Row(
        "87912 x20: count, index, rank, sample",
        0.3,
        lambda: _use(ps.same_digits("87912" * 20), 10**40),
    ),
    Row("a family: classes, certificates, exceptions", 0.2, _method_on, _families),
    Row("lift of 87912 x4: counts and exceptions", 1, _count_on_a_long_family),
    Row(
        "a repeated digit: classes, sizes, total",
        0.1,
        _sizes_for_every_length,
        _with_a_repeated_digit,
    ),
    Row("the 120 families of 285 9{k} 714, each proved", 3, _prove_the_families),
    Row("87912 x200: count", 1, lambda: ps.same_digits(LONG_NUMBER).count()),
    Row("87912 x200: first 100 members", 2, lambda: drain(ps.same_digits(LONG_NUMBER), 100)),
    Row(
        "87912 x200: first 10,000 values",
        0.5,
        lambda: drain(ps.same_digits(LONG_NUMBER).values(), 10_000),
    ),
    Row("87912 x200: S[i] at random", 0.3, lambda case: case[0][case[1]], _long_indices),
    Row("count 0..15 (x2) and 0..9 twice (x2, x3, x4)", 1, _many_kinds),
    Row("count 0..9 twice", 1.5, COUNT, lambda: (ps.with_digits(DECIMAL * 2, n) for n in ALL)),
    Row("count other sets of 20 decimal digits", 1.5, COUNT, _twenty_digits),
    Row(
        "count 0..15",
        2,
        COUNT,
        lambda: (ps.with_digits(range(16), n, base=16) for n in range(2, 16)),
    ),
    Row("count by length 14", 1, COUNT, lambda: (ps.with_length(14, n) for n in ALL)),
    Row("count by length 12, x3/2", 1, lambda: ps.with_length(12, "3/2").count()),
    Row("Steffi's problem, base 13", 2, partial(steffi.pairs, 13)),
    Row("Steffi's problem, base 14", 12, partial(steffi.pairs, 14)),
    Row("Steffi's problem, base 17", 5, partial(steffi.pairs, 17)),
    Row("10,000 terms of an OEIS list", 1, lambda n: drain(_oeis_list(n), 10_000), lambda: ALL),
    Row("10,000 terms of A323711 (x2 and x3)", 0.5, lambda: drain(_oeis_list(2, [3]), 10_000)),
    Row(
        "18 terms of A344436 (x2 to x6)",
        5,
        lambda: drain((k for k in _oeis_list(2, [3, 4, 5, 6]) if "0" not in str(k)), 18),
    ),
    Row(
        "smallest(2) in bases 3 to 1,000",
        2,
        lambda: [ps.smallest(2, base=b) for b in range(3, 1001)],
    ),
    Row("smallest in base 100", 5, partial(ps.smallest, base=100), lambda: range(2, 100)),
    Row(
        "smallest for six of x2 to x8",
        8,
        lambda six: ps.smallest(six[0], also=six[1:]),
        lambda: combinations(range(2, 9), 6),
    ),
    Row(
        "palintiples of 1,000 digits: count, index, rank, sample",
        1,
        lambda: _use(ps.palintiples(1000, 4), 10**100),
    ),
    Row(
        "palintiples of 1,000 digits, x3/2 and x12: count",
        0.1,
        lambda: [ps.palintiples(1000, n, leading_zeros=n == 12).count() for n in ("3/2", 12)],
    ),
    Row("every length, x2: S[10**9]", 0.5, lambda: ps.permutiples(multiplier=2)[10**9]),
    Row(
        "palintiples of every length, x4: S[10**30]",
        0.5,
        lambda: ps.palintiples(multiplier=4)[10**30],
    ),
    Row("the least rotation with shift 1, x2 to x1000", 2, _least_rotations),
    Row(
        "count by length 7, every whole multiplier",
        2,
        lambda: ps.with_length(7, beyond_base=True).count(),
    ),
    Row("A222809 to 13 digits", 0.5, partial(_a222809, 13)),
    Row("A222809 to 20 digits", 15, partial(_a222809, 20)),
    Row("multipliers with palintiples, bases to 100", 6, _young_graphs),
    Row(
        "a random permutation of 20 digits",
        0.3,
        lambda case: drain(ps.with_permutation(*case).values()),
        _random_permutations,
    ),
    Row(
        "the bases for 8 carries",
        2,
        lambda: ps.bases_with_carries((7, 3, 5, 1, 6, 2, 4, 0), 8).progressions,
    ),
    Row("check a file of 10,000 claims", 10, lambda file: drain(ps.verify_file(file)), _claims),
]
LONG_ROWS = [
    Row("all of A373407", 100, lambda: [a373407.term(n) for n in range(1, 10)]),
    Row("Steffi's problem, base 18", 60, partial(steffi.pairs, 18)),
]


def _space(digits: str, n: int, base: int = 10) -> DigitSpace:
    machine, counts = Machine([n], base), Counter(sorted(int(digit, base) for digit in digits))
    return DigitSpace(machine, finish(machine.columns(counts), STEP), counts)


def _layers(length: int, n: int, base: int = 10) -> LayerEngine:
    return LayerEngine(ComputedSpace(Machine([n], base), length), leading_zeros=False)


def _dense_layers(digits: str, n: int, base: int = 10) -> int:
    space = _space(digits, n, base)
    sizes = dense.forecast(space.machine, space.columns, space.counts)
    return dense.DenseEngine(space, sizes, leading_zeros=True).count()


def _tables(digits: str, n: int) -> Any:
    space = _space(digits, n)
    program = finding.for_digits(space.machine.digits, space.columns, space.counts, balanced=True)
    return engine_for_tables(
        finish(finding.all_tables(program), STEP), space.machine, len(digits), True
    )


def _index_tables(digits: str, n: int) -> None:
    engine = _tables(digits, n)
    drain(engine.value_at(engine.count() * i // 3) for i in range(3))


def _solve(length: int, multipliers: Sequence[int]) -> Any:
    machine = Machine(multipliers, 10)
    program = finding.for_length(machine.digits, finish(machine.columns(), STEP), length)
    return finish(solver.find_tables(program, leading_zeros=False), STEP)


def _search(start: Callable[..., Any], **options: object) -> Callable[..., object]:
    """Return what runs a search to its end."""
    return lambda *case: finish(start(*case, **options), STEP)


def _list_runs(start: Callable[..., Any]) -> Callable[..., object]:
    """Return what counts the members that a search for every multiplier finds."""
    return lambda *case: [run.engine.count() for run in finish(start(*case, False), STEP)]


def _shuffled(length: int) -> list[int]:
    return random.Random(0).sample(range(length), length)


def _times(n: Any, base: int = 10) -> Machine:
    return Machine([n], base)


# Each engine, with the arguments of a few unlike cases.
ENGINES: dict[str, tuple[Callable[..., object], list[tuple[Any, ...]]]] = {
    "layers, counting": (lambda *case: _layers(*case).count(), [(13, 7), (18, 2), (7, 7, 40)]),
    "layers, listing": (
        lambda *case: drain(_layers(*case).values(), 100_000),
        [(12, 7), (30, 2), (200, 3)],
    ),
    "dense layers": (
        _dense_layers,
        [(DECIMAL * 2, 7), ("0123456789abcd", 5, 14), ("87912" * 9, 4)],
    ),
    "tables, counting": (
        lambda *case: _tables(*case).count(),
        [("87912" * 400, 4), (DECIMAL * 2, 4), (DECIMAL * 12, 2)],
    ),
    "tables, indexing": (_index_tables, [("87912" * 60, 4), (DECIMAL * 3, 2)]),
    "tables, listing": (
        lambda *case: drain(_tables(*case).values(), 20_000),
        [("87912" * 20, 4), (DECIMAL * 2, 2)],
    ),
    "tables from cycles": (
        _search(finding.tables_of_length),
        [(_times(2, 1000), 16), (_times(7, 100), 6), (_times(Fraction(3, 2), 100), 6)],
    ),
    "solver": (_solve, [(10, range(2, 7)), (14, range(2, 7))]),
    "trial": (_search(by_trial, leading_zeros=True), [(_times(13), 6), (_times(10**22), 27)]),
    "Young graph": (
        _search(reversals.by_young_graph),
        [
            (20_000, _times(4), False),
            (200, _times(99_999, 10**6), False),
            (20, _times(999_999, 10**6), False),
        ],
    ),
    "rotations": (
        lambda *case: ps.cyclic_numbers(*case).count(),
        [(1000, 2), (2520, 7), (5000, 2)],
    ),
    "diagram": (
        _search(diagrams.build_diagram, leading_zeros=False),
        [(_shuffled(40), _times(7)), (_shuffled(40), _times(3)), (_shuffled(20), _times(17, 40))],
    ),
    "given sigma, by multiplicands": (
        _search(permuted.by_multiplicands),
        [(_shuffled(6), _times(7)), (_shuffled(17), _times(2, 2))],
    ),
    "given sigma, by carries": (
        _search(permuted.by_carry_halves),
        [
            (_shuffled(5), _times(300, 10**6)),
            (_shuffled(12), _times(7, 1000)),
            (_shuffled(16), _times(4, 1000)),
        ],
    ),
    "every multiplier, by factors": (
        _list_runs(every_multiplier.runs_by_factors),
        [(7, 10), (20, 2), (3, 100)],
    ),
    "every multiplier, by orderings": (
        lambda digits: ps.with_digits(digits, beyond_base=True).count(),
        [("0001234",), ("00000112",)],
    ),
    "every multiplier, by division": (
        _list_runs(every_multiplier.runs_by_division),
        [(_shuffled(7), 10), (_shuffled(21), 2)],
    ),
    "every multiplier, palintiples": (
        _list_runs(runs_by_ratios),
        [(14, 10), (36, 2)],
    ),
    "inferring multipliers": (
        partial(ps.multipliers, beyond_base=True),
        [(10**300,), (DECIMAL[::-1] * 2,)],
    ),
    "bases for given carries": (
        _search(congruences.base_progressions),
        [((0, 4, 2, 6, 1, 5, 3, 7), 8), ((0, *[1, 2, 0] * 3), 3)],
    ),
}


def timed(work: Callable[[], object]) -> tuple[float, float]:
    """Return the seconds that one run takes, on the clock and summed over the cores."""
    clock, cores = time.perf_counter(), time.process_time()
    work()
    return time.perf_counter() - clock, time.process_time() - cores


def run(row: Row, unit: float) -> None:
    """Print a row's slowest case, and the cores that it kept busy on average."""
    works = (partial(row.work, case) for case in row.cases()) if row.cases else [row.work]
    try:
        times = list(map(timed, works))
    except ps.LimitError as error:
        print(f"{row.name:{WIDTH}}refused: {error}", flush=True)
        return
    clock, cores = max(times)
    name = f"{row.name}, slowest of {len(times)}" if len(times) > 1 else row.name
    show(name, clock / unit, row.limit, f"{cores / clock:7.1f}")


def show(name: str, figure: float, limit: float, cores: str = "") -> None:
    """Print a figure, and mark it if it is past its limit."""
    mark = f"  past its limit of {limit}" if figure > limit else ""
    print(f"{name:{WIDTH}}{figure:7.3f}{cores}{mark}", flush=True)


def step_time(work: Callable[[], object]) -> float:
    """Return the microseconds of processor time for each step that some work is charged."""
    with one_budget(STEP) as meter:
        _, cores = timed(work)
    return cores * 10**6 / meter.spent


def show_steps(engines: Iterable[str], unit: float) -> None:
    """Print each engine's time for a step, over its cases, and mark one that is far off."""
    aim = unit * 10**6 / STEPS_IN_A_SCAN
    heading = f"microseconds for a step, meant to be {aim:.2f} here"
    print(f"\n{heading:{WIDTH}}{'median':>7}{'least':>7}{'most':>7}")
    for name in engines:
        work, cases = ENGINES[name]
        # The better of two runs leaves out imports.
        times = [min(step_time(partial(work, *case)) for _ in range(2)) for case in cases]
        usual = median(times)
        is_off = max(usual / aim, aim / usual) > STEP_TOLERANCE
        mark = f"  off by more than {STEP_TOLERANCE} times" if is_off else ""
        print(f"{name:{WIDTH}}{usual:7.2f}{min(times):7.2f}{max(times):7.2f}{mark}", flush=True)


def import_ratio(runs: int) -> float:
    """Compare the best times to import each package in a new interpreter."""
    script = "import time; t = time.perf_counter(); import {}; print(time.perf_counter() - t)"

    def once(name: str) -> float:
        # From the top of a clone, Python would import the source and not the installed package.
        command = [sys.executable, "-c", script.format(name)]
        return float(subprocess.check_output(command, cwd=Path(__file__).parent))

    ours, theirs = zip(*((once("permutiple_sym"), once("sympy")) for _ in range(runs)), strict=True)
    return min(ours) / min(theirs)


def describe_machine() -> None:
    """Print what the figures depend on."""
    processor, details = platform.processor() or platform.machine(), Path("/proc/cpuinfo")
    for line in details.read_text(encoding="utf-8").splitlines() if details.exists() else ():
        if line.startswith("model name"):
            processor = line.partition(":")[2].strip()
    print(f"{processor}, {os.cpu_count()} cores, {platform.system()}")
    versions = f"SymPy {version('sympy')}, NumPy {version('numpy')}"
    print(f"permutiple_sym {ps.__version__}, Python {platform.python_version()}, {versions}")


def show_memory() -> None:
    """Print the most memory that the run has held."""
    if sys.platform == "linux":
        import resource

        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
        print(f"\npeak memory so far: {peak:,} MB", flush=True)


def main() -> None:
    """Run the rows that are asked for."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="run only the rows whose names hold one of these")
    size = parser.add_mutually_exclusive_group()
    size.add_argument("--quick", action="store_true", help="run only the first rows")
    size.add_argument("--long", action="store_true", help="add the rows that take minutes")
    options = parser.parse_args()

    def is_wanted(name: str) -> bool:
        return any(word.lower() in name.lower() for word in options.words or [""])

    rows = [row for row in (ROWS[:4] if options.quick else ROWS) if is_wanted(row.name)]
    long_rows = [row for row in LONG_ROWS if options.long and is_wanted(row.name)]
    engines = [
        name
        for name in (["trial"] if options.quick else ENGINES)
        if is_wanted(f"{STEP}s: {name}") and (name != "solver" or solver.is_installed())
    ]
    if not (rows or long_rows or engines or is_wanted(IMPORT)):
        parser.error("no row has such a name; the longest rows also need --long")

    describe_machine()
    # A quick run scans 8 digits, a ninetieth of the orderings.
    digits, times = (DECIMAL[:8], 90) if options.quick else (DECIMAL, 1)
    unit = times * timed(partial(scan, digits))[0]
    print(f"one scan: {unit:.2f} s{' (estimated)' * options.quick}\n")
    print(f"{'work':{WIDTH}}{'scans':>7}{'cores':>7}")
    for row in rows:
        run(row, unit)
    if is_wanted(IMPORT):
        show(IMPORT, import_ratio(1 if options.quick else 30), IMPORT_LIMIT)
    show_memory()
    if long_rows:
        print()
        for row in long_rows:
            run(row, unit)
        show_memory()
    if engines:
        show_steps(engines, unit)


if __name__ == "__main__":
    main()
