"""The commands `lift`, `solve` and `bases`."""

import json


def column(outcome, index):
    return [int(line.split()[index]) for line in outcome.out.splitlines()]


def test_lift(run):
    out = run("lift", 87912).out
    assert all(each in out for each in ("(4t+8,4t+7,5t+9,t+1,t+2)_{5t+10}", "(0,3,3,3,0)", "True"))
    (record,) = json.loads(run("lift", 78912, "--format", "json").out)["results"]
    assert (record["base"], record["digits"][0]) == ("341*t+10", "252*t+7")
    assert run("lift", "91CC3B", "-b", 13, "--sigma", "5,0,3,2,1,4").code == 0


def test_solve(run):
    assert run("solve", "ABCD x 4 = DCBA") == (0, "8712 = 4 * 2178\n", "")
    assert run("solve", "AB * 2 = BA") == (0, "", "none\n")
    assert "--leading-zeros" in run("solve", "ABC * 7 = BAC").err


def test_bases(run):
    carries = ("bases", "--carries", "4,3,5,1,2,0", "-m", 6)
    assert "12, 17, 19, 23, 26" in run(*carries).out
    assert run(*carries, "--limit", 4).out.split() == ["12", "17", "19", "23"]
    assert column(run("bases", "(4,3,5,1,2)_6", "--format", "bfile"), 1)[:3] == [12, 17, 19]
    results = json.loads(run(*carries, "--progressions", "--format", "json").out)["results"]
    assert (len(results), results[0]) == (63, {"first": "12", "step": "7"})
