"""Every example in the table of commands is shown in its help, and runs."""

import re
import shlex

import pytest

from permutiple_sym.cli.helptext import COMMANDS


@pytest.mark.parametrize("name", COMMANDS)
def test_the_examples_in_help_run(name, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    calls = re.findall(r"^  permutiple (.*)", run(name, "--help").out, re.MULTILINE)
    assert [run(*shlex.split(call)).code for call in calls] == [0] * len(COMMANDS[name].examples)
