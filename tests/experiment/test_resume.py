"""However a study is cut short, the same command runs what is missing and writes the same study.csv."""
import contextlib
import os
import re
import signal
import struct
import unittest
from pathlib import Path

from program import SWEEP, ProgramTest, file_size_limit, sets, wait_until

RUNS = 48


def state_of(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[0]
    except OSError:
        return "gone"


def is_tied_to_its_parent(worker):
    """A worker blocks SIGINT once it will die with its parent. One frozen before that would stay for ever."""
    blocked = re.search(r"SigBlk:\s*(\w+)", Path(f"/proc/{worker}/status").read_text())[1]
    return int(blocked, 16) >> (signal.SIGINT - 1) & 1


class Resume(ProgramTest):
    scenario = SWEEP.replace("replications: 3", "replications: 6")

    def stored(self):
        return sorted(self.folder.glob("o/.fishbone/store/*.run"))

    def freeze_part_way(self):
        """Returns the study's process and one of its workers, both stopped so that the study cannot end."""
        process = self.start("study", "--out", "o", "--jobs", "2", start_new_session=True,
                             preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        wait_until(lambda: len(self.stored()) >= 3 or process.poll() is not None, "three runs", 0.001)
        self.assertIsNone(process.poll())

        def frozen_worker():
            os.killpg(process.pid, signal.SIGSTOP)
            wait_until(lambda: state_of(process.pid) == "T", "the study to stop")
            children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text()
            stopped = []
            for worker in map(int, children.split()):
                os.kill(worker, signal.SIGSTOP)
                if wait_until(lambda: {state_of(worker)} & {"T", "Z"}, "a worker to stop") == {"T"}:
                    stopped.append(worker)
            if stopped and all(map(is_tied_to_its_parent, stopped)):
                return stopped[0]
            os.killpg(process.pid, signal.SIGCONT)

        return process, wait_until(frozen_worker, "a worker")

    def thaw_after(self, process):
        """A worker's own child may have been frozen before it tied itself to its parent. Thawed, it ends."""
        process.wait(60)
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGCONT)

    def assert_resumes(self):
        self.assertEqual(self.results(), {})
        kept = len(self.stored())
        self.assertLess(kept, RUNS)
        self.assertEqual(self.study()[1:], (RUNS - kept, kept))
        self.study(out="whole")
        self.assertTrue(self.results() == self.results("whole"))

    def test_after_ctrl_c(self):
        process, _ = self.freeze_part_way()
        os.killpg(process.pid, signal.SIGINT)
        process.send_signal(signal.SIGCONT)
        self.thaw_after(process)
        self.assertEqual((process.communicate()[1], process.returncode), ("", -signal.SIGINT))
        self.assert_resumes()

    def test_after_kill_9_which_the_workers_do_not_outlive(self):
        process, worker = self.freeze_part_way()
        process.kill()
        wait_until(lambda: state_of(worker) in ("Z", "gone"), "the worker to die")
        self.thaw_after(process)
        process.communicate()
        self.assert_resumes()

    def test_after_a_crashed_worker(self):
        process, worker = self.freeze_part_way()
        os.kill(worker, signal.SIGKILL)
        os.killpg(process.pid, signal.SIGCONT)
        self.assertRegex(process.communicate()[1], r"fleet.agvs=\d, \w+, replication \d: .* died of signal 9")
        self.assertEqual(process.returncode, 1)
        self.assert_resumes()

    def test_after_a_full_disk(self):
        self.study("--shard", "1/4")
        failed = self.fishbone("study", "--out", "o", code=1, preexec_fn=file_size_limit(500))
        self.assertRegex(failed.stderr, "cannot write .*\n.*the same command resumes")
        self.assertEqual(list(self.folder.glob("o/.fishbone/store/*.part")), [])
        self.assert_resumes()

    def test_damaged_entries_are_computed_again(self):
        self.study()
        whole = self.results()
        cut, altered, swapped, other = self.stored()[:4]
        cut.write_bytes(cut.read_bytes()[:-9])
        altered.write_bytes(altered.read_bytes().replace(struct.pack("d", 60), struct.pack("d", 70)))
        swapped.write_bytes(other.read_bytes())
        next(self.folder.glob("o/.fishbone/store/*.slotting")).write_bytes(b"")
        self.assertEqual(self.study(), (1, 3, RUNS - 3))
        self.assertTrue(self.results() == whole)

    def test_studies_at_once_in_one_folder_leave_the_whole_results_of_one(self):
        variants = [[], [], sets("seed=2")]
        for process in [self.start("study", "--out", "o", *variant) for variant in variants]:
            self.assertEqual((process.communicate()[1].count("\n"), process.returncode), (1, 0))
        left, alone = self.results(), []
        for variant in variants[1:]:
            self.assertEqual(self.study(*variant), (0, 0, RUNS))
            self.study(*variant, out="alone")
            alone.append(self.results("alone"))
            self.assertTrue(self.results() == alone[-1])
        self.assertTrue(left in alone)


if __name__ == "__main__":
    unittest.main()
