"""fishbone study --slurm on a real one-node cluster."""
import re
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

    def slurm(self, *command):
        return subprocess.check_output(command, env=self.env, text=True, cwd=self.folder).strip()

    def submit(self, *arguments, out="o"):
        """Returns the ids of the array and the merge job."""
        return re.findall(r"job (\d+)", self.fishbone("study", "--slurm", "--out", out, *arguments,
                                                      env=self.env).stdout)

    def test_jobs_refuse_inputs_that_changed_while_they_were_queued(self):
        orders = "order,sku\n" + "".join(f"{line // 3},A{line * line % 37}\n" for line in range(300))
        for name, edit in (("orders.csv", ("A1\n", "A2\n")), ("scenario.yaml", ("[2, 5]", "[2, 6]"))):
            with self.subTest(name):
                self.write("orders.csv", orders)
                array, merge = self.submit("--sbatch=--hold", *sets("orders={file: orders.csv}"))
                self.write(name, self.read(name).replace(*edit))
                self.slurm("scontrol", "release", f"{array},{merge}")
                self.wait_for_the_queue()
                self.assertIn("has changed since", self.read(f"o/.fishbone/slurm/merge-{merge}.log"))
                self.assertEqual(self.results(), {})

    def test_a_job_uses_the_cores_that_it_is_given_or_told_to(self):
        for option, jobs in (("--sbatch=--exclusive", 2), ("--sbatch=--time=5", 1), ("--jobs=2", 2)):
            with self.subTest(option):
                _, merge = self.submit(option, "--slurm-tasks=1", "--sbatch=--hold")
                script = self.slurm("scontrol", "write", "batch_script", merge, "-")
                self.slurm("scancel", "--state=PENDING", "--partition=all")
                cores = re.search(r"NumCPUs=(\d+)", self.slurm("scontrol", "show", "job", merge))[1]
                # A job of the same kind prints what the script would hand to Fishbone.
                self.write("echo.sh", "#!/bin/sh\necho " + script[script.index("--jobs"):] + "\n")
                asked = option.removeprefix("--sbatch=") if "sbatch" in option else f"--cpus-per-task={cores}"
                self.slurm("sbatch", "--output=said", asked, "echo.sh")
                self.wait_for_the_queue()
                self.assertEqual(self.read("said"), f"--jobs {jobs}\n")
                self.assertEqual(cores == "2", option == "--jobs=2")

    def test_a_dependency_and_a_throttle_are_combined_with_ours(self):
        first = self.slurm("sbatch", "--parsable", "--hold", "--output=/dev/null", "--wrap=true")
        array, merge = self.submit(f"--sbatch=--dependency=afterok:{first}", "--sbatch=--array=0-99%1")
        self.assertRegex(self.slurm("scontrol", "show", "job", array),
                         f"(?s)ArrayTaskId=0-2%1.*Dependency=afterok:{first}")
        shown = self.slurm("scontrol", "show", "job", merge)
        self.assertRegex(shown, f"Dependency=afterok:{first}.*afterany:{array}")
        self.assertNotIn("ArrayTaskId", shown)
        self.slurm("scontrol", "release", first)
        self.wait_for_the_queue()
        self.assertIn("Computed 0 slottings and 0 runs", self.read(f"o/.fishbone/slurm/merge-{merge}.log"))

    def test_quiet_and_wait_give_whole_results_and_a_backslash_keeps_its_logs(self):
        out = "a\\b%j"
        array, merge = self.submit("--sbatch=-QW", out=out)
        self.assertIn("study.csv", self.results(out))
        self.assertIn("Computed 0 slottings", self.read(f"{out}/.fishbone/slurm/merge-{merge}.log"))
        self.assertIn("is stored", self.read(f"{out}/.fishbone/slurm/task-{array}_2.log"))

    def test_paths_on_the_command_line_hold_under_chdir(self):
        self.write("site/s.yaml", SWEEP)
        self.write("orders.csv", "order,sku\n" + "".join(f"{line // 3},A{line % 37}\n" for line in range(90)))
        self.submit("site/s.yaml", "--sbatch=--chdir=/", "--sbatch=-W", *sets("orders={file: orders.csv}"))
        self.assertIn("study.csv", self.results())

    def test_a_stray_word_never_runs_in_place_of_the_study(self):
        self.write("header.sh", "#!/bin/sh\n")
        for word in ("header.sh", "-A"):
            self.fishbone("study", "--slurm", f"--sbatch={word}", code=1, env=self.env)
            self.assertEqual(self.slurm("squeue", "-h"), "")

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
