"""Follows a command to its end: its messages, its progress, an interrupt and its result."""

from __future__ import annotations

import contextlib
import importlib
import inspect
import json
import logging
import signal
import threading
import warnings
from collections.abc import Iterator
from types import ModuleType
from typing import Any, Protocol

from ribsim import _jvm, _session
from ribsim._progress import ProgressBar
from ribsim._request import Request

_POLL_SECONDS = 0.1
_FAILED, _REFUSED = 1, 2
_log = logging.getLogger("ribsim")
_partial: Any = None


class RibsimWarning(UserWarning):
    """Something bears on the results, such as a doubtful model or a row that is not ok."""


class _Running(Protocol):
    def next(self, seconds: float) -> str | None: ...
    def interrupt(self) -> None: ...


def partial() -> Any:
    """What the latest call had finished when it raised an exception; None if it had nothing.

    Use it after an interrupt, or after a sweep in which only some points were refused.
    """
    return _partial


def library(name: str, purpose: str) -> ModuleType:
    try:
        return importlib.import_module(name)
    except ImportError as error:
        package = name.split(".")[0]
        raise ImportError(
            f"ribsim needs {package} {purpose}; install it, as with 'pip install {package}'"
        ) from error


def warn(text: str) -> None:
    """Warns at the user's own line."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(text, RibsimWarning, stacklevel=level)


def rows(request: Request) -> Any:
    """The result of a command that gives rows."""
    if request.spark is None:
        library("pandas", "for its results")
    return value(request)


def value(request: Request) -> Any:
    """A frame, an optimum, an imported scenario, or else the command's standard output."""
    global _partial
    _partial = None
    left_out: list[str] = []
    start = _jvm.started if request.spark is None else _session.started
    with start(request) as running:
        with _interrupts() as interrupts:
            end = _follow(running, request, interrupts, left_out)
        result = _result(end, request, running)
    messages = [request.worded(text) for text in end.get("messages", [])]
    if interrupts or end["code"] in (_FAILED, _REFUSED):
        _partial = result if end.get("rows") else None
        rest = [] if _partial is None else ["ribsim.partial() returns the rows so far"]
        if interrupts:
            raise KeyboardInterrupt(*rest)
        text = "\n".join(filter(None, [*left_out, *messages, request.worded(end["err"]), *rest]))
        raise ValueError(text) if end["code"] == _REFUSED else RuntimeError(text)
    if end["err"]:
        _log.info("%s", end["err"].strip())
    if messages:
        warn("\n".join(messages))
    return result


def _follow(
    running: _Running, request: Request, interrupts: list[int], left_out: list[str]
) -> dict[str, Any]:
    bar = ProgressBar(request.progress)
    passed_on = False
    try:
        while True:
            if len(interrupts) > 1:
                raise KeyboardInterrupt
            if interrupts and not passed_on:
                running.interrupt()
                passed_on = True
            line = running.next(_POLL_SECONDS)
            if line is None:
                continue
            event: dict[str, Any] = json.loads(line)
            if event["kind"] == "end":
                return event
            text = request.worded(event["text"])
            if event["kind"] == "progress":
                bar.show(text, event["seconds_left"])
                continue
            bar.clear()
            if event["kind"] == "note":
                _log.info("%s", text)
            else:
                left_out += [text] if ": left out: " in text else []
                warn(text)
    finally:
        bar.clear()


@contextlib.contextmanager
def _interrupts() -> Iterator[list[int]]:
    """Counts Ctrl-C. The usual handler would lose events, and PySpark's cancels every job."""
    received: list[int] = []
    before = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(before):
        yield received
        return
    signal.signal(signal.SIGINT, lambda number, frame: received.append(number))
    try:
        yield received
    finally:
        signal.signal(signal.SIGINT, before)


def _result(end: dict[str, Any], request: Request, running: _Running) -> Any:
    if "rows" not in end:
        return end.get("scenario", end["out"])
    reworded: dict[str, str] = {}
    if "message" in end["columns"] and request.command != "query":
        position = end["columns"].index("message")
        texts = {row[position] for row in end["rows"] if row[position]}
        reworded = {text: request.worded(text) for text in texts}
        for row in end["rows"]:
            row[position] = reworded.get(row[position], row[position])
    if isinstance(running, _session.SessionCall):
        frame = running.frame()
        changed = {old: new for old, new in reworded.items() if old != new}
        frame = frame.replace(changed, subset=["message"]) if changed else frame
    else:
        frame = _pandas_frame(end)
    return {**end["optimum"], "rows": frame} if "optimum" in end else frame


def _pandas_frame(end: dict[str, Any]) -> Any:
    import pandas as pd

    columns = {}
    for position in range(len(end["columns"])):
        cells = [row[position] for row in end["rows"]]
        kinds = {type(cell) for cell in cells}
        column: pd.Series[Any]
        if position in end["time_columns"]:
            column = pd.Series([pd.Timestamp(cell) for cell in cells])
        elif kinds == {type(None)}:
            column = pd.Series(cells, dtype="float64")
        elif kinds == {int, type(None)}:
            column = pd.Series(cells, dtype="Int64")
        else:
            column = pd.Series(cells, dtype=None if cells else object)
        columns[position] = column
    # A query may use a name twice.
    return pd.DataFrame(columns).set_axis(end["columns"], axis="columns")
