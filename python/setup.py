"""Puts ribsim's jar into the wheel and the source archive, building it first if need be."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

CHECKOUT = Path(__file__).resolve().parent.parent
SHIPPED = ("driver/target/lib/ribsim.jar", "conf/jvm.options", "LICENSE")


def add_jar(tree: str) -> None:
    lib = Path(tree, "ribsim", "lib")
    if (CHECKOUT / "driver" / "pom.xml").is_file():
        subprocess.run(["bash", str(CHECKOUT / "ribsim"), "--version"], check=True)
        lib.mkdir(parents=True, exist_ok=True)
        for file in SHIPPED:
            shutil.copy(CHECKOUT / file, lib)
    elif not (lib / "ribsim.jar").is_file():
        raise SystemExit("ribsim's jar cannot be built: keep this directory in its checkout")


class BuildWithJar(build_py):
    def run(self) -> None:
        super().run()
        add_jar(self.build_lib)


class SourceWithJar(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        add_jar(base_dir)


setup(cmdclass={"build_py": BuildWithJar, "sdist": SourceWithJar})
