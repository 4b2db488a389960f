"""Builds the Python package. Its C library is compiled by make, as everything else here is."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext


class BuildWithMake(build_ext):
    def build_extension(self, ext: Extension) -> None:
        # A folder of its own, so that pip's CFLAGS leave the rest of build/ alone.
        folder = "build/pip"
        library = f"{folder}/python/uhc/_libuhc.so"
        jobs = f"--jobs={os.cpu_count() or 1}"
        subprocess.run(["make", jobs, f"BUILD={folder}", library], check=True)
        target = Path(self.get_ext_fullpath(ext.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(library, target)


setup(
    version=re.findall(r'#define UHC_VERSION "(.*)"', Path("core/uhc.h").read_text("utf-8"))[0],
    ext_modules=[Extension("uhc._libuhc", sources=[])],
    cmdclass={"build_ext": BuildWithMake},
)
