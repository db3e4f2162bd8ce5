"""Runs a request in the background, so that QGIS's window stays responsive."""
from typing import Any, Callable, Optional, Set

from qgis.core import QgsApplication, QgsFeedback, QgsTask

from .network import Cancelled
from .server import Failure


class Errand(QgsTask):  # type: ignore[misc]
    """A task that starts at once. It ends by calling `done` or `failed` on the main thread, unless it was dropped."""

    # QGIS's task manager keeps only the C++ object. This set saves the Python object from garbage collection.
    running: Set["Errand"] = set()

    def __init__(self, title: str, work: Callable[[QgsFeedback], Any], done: Callable[[Any], None],
                 failed: Callable[[str], None]) -> None:
        super().__init__(title, QgsTask.Flag.CanCancel | QgsTask.Flag.CancelWithoutPrompt)
        self.work, self.done, self.failed = work, done, failed
        self.feedback = QgsFeedback()
        self.answer: Any = None
        self.problem: Optional[str] = "Cancelled."
        self.wanted = True
        Errand.running.add(self)
        QgsApplication.taskManager().addTask(self)

    def run(self) -> bool:
        try:
            self.answer, self.problem = self.work(self.feedback), None
        except Cancelled:
            pass
        except Failure as failure:
            self.problem = str(failure)
        except Exception as fault:  # An exception that leaves run() would leave the caller waiting for good.
            self.problem = f"The server's answer was not as expected ({fault!r})."
        return True

    def cancel(self) -> None:
        self.feedback.cancel()
        super().cancel()

    def drop(self) -> None:
        self.wanted = False
        self.feedback.cancel()

    def finished(self, result: bool) -> None:
        Errand.running.discard(self)
        if self.wanted:
            if self.problem is None:
                self.done(self.answer)
            else:
                self.failed(self.problem)
