"""The errors that users meet. Each message is one sentence that names the object and the cause."""

from typing import Any


class PrsError(Exception):
    """Base of every error that the workbench raises on purpose. It is raised with a sentence, or with a `Lack`."""


class InputError(PrsError, ValueError):
    """A model, a file or a value cannot be used as it is."""


class DependencyError(PrsError):
    """A Python package that the workbench needs is absent, or too old."""


class SolveError(PrsError):
    """No equilibrium was found. Solvers raise this and never return their last guess."""


class MissingError(PrsError):
    """A value that a calculation needs is not entered and cannot be measured. The message says what to do."""


class SinkingError(InputError):
    """The ship sinks or capsizes."""


class HullError(InputError):
    """A fault in the hull that can be shown. `edges` is an (n, 2, 3) array in the model's coordinates, in metres."""

    def __init__(self, message: object, edges: Any) -> None:
        super().__init__(message)
        self.edges = edges


class OutsideError(PrsError):
    """The case lies outside a book's table or scope, and is for PRS to decide."""
