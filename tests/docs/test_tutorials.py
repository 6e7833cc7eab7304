"""Each tutorial's commands work as written, and print what the page shows."""
import re
import subprocess
import unittest
from pathlib import Path

from program import PROGRAM, ROOT, ProgramTest


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page, re.S | re.M)


class Tutorials(ProgramTest):
    def follow(self, name):
        page = (ROOT / "docs/tutorials" / name).read_text()
        (self.folder / "build").symlink_to(Path(PROGRAM).parent)
        (self.folder / "scenarios").symlink_to(ROOT / "scenarios")
        done = subprocess.run(["bash", "-e", "-c", "".join(blocks(page, "sh"))], cwd=self.folder,
                              capture_output=True, encoding="utf-8")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertTrue(blocks(page, "text"))
        for shown in blocks(page, "text"):
            self.assertIn(shown, done.stdout)
        return page

    def test_reslotting(self):
        self.follow("reslotting.md")
        self.assertTrue(self.table("out/reslotting/out/scenario/reslotted/relocations.csv"))

    def test_fleet_size(self):
        self.follow("fleet-size.md")

    def test_which_layout(self):
        self.follow("which-layout.md")

    def test_own_policy(self):
        for code in blocks(self.follow("own-policy.md"), "cpp"):
            self.assertIn(code, self.read("out/own-policy/mine/main.cpp"))


if __name__ == "__main__":
    unittest.main()
