"""Result rows as matplotlib curves."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ribsim import _call, _values

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

    from ribsim._keywords import Names

_LONGEST_LEGEND = 16
_LOADS = ("load_factor", "load")


def plot(
    frame: Any, x: str | None = None, series: Names | None = None, ax: Axes | None = None
) -> Axes:
    """Draw estimates with their 95% intervals. A row that is not ok has a hollow marker.

    Args:
        frame: Result rows, from pandas or Spark.
        x: The horizontal axis. The default is the swept load, another swept key, or the target.
        series: The columns whose values get a curve each. The default is all that vary.
        ax: The axes to draw on. The default is those of a new figure.
    """
    rows: pd.DataFrame = frame.toPandas() if hasattr(type(frame), "toPandas") else frame
    if "estimate" not in getattr(rows, "columns", ()):
        raise ValueError("the frame has no column estimate; give the rows of a command such as run")
    swept = _swept_keys(rows)
    x = _horizontal(rows, swept) if x is None else x
    keys = _series(rows, swept, x) if series is None else _values.several(series)
    for column in (x, *keys):
        if column not in rows:
            raise ValueError(f"the frame has no column {column}; it has {', '.join(rows.columns)}")
    drawn = rows[(rows["estimate"] > 0) & rows[x].notna()]
    if drawn.empty:
        raise ValueError("no row has an estimate above 0, so there is nothing to draw")
    if len(drawn) < len(rows):
        _call.warn(f"{len(rows) - len(drawn)} of the {len(rows)} rows have no value to draw")

    if ax is None:
        ax = _call.library("matplotlib.pyplot", "to plot").subplots(layout="constrained")[1]
    curves = list(drawn.groupby(keys, sort=False, dropna=False)) if keys else [((), drawn)]
    for values, curve in curves:
        label = ", ".join(
            value if isinstance(value, str) else f"{key}={value}"
            for key, value in zip(keys, _values.several(values))
        )
        _draw(ax, curve, x, label)
    measures = list(drawn["measure"].unique()) if "measure" in drawn else []
    ax.set_yscale("linear" if measures == ["load_factor"] else "log")
    ax.set_xlabel(_literal(x))
    ax.set_ylabel(_literal(measures[0]) if len(measures) == 1 else "estimate")
    ax.grid(alpha=0.3)
    if 1 < len(curves) <= _LONGEST_LEGEND:
        ax.legend(ax.containers, [str(curve.get_label()) for curve in ax.containers])
    return ax


def _is_numeric(column: pd.Series[Any]) -> bool:
    return bool(column.dtype.kind in "iuf")


def _swept_keys(rows: pd.DataFrame) -> list[str]:
    points: list[str] = list(rows["point"].dropna().unique()) if "point" in rows else []
    keys = (pair.rpartition("=")[0] for point in points for pair in point.split(";"))
    return [key for key in dict.fromkeys(keys) if key in rows]


def _horizontal(rows: pd.DataFrame, swept: list[str]) -> str:
    def rank(key: str) -> tuple[bool, ...]:
        return rows[key].nunique() < 2, key == "seed", not _is_numeric(rows[key]), key not in _LOADS

    return min(swept, key=rank, default="target")


def _series(rows: pd.DataFrame, swept: list[str], x: str) -> list[str]:
    candidates = ["scenario", *swept, "target", "measure", "requested"]
    keys = [key for key in candidates if key != x and key in rows and rows[key].nunique() > 1]
    # auto may change its method along one curve, so that splits curves only if nothing else does.
    if x in rows and x != "method" and "method" in rows and rows.duplicated([x, *keys]).any():
        keys.append("method")
    return keys


def _draw(ax: Axes, curve: pd.DataFrame, x: str, label: str) -> None:
    numeric = _is_numeric(curve[x])
    if numeric:
        curve = curve.sort_values(x)
    places = curve[x].astype(float) if numeric else curve[x].astype(str).map(_literal)
    estimates = curve["estimate"].astype(float)
    errors = None
    if "ci_low" in curve and "ci_high" in curve and curve["ci_low"].notna().any():
        errors = [estimates - curve["ci_low"], curve["ci_high"] - estimates]
    style = "o-" if numeric else "o"
    bars = ax.errorbar(places, estimates, errors, fmt=style, ms=4, capsize=3, label=_literal(label))
    if "status" in curve and (doubtful := curve["status"] != "ok").any():
        colour = bars.lines[0].get_color()
        ax.plot(places[doubtful], estimates[doubtful], "o", color=colour, mfc="white", zorder=3)


def _literal(text: str) -> str:
    """Between dollar signs, matplotlib would read a formula."""
    return text.replace("$", r"\$")
