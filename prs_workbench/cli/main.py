"""Runs a command, and keeps standard output for its answer alone."""

import ctypes
import json
import os
import sys
import traceback
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from prs_workbench.dependencies import missing_packages, require_dependencies
from prs_workbench.errors import PrsError
from prs_workbench.installation import FreeCadNotFoundError, find_console, import_freecad
from prs_workbench.language import speaking
from prs_workbench.progress import listening

from .answer import BAD_INPUT, INTERRUPTED, Answer
from .arguments import file_for_freecad, parser
from .worker import finish_worker, is_worker, run_in_worker, start_worker


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    os.environ.setdefault("QT_HASH_SEED", "0")  # Or Qt stores the fonts of the same PDF in another order each time.
    argv = sys.argv[1:] if argv is None else argv
    if is_worker():
        start_worker()
        finish_worker(_run(argv))
    return _run(argv)


def _run(argv: Sequence[str]) -> int:
    try:
        arguments = parser().parse_args(argv)
        with speaking(arguments.lang):
            if _needs_worker(arguments):
                return run_in_worker(argv, file_for_freecad(arguments))
            with _showing_progress(), _silenced():
                answer = _answer(arguments)
        with suppress(BrokenPipeError):
            print(json.dumps(answer.data, indent=1, allow_nan=False) if arguments.json else answer.text, flush=True)
    except (PrsError, FreeCadNotFoundError) as error:
        print(f"prs: {error}", file=sys.stderr, flush=True)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception:  # Python's own status would be 1, which here means that the vessel fails.
        traceback.print_exc()
        return BAD_INPUT
    return answer.status


def _needs_worker(arguments: Namespace) -> bool:
    """A program that has loaded FreeCAD itself keeps the command in its own process."""
    if is_worker() or "FreeCAD" in sys.modules or arguments.command == "install":
        return False
    if file_for_freecad(arguments):
        return True
    # The packages that this Python lacks may have been installed in FreeCAD.
    with suppress(FreeCadNotFoundError):
        return bool(missing_packages() and find_console())
    return False


def _answer(arguments: Namespace) -> Answer:
    if arguments.command == "install":
        from .install import install

        return install()
    if is_worker() or file_for_freecad(arguments):
        import_freecad()
    require_dependencies()
    from .commands import COMMANDS

    return COMMANDS[arguments.command](arguments)


@contextmanager
def _showing_progress() -> Iterator[None]:
    """On one line of a terminal, through a descriptor that is not silenced."""
    if not os.isatty(2):
        yield
        return
    with os.fdopen(os.dup(2), "w", errors="replace") as terminal:
        shown = [""]

        def show(task: str, share: float) -> None:
            if (line := task and f"{task} {share:.0%}") != shown[0]:
                print(f"\r{line:{len(shown[0])}}\r", end="", file=terminal, flush=True)
                shown[0] = line

        try:
            with listening(show):
                yield
        finally:
            show("", 0.0)


@contextmanager
def _silenced() -> Iterator[None]:
    """FreeCAD and OpenCASCADE write progress and complaints straight to the process's descriptors."""
    _flush()
    kept = {descriptor: os.dup(descriptor) for descriptor in (1, 2)}
    sink = os.open(os.devnull, os.O_WRONLY)
    try:
        for descriptor in kept:
            os.dup2(kept[2] if os.environ.get("PRS_DEBUG") else sink, descriptor)
        yield
    finally:
        _flush()
        for descriptor, original in kept.items():
            os.dup2(original, descriptor)
            os.close(original)
        os.close(sink)


def _flush() -> None:
    sys.stdout.flush()
    sys.stderr.flush()
    with suppress(OSError, AttributeError):
        ctypes.CDLL("ucrtbase" if os.name == "nt" else None).fflush(None)
