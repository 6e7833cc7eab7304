"""The commands, their options and their exit codes."""
import json
import os
import pty
import subprocess
import unittest

from program import PROGRAM, ROOT, ProgramTest, sets

ORDERS = "order,sku,quantity\n" + "".join(
    f"{order},S{(order * step) % 40:02},1\n" for order in range(60) for step in (1, 7))


class Usage(ProgramTest):
    def test_help_and_version_go_to_standard_output(self):
        self.assertIn("simulate", self.fishbone("--help").stdout)
        self.assertIn("--shard", self.fishbone("study", "--help").stdout)
        self.assertRegex(self.fishbone("--version").stdout, r"^fishbone \d+\.\d+\.\d+\n$")

    def test_bad_usage_exits_with_2_and_writes_nothing(self):
        for arguments, cause in (
                ([], "name a command"), (["rnu"], "rnu"), (["run", "--job"], "--job"),
                (["run", "--jobs", "0"], "--jobs"), (["simulate"], "--slotting"), (["init"], "ORDERS"),
                (["run", "absent.yaml"], "absent.yaml"), (["run", "--out", ""], "--out"),
                (["run", "--out", "scenario.yaml"], "output folder"), (["study"], "nothing to study"),
                (["study", "--shard", "0/2"], "from 1"), (["study", "--shard", "1/2x"], "I/N"),
                (["study", "--shard", "1/2", "--slurm"], "excludes"), (["report", "absent"], "absent")):
            with self.subTest(arguments):
                done = self.fishbone(*arguments, code=2)
                self.assertIn(cause, done.stderr)
                self.assertEqual(done.stdout, "")
                self.assertEqual(os.listdir(self.folder), ["scenario.yaml"])

    def test_set_takes_lists_whole_and_may_stand_before_the_scenario(self):
        self.fishbone("optimize", *sets("slotting.methods=[random, coi]", "name=a b"), "scenario.yaml",
                      "--out", "two words")
        summary = self.summary("two words")
        self.assertEqual(list(summary["methods"]), ["random", "coi"])
        self.assertEqual((summary["scenario"]["name"], summary["baseline"]), ("a b", "coi"))

    def test_a_fleet_too_large_is_refused_with_its_line(self):
        self.write("scenario.yaml", self.scenario.replace("agvs: 4", "agvs: 900"))
        for command in ("check", "run"):
            self.assertRegex(self.fishbone(command, code=2).stderr, r"scenario.yaml:4: .*at most \d+")

    def test_every_shipped_scenario_is_valid(self):
        scenarios = list((ROOT / "scenarios").glob("*.yaml"))
        self.assertGreaterEqual(len(scenarios), 3)
        for scenario in scenarios:
            self.assertIn("is valid", self.fishbone("check", scenario).stdout)

    def at_a_terminal(self, *arguments):
        ours, theirs = pty.openpty()
        with subprocess.Popen([PROGRAM, *arguments], cwd=self.folder, stdout=subprocess.DEVNULL,
                              stderr=theirs) as process, open(ours, "rb", buffering=0) as terminal:
            os.close(theirs)
            try:
                shown = terminal.read(200)
            except OSError:  # closed with nothing written
                shown = b""
            process.kill()
        return shown.decode()

    def test_only_a_terminal_gets_a_progress_bar(self):
        work = ["run", "--jobs", "1", *sets("replications=40")]
        self.assertRegex(self.at_a_terminal(*work, *sets("replications=1000")), r"\[[#.]+\] +\d+% ")
        self.assertEqual(self.at_a_terminal(*work, "--quiet"), "")
        self.assertEqual(self.fishbone(*work).stderr, "")


class Commands(ProgramTest):
    def test_init_then_run_reach_a_report(self):
        self.write("my orders.csv", ORDERS)
        self.assertIn("exists already", self.fishbone("init", "my orders.csv", code=2).stderr)
        self.assertEqual(self.read("scenario.yaml"), self.scenario)
        (self.folder / "scenario.yaml").unlink()
        self.assertIn("fishbone init", self.fishbone("run", code=2).stderr)
        self.fishbone("init", "my orders.csv")
        self.assertIn("out/scenario/report.html", self.fishbone("run").stdout)
        self.assertEqual(self.summary("out/scenario")["input"]["orders"], 60)
        written = self.results("out/scenario")
        (self.folder / "out/scenario/report.html").unlink()
        self.fishbone("report", "out/scenario")
        self.assertTrue(self.results("out/scenario") == written)

    def test_one_seed_gives_one_result_whatever_the_jobs_and_the_trace(self):
        def results_with(*options):
            self.fishbone("run", "--out", "o", *options,
                          *sets("control.mode=pooled", "load.arrivals=poisson"))
            files, summary = self.results(), self.summary()
            for method in summary["methods"].values():
                del method["timing"]
            return summary, {name: text for name, text in files.items()
                             if not name.endswith(("summary.json", "report.html", "trace.csv"))}

        first = results_with("--jobs", "1")
        self.assertTrue(first == results_with("--jobs", "3", "--trace"))
        self.assertNotEqual(first[0]["methods"], results_with("--set", "seed=2")[0]["methods"])

    def test_simulate_repeats_the_run_of_a_saved_slotting(self):
        run = self.summary_of("run")["methods"]["ts_sc"]
        self.fishbone("simulate", "--slotting", "o/ts_sc/slotting.csv")
        given = self.summary("out/scenario-given")["methods"]["given"]
        self.assertEqual((given["analytic"], given["replications"]), (run["analytic"], run["replications"]))

    def test_optimize_replays_nothing_and_saves_the_convergence(self):
        method = self.summary_of("optimize")["methods"]["ts_sc"]
        self.assertEqual(method["replications"], [])
        self.assertNotIn("ts_sc/orders.csv", self.results())
        best = [float(row["best_m"]) for row in self.table("o/ts_sc/convergence.csv")]
        self.assertEqual(best, sorted(best, reverse=True))
        self.assertAlmostEqual(best[-1], method["analytic"]["history"]["distance_m"], places=5)

    def test_doing_the_work_list_by_hand_gives_the_reslotted_slotting(self):
        self.summary_of("optimize", "slotting.methods=[random]", out="today")
        summary = self.summary_of("optimize", "slotting.current=today/random/slotting.csv",
                                  "slotting.relocations=12", "slotting.methods=[coi]")
        self.assertEqual(summary["baseline"], "current")
        slots = {row["sku"]: row["slot"] for row in self.table("today/random/slotting.csv")}
        work = self.table("o/reslotted/relocations.csv")
        for step in sorted({int(row["step"]) for row in work}):
            slots.update({sku: row["to_slot"] for row in work if int(row["step"]) == step
                          for sku, slot in slots.items()
                          if slot == row["from_slot"] and row["sku"] in ("", sku)})
        self.assertEqual(slots, {row["sku"]: row["slot"] for row in self.table("o/reslotted/slotting.csv")})
        curve = summary["methods"]["reslotted"]["work_list"]
        self.assertTrue(0 < curve[-1]["relocations"] == len(work) <= 12)
        for point, method in ((curve[0], "current"), (curve[-1], "reslotted")):
            for part in ("history", "holdout"):
                self.assertEqual(point[part]["distance_m"],
                                 summary["methods"][method]["analytic"][part]["distance_m"])

    def test_the_details_agree_with_the_summary_and_the_trace(self):
        self.fishbone("run", "--out", "o", "--trace")
        first = self.summary()["methods"]["coi"]["replications"][0]
        details = json.loads(self.read("o/coi/details.json"))
        self.assertEqual(sum(details["rack_visits"]), first["rack_moves"])
        self.assertEqual(sum(details["cycle_times"]["counts"]), first["orders_done"])
        replay = details["replay"]
        self.assertEqual(replay["until_s"], 600)
        traced = [row["event"] for row in self.table("o/coi/trace.csv")
                  if row["agv"] == "1" and float(row["t"]) <= 600]
        self.assertEqual([replay["events"][row[1]] for row in replay["agvs"][1] if row[0] <= 600], traced)


if __name__ == "__main__":
    unittest.main()
