"""Sweeps, and what the store may and may not reuse."""
import statistics
import unittest

from program import SWEEP, ProgramTest, sets


class Sweep(ProgramTest):
    scenario = SWEEP

    def test_a_point_equals_a_run_with_its_settings(self):
        self.assertEqual(self.study(), (4, 24, 0))
        run = self.summary_of("run", "layout.stations=3", "fleet.agvs=2", out="run")["methods"]["ts_sc"]
        rows = [row for row in self.table("o/study.csv")
                if (row["layout.stations"], row["fleet.agvs"], row["method"]) == ("3", "2", "ts_sc")]
        self.assertEqual([row["replication"] for row in rows], ["0", "1", "2"])
        for row, replication in zip(rows, run["replications"]):
            del replication["warnings"]
            figures = {name: float(row[name]) if row[name] else None for name in replication}
            self.assertEqual(figures, replication)
        point = self.summary()["study"]["points"][2]
        self.assertEqual(point["values"], {"layout.stations": 3, "fleet.agvs": 2})
        self.assertEqual(point["methods"]["ts_sc"]["simulated"], run["simulated"])

    def test_differences_are_from_the_baseline_and_from_the_first_value_of_the_first_key(self):
        entry = self.summary_of("study")["study"]["points"][3]["methods"]["ts_sc"]

        def mean_rate(*values):
            return statistics.mean(float(row["orders_per_hour"]) for row in self.table("o/study.csv")
                                   if tuple(row.values())[:3] == values)

        for name, other in (("versus_baseline", ("3", "5", "coi")), ("versus_first", ("2", "5", "ts_sc"))):
            self.assertAlmostEqual(entry[name]["orders_per_hour"]["mean"],
                                   mean_rate("3", "5", "ts_sc") - mean_rate(*other))

    def test_workers_and_shards_give_the_same_files(self):
        self.study("--jobs", "1", out="one")
        self.study("--jobs", "2", out="two")
        computed = [self.study("--shard", f"{number}/5", out="shards")[1] for number in (3, 1, 5, 2, 4)]
        self.assertEqual((computed, self.results("shards")), ([5, 5, 4, 5, 5], {}))
        self.assertEqual(self.study(out="shards"), (0, 0, 24))
        self.assertTrue(self.results("one") == self.results("two") == self.results("shards"))

    def test_only_what_a_change_can_affect_is_computed_again(self):
        self.study()
        for setting, expected in (
                ("name=other", (0, 0, 24)), ("replications=4", (0, 8, 24)),
                ("slotting.methods=[coi, random]", (2, 12, 12)),
                ("study.sweep={fleet.agvs: [5, 6]}", (0, 6, 6)),
                ("picking.line_s=10.000000001", (0, 24, 0)), ("control.mode=pooled", (4, 24, 0)),
                ("control.collisions=ignore", (0, 24, 0)),
                ("control.wave_size=2", (4, 24, 0)), ("fleet.diameter_m=1.1", (4, 24, 0)),
                ("orders.holdout=0.2", (4, 24, 0)), ("seed=2", (4, 24, 0))):
            with self.subTest(setting):
                self.assertEqual(self.study(*sets(setting)), expected)

    def test_a_slotting_reused_with_chargers_is_the_one_a_run_makes(self):
        self.study(*sets("study.sweep={battery.enabled: [false, true]}"), "--jobs", "1")
        swept = self.summary()["study"]["points"][1]["methods"]["ts_sc"]
        run = self.summary_of("run", "battery.enabled=true", out="run")["methods"]["ts_sc"]
        self.assertEqual(swept["simulated"], run["simulated"])

    def test_an_edited_order_file_is_never_served_stale_results(self):
        def lines_picked(last_order):
            self.write("orders.csv", "order,sku\n1,a\n1,b\n2,c\n" + last_order)
            self.study(*sets("orders={file: orders.csv, holdout: 0}"))
            return {row["lines_picked"] for row in self.table("o/study.csv")}

        self.assertEqual(lines_picked("3,a\n3,a\n"), {"4"})
        self.assertEqual(lines_picked("3,a\n3,b\n"), {"5"})

    def test_a_point_that_cannot_run_is_named_before_any_work(self):
        self.write("scenario.yaml", SWEEP.replace("[2, 5]", "[2, 5000]"))
        refusal = self.fishbone("study", "--out", "o", code=2).stderr
        self.assertRegex(refusal, r"scenario.yaml:6: .*at layout.stations=2, fleet.agvs=5000")
        self.assertFalse((self.folder / "o").exists())


if __name__ == "__main__":
    unittest.main()
