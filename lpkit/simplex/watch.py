"""Keeping long work in hand: a progress bar, a limit on pivots or time, and Ctrl-C."""

from __future__ import annotations

import os
import signal
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from typing import Any, Self, TypeVar

BAR_AFTER = 2.0  # seconds
# An interrupt that finds a solve this young is meant for the loop that called it.
OWN_INTERRUPT_AFTER = 0.1

T = TypeVar("T")


class Stopped(Exception):
    """The watch has called time. Whoever holds a partial result catches this."""


class Watch:
    """Counts pivots, and raises `Stopped` at a limit.

    As a context it also turns an interrupt into a stop, so that the work ends between two
    pivots with its state whole. A second interrupt is raised as usual.
    """

    def __init__(self, max_pivots: int | None = None, seconds: float | None = None) -> None:
        self.max_pivots, self.seconds = max_pivots, seconds
        self.pivots = 0
        self.task = "Pivoting"
        self.why = ""  # why the work stopped
        self._began = time.monotonic()
        self._next_look = self._began + BAR_AFTER
        self._interrupted = self._active = False
        self._bar: Any = None
        self._handler: Any = None

    def __enter__(self) -> Self:
        self._active = True
        main = threading.current_thread() is threading.main_thread()
        if main and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            self._handler = signal.signal(signal.SIGINT, self._interrupt)
        return self

    def __exit__(self, *_: object) -> None:
        if self._handler:
            signal.signal(signal.SIGINT, self._handler)
        if self._bar is not None:
            self._bar.close()
        if self._interrupted and not self.why:
            raise KeyboardInterrupt

    def _interrupt(self, *_: object) -> None:
        if self._interrupted:
            raise KeyboardInterrupt
        self._interrupted = True

    def count_pivot(self) -> None:
        if self.max_pivots is not None and self.pivots >= self.max_pivots:
            self.stop(f"it reached the limit of {self.max_pivots:,} pivots")
        self.tick()
        self.pivots += 1

    def tick(self) -> None:
        now = time.monotonic()
        if self._interrupted:
            if now - self._began < OWN_INTERRUPT_AFTER:
                raise Stopped  # with no reason given, so leaving the context re-raises
            self.stop("it was interrupted")
        if self.seconds is not None and now - self._began >= self.seconds:
            self.stop(f"it reached the time limit of {self.seconds:g} s")
        if self._active and now >= self._next_look:
            self._next_look = now + 0.2
            self._show()

    def stop(self, why: str) -> None:
        self.why = why
        raise Stopped

    def _show(self) -> None:
        if self._bar is None:  # the total is unknown, so show no rate and no time left
            layout = "{desc}: {n:,} pivots [{elapsed}]"
            self._bar = _bar(desc=self.task, initial=self.pivots, bar_format=layout)
        self._bar.n = self.pivots
        self._bar.set_description_str(self.task)


def progress(items: Sequence[T], task: str, unit: str) -> Iterator[T]:
    """The items, with a bar once they have taken a while."""
    began, bar = time.monotonic(), None
    try:
        for count, item in enumerate(items):
            if bar is None and time.monotonic() - began > BAR_AFTER:
                bar = _bar(desc=task, unit=f" {unit}", total=len(items), initial=count)
            yield item
            if bar is not None:
                bar.update()
    finally:
        if bar is not None:
            bar.close()


def _bar(**options: Any) -> Any:
    from tqdm.auto import tqdm

    silent = False if "ipykernel" in sys.modules else None  # None: only on a terminal
    if os.environ.get("TQDM_DISABLE"):  # tqdm's own switch, which an explicit `disable` overrides
        silent = True
    return tqdm(leave=False, disable=silent, **options)
