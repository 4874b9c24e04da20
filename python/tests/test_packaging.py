"""The package as users get it: a wheel, a git URL, and the example notebook."""

import importlib.util
import json
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from links import erlang_b, link

PACKAGE = Path(__file__).resolve().parent.parent
CHECKOUT = PACKAGE.parent
OFFLINE = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation"]


def need(*packages):
    for package in packages:
        if importlib.util.find_spec(package) is None:
            pytest.skip(f"{package} is not installed")


def pip(*arguments):
    need("pip", "setuptools", "pyspark")
    subprocess.run([sys.executable, "-m", "pip", *map(str, arguments), *OFFLINE], check=True)


def assert_runs_from(site, python):
    process = python(
        f"""
        import json, ribsim
        row = ribsim.run({link(20)}).iloc[0]
        print(json.dumps([ribsim.__file__, row.estimate, row.std_error]))
        """,
        PYTHONPATH=str(site),
    )
    out, err = process.communicate()
    assert process.returncode == 0, err
    file, estimate, error = json.loads(out)
    assert Path(file).is_relative_to(site)
    assert estimate == pytest.approx(erlang_b(20, 2), abs=4.5 * error)


def test_the_wheel_runs_outside_the_checkout(tmp_path, python):
    pip("wheel", PACKAGE, "--wheel-dir", tmp_path)

    version = re.search("<version>(.*)</version>", (CHECKOUT / "pom.xml").read_text())[1]
    wheel = tmp_path / f"ribsim-{version}-py3-none-any.whl"
    with zipfile.ZipFile(wheel) as content:
        assert b"Requires-Dist: pyspark" in content.read(f"ribsim-{version}.dist-info/METADATA")
    pip("install", wheel, "--target", tmp_path / "site")
    assert_runs_from(tmp_path / "site", python)


@pytest.mark.long
def test_a_git_url_installs_the_latest_commit(tmp_path, python):
    pip("install", f"git+{CHECKOUT.as_uri()}#subdirectory=python", "--target", tmp_path / "site")

    assert_runs_from(tmp_path / "site", python)


def test_the_notebook_compares_two_policies_down_to_1e_9(tmp_path, monkeypatch):
    need("nbclient", "ipykernel", "matplotlib")
    import nbclient
    import nbformat

    monkeypatch.delenv("MPLBACKEND")
    notebook = nbformat.read(PACKAGE / "examples" / "policies.ipynb", as_version=4)
    notebook.cells.append(
        nbformat.v4.new_code_cell(
            "assert (rows.status == 'ok').all()\n"
            "assert list(rows.groupby('policy').estimate.min() < 1e-9) == [True, True]\n"
            "assert len(ratios) == rows.load.nunique()"
        )
    )

    nbclient.NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert not [output for output in outputs if output.output_type == "stream"]
