"""The command's formats: b-files, grids, and results that are empty or cut short."""

import csv
import json
import re

import pytest
from reference import terms


def column(outcome, index):
    return [int(line.split()[index]) for line in outcome.out.splitlines()]


def test_empty_results_are_well_formed(run):
    arguments = ("list", "--length", 3, "--format")
    assert json.loads(run(*arguments, "json").out)["results"] == []
    assert run(*arguments, "csv").out.startswith("product,")
    assert run("list", "--digits", "1..7") == (0, "", "none\n")
    assert run("list", "--length", 4, "--limit", 0) == (0, "", "")
    # 105 = 7 * 015
    assert "--leading-zeros" in run(*arguments, "text").err
    assert "--leading-zeros" in run("count", "--length", 3).err


def test_b_files(run):
    def pairs(*arguments):
        outcome = run(*arguments, "--format", "bfile")
        return list(zip(column(outcome, 0), column(outcome, 1), strict=True))

    padded = pairs("list", "--length", "4..5", "-m", 3, "--leading-zeros")
    expected = [3 * k for k in range(1, 33334) if sorted(f"{k:05}") == sorted(f"{3 * k:05}")]
    assert padded == list(enumerate(expected, start=1))
    own = ("-b", 3, "--terms", "multiplicands", "--written", "base")
    assert (
        pairs("list", "--length", 4, *own) == pairs("smallest", *own, "--offset", 1) == [(1, 1012)]
    )
    assert pairs("count", "--length", "6..8", "-m", 2) == [(6, 12), (7, 288), (8, 4032)]
    assert pairs("count", "--length", 6, "-m", "2..3") == [(2, 12), (3, 104)]
    by_base = pairs("smallest", "-m", 2, "-b", "3..10", "--terms", "multiplicands")
    assert by_base == list(enumerate(terms("A023094")[:8], start=3))
    by_multiplier = pairs("smallest", "--terms", "multiplicands")
    assert by_multiplier == list(enumerate(terms("A133220")[1:], start=2))
    assert pairs("smallest", "-b", "9..10")[1] == (10, 3105)


def test_counts_in_latex_are_a_grid(run):
    out = run("count", "--length", "1..8", "--format", "latex", "--width", "600pt").out
    (row,) = (line for line in out.replace("$", "").split("\\\\") if "4032" in line)
    numbers = re.findall("[0-9]+", row.split("end")[0])
    assert (numbers[:3], numbers[8]) == (["8", "4032", "2316"], "253")


@pytest.mark.parametrize(
    "arguments",
    [
        ("smallest", "--base", 100, "--budget", 0.01),
        ("smallest", "-m", 7, "--budget", 0.000001),
        ("count", "--length", 14, "-m", 7, "--budget", 0.001),
        ("find", 87912, "--budget", 0.00000001),
    ],
)
def test_output_is_well_formed_when_the_budget_ends_it(arguments, run):
    code, out, err = run(*arguments, "--format", "json")
    document = json.loads(out)
    assert (code, document["complete"]) == (2, False)
    assert document["error"] in err
    rows = list(csv.reader(run(*arguments, "--format", "csv").out.splitlines()))
    assert (len(rows[1:]), len(set(map(len, rows))) <= 1) == (len(document["results"]), True)
    latex = run(*arguments, "--format", "latex").out
    assert (latex.count("{"), latex.count(r"\begin")) == (latex.count("}"), latex.count(r"\end"))
