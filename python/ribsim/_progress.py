"""The progress bar: in a notebook's output, or on a terminal's standard error."""

from __future__ import annotations

import html
import shutil
import sys
import time
from typing import Any

_QUIET_SECONDS = 1.0
_WIDTH = 20


class ProgressBar:
    def __init__(self, wanted: bool | None) -> None:
        """Unless it is wanted outright, it shows only to a person, and not for a short call."""
        ipython = sys.modules.get("IPython")
        self._in_notebook = hasattr(ipython and ipython.get_ipython(), "kernel")
        watched = self._in_notebook or (sys.stderr is not None and sys.stderr.isatty())
        self._shown = watched if wanted is None else wanted
        self._start = time.monotonic()
        self._first = self._start + (0 if wanted else _QUIET_SECONDS)
        self._output: Any = None
        self._drawn = 0

    def show(self, state: str, seconds_left: float | None) -> None:
        now = time.monotonic()
        if not self._shown or now < self._first:
            return
        share = 0.0
        if seconds_left is not None:
            share = (now - self._start) / max(now - self._start + seconds_left, 1e-9)
            state += f", about {_duration(seconds_left)} left"
        if self._in_notebook:
            value = "" if seconds_left is None else f' value="{share:.3f}"'
            self._display(f"<progress{value}></progress> {html.escape(state)}")
        else:
            state = "".join(letter if letter.isprintable() else " " for letter in state)
            self._draw(f"[{'#' * round(share * _WIDTH):{_WIDTH}}] {state}")

    def clear(self) -> None:
        if self._output is not None:
            self._display("")
        if self._drawn:
            self._draw("")

    def _display(self, markup: str) -> None:
        from IPython.display import display

        if self._output is None:
            self._output = display({"text/html": markup}, raw=True, display_id=True)
        else:
            self._output.update({"text/html": markup}, raw=True)

    def _draw(self, line: str) -> None:
        # A line that wraps cannot be redrawn.
        line = line[: shutil.get_terminal_size().columns - 1]
        sys.stderr.write(f"\r{line:{self._drawn}}\r")
        sys.stderr.flush()
        self._drawn = len(line)


def _duration(seconds: float) -> str:
    if seconds < 100:
        return f"{max(1, seconds):.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 6000 else f"{seconds / 3600:.1f} h"
