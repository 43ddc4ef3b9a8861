"""The commands that follow the paper's method."""

import csv
import json

from reference import EXAMPLE_2

FIVE = ["87912", "87192", "79128", "71928", "78912"]


def test_the_main_job(run):
    code, out, err = run("find", 87912)
    assert (code, err) == (0, "")
    assert [
        line.split()[0] for line in out.splitlines() if line.startswith("  ") and "=" in line
    ] == FIVE
    for part in ("β = ρ", "β = (0,4,2,3,1)", "(3,4)  (0,3,2,4,1)  (3,2,1,3,0)", "Theorems 1–3"):
        assert part in out


def test_find_covers_each_multiplier_that_fits(run):
    records = json.loads(run("find", 857142, "--format", "json").out)["results"]
    assert {record["multiplier"] for record in records} == {2, 3, 6}
    assert "= 2 *" not in run("find", 857142, "--multiplier", 3).out


def test_find_as_data(run):
    document = json.loads(run("find", 87912, "--format", "json").out)
    assert (document["count"], document["complete"]) == ("5", True)
    last = document["results"][-1]
    assert [last[key] for key in ("beta", "v", "pi", "tau", "carries")] == [
        *([4, 0, 3, 1, 2], [0, 3, 1, 3, 2], [0, 1, 2, 4, 3], [3, 0, 4, 2, 1], [3, 2, 1, 3, 0])
    ]
    rows = list(csv.DictReader(run("find", 87912, "--format", "csv").out.splitlines()))
    assert [row["product"] for row in rows] == FIVE
    pairs = json.loads(run("find", EXAMPLE_2, "--distinguish-repeats", "--format", "json").out)
    assert (pairs["count"], len(pairs["results"])) == ("8", 8)


def test_a_huge_result_is_counted_and_cut(run):
    out = run("find", "87912" * 20).out
    assert "1809967150350420449658774771977246302275510" in out
    assert "--limit" in out
    _, out, err = run("find", "87912" * 20, "--format", "json", "--limit", 2)
    document = json.loads(out, parse_int=float)  # as JavaScript would read it
    assert (len(document["results"]), document["complete"]) == (2, False)
    assert document["results"][0]["product"] == "87912" * 20
    assert "--limit" in err
    assert "--limit" not in run("find", 87912, "--limit", 5).out


def test_census(run):
    rows = csv.DictReader(run("census", 87912, "--format", "csv").out.splitlines())
    assert [(row["cycle_type"], row["order"], row["size"]) for row in rows] == [
        ("2 2 1", "2", "4"),
        ("5", "5", "1"),
    ]
