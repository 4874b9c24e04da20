"""Times a small run twice in one process. The first also starts the JVM and Spark.

PYTHONPATH=python python3 python/benchmarks/second_call.py
"""

import time

import pandas  # noqa: F401 (so that its import is not charged to the first run)

import ribsim

LINK = {
    "model": "loss-network",
    "resources": [{"name": "link", "capacity": 20}],
    "calls": [{"name": "voice", "arrival_rate": 4, "service_rate": 1, "route": ["link"]}],
}


def seconds(seed: int) -> float:
    start = time.perf_counter()
    ribsim.run(LINK, seed=seed)
    return time.perf_counter() - start


if __name__ == "__main__":
    first, second = seconds(1), seconds(2)
    print(f"first {first:.2f} s, second {second:.2f} s, ratio {second / first:.3f}")
