"""Long calculations, off the GUI's thread. They work on a snapshot, and touch no document and no Qt object.

Work that needs Qt returns what is left of it as `Steps`, which the GUI's thread takes between its events.
"""

import gc
import time
from collections.abc import Callable, Generator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextvars import copy_context
from typing import Any
from weakref import WeakSet

from prs_workbench.language import _
from prs_workbench.progress import Cancelled, Steps, listening

from .messages import plain_label
from .qt import QtCore, QtWidgets

# One thread, because all calculations on a hull share what is remembered of it.
_WORKER = ThreadPoolExecutor(1, "prs")
_JOBS: "WeakSet[Job]" = WeakSet()
_POLL = 20  # ms
_COLLECT = 100  # ms
_BRIEF = 0.15  # s; work that ends so soon shows no bar
_SLICE = 0.05  # s of steps between the GUI's events


class Job:
    def __init__(self, work: Callable[[], Any]) -> None:
        self.progress = "", 0.0
        self._is_cancelled = False
        self._steps: Steps | None = None
        if gc.isenabled():
            gc.disable()
            QtCore.QTimer.singleShot(_COLLECT, _collect_garbage)
        self.future: Future[Any] = _WORKER.submit(copy_context().run, self._run, work)
        _JOBS.add(self)

    def advance(self) -> bool:
        """Takes some of the steps that the work has left. Returns whether all is done."""
        if not self._steps:
            if not self.future.done():
                return False
            if self.future.exception() or not isinstance(self.future.result(), Generator):
                return True
            self._steps, self.future = self.future.result(), Future()
        until = time.monotonic() + _SLICE
        try:
            with listening(self._note):
                while time.monotonic() < until:
                    next(self._steps)
        except StopIteration:
            self.future.set_result(None)
        except Exception as error:
            self.future.set_exception(error)
        return self.future.done()

    def cancel(self) -> None:
        self._is_cancelled = True
        if self._steps:
            self.future.cancel()
            self._steps.close()

    def _run(self, work: Callable[[], Any]) -> Any:
        with listening(self._note):
            self._note("", 0.0)
            return work()

    def _note(self, task: str, share: float) -> None:
        if self._is_cancelled:
            raise Cancelled
        self.progress = task, share


def is_working() -> bool:
    return any(not job.future.done() for job in _JOBS)


def _collect_garbage() -> None:
    """Stands in for Python's own collector while there is work, as that could delete Qt objects on the worker."""
    if not is_working():
        gc.enable()
        return
    counts = zip(gc.get_count(), gc.get_threshold(), strict=True)
    if due := [generation for generation, (count, threshold) in enumerate(counts) if count > threshold > 0]:
        gc.collect(max(due))
    QtCore.QTimer.singleShot(_COLLECT, _collect_garbage)


class ProgressBar(QtWidgets.QWidget):
    """Runs one job at a time, and is hidden while there is none."""

    def __init__(self, cancelled: Callable[[], None]) -> None:
        super().__init__()
        self.setObjectName("Progress")
        self._job: Job | None = None
        self._done: Callable[[Future[Any]], None] = lambda future: None
        self._task, self._bar, cancel = plain_label(), QtWidgets.QProgressBar(), QtWidgets.QPushButton(_("Cancel"))
        cancel.setObjectName("Cancel")
        cancel.clicked.connect(lambda *_checked: self.stop())
        cancel.clicked.connect(lambda *_checked: cancelled())
        layout = QtWidgets.QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._task, 0, 0, 1, 2)
        layout.addWidget(self._bar, 1, 0)
        layout.addWidget(cancel, 1, 1)
        self._timer = QtCore.QTimer(self)
        self._timer.timeout.connect(self._poll)
        QtWidgets.QApplication.instance().aboutToQuit.connect(self.stop)
        self.hide()

    def run(self, work: Callable[[], Any], done: Callable[[Future[Any]], None]) -> None:
        """`done` is called on the GUI's thread, unless the job is stopped first."""
        self.stop()
        self._job, self._done = Job(work), done
        self._timer.start(_POLL)
        wait([self._job.future], _BRIEF)
        self._poll()
        self.setVisible(self._job is not None)

    def stop(self) -> None:
        if self._job:
            self._job.cancel()
        self._job = None
        self._timer.stop()
        self.hide()

    def _poll(self) -> None:
        if job := self._job:
            is_done = job.advance()
            task, share = job.progress
            self._task.setText(task)
            self._bar.setRange(0, 100 if task else 0)
            self._bar.setValue(int(100 * share))
            if is_done:
                self.stop()
                self._done(job.future)


def with_dialog(parent: Any, title: str, work: Callable[[], Any], done: Callable[[Future[Any]], None]) -> None:
    """The dialog keeps the model from being changed meanwhile, so that the result is not stale when it comes."""
    dialog = QtWidgets.QDialog(parent)
    dialog.setObjectName("PrsProgress")
    dialog.setWindowTitle(title)
    dialog.setMinimumWidth(420)
    dialog.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    bar = ProgressBar(dialog.reject)
    QtWidgets.QVBoxLayout(dialog).addWidget(bar)
    dialog.rejected.connect(bar.stop)

    def finished(future: Future[Any]) -> None:
        dialog.accept()
        done(future)

    dialog.open()
    bar.run(work, finished)
