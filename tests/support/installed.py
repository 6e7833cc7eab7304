"""What the tests of an installed Fishbone share: each class installs the build into a folder of its own."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["FISHBONE"]).resolve().parent


class InstalledTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.prefix = cls.install()

    @classmethod
    def install(cls):
        cls.call("cmake", "--install", BUILD, "--prefix", cls.folder / "prefix")
        return cls.folder / "prefix"

    @classmethod
    def call(cls, *command):
        done = subprocess.run(command, cwd=cls.folder, capture_output=True, text=True)
        if done.returncode != 0:
            raise AssertionError(f"{command} failed:\n{done.stdout}{done.stderr}")
        return done.stdout

    @classmethod
    def build(cls, project):
        """Builds a user's CMake project against the prefix, and returns its build folder."""
        built = Path(tempfile.mkdtemp(dir=cls.folder))
        cls.call("cmake", "-S", project, "-B", built, "-GNinja", f"-DCMAKE_PREFIX_PATH={cls.prefix}")
        cls.call("cmake", "--build", built)
        return built
