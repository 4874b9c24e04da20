import pandas as pd
import pytest

import ribsim

plt = pytest.importorskip("matplotlib.pyplot")


@pytest.fixture
def rows():
    cells = [
        ("a", 2, 1e-3, "mc", "ok"),
        ("a", 1, 1e-9, "guided", "imprecise"),
        ("_b$", 1, 1e-8, "guided", "ok"),
        ("_b$", 2, 1e-2, "mc", "ok"),
    ]
    frame = pd.DataFrame(cells, columns=["policy", "load", "estimate", "method", "status"])
    yield frame.assign(
        point=[f"policy={row.policy};load={row.load}" for row in frame.itertuples()],
        target="all",
        measure="blocking",
        ci_low=frame.estimate * 0.5,
        ci_high=frame.estimate * 2,
    )
    plt.close("all")


def test_a_curve_for_each_policy_with_its_intervals(rows):
    ax = ribsim.plot(rows)

    assert (ax.get_xlabel(), ax.get_ylabel(), ax.get_yscale()) == ("load", "blocking", "log")
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["a", r"_b\$"]
    line, _, (bars,) = ax.containers[0]
    assert line.get_xydata().tolist() == [[1, 1e-9], [2, 1e-3]]
    assert bars.get_segments()[1][:, 1] == pytest.approx([5e-4, 2e-3])
    hollow = [mark.get_xydata().tolist() for mark in ax.lines if mark.get_mfc() == "white"]
    assert hollow == [[[1, 1e-9]]]
    ax.figure.canvas.draw()


def test_methods_get_curves_where_they_share_points(rows):
    both = pd.concat([rows.assign(method="exact"), rows.assign(method="reduced-load")])

    assert len(ribsim.plot(both).containers) == 4
    assert len(ribsim.plot(rows, x="policy", series="load").containers) == 2


def test_what_cannot_be_drawn_is_reported(rows):
    rows.loc[0, "estimate"] = None
    with pytest.warns(ribsim.RibsimWarning, match="1 of the 4 rows"):
        ribsim.plot(rows)
    with pytest.raises(ValueError, match="no column slots"):
        ribsim.plot(rows, x="slots")
    with pytest.raises(ValueError, match="nothing to draw"):
        ribsim.plot(rows.head(1))
