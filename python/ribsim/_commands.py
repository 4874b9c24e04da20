"""A function for each command."""

from __future__ import annotations

import io
import json
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypedDict, cast

from ribsim import _call, _values
from ribsim._request import Request

if TYPE_CHECKING:
    import pandas as pd
    from pyspark.sql import SparkSession
    from typing_extensions import Unpack

    from ribsim import _keywords as keys
    from ribsim._keywords import File, Names, Scenario, Scenarios

# A pandas frame; with a session, a Spark one.
Frame = Any


class Optimum(TypedDict):
    """What optimize has found."""

    best: dict[str, float]
    cost: float | None
    cost_std_error: float | None
    confidence: float | None
    method: str
    status: str
    rows: Frame


def run(
    scenario: Scenarios, *, spark: SparkSession | None = None, **flags: Unpack[keys.Running]
) -> Frame:
    """Simulate until every wanted row is precise enough, or the time limit comes.

    Args:
        scenario: A path or a dict, or a list of them.
        spark: A PySpark session to work in. The result is then its kind of frame.
        sweep: Keys with their values, as in ``{"load_factor": [1, 2]}``.
        set: Overrides, as in ``{"resources.*.capacity": 32}``.
        target, measure: Only the rows that match this glob, or one of these.
        method: The default is the scenario's, or else ``auto``.
        precision: The relative standard error at which to stop. The default is 0.02.
        time_limit: For each point: seconds, a timedelta, or text such as ``"10m"``, the default.
        seed: The default is 1.
        plugin: A .java file or a jar with your own policies, or a list of them.
        out: A directory or Hadoop URI for the tables. The same call again resumes.
        master: The Spark master. The default is all local cores.
        name: The ``scenario`` column of a dict.
        progress: Whether to show a bar. By default terminals and notebooks get one.

    Returns:
        The result columns, ``message``, and a column for each swept key. Check ``status``.

    Raises:
        ValueError: For bad input. If some points were sound, ``partial()`` has their rows.
        KeyboardInterrupt: Once what is done has been stored; ``partial()`` has its rows.
    """
    return _call.rows(Request("run", flags, spark).scenarios(scenario))


def exact(
    scenario: Scenarios, *, spark: SparkSession | None = None, **flags: Unpack[keys.Solving]
) -> Frame:
    """Solve exactly, or raise ValueError at once if the scenario is too large.

    It takes the keywords of run, but for method, precision, seed and master.
    """
    return _call.rows(Request("exact", flags, spark).scenarios(scenario))


def approx(
    scenario: Scenarios,
    method: Names | None = None,
    *,
    spark: SparkSession | None = None,
    **flags: Unpack[keys.Solving],
) -> Frame:
    """Solve by one or more approximations; by default each that fits. Keywords are exact's."""
    request = Request("approx", flags, spark).flag("method", method, repeatable=True)
    return _call.rows(request.scenarios(scenario))


def compare(
    scenario: Scenario,
    method: Names,
    *,
    spark: SparkSession | None = None,
    **flags: Unpack[keys.Simulating],
) -> Frame:
    """Simulate by each method, and add their efficiency and gain over mc. Keywords are run's."""
    request = Request("compare", flags, spark).flag("method", method, repeatable=True)
    return _call.rows(request.scenarios(scenario))


def validate(
    scenario: Scenarios,
    method: Names | None = None,
    *,
    spark: SparkSession | None = None,
    **flags: Unpack[keys.Validating],
) -> Frame:
    """Set approximations against exact values, or else against simulation.

    Beside the keywords of run:
        against: A CSV file of your own numbers, in the columns target and estimate.
        tolerance: The relative error that passes; see the column ``verdict``.
        simulate: Simulate even where there are exact values.
        summary: Return the errors by class, hops and level, in place of the rows.
    """
    request = Request("validate", flags, spark).flag("method", method, repeatable=True)
    return _call.rows(request.scenarios(scenario))


def optimize(
    scenario: Scenario, *, spark: SparkSession | None = None, **flags: Unpack[keys.Optimizing]
) -> Optimum:
    """Find the cheapest configuration, by the scenario's ``optimize`` section.

    Beside the keywords of run, whose time_limit here covers the whole search:
        confidence: That the answer meets all of its limits. The default is 0.95.
        fresh: How many points of a design get new traces, or ``"all"``.
        write: A file for the answer as a scenario.

    Returns:
        A dict with ``best``, ``cost``, ``status`` and, as ``rows``, the answer on fresh samples.
    """
    return cast("Optimum", _call.rows(Request("optimize", flags, spark).scenarios(scenario)))


def headroom(
    scenario: Scenarios,
    blocking: float,
    *,
    spark: SparkSession | None = None,
    **flags: Unpack[keys.Running],
) -> Frame:
    """Find the load_factor at which the worst wanted row has this probability.

    Keywords are run's. The precision is that of the load factor, by default 0.005.
    """
    request = Request("headroom", flags, spark).flag("blocking", blocking)
    return _call.rows(request.scenarios(scenario))


def import_(file: File, **flags: Unpack[keys.Importing]) -> dict[str, Any]:
    """Read a topology file as a scenario, which the other functions take as it is.

    Keywords are the flags of ``ribsim import``, such as capacity, size_for, traffic, paths, load,
    optical and slots. ``classes`` is a list of the values of ``--class``.
    """
    request = Request("import", flags).operand(_values.path(file, "the file"))
    return cast("dict[str, Any]", _call.value(request))


def query(
    store: File, sql: str, *, spark: SparkSession | None = None, **flags: Unpack[keys.Querying]
) -> Frame:
    """Run Spark SQL over the tables that ``out`` has stored, such as estimates and runs."""
    request = Request("query", flags, spark).store(store).operand(_values.word(sql, "sql"))
    return _call.rows(request)


def report(store: File, output: File | None = None) -> Path:
    """Write stored results as one HTML file, by default report.html in a local store."""
    if output is None and _values.is_uri(store) and not str(store).startswith("file:"):
        output = "report.html"
    written = _call.value(Request("report", {}).flag("output", output).store(store))
    return Path(written.rstrip("\r\n"))


def plot_store(
    store: File, output: File, method: Names | None = None, **flags: Unpack[keys.Plotting]
) -> Path:
    """Draw stored results to a .svg, .pdf or .png file, as ``ribsim plot`` does with its flags."""
    request = Request("plot", flags).flag("output", output).flag("method", method, repeatable=True)
    return Path(_call.value(request.store(store)).rstrip("\r\n"))


def trace(scenario: Scenario, **flags: Unpack[keys.Tracing]) -> pd.DataFrame:
    """Sample a stable queue's traffic, as the columns slot and work. Keywords: slots, seed, set."""
    text = _call.rows(Request("trace", flags).scenarios(scenario))
    import pandas as pd

    return pd.read_csv(io.StringIO(text), float_precision="round_trip")


def init(model: str) -> str:
    """The text of a commented scenario of a model, or for ``"policy"`` of a Java plug-in."""
    return str(_call.value(Request("init", {}).operand(_values.word(model, "model"))))


def schema() -> dict[str, Any]:
    """The JSON Schema of scenarios."""
    return cast("dict[str, Any]", json.loads(_call.value(Request("schema", {}))))
