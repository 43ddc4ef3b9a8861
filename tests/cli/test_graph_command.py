"""The command `graph`."""

import json


def test_graphs(run, tmp_path):
    assert len(run("graph", "mother", "-m", 2).out.splitlines()) == 20
    assert len(json.loads(run("graph", "young", "-m", 4, "--format", "json").out)["nodes"]) == 5
    assert "tikzpicture" in run("graph", "permutiple", 87912, "--format", "latex").out
    assert run("graph", "carry", "-m", 4, "--output", tmp_path / "carry.svg").code == 0
    assert "(8,2)" in (tmp_path / "carry.svg").read_text()
