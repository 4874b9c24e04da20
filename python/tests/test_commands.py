import json
import re
from datetime import timedelta
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from links import assert_near, erlang_b, link

import ribsim
from ribsim import _call, _keywords
from ribsim._request import Request

COLUMNS = (
    "scenario point target measure method estimate std_error rel_error ci_low ci_high samples"
    " events cpu_seconds seed status message"
)
THREE_SLOTS = """
public class ThreeSlots implements org.ribsim.api.policy.Policy {
  static { System.out.println("{\\"kind\\": \\"end\\"}"); }

  public void choose(org.ribsim.api.policy.Request request, java.util.random.RandomGenerator r) {
    int start = request.firstFit(0);
    if (start >= 0 && start < 3) request.take(0, start);
  }
}
"""


def test_run_stores_and_the_store_is_read_back(tmp_path, monkeypatch, capfd):
    ribsim.exact(link())
    monkeypatch.chdir(tmp_path)

    rows = ribsim.run(link(), precision=0.05, sweep={"load_factor": [1, 2]}, seed=7, out="ré")

    assert " ".join(rows.columns) == COLUMNS + " load_factor"
    assert list(rows.load_factor) == [1, 2]
    assert list(rows.seed) == [7, 7]
    for row in rows.itertuples():
        assert_near(row, erlang_b(8, 2 * row.load_factor))
    stored = ribsim.query(
        Path("ré"),
        "-- by load\nSELECT estimate, parameters, timestamp '2020-01-02 03:04:05Z' AS t"
        " FROM estimates ORDER BY point",
    )
    assert list(stored.estimate) == list(rows.estimate)
    assert stored.parameters[1] == {"load_factor": 2}
    assert stored.t[0] == pd.Timestamp("2020-01-02 03:04:05Z")
    assert ribsim.report("ré") == tmp_path / "ré" / "report.html"
    figure = ribsim.plot_store("ré", "a.svg", at={"load_factor": [1, 2]}, title="Two")
    assert "<svg" in figure.read_text()
    with pytest.raises(ValueError, match="nothing"):
        ribsim.query("ré", "SELECT nothing FROM estimates")
    assert capfd.readouterr() == ("", "")


def test_numpy_values_paths_and_odd_names(tmp_path):
    name = 'a "b"=\\/ é 😀'
    scenario = link(np.int64(3), np.float32(0.1))
    scenario["calls"][0].update(name=name, route=np.array(["link"]))
    file = tmp_path / "-a file.json"
    file.write_text(json.dumps(link()))

    rows = ribsim.exact(
        [scenario, file],
        name="v1.5",
        sweep={"resources.*.capacity": np.linspace(2, 4, 2), "load_factor": np.array([1e-7])},
        time_limit=timedelta(minutes=1),
    )

    assert list(rows.scenario) == ["v1.5", "v1.5", "-a file", "-a file"]
    assert rows.target[0] == name
    assert list(rows["resources.*.capacity"]) == [2, 4, 2, 4]
    assert rows.estimate[1] == pytest.approx(erlang_b(4, 1e-8), rel=1e-12, abs=0)
    assert rows.std_error.dtype == float


def test_sweeps_of_ranges_and_names():
    with pytest.warns(ribsim.RibsimWarning, match="cut off"):
        rows = ribsim.exact(link(), sweep={"load_factor": {"from": 1, "to": 2}, "failed": "each"})

    assert list(rows.load_factor) == [1, 1, 2, 2]
    assert list(rows.failed) == ["none", "link"] * 2
    assert list(rows.estimate) == pytest.approx([erlang_b(8, 2), 1, erlang_b(8, 4), 1])


def test_approx_validate_compare_and_headroom():
    approximated = ribsim.approx(link(), "reduced-load", set={"load_factor": 2})
    assert approximated.estimate[0] == pytest.approx(erlang_b(8, 4))
    assert list(ribsim.validate(link(), "reduced-load", tolerance=1e-6).verdict) == ["pass"]
    assert "max_rel_error" in ribsim.validate(link(), "reduced-load", summary=True)

    compared = ribsim.compare(link(), ["guided", "mc"], precision=0.05)
    assert set(compared.requested) == {"guided", "mc"}
    for row in compared.itertuples():
        assert_near(row, erlang_b(8, 2))
    assert_near(next(ribsim.headroom(link(), blocking=erlang_b(8, 3)).itertuples()), 1.5)


def test_optimize(tmp_path):
    problem = {
        "factors": [{"key": "resources.link.capacity", "min": 1, "max": 30, "cost": 2}],
        "limits": [{"target": "voice", "max": 4e-4}],
    }

    answer = ribsim.optimize(link(20, optimize=problem), write=tmp_path / "sized.yaml")

    assert erlang_b(9, 2) < 4e-4 < erlang_b(8, 2)
    assert (answer["best"], answer["cost"]) == ({"resources.link.capacity": 9}, 18)
    assert answer.keys() == ribsim.Optimum.__annotations__.keys()
    assert list(answer["rows"].limit) == [4e-4]
    assert ribsim.exact(tmp_path / "sized.yaml").estimate[0] == pytest.approx(erlang_b(9, 2))


def test_import_keeps_names_that_look_like_numbers(tmp_path):
    file = tmp_path / "pair.csv"
    file.write_text("from,to,length\n1.50,NO,9\n")

    with pytest.warns(ribsim.RibsimWarning, match="no demands"):
        scenario = ribsim.import_(file, capacity=5, load=2, paths=1)

    assert scenario["resources"][0]["ends"] == ["1.50", "NO"]
    assert scenario["resources"][0]["capacity"] == 5
    assert ribsim.exact(scenario).estimate[0] == pytest.approx(erlang_b(5, 2))
    with pytest.raises(ValueError, match="give `capacity` N, or `size_for` P"):
        ribsim.import_(file)


def test_a_plugin_that_prints_disturbs_nothing(tmp_path, capfd):
    plugin = tmp_path / "ThreeSlots.java"
    plugin.write_text(THREE_SLOTS)
    fibre = {"model": "optical-network", "slots": 5, "load": 2, "fibres": "shared"}
    fibre["links"] = [{"ends": ["A", "B"]}]

    rows = ribsim.run(fibre, plugin=plugin, set={"policy": "ThreeSlots"}, measure="blocking")

    assert_near(next(rows.itertuples()), erlang_b(3, 2))
    assert capfd.readouterr().out == ""


def test_init_schema_and_trace(tmp_path):
    file = tmp_path / "video.yaml"
    file.write_text(ribsim.init("stable-queue"))

    assert list(ribsim.trace(file, slots=3).slot) == [1, 2, 3]
    assert "$schema" in ribsim.schema()


def holding_itself():
    scenario = link()
    scenario["calls"].append(scenario)
    return scenario


@pytest.mark.parametrize(
    ("scenario", "keywords", "message"),
    [
        (link(-1), {}, "scenario['resources'][0]['capacity']: "),
        (link(load=float("nan")), {}, "scenario['calls'][0]['arrival_rate']: "),
        (link(modle=1), {}, "scenario['modle']: "),
        (link(object()), {}, "scenario['resources'][0]['capacity'] is a object"),
        (holding_itself(), {}, "contains itself"),
        ("missing.yaml", {}, "missing.yaml: no such file"),
        (None, {}, "give a path or a dict"),
        ([], {}, "there is no scenario"),
        (link(), {"precison": 0.1}, "did you mean precision?"),
        (link(), {"precision": 2}, "the precision is 2"),
        (link(), {"precision": "fine"}, "Invalid value for `precision`: 'fine'"),
        (link(), {"method": ["mc", "guided"]}, "method is a list"),
        (link(), {"method": "magic"}, "no method 'magic'"),
        (link(), {"target": "--seed*"}, "`target` '--seed*' matches nothing"),
        (link(), {"target": []}, "target is empty"),
        (link(), {"time_limit": -1}, "`time_limit`"),
        (link(), {"sweep": [1, 2]}, "give a dict"),
        (link(), {"sweep": {"load_factor": []}}, "load_factor"),
        (link(), {"spark": "local"}, "give a SparkSession"),
    ],
)
def test_bad_input_is_a_value_error_in_pythons_terms(scenario, keywords, message):
    with pytest.raises(ValueError, match=re.escape(message)) as raised:
        ribsim.run(scenario, **keywords)

    assert not re.search(r"(^|\s)--\w|\.dict|\bat org\.", str(raised.value))
    assert ribsim.partial() is None


def test_the_rows_of_a_partly_refused_call_are_kept():
    huge = {"model": "burst-network", "nodes": 40, "wavelengths": 60}
    huge.update(arrival_rate=1, cross_rate=1, service_rate=1)

    with pytest.raises(ValueError, match=re.escape("ribsim.run()")):
        ribsim.exact([link(), huge])

    assert list(ribsim.partial().scenario) == ["scenario-1"]


def test_warnings_point_at_the_caller():
    with pytest.warns(ribsim.RibsimWarning, match="voice can never fit") as heard:
        ribsim.exact(link(), set={"calls.voice.demand": 9})
    assert heard[0].filename == __file__

    with pytest.warns(ribsim.RibsimWarning, match="no-hits"):
        rows = ribsim.run(link(40), method="mc", time_limit=0.3)
    assert rows.estimate.isna().all()
    assert "`time_limit`" in rows.message[0]


@pytest.mark.parametrize("command", _keywords.OF_COMMAND)
def test_each_flag_is_a_keyword(command):
    usage = help_of(command)
    flags = {flag.replace("-", "_") for flag in re.findall(r"^ +(?:-\w, )?--([\w-]+)", usage, re.M)}
    function = getattr(ribsim, {"import": "import_", "plot": "plot_store"}.get(command, command))
    keywords = {*_keywords.OF_COMMAND[command].__annotations__, *function.__annotations__}

    assert flags - keywords <= {"help", "format", "class"}
    assert set(_keywords.OF_COMMAND[command].__annotations__) - flags <= {
        "name",
        "progress",
        "classes",
    }


def help_of(command):
    request = Request(command, {})
    request._flags.append("--help")
    return _call.value(request)
