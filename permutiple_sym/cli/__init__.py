"""The ``permutiple`` command: arguments in, text out."""

import traceback
import warnings
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ..errors import LimitError, PermutipleError
from ..limits import work_budget
from .output import ExitCode, Report, render, stopped_json
from .parser import build_parser
from .streams import prepare_streams, remark, write


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit code, which is 1 only for a claim that fails."""
    try:
        prepare_streams()
        options = build_parser().parse_args(arguments)
        with work_budget(options.budget), _warnings_as_remarks():
            return int(_run(options))
    except (PermutipleError, OSError) as error:
        remark(f"permutiple: error: {error}")
        return ExitCode.BAD_INPUT.value
    except MemoryError:
        remark("permutiple: error: the machine ran out of memory")
        return ExitCode.BAD_INPUT.value
    except KeyboardInterrupt:
        return ExitCode.INTERRUPTED.value
    except Exception:
        remark(f"{traceback.format_exc()}permutiple: this error is unexpected, and no verdict")
        return ExitCode.UNEXPECTED.value


@contextmanager
def _warnings_as_remarks() -> Iterator[None]:
    """Print the library's warnings as the command's own, with no file name or line of code."""
    with warnings.catch_warnings():
        warnings.simplefilter("default", UserWarning)
        warnings.showwarning = lambda message, *_: remark(f"permutiple: warning: {message}")
        yield


def _run(options: Namespace) -> ExitCode:
    try:
        report: Report = options.run(options)
    except LimitError as error:
        if options.format == "json":
            write([stopped_json(error)])
        raise
    try:
        write(render(report, options.format, options.width))
    finally:
        for note in dict.fromkeys(report.notes):
            remark(note)
    return report.exit_code()
