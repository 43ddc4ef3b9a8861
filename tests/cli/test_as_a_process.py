"""The command as a process in a script: pipes, signals, encodings and terminals."""

import csv
import os
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

COMMAND = [sys.executable, "-m", "permutiple_sym"]
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX")


def start(*arguments, **options):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen([*COMMAND, *arguments], **pipes | options)


def start_endless_list():
    process = start("list", "--length", "40", "-m", "2")
    assert process.stdout.readline().endswith(b"25874\n")
    return process


def test_a_closed_pipe_ends_quietly():
    with start_endless_list() as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait(60)) == (b"", 0)


def test_a_false_claim_exits_with_1_when_nobody_reads():
    with start("verify", "87913 = 4 * 21978") as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait(60)) == (b"", 1)


def test_a_file_streams_and_is_checked_to_its_end_after_the_reader_leaves():
    with start("verify", "--file", "-") as process:
        process.stdin.write(b"87912\n")
        process.stdin.flush()
        assert process.stdout.readline().startswith(b"line 1: 87912: true")
        process.stdout.close()
        process.stdin.write(b"8712\n9801\n87913\n")
        process.stdin.close()
        assert (process.stderr.read(), process.wait(60)) == (b"", 1)


@posix_only
@pytest.mark.usefixtures("interruptible")
def test_ctrl_c_ends_quietly():
    with start_endless_list() as process:
        process.send_signal(signal.SIGINT)
        assert (process.communicate(timeout=60)[1], process.returncode) == (b"", 130)


def test_a_narrow_encoding_gives_no_traceback():
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    with start("verify", "87912", "--format", "csv", env=environment) as process:
        out, err = process.communicate(timeout=60)
    rows = list(csv.DictReader(out.decode("ascii").splitlines()))
    assert (process.returncode, err, {row["holds"] for row in rows}) == (0, b"", {"True"})
    with start("verify", "--file", "-", env=environment) as process:
        out, err = process.communicate("数の一覧\n87912 = 4 ⋅ 21978\n".encode(), timeout=60)
    assert (process.returncode, err, b"21978: true" in out) == (0, b"", True)


@posix_only
def test_a_file_has_a_progress_bar_on_a_terminal(tmp_path):
    import pty
    import termios

    (tmp_path / "claims.txt").write_text("87912\n")
    screen, terminal = pty.openpty()
    if hasattr(termios, "tcsetwinsize"):
        termios.tcsetwinsize(terminal, (24, 80))
    else:
        pytest.skip("needs Python 3.11 to size the terminal")
    with start("verify", "--file", tmp_path / "claims.txt", stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        with suppress(OSError):
            while chunk := os.read(screen, 1000):
                shown += chunk
        assert process.stdout.read().startswith(b"line 1: 87912: true")
    os.close(screen)
    assert b"verify:" in shown
    assert b"%" in shown
