"""Calls in the JVM of the user's PySpark session."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from typing import Any

from ribsim import _install
from ribsim._request import Request

_CALL = "org.ribsim.driver.python.PythonCall$InSession"


class SessionCall:
    """A running org.ribsim.driver.python.PythonCall.InSession."""

    def __init__(self, spark: Any, request: Request) -> None:
        self._spark = spark
        self._call = _load(spark)(spark._jsparkSession, request.encoded())

    def interrupt(self) -> None:
        self._call.interrupt()

    def next(self, seconds: float) -> str | None:
        event: str | None = self._call.next(int(seconds * 1000))
        return event

    def frame(self) -> Any:
        from pyspark.sql import DataFrame

        return DataFrame(self._call.frame(), self._spark)


def _load(spark: Any) -> Any:
    """The class of a call. A session that was started without ribsim's jar gets it now."""
    if "_jsparkSession" not in getattr(spark, "__dict__", {}):
        raise ValueError(
            f"spark is a {type(spark).__module__}.{type(spark).__name__}; give a SparkSession"
            " that has a JVM of its own, which one of Spark Connect has not"
        )
    context = spark.sparkContext
    if context._jsc is None:
        raise ValueError("the session in spark has been stopped; start another")
    jvm = context._jvm
    loader = jvm.java.lang.Thread.currentThread().getContextClassLoader()
    resource = loader.getResource(_CALL.replace(".", "/") + ".class")
    if resource is None:
        jar = _install.jar()
        if loader.getClass().getName() not in (
            "org.apache.spark.util.MutableURLClassLoader",
            "org.apache.spark.util.ChildFirstURLClassLoader",
        ):
            raise ValueError(f"this session cannot load ribsim now; start it with spark.jars={jar}")
        loader.addURL(jvm.java.io.File(str(jar)).toURI().toURL())
        _added.append(str(jar))
    # A JVM may outlive its context, and the next context's executors need the jar too.
    if _added and not context._jsc.isLocal() and getattr(context, "_has_ribsim", None) is None:
        context._jsc.addJar(_added[-1])
        context._has_ribsim = True
    return getattr(jvm, _CALL)


_added: list[str] = []


@contextlib.contextmanager
def started(request: Request) -> Iterator[SessionCall]:
    call = SessionCall(request.spark, request)
    try:
        yield call
    except BaseException:
        with contextlib.suppress(Exception):
            call.interrupt()
        raise
