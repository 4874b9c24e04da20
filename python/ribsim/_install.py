"""Finds Java, ribsim's jar and Spark's jars: in a checkout, or where a wheel has put them."""

from __future__ import annotations

import importlib.util
import os
import shutil
import subprocess
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_CHECKOUT = _PACKAGE.parent.parent
_IS_CHECKOUT = not (_PACKAGE / "lib").is_dir() and (_CHECKOUT / "driver" / "pom.xml").is_file()
_LIB = _CHECKOUT / "driver" / "target" / "lib" if _IS_CHECKOUT else _PACKAGE / "lib"


def java() -> str:
    home = os.environ.get("JAVA_HOME")
    found = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    if found is None:
        where = f"in JAVA_HOME, which is {home}" if home else "on the PATH"
        raise RuntimeError(
            f"ribsim needs Java 17 or later, and found no java {where}; install a JDK,"
            " such as conda-forge's openjdk, and point JAVA_HOME to it"
        )
    return found


def jar() -> Path:
    """ribsim's own classes. A checkout builds them first if a source has changed."""
    if _IS_CHECKOUT and shutil.which("bash") and shutil.which("find"):
        script = 'source "$1" && build_if_stale'
        command = ["bash", "-c", script, "build", str(_CHECKOUT / "ribsim")]
        if subprocess.run(command, stdin=subprocess.DEVNULL, check=False).returncode:
            raise RuntimeError(f"ribsim could not be built; see why with {_CHECKOUT}/ribsim -V")
    file = _LIB / "ribsim.jar"
    if not file.is_file():
        raise RuntimeError(f"{file} is missing; install ribsim's wheel, or build its checkout")
    return file


def jvm_options() -> Path:
    return (_CHECKOUT / "conf" if _IS_CHECKOUT else _LIB) / "jvm.options"


def spark_home() -> Path:
    """A checkout has a Spark of its own. A wheel uses pyspark's, without importing it."""
    if _IS_CHECKOUT:
        return _LIB / "spark"
    spec = importlib.util.find_spec("pyspark")
    homes = [Path(spec.origin).parent] if spec and spec.origin else []
    homes += [Path(os.environ["SPARK_HOME"])] if os.environ.get("SPARK_HOME") else []
    for home in homes:
        if (home / "jars").is_dir():
            return home
    raise RuntimeError("ribsim needs Spark's jars; install pyspark, or set SPARK_HOME")


def site() -> list[str]:
    """What this machine adds to the class path, for HDFS and S3."""
    entries = [os.environ.get(name, "") for name in ("HADOOP_CONF_DIR", "YARN_CONF_DIR")]
    connectors = os.environ.get("RIBSIM_CONNECTORS") or (_IS_CHECKOUT and _CHECKOUT / "connectors")
    entries += [str(Path(connectors, "*"))] if connectors else []
    return [entry for entry in entries if entry]
