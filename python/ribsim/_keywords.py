"""The keywords of each command. They are its flags, with underscores for dashes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from datetime import timedelta
from os import PathLike
from typing import Any, TypedDict, Union

File = Union[str, "PathLike[str]"]
Scenario = Union[File, Mapping[str, Any]]
Scenarios = Union[Scenario, Sequence[Scenario]]
Names = Union[str, Iterable[str]]


class Named(TypedDict, total=False):
    name: str
    set: Mapping[str, Any]


class Solving(Named, total=False):
    sweep: Mapping[str, Any]
    target: Names
    measure: Names
    plugin: File | Iterable[File]
    time_limit: str | float | timedelta
    out: File
    progress: bool


class Simulating(Solving, total=False):
    precision: float
    seed: int
    master: str


class Running(Simulating, total=False):
    method: str


class Validating(Simulating, total=False):
    against: File
    tolerance: float
    summary: bool
    simulate: bool


class Optimizing(Running, total=False):
    fresh: int | str
    confidence: float
    write: File


class Querying(TypedDict, total=False):
    master: str


class Tracing(Named, total=False):
    slots: int
    seed: int


class Importing(TypedDict, total=False):
    capacity: int
    size_for: float
    traffic: File
    erlangs_per_unit: float
    alternates: int
    classes: Names
    directed: bool
    undirected: bool
    columns: Names
    node_order: str
    paths: int
    load: float
    optical: bool
    slots: int
    guard: int
    routes: File
    rates: File
    bit_rates: str | float | Iterable[str | float]


class Plotting(TypedDict, total=False):
    x: str
    series: Names
    scenario: Names
    target: Names
    measure: Names
    at: Mapping[str, Any]
    size: str
    title: str
    x_label: str
    y_label: str


OF_COMMAND: Mapping[str, type] = {
    "run": Running,
    "exact": Solving,
    "approx": Solving,
    "compare": Simulating,
    "validate": Validating,
    "optimize": Optimizing,
    "headroom": Running,
    "import": Importing,
    "query": Querying,
    "trace": Tracing,
    "plot": Plotting,
}
