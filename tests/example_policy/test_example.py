"""The shipped example, built against an installed prefix, is the whole program with two more names."""
import csv
import json
import unittest

from installed import InstalledTest

SCENARIO = """\
orders: {generate: {count: 200, skus: 400, quantity: [1, 9]}, holdout: 0.5}
slotting: {methods: [coi, by_units]}
control: {mode: pooled}
replications: 2
study: {sweep: {control.rack_policy: [most_lines, lines_per_metre]}}
"""


class Example(InstalledTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.program = cls.build(cls.prefix / "share/fishbone/example_policy") / "example_policy"
        (cls.folder / "scenario.yaml").write_text(SCENARIO)

    def read(self, name):
        return (self.folder / name).read_text()

    def test_a_sweep_over_its_policy_runs_whole_and_in_shards(self):
        self.call(self.program, "study", "--out", "whole")
        for shard in (["--shard", "2/2"], ["--shard", "1/2"], []):
            self.call(self.program, "study", "--out", "parts", *shard)
        self.assertEqual(self.read("parts/study.csv"), self.read("whole/study.csv"))
        rows = [row for row in csv.DictReader(self.read("whole/study.csv").splitlines())
                if row["replication"] == "0"]
        self.assertEqual([(row["control.rack_policy"], row["method"]) for row in rows],
                         [(policy, method) for policy in ("most_lines", "lines_per_metre")
                          for method in ("coi", "by_units")])
        self.assertEqual(len({row["distance_m"] for row in rows}), 4)

    def test_a_run_with_its_method_reaches_a_report_that_the_plain_program_can_write_again(self):
        self.call(self.program, "run", "--out", "run", "--trace",
                  "--set", "control.rack_policy=lines_per_metre")
        comparison, = json.loads(self.read("run/summary.json"))["comparisons"]
        self.assertEqual((comparison["method"], comparison["baseline"]), ("by_units", "coi"))
        self.assertNotEqual(self.read("run/by_units/slotting.csv"), self.read("run/coi/slotting.csv"))
        page = self.read("run/report.html")
        self.call(self.prefix / "bin/fishbone", "report", "run")
        self.assertEqual(self.read("run/report.html"), page)


if __name__ == "__main__":
    unittest.main()
