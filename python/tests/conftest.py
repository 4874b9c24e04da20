import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

os.environ["MPLBACKEND"] = "Agg"
os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
os.environ["PYTHONPATH"] = os.pathsep.join(map(str, Path(__file__).resolve().parents[:2]))


@pytest.fixture
def python(tmp_path):
    """Starts some code in a Python process of its own."""
    processes = []

    def start(code, *options, **variables):
        processes.append(
            subprocess.Popen(
                [sys.executable, "-u", *options, "-c", textwrap.dedent(code)],
                cwd=tmp_path,
                env={**os.environ, **variables},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                text=True,
            )
        )
        return processes[-1]

    yield start
    for process in processes:
        process.kill()
        process.communicate()
