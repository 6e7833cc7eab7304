"""The check of who may include whom finds each kind of breach."""
import subprocess
import sys
import unittest

from program import ROOT, ProgramTest


def check(root):
    return subprocess.run([sys.executable, ROOT / "tools/dev/check_rooms.py", root], capture_output=True,
                          text=True)


class Rooms(ProgramTest):
    def test_the_project_keeps_the_rule(self):
        done = check(ROOT)
        self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_each_breach_is_named(self):
        breaches = {
            "sim/warehouse/a.hpp": '"sim/engine/kernel.hpp"',
            "sim/engine/a.cpp": '"optimizer/objective/objective.hpp"',
            "sim/control/a.cpp": "<simgrid/s4u.hpp>", "optimizer/a.cpp": "<sim/control/stock.hpp>",
            "optimizer/b.cpp": '"optimizer/../sim/engine/bay.hpp"',
            "tools/formats/tables/a.cpp": '"sim/warehouse/orders.hpp"',
            "tools/analysis/a.cpp": '"tools/formats/scenario.hpp"', "tools/analysis/b.cpp": "<fstream>",
            "tools/experiment/a.cpp": '"tools/output/wording.hpp"',
            "tools/cli/a.cpp": '"tools/experiment/points/inputs.hpp"',
            "tools/cli/b.cpp": '"tools/fishbone.hpp"',
            "tools/attic/a.cpp": "<vector>",
            "tools/output/a.cpp": "<fmt/core.h>", "tools/output/b.cpp": "<fmt/format.h>\nfmt::join"}
        for file, header in breaches.items():
            self.write(file, f"#include {header}\n")
        done = check(self.folder)
        self.assertEqual(done.returncode, 1)
        self.assertEqual(sorted(line.split(":")[0] for line in done.stderr.splitlines()), sorted(breaches))


if __name__ == "__main__":
    unittest.main()
