"""What a one-node cluster cannot show is tried on stand-ins for Slurm's commands."""
import json
import subprocess
import unittest

from program import SWEEP, ProgramTest

STAND_IN = """#!/usr/bin/python3
import json, os, sys
name = os.path.basename(sys.argv[0])
with open("calls", "a") as calls:
    print(json.dumps([name, *sys.argv[1:]]), file=calls)
is_array = any(word.startswith("--array") for word in sys.argv)
if name == "scontrol":
    print("Configuration\\nMaxArraySize =", 5 if "--clusters=small" in sys.argv else 1001)
elif name == "sbatch" and os.environ.get("REFUSE") == ("array" if is_array else "merge"):
    sys.exit("sbatch: error: QOSMaxSubmitJobPerUserLimit")
elif name == "sbatch":
    print("a site's remark", file=sys.stderr)
    print("41;small" if is_array else "42;small")
"""


class StandIns(ProgramTest):
    scenario = SWEEP

    def submit(self, *arguments, code=0, **variables):
        for name in ("sbatch", "scontrol", "scancel"):
            self.write(f"bin/{name}", STAND_IN)
            (self.folder / "bin" / name).chmod(0o755)
        self.write("calls", "")
        done = self.fishbone("study", "--slurm", *arguments, code=code,
                             env={"PATH": str(self.folder / "bin"), **variables})
        calls = map(json.loads, self.read("calls").splitlines())
        self.calls = [call for call in calls if call[0] != "scontrol"]
        return done

    def test_the_merge_job_follows_the_array_to_its_cluster(self):
        for arguments, variables in ((["--sbatch=-M", "--sbatch=big,small"], {}),
                                     ([], {"SBATCH_CLUSTERS": "big,small"})):
            self.assertIn("a site's remark", self.submit(*arguments, **variables).stderr)
            array, merge = self.calls
            self.assertLessEqual({"--clusters=big,small", "--array=0-4"}, set(array))
            self.assertLessEqual({"--clusters=small", "--dependency=afterany:41"}, set(merge))
            self.assertNotIn("big,small", " ".join(merge))

    def test_a_limit_on_submitted_jobs_names_the_option_and_leaves_no_array_behind(self):
        self.assertIn("lower --slurm-tasks", self.submit(code=1, REFUSE="array").stderr)
        self.assertIn("lower --slurm-tasks", self.submit(code=1, REFUSE="merge").stderr)
        self.assertEqual(self.calls[-1][:2], ["scancel", "41"])

    def test_swept_files_that_swapped_their_content_count_as_changed(self):
        orders = ["order,sku\n" + "".join(f"{line // 3},A{line % skus}\n" for line in range(60))
                  for skus in (7, 11)]
        self.write("scenario.yaml", "orders: {file: a.csv}\nstudy: {sweep: {orders.file: [b.csv, c.csv]}}")
        for name, text in zip(("a.csv", "b.csv", "c.csv"), [orders[0], *orders]):
            self.write(name, text)
        self.submit()
        self.write("b.csv", orders[1])
        self.write("c.csv", orders[0])
        merge = subprocess.run(self.calls[-1][-1].removeprefix("--wrap="), shell=True, capture_output=True)
        self.assertIn(b"has changed since", merge.stderr)

    def test_every_spelling_of_an_array_throttles_ours(self):
        spellings = {("--array=%2",): "0-23%2", ("-a0-9%3",): "0-9%3", ("--arr", "1-4"): "0-3"}
        for words, array in spellings.items():
            self.submit(*(f"--sbatch={word}" for word in words))
            given = [[word for word in call if word.startswith(("-a", "--ar"))] for call in self.calls]
            self.assertEqual(given, [[f"--array={array}"], []])

    def test_what_cannot_be_combined_is_refused_by_name_before_anything_is_submitted(self):
        for option in ("--array=1,5", "--array=0-9:2", "--dependency=afterok:1?afterok:2", "--wrap=true",
                       "--test-only"):
            self.assertIn(option.split("=")[0], self.submit(f"--sbatch={option}", code=2).stderr)
            self.assertEqual(self.calls, [])


if __name__ == "__main__":
    unittest.main()
