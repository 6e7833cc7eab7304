"""What slotting for the site's own mode gains in the replay, and what the user is told of the guards."""
import unittest

from program import ProgramTest

SKEWED = "orders.generate={count: 4000, skus: 300, lines: [1, 5], zipf: 1.1, affinity: 0.2}"
NOTE_OF_NO_PATTERN = "little to gain"
NOTE_OF_GUARDS = "those not stated are off"


class Slotting(ProgramTest):
    scenario = """\
orders: {generate: {count: 1500, skus: 300, lines: [1, 5], zipf: 0.5, affinity: 0.6}, holdout: 0.3}
slotting: {methods: [joint], effort: 0.2}
fleet: {agvs: 16}
control: {mode: planned, window: 50}
replications: 1
"""

    def replayed(self, method):
        return self.summary()["methods"][method]["replications"][0]

    def test_all_methods_run_at_once_also_on_further_racks(self):
        methods = ["random", "coi", "abc", "by_code", "ts", "ts_sc", "joint"]
        results = self.summary_of("run", f"slotting.methods={methods}", "slotting.iterations=10",
                                  "racks.count=50", "replications=8", "what_ifs=false")["methods"]
        for method in methods:
            self.assertTrue(38 < len({row["rack"] for row in self.table(f"o/{method}/slotting.csv")}) <= 50)
        visits = {method: results[method]["simulated"]["station_visits"]["mean"] for method in methods}
        self.assertEqual(min(visits, key=visits.get), "joint")

    def test_joint_spreads_an_overworked_rack_only_where_orders_are_pooled(self):
        self.summary_of("optimize", SKEWED, "control.mode=tours", out="tours")
        self.summary_of("run", SKEWED, "slotting.current=tours/joint/slotting.csv", "slotting.relocations=10")
        for_tours = self.replayed("current")
        self.assertGreater(for_tours["busiest_rack_utilisation"], 0.85)
        for method in ("joint", "reslotted"):
            self.assertGreater(self.replayed(method)["lines_per_hour"], 1.2 * for_tours["lines_per_hour"])
        curve = self.summary()["methods"]["reslotted"]["work_list"]
        self.assertEqual(curve[0]["forecast"], self.summary()["methods"]["current"]["forecast"])
        self.assertEqual(curve[-1]["forecast"], self.summary()["methods"]["reslotted"]["forecast"])

    def test_without_a_pattern_joint_stays_with_coi_and_says_so(self):
        summary = self.summary_of("optimize", "orders.generate.affinity=0", "orders.generate.count=6000",
                                  "control.mode=tours", "slotting.methods=[coi, joint]")
        self.assertIn(NOTE_OF_NO_PATTERN, self.printed)
        self.assertGreater(summary["comparisons"][0]["analytic"]["holdout"]["distance_m"]["mean"], -0.005)
        self.assertGreater(self.summary_of("optimize")["methods"]["joint"]["saving_on_splits"], 0.1)
        self.assertNotIn(NOTE_OF_NO_PATTERN, self.printed)
        self.summary_of("optimize", "slotting.popularity_prior=100", "slotting.choose_other_guards=true")
        self.assertNotIn(NOTE_OF_NO_PATTERN, self.printed)

    def test_racks_that_stay_unused_are_told_of(self):
        self.summary_of("optimize", "slotting.methods=[coi]", "racks.count=3000")
        used = len({row["rack"] for row in self.table("o/coi/slotting.csv")})
        self.assertIn(f"has {used:,} racks, where racks.count is 3000", self.printed)

    def test_one_stated_guard_turns_the_others_off_aloud_or_lets_them_be_chosen(self):
        stated = ("slotting.line_dropout=0.1", "orders.generate.affinity=0")
        guards = self.summary_of("optimize", *stated)["methods"]["joint"]["guards"]
        self.assertEqual((guards["line_dropout"], guards["popularity_prior"]), (0.1, 0))
        self.assertIn(NOTE_OF_GUARDS, self.printed)
        summary = self.summary_of("optimize", *stated, "slotting.choose_other_guards=true")
        guards = summary["methods"]["joint"]["guards"]
        self.assertEqual(guards["line_dropout"], 0.1)
        self.assertGreater(guards["popularity_prior"], 0)
        self.assertNotIn(NOTE_OF_GUARDS, self.printed)


if __name__ == "__main__":
    unittest.main()
