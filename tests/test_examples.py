"""The scripts in examples/, the slow ones at a small size."""

import os
import subprocess
import sys

import pytest
from reference import ROOT, terms

RUNS = {
    "paper_examples": (
        [],
        ["4 candidates", "78 candidates (60 no zero carry", "78912 = 4 * 19728"],
    ),
    "latex_handout": ([], [r"87912 = 4 \cdot 21978", r"\end{document}"]),
    "follow_up_note": ([], [r"84510 = 6 \cdot 14085", "Exceptions", r"\end{document}"]),
    "oeis_list": (
        ["--multiplier", "3", "--index", "33"],
        ["A023087: 0 1035 2475", f"a(33) = {terms('A023087')[32]}"],
    ),
    "steffi": (["--last-base", "10"], [f"10 {terms('A080203')[8]}"]),
    "a373407": (["--terms", "4"], [f"a({n}) = {terms('A373407')[n - 1]}," for n in range(1, 5)]),
    "project_euler": ([], ["52: 142857", "168: 59206"]),
    # Two digits pair only as a transposition, and in base 5 only (3,1)_5 does.
    "open_question_classes": (["--base", "5"], ["2 digits: 1 classes, 1 of 1 cycle types"]),
    "benchmark": (["--quick"], ["one scan", "count 0..9", "import", "microseconds for a step"]),
}


def test_every_script_is_run():
    assert set(RUNS) == {path.stem for path in (ROOT / "examples").glob("*.py")}


@pytest.mark.parametrize("name", RUNS)
def test_script(name):
    arguments, expected = RUNS[name]
    command = [sys.executable, ROOT / "examples" / f"{name}.py", *arguments]
    output = subprocess.check_output(command, env=os.environ | {"PYTHONUTF8": "1"}).decode()
    assert [part for part in expected if part not in output] == []
