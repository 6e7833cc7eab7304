"""fishbone study --slurm on a real one-node cluster."""
import subprocess
import unittest

from program import SWEEP, ProgramTest, sets, skip_all, wait_until
from slurm_cluster import is_installed, slurm_cluster


class Slurm(ProgramTest):
    scenario = SWEEP

    @classmethod
    def setUpClass(cls):
        cls.env = cls.enterClassContext(slurm_cluster(largest_array=3))

    def wait_for_the_queue(self):
        wait_until(lambda: not subprocess.check_output(["squeue", "-h"], env=self.env), "the jobs", 0.3)

    def test_an_array_within_the_limit_and_a_merge_give_the_local_results(self):
        out, settings = "it's 100%j $HOME", sets("name=\"'; touch hacked; $(touch hacked)\"")
        submitted = self.fishbone("study", "--slurm", "--sbatch=--time=5", "--out", out, *settings,
                                  env=self.env)
        self.assertIn("with 3 tasks", submitted.stdout)
        self.wait_for_the_queue()
        merge_log, = (self.folder / out).glob(".fishbone/slurm/merge-*.log")
        self.assertIn("Computed 0 slottings and 0 runs; found 24 runs", merge_log.read_text())
        self.study(*settings)
        self.assertTrue(self.results(out) == self.results())
        self.assertFalse((self.folder / "hacked").exists())

    def test_a_refused_job_is_reported_in_slurms_words(self):
        refused = self.fishbone("study", "--slurm", "--sbatch=--partition=absent", code=1, env=self.env)
        self.assertIn("invalid partition", refused.stderr)

    def test_without_slurm_the_message_names_shard(self):
        refused = self.fishbone("study", "--slurm", code=1, env={**self.env, "PATH": str(self.folder)})
        self.assertIn("use --shard", refused.stderr)


if __name__ == "__main__":
    if not is_installed():
        skip_all("Slurm and munge are not installed")
    unittest.main()
