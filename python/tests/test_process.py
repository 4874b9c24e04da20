"""The JVM's life: one for all calls, interrupts, and none left behind."""

import os
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from links import erlang_b, link

import ribsim
from ribsim import _jvm
from ribsim._progress import ProgressBar


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True)
    return state.stdout.strip()[:1] not in ("", "Z")


def test_an_interrupt_keeps_finished_work_and_the_jvm(tmp_path, monkeypatch, capsys):
    ribsim.exact(link())
    jvm = _jvm._running
    show = ProgressBar.show
    sent = []

    def interrupting(bar, state, seconds_left):
        show(bar, state, seconds_left)
        if "1 of 2 points done" in state and not sent:
            sent.append(state)
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(ProgressBar, "show", interrupting)
    handler = signal.getsignal(signal.SIGINT)
    sweep = {"resources.link.capacity": [2, 60]}

    with pytest.raises(KeyboardInterrupt, match="partial"):
        ribsim.run(link(), method="mc", sweep=sweep, out=tmp_path, time_limit=60, progress=True)

    done = ribsim.partial().query("status == 'ok'")
    assert list(done["resources.link.capacity"]) == [2]
    stored = ribsim.query(tmp_path, "SELECT estimate FROM estimates WHERE status = 'ok'")
    assert list(stored.estimate) == list(done.estimate)
    assert _jvm._running is jvm
    assert signal.getsignal(signal.SIGINT) is handler
    assert "] 1 of 2 points done" in capsys.readouterr().err


def test_threads_each_get_their_own_result():
    with ThreadPoolExecutor(4) as pool:
        found = pool.map(lambda capacity: ribsim.exact(link(capacity)).estimate[0], range(1, 9))

    assert list(found) == pytest.approx([erlang_b(capacity, 2) for capacity in range(1, 9)])


def test_a_jvm_that_died_is_replaced_and_none_outlives_python(python):
    process = python(
        """
        import os, time, ribsim
        ribsim.schema()
        first = ribsim._jvm._running._process
        first.kill()
        first.wait()
        ribsim.schema()
        child = os.fork()
        if child:
            print(ribsim._jvm._running._process.pid, child)
        time.sleep(100)
        """
    )
    jvm, child = map(int, process.stdout.readline().split())
    try:
        assert is_running(jvm)
        process.kill()
        deadline = time.monotonic() + 60
        while is_running(jvm) and time.monotonic() < deadline:
            time.sleep(0.1)
        assert not is_running(jvm)
    finally:
        os.kill(child, signal.SIGKILL)


def test_what_is_missing_is_named(python, tmp_path):
    no_java = python("import ribsim; ribsim.schema()", JAVA_HOME="", PATH=str(tmp_path))
    assert "needs Java 17 or later, and found no java on the PATH" in no_java.communicate()[1]

    no_pandas = python("import ribsim; ribsim.run({})", "-S")
    assert "ImportError: ribsim needs pandas" in no_pandas.communicate()[1]

    broken = python("import ribsim; ribsim.schema()", RIBSIM_JAVA_OPTS="-Xmx1k")
    out, err = broken.communicate()
    assert "RuntimeError: ribsim's JVM has ended" in err
    assert out == ""
