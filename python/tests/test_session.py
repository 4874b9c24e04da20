import signal

import pytest
from links import assert_near, erlang_b, link

import ribsim
from ribsim._progress import ProgressBar

sql = pytest.importorskip("pyspark.sql")


@pytest.fixture(scope="module")
def spark():
    """An ordinary session, which knows nothing of ribsim's jar."""
    builder = sql.SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")
    builder = builder.config("spark.driver.host", "127.0.0.1")
    with builder.config("spark.driver.bindAddress", "127.0.0.1").getOrCreate() as session:
        yield session


def test_the_session_does_the_work_and_gives_its_own_frame(spark, tmp_path):
    spark.sparkContext.setJobGroup("mine", "a run")

    rows = ribsim.run(link(), sweep={"load_factor": [1, 1.5]}, out=tmp_path, spark=spark)

    assert isinstance(rows, sql.DataFrame)
    assert spark.sparkContext.statusTracker().getJobIdsForGroup("mine")
    assert dict(rows.dtypes)["load_factor"] == "double"
    assert_near(rows.where("load_factor = 1.5").first(), erlang_b(8, 3))
    assert ribsim.query(tmp_path, "SELECT count(*) n FROM estimates", spark=spark).first().n == 2
    assert ribsim.exact(link(), spark=spark).first().estimate == pytest.approx(erlang_b(8, 2))
    with pytest.raises(ValueError, match="matches nothing"):
        ribsim.run(link(), target="nobody", spark=spark)


def test_an_interrupt_keeps_finished_work(spark, monkeypatch):
    sent = []

    def interrupting(bar, state, seconds_left):
        if "1 of 2 points done" in state and not sent:
            sent.append(state)
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(ProgressBar, "show", interrupting)
    sweep = {"resources.link.capacity": [2, 60]}

    with pytest.raises(KeyboardInterrupt):
        ribsim.run(link(), method="mc", sweep=sweep, time_limit=60, spark=spark)

    rows = ribsim.partial().collect()
    assert_near(rows[0], erlang_b(2, 2))
    assert not any("--" in row.message for row in rows)


@pytest.mark.long
def test_executors_in_other_jvms_get_the_jar(python):
    process = python(
        f"""
        import ribsim
        from pyspark.sql import SparkSession

        builder = SparkSession.builder.master("local-cluster[1,1,1024]")
        builder.config("spark.ui.enabled", "false").config("spark.driver.host", "127.0.0.1")
        builder.config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        with builder.getOrCreate() as spark:
            spark.range(5).count()
            row = ribsim.run({link()}, spark=spark).first()
            print(row.estimate, row.std_error)
        """,
        SPARK_SCALA_VERSION="2.13",
    )

    out, err = process.communicate()

    assert process.returncode == 0, err
    estimate, error = map(float, out.split())
    assert estimate == pytest.approx(erlang_b(8, 2), abs=4.5 * error)
