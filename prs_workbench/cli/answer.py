"""What a command gives back."""

from typing import Any, NamedTuple

BAD_INPUT = 2
INTERRUPTED = 130
STATUS_OF_VERDICT = {"pass": 0, "fail": 1, "incomplete": 3}


class Answer(NamedTuple):
    text: str
    data: Any = None
    status: int = 0
