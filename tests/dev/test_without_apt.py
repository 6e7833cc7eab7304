"""On a system that is not Debian, the first command says what to install."""
import shutil
import subprocess
import unittest

from program import ROOT, ProgramTest


class WithoutApt(ProgramTest):
    def test_the_packages_are_listed(self):
        for name in ("bash", "dirname"):
            (self.folder / name).symlink_to(shutil.which(name))
        done = subprocess.run([ROOT / "tools/run.sh"], env={"PATH": str(self.folder)}, capture_output=True,
                              text=True)
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, r"no apt here.* g\+\+ cmake .*libsimgrid-dev")
        self.assertNotIn("not found", done.stderr)


if __name__ == "__main__":
    unittest.main()
