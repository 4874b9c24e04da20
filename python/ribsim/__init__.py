"""Rare blocking and loss probabilities in networks.

Each command of ribsim is a function, and its flags are keywords::

    rows = ribsim.run("net.yaml", precision=0.05, sweep={"load_factor": [1, 2]})
    ribsim.plot(rows)

A scenario is a path or a dict. Bad input raises ValueError. One JVM serves all calls, unless
``spark=session`` hands the work to a PySpark session.
"""

from ribsim._call import RibsimWarning, partial
from ribsim._commands import (
    Optimum,
    approx,
    compare,
    exact,
    headroom,
    import_,
    init,
    optimize,
    plot_store,
    query,
    report,
    run,
    schema,
    trace,
    validate,
)
from ribsim._jvm import close
from ribsim._plot import plot

__all__ = [
    "Optimum",
    "RibsimWarning",
    "approx",
    "close",
    "compare",
    "exact",
    "headroom",
    "import_",
    "init",
    "optimize",
    "partial",
    "plot",
    "plot_store",
    "query",
    "report",
    "run",
    "schema",
    "trace",
    "validate",
]
