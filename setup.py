"""Has CMake build the Python package's one compiled module. The rest is in pyproject.toml."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
NEEDS = """
Landen is compiled with CMake and a C++20 compiler, against FLINT and fmt. To get them:
  Debian, Ubuntu:  apt-get install g++ make cmake python3-dev libfmt-dev libflint-dev
                   and libflint-arb-dev, where FLINT is older than version 3
  Fedora:          dnf install gcc-c++ make cmake python3-devel fmt-devel flint-devel
  conda-forge:     conda install cxx-compiler make cmake fmt libflint
For a FLINT in another place, set CMAKE_PREFIX_PATH."""


def compile_module(folder: Path, file_name: str) -> Path:
    configure = [
        "cmake", "-S", str(ROOT), "-B", str(folder), "-DCMAKE_BUILD_TYPE=Release",
        "-DLANDEN_BUILD_PYTHON=ON", "-DLANDEN_BUILD_TOOLS=OFF", "-DLANDEN_INSTALL=OFF",
        "-DBUILD_TESTING=OFF", f"-DLANDEN_PYTHON={sys.executable}",
        *shlex.split(os.environ.get("LANDEN_CMAKE_FLAGS", "")),
    ]
    # The cache would remember the interpreter and the libraries of an earlier install.
    (folder / "CMakeCache.txt").unlink(missing_ok=True)
    if shutil.which("cmake") is None or subprocess.run(configure).returncode != 0:
        sys.exit(NEEDS)
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    subprocess.run(["cmake", "--build", str(folder), "--target", "landen_python",
                    "--parallel", jobs], check=True)
    return folder / "python" / "landen" / file_name


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        target = Path(self.get_ext_fullpath(extension.name))
        # The package folder of a CMake build that is up to date saves compiling again.
        built = os.environ.get("LANDEN_BUILT_PACKAGE")
        module = (Path(built) / target.name if built
                  else compile_module(Path(self.build_temp).resolve(), target.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(module, target)


setup(
    version=re.findall(r"project\(landen VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    packages=["landen"],
    package_dir={"": "runtime/python"},
    package_data={"landen": ["py.typed", "*.pyi"]},
    ext_modules=[Extension("landen._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": "build-python"}},
)
