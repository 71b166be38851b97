"""Runs a command, and keeps standard output for its answer alone."""

import ctypes
import json
import os
import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from ..dependencies import require_dependencies
from ..errors import PrsError
from ..installation import FreeCadNotFoundError
from ..language import speaking
from ..progress import listening
from .answer import BAD_INPUT, Answer
from .arguments import parser

_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    os.environ.setdefault("QT_HASH_SEED", "0")  # Or Qt stores the fonts of the same PDF in another order each time.
    try:
        arguments = parser().parse_args(argv)
        with speaking(arguments.lang), _showing_progress(), _silenced():
            if arguments.command == "install":
                from .install import install

                answer: Answer = install()
            else:
                require_dependencies()
                from .commands import COMMANDS

                answer = COMMANDS[arguments.command](arguments)
    except (PrsError, FreeCadNotFoundError) as error:
        print(f"prs: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    except Exception:  # Python's own status would be 1, which here means that the vessel fails.
        traceback.print_exc()
        return BAD_INPUT
    with suppress(BrokenPipeError):
        print(json.dumps(answer.data, indent=1, allow_nan=False) if arguments.json else answer.text, flush=True)
    return answer.status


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
