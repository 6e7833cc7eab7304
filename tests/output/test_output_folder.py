"""Earlier results and the user's own files come through whatever happens."""
import json
import os
import subprocess
import unittest

from program import ProgramTest, file_size_limit, sets, wait_until


# Loaded into the program, it makes every lock fail, or hold against nobody.
NO_LOCKS = """
#include <errno.h>
#include <sys/syscall.h>
extern long syscall(long, ...);
int flock(int file, int command) { errno = ENOLCK; return ANSWER; }
int fcntl(int file, int command, long argument) {
  if (command == 6 || command == 7 || command == 37 || command == 38) return flock(file, command);
  return syscall(SYS_fcntl, file, command, argument);
}
int fcntl64(int file, int command, long argument) { return fcntl(file, command, argument); }
"""


class WithoutLocks(ProgramTest):
    def outcome(self, out):
        """The summary and the report also hold CPU times, so of those two only their methods count."""
        files = self.results(out)
        methods = json.loads(files.pop("summary.json"))["methods"].keys()
        report = files.pop("report.html").decode()
        return files, methods, [f'"baseline":"{name}"' in report for name in ("coi", "random")]

    def test_commands_at_once_leave_the_whole_results_of_one(self):
        kinds = [sets("replications=1", f"slotting.methods=[{method}]") for method in ("coi", "random")]
        alone = []
        for kind in kinds:
            self.fishbone("run", "--out", "alone", *kind)
            alone.append(self.outcome("alone"))
        self.assertEqual([outcome[2] for outcome in alone], [[True, False], [False, True]])
        self.write("locks.c", NO_LOCKS)
        for answer in (0, -1):
            subprocess.run(["cc", "-shared", "-fPIC", f"-DANSWER={answer}", "-o", "locks.so", "locks.c"],
                           cwd=self.folder, check=True)
            env = {**os.environ, "LD_PRELOAD": str(self.folder / "locks.so")}
            for _ in range(10):
                for process in [self.start("run", "--out", "o", *kind, env=env) for kind in 2 * kinds]:
                    self.assertEqual((process.communicate()[1], process.returncode), ("", 0))
                self.assertTrue(self.outcome("o") in alone)


class OutputFolder(ProgramTest):
    def setUp(self):
        super().setUp()
        self.fishbone("run", "--out", "o", "--trace")
        self.earlier = self.results()

    def assert_untouched(self):
        self.assertTrue(self.results() == self.earlier)

    def test_bad_input_leaves_earlier_results_whole(self):
        self.write("empty.csv", "order,sku\n")
        self.write("partial.csv", "".join(self.read("o/coi/slotting.csv").splitlines(True)[:20]))
        for arguments in (["run", "--set", "fleet.agv=3"], ["run", "--set", "fleet.agvs=5000"],
                          ["run", "--set", "orders={file: empty.csv}"], ["run", "--set", "layout.width_m=1"],
                          ["simulate", "--slotting", "partial.csv"],
                          ["study", "--set", "study.sweep={fleet.agvs: [2, 5000]}"]):
            with self.subTest(arguments):
                self.fishbone(*arguments, "--out", "o", code=2)
                self.assert_untouched()

    def test_a_failed_write_leaves_earlier_results_whole(self):
        for size, file in ((100, "floor.json"), (30_000, "details.json"), (100_000, "trace.csv")):
            failed = self.fishbone("run", "--out", "o", "--trace", code=1, preexec_fn=file_size_limit(size))
            self.assertRegex(failed.stderr, f"cannot write .*{file}: File too large")
            self.assert_untouched()

    def test_a_killed_run_leaves_earlier_results_whole_and_its_draft_is_cleared_later(self):
        process = self.start("run", "--out", "o", "--trace",
                             *sets("replications=1", "slotting.methods=[random]",
                                   "orders.generate.count=20000"))
        wait_until((self.folder / "o/.fishbone/draft-1/random/trace.csv").exists, "the trace", 0.001)
        process.kill()
        process.communicate()
        self.assert_untouched()
        self.fishbone("run", "--out", "o", "--trace")
        self.assertEqual(set(self.results()), set(self.earlier))
        self.assertEqual(list(self.folder.glob("o/.fishbone/draft*")), [])

    def test_report_and_check_wait_for_a_command_that_is_publishing(self):
        (self.folder / "o/summary.json").rename(self.folder / "summary.json")
        self.write("o/.fishbone/claim-to-publish", "elsewhere 1 1\n")
        commands = [self.start("report", "o"), self.start("check", "--out", "o")]
        wait_until((self.folder / "o/.fishbone/draft-1/floor.svg").exists, "the picture")
        (self.folder / "summary.json").rename(self.folder / "o/summary.json")
        (self.folder / "o/.fishbone/claim-to-publish").unlink()
        self.assertEqual([command.wait() for command in commands], [0, 0])
        self.assertTrue(self.earlier.items() <= self.results().items())

    def test_stale_results_go_and_the_users_files_stay(self):
        mine = {"notes.txt": b"a", "ts_sc/notes.txt": b"b", "old/slotting.csv": b"c"}
        for name, text in mine.items():
            self.write(f"o/{name}", text.decode())
        for out in ("o", "fresh"):
            self.fishbone("optimize", "--out", out, *sets("slotting.methods=[coi]"))
        self.assertEqual(set(self.results()), {*self.results("fresh"), *mine})
        self.assertEqual({name: self.results()[name] for name in mine}, mine)

    def test_an_edited_or_foreign_file_in_the_way_is_kept_under_another_name(self):
        self.write("o/coi/slotting.csv", "edited")
        self.write("o/random", "foreign")
        done = self.fishbone("run", "--out", "o", *sets("slotting.methods=[coi, random]"))
        self.assertIn("slotting.csv.kept-1", done.stderr)
        self.assertEqual((self.read("o/coi/slotting.csv.kept-1"), self.read("o/random.kept-1")),
                         ("edited", "foreign"))
        self.assertEqual(self.results()["coi/slotting.csv"], self.earlier["coi/slotting.csv"])
        self.assertFalse((self.folder / "o/ts_sc").exists())

    def test_simulate_keeps_the_slottings_of_the_folder_it_reads_from(self):
        for method in ("coi", "ts_sc"):
            self.fishbone("simulate", "--slotting", f"o/{method}/slotting.csv", "--out", "o")
        self.assertEqual({name for name in self.results() if name.startswith(("coi", "ts_sc"))},
                         {"coi/slotting.csv", "ts_sc/slotting.csv"})


if __name__ == "__main__":
    unittest.main()
