"""Standard output and error, which may be closed early or lack characters."""

import errno
import io
import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from typing import TextIO

from ..progress import clear_of_bars

# Windows reports a closed pipe as an invalid argument.
_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL) if sys.platform == "win32" else (errno.EPIPE,)


def prepare_streams() -> None:
    """End lines with LF on every system, and escape what the encoding cannot show."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace", newline="\n")


def write(lines: Iterable[str]) -> None:
    """Print each line as it comes, until the reader has seen enough."""
    for line in lines:
        try:
            with clear_of_bars():
                print(line, flush=True)
        except OSError as error:
            _abandon(sys.stdout)
            if error.errno in _CLOSED_PIPE:
                return
            raise


def remark(text: str) -> None:
    """Write to standard error, if anyone is there to read it."""
    if sys.stderr is not None:
        try:
            print(text, file=sys.stderr, flush=True)
        except OSError:
            _abandon(sys.stderr)


def _abandon(stream: TextIO) -> None:
    # Python would flush it again on exit, fail, and replace the exit code.
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
