"""The JVM that serves this process's calls, over pipes."""

from __future__ import annotations

import atexit
import contextlib
import io
import os
import queue
import re
import shlex
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Iterator
from typing import IO, cast

from ribsim import _install
from ribsim._request import Request

_SERVER = "org.ribsim.driver.python.PythonServer"
_EXIT_SECONDS = 30


class Jvm:
    """A running org.ribsim.driver.python.PythonServer."""

    def __init__(self, master: str | None) -> None:
        self.master = master
        java = _install.java()
        jar = _install.jar()
        spark = _install.spark_home()
        classes = os.pathsep.join([str(jar), str(spark / "jars" / "*"), *_install.site()])
        options = shlex.split(os.environ.get("RIBSIM_JAVA_OPTS", ""))
        command = [java, f"@{_install.jvm_options()}", *options, "-cp", classes, _SERVER]
        self._process = subprocess.Popen(
            command if master is None else [*command, master],
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env=_environment(master, str(spark)),
            # Terminals and notebooks signal a whole process group, and Ctrl-C is for Python alone.
            start_new_session=True,
        )
        self._requests = cast("IO[bytes]", self._process.stdin)
        self._events: queue.Queue[str | None] = queue.Queue()
        self._last_words: deque[str] = deque(maxlen=8)
        self._errors = threading.Thread(target=self._read_errors, daemon=True)
        self._errors.start()
        threading.Thread(target=self._read_events, daemon=True).start()

    def is_alive(self) -> bool:
        return self._process.poll() is None and not self._requests.closed

    def send(self, line: str) -> None:
        rest = memoryview(line.encode() + b"\n")
        # If the JVM has ended, next says why.
        with contextlib.suppress(OSError, ValueError):
            while rest:
                rest = rest[self._requests.write(rest) :]

    def interrupt(self) -> None:
        self.send("!")

    def next(self, seconds: float) -> str | None:
        try:
            event = self._events.get(timeout=seconds)
        except queue.Empty:
            return None
        if event is None:
            code = self._process.wait()
            self._errors.join(seconds)
            raise RuntimeError(
                f"ribsim's JVM has ended, with code {code}; it needs Java 17 or later, and enough"
                " memory, as with RIBSIM_JAVA_OPTS=-Xmx8g\n" + "".join(self._last_words)
            )
        return event

    def release(self) -> None:
        """Lets go of the JVM's input. The JVM ends once no process holds it."""
        self._requests.close()

    def stop(self, seconds: float) -> None:
        self.release()
        try:
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(seconds)
        finally:
            self._process.kill()
            self._process.wait()

    def _read_events(self) -> None:
        for line in _lines(self._process.stdout):
            if line.startswith('{"kind"') and line.endswith("\n"):
                self._events.put(line)
            else:
                self._pass_on(line)
        self._events.put(None)

    def _read_errors(self) -> None:
        for line in _lines(self._process.stderr):
            self._pass_on(line)

    def _pass_on(self, line: str) -> None:
        self._last_words.append(line)
        # The pipe must be emptied even if Python's own stream has gone.
        with contextlib.suppress(OSError, ValueError, AttributeError):
            sys.stderr.write(line)


def _lines(pipe: IO[bytes] | None) -> Iterator[str]:
    with io.BufferedReader(cast("io.FileIO", pipe)) as buffered:
        for line in buffered:
            yield line.decode(errors="replace")


def _environment(master: str | None, spark_home: str) -> dict[str, str]:
    """As the launcher ./ribsim sets it."""
    variables = {**os.environ, "SPARK_HOME": spark_home}
    variables.setdefault("SPARK_SCALA_VERSION", "2.13")
    if not re.match(r"yarn|k8s:|spark://(?!127\.0\.0\.1:|localhost:)", master or ""):
        variables.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
    locale = variables.get("LC_ALL") or variables.get("LC_CTYPE") or variables.get("LANG") or "C"
    if locale in ("C", "POSIX"):
        variables["LC_ALL"] = "C.UTF-8"
    return variables


_lock = threading.RLock()
_running: Jvm | None = None
_of_parent: list[Jvm] = []


@contextlib.contextmanager
def started(request: Request) -> Iterator[Jvm]:
    """Starts a command, once other threads' have ended. Another master takes another JVM."""
    global _running
    with _lock:
        if _running and request.needs_spark and _running.master != request.master:
            close()
        if not (_running and _running.is_alive()):
            close()
            _running = Jvm(request.master)
        jvm = _running
        try:
            jvm.send(request.encoded())
            yield jvm
        except BaseException as error:
            # The command's remaining events must not reach the next call.
            jvm.stop(0 if isinstance(error, KeyboardInterrupt) else _EXIT_SECONDS)
            raise


@atexit.register
def close() -> None:
    """End ribsim's JVM now, and free its memory. The next call starts another."""
    global _running
    jvm, _running = _running, None
    if jvm:
        jvm.stop(_EXIT_SECONDS)


def _after_fork() -> None:
    global _lock, _running
    if _running:
        _running.release()
        # Collecting it would close readers whose locks belong to the parent's threads.
        _of_parent.append(_running)
    _lock, _running = threading.RLock(), None


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
