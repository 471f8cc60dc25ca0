"""Builds a wheel from the sdist, and uses it away from the checkout.

The module of this build is reused, so the sdist is configured but not compiled.
"""

import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

import landen

ROOT = Path(__file__).parents[2]
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check"]
WHEEL = [*PIP, "wheel", "--no-index", "--no-deps", "--no-build-isolation", "."]


def run(command, folder, succeeds=True, **variables):
    done = subprocess.run(command, cwd=folder, env={**ENVIRONMENT, **variables}, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert (done.returncode == 0) == succeeds, done.stdout
    return done.stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sdist")
    shutil.copytree(ROOT, folder / "checkout",
                    ignore=shutil.ignore_patterns(".*", "build", "build-*", "*.egg-info"))
    run([sys.executable, "-c", "import setuptools.build_meta as b; b.build_sdist('..')"],
        folder / "checkout")
    with tarfile.open(folder / f"landen-{landen.__version__}.tar.gz") as archive:
        archive.extractall(folder)
    return folder / f"landen-{landen.__version__}"


def test_the_sdist_has_all_that_cmake_needs(source):
    run(["cmake", "-B", "build", "-DLANDEN_BUILD_PYTHON=ON", "-DLANDEN_BUILD_TOOLS=OFF",
         "-DLANDEN_INSTALL=OFF", "-DBUILD_TESTING=OFF", f"-DLANDEN_PYTHON={sys.executable}",
         "-DCMAKE_LINK_LIBRARIES_ONLY_TARGETS=ON"], source)


def test_a_wheel_runs_the_manual(source, tmp_path):
    run(WHEEL, source, LANDEN_BUILT_PACKAGE=str(Path(landen.__file__).parent))
    run([*PIP, "install", "--no-index", "--no-deps", "--target", "site", *source.glob("*.whl")],
        tmp_path)
    assert (tmp_path / "site/landen/py.typed").exists()
    run([sys.executable, "-B", "-m", "pytest", Path(__file__).with_name("test_manual.py")],
        tmp_path, PYTHONPATH="site")


def test_a_missing_flint_names_its_package(source):
    output = run(WHEEL, source, succeeds=False, LANDEN_CMAKE_FLAGS=(
        "-DCMAKE_FIND_ROOT_PATH=/nowhere -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY"))
    assert "FLINT" in output and "apt-get install" in output and "libflint-dev" in output
