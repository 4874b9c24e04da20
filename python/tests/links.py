"""A scenario whose true values are known."""

import pytest


def link(capacity=8, load=2, **more):
    return {
        "model": "loss-network",
        "resources": [{"name": "link", "capacity": capacity}],
        "calls": [{"name": "voice", "arrival_rate": load, "service_rate": 1, "route": ["link"]}],
        **more,
    }


def erlang_b(capacity, load):
    blocking = 1.0
    for circuits in range(1, capacity + 1):
        blocking = load * blocking / (circuits + load * blocking)
    return blocking


def assert_near(row, truth):
    """At 4.5 standard errors, each use raises a false alarm about once in 30,000 seeds."""
    assert row.status == "ok"
    assert row.estimate == pytest.approx(truth, abs=4.5 * row.std_error)
