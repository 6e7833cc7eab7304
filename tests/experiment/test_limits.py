"""Under a limit on memory a run works, or ends with one line that names memory."""
import os
import re
import resource
import subprocess
import unittest
from pathlib import Path

from program import PROGRAM, ProgramTest, sets, wait_until

MIB = 1 << 20
MANY_ORDERS = sets("orders.generate.count=3000000", "slotting.methods=[coi]")
MANY_AGVS = sets("fleet.agvs=150", "orders.generate.skus=4000", "layout.stations=6", "replications=2",
                 "slotting.methods=[coi]", "load.duration_s=60", "control.collisions=ignore")


class Limits(ProgramTest):
    def assert_names_memory(self, done):
        self.assertEqual(done.returncode, 1, done.stderr)
        self.assertRegex(done.stderr, r"\Afishbone: [^\n]*out of memory; [^\n]* MiB[^\n]*\n\Z")

    def assert_as_without_a_limit(self):
        self.assertEqual(*(self.summary(out)["methods"]["coi"]["replications"] for out in ("o", "free")))

    def attempt(self, *arguments, before):
        return subprocess.run([PROGRAM, *arguments, "--quiet"], cwd=self.folder, capture_output=True,
                              text=True, preexec_fn=before)

    def test_any_limit_on_address_space_gives_the_results_or_the_message(self):
        def limited_to(size):
            return lambda: resource.setrlimit(resource.RLIMIT_AS, (size * MIB, size * MIB))

        least = next(size for size in range(40, 2000, 4)
                     if self.attempt("check", before=limited_to(size)).returncode == 0)
        self.fishbone("run", "--out", "free", *MANY_AGVS)
        for size in range(least, least + 400, 7):
            done = self.attempt("run", "--out", "o", "--jobs", "2", *MANY_AGVS, before=limited_to(size))
            if done.returncode == 0:
                break
            self.assert_names_memory(done)
        self.assertGreater(size, least)
        self.assert_as_without_a_limit()
        self.assert_names_memory(self.attempt("run", *MANY_ORDERS, before=limited_to(least + 20)))

    def group_of(self, size):
        """Makes a control group within our own, and returns what puts a process into it."""
        own = re.search(r":memory:(.*)", Path("/proc/self/cgroup").read_text())
        group = Path(f"/sys/fs/cgroup/memory{own[1] if own else '/absent'}/fishbone-test-{os.getpid()}")
        try:
            group.mkdir()
        except OSError:
            self.skipTest("this needs the right to make a memory control group of version 1")
        self.addCleanup(group.rmdir)
        self.addCleanup(wait_until, lambda: not (group / "cgroup.procs").read_text(), "an empty group")
        (group / "memory.limit_in_bytes").write_text(str(size * MIB))
        (group / "memory.swappiness").write_text("0")
        return lambda: (group / "cgroup.procs").write_text("0")

    def test_a_run_that_a_container_kills_says_why(self):
        inside = self.group_of(60)
        self.assert_names_memory(self.attempt("run", *MANY_ORDERS, before=inside))
        self.assertEqual(self.attempt("run", "--set", "fleet.agv=1", before=inside).returncode, 2)
        self.assertEqual(self.attempt("run", before=inside).returncode, 0)

    def test_workers_that_do_not_fit_together_run_one_after_another(self):
        work = sets("orders.generate.count=40000", "orders.holdout=0.9", "slotting.methods=[coi]",
                    "replications=8", "load.duration_s=3600")
        self.fishbone("run", "--out", "free", *work)
        kills = Path("/proc/vmstat")
        before = re.search(r"oom_kill \d+", kills.read_text())[0]
        done = self.attempt("run", "--out", "o", "--jobs", "8", *work, before=self.group_of(60))
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotIn(before + "\n", kills.read_text())
        self.assert_as_without_a_limit()


if __name__ == "__main__":
    unittest.main()
