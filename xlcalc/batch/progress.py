"""Telling the user how far a batch has come."""

import time
from collections.abc import Callable
from typing import TextIO


class Progress:
    """On a terminal one line is rewritten; in a log a line is added every few seconds."""

    def __init__(
        self, total: int, stream: TextIO, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._total, self._stream, self._clock = total, stream, clock
        self._live = stream.isatty()
        self._start = self._shown = clock()
        self._done = self._width = 0

    def advance(self) -> None:
        self._done += 1
        now = self._clock()
        if self._done == self._total:
            self.say(f"{self._done:,} of {self._total:,} sites done")
        elif now - self._shown >= (0.1 if self._live else 3):
            self._shown = now
            left = (now - self._start) * (self._total - self._done) / self._done
            line = f"{self._done:,} of {self._total:,} sites done, about {left:.0f} s to go"
            self._write(line, "\r" if self._live else "\n")

    def say(self, line: str) -> None:
        """Write a line that stays."""
        self._write(line, "\n")

    def _write(self, line: str, end: str) -> None:
        print(line.ljust(self._width), end=end, file=self._stream, flush=True)
        self._width = len(line) if end == "\r" else 0
