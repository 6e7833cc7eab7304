"""Slottings that aim at the rate: what they gain, what they may know, and how a study keeps them."""
import random
import unittest

from program import ProgramTest, sets

SIMPLE_METHODS = ["coi", "by_code", "abc", "random", "ts_sc"]
QUICK = ("orders.generate.count=600", "slotting.effort=0.03", "slotting.methods=[coi, joint]")


class Rate(ProgramTest):
    scenario = """\
orders: {generate: {count: 4000, skus: 400, lines: [1, 4], zipf: 0.8, affinity: 0.4}, holdout: 0.3}
layout: {station_line: direct, stations: 3}
racks: {bins: 30}
slotting: {methods: [joint], objective: rate, effort: 0.2, iterations: 20}
fleet: {agvs: 10}
control: {mode: planned, window: 40, open_orders: 6}
replications: 1
what_ifs: false
"""

    def rate(self, method, out="o"):
        return self.summary(out)["methods"][method]["simulated"]["sustained_lines_per_hour"]["mean"]

    def test_joint_keeps_up_with_every_simple_method_where_the_least_travel_does_not(self):
        for mode in ("planned", "tours"):
            with self.subTest(mode):
                self.summary_of("run", f"control.mode={mode}", "slotting.objective=distance", out="travel")
                self.summary_of("run", f"control.mode={mode}",
                                f"slotting.methods={[*SIMPLE_METHODS, 'joint']}")
                self.assertGreater(self.rate("joint"), 0.98 * max(map(self.rate, SIMPLE_METHODS)))
                self.assertGreater(self.rate("joint"), 1.03 * self.rate("joint", "travel"))

    def test_a_history_too_short_to_split_is_still_replayed(self):
        for site in (("control.open_orders=90", "orders.generate.count=900"),
                     ("control.mode=tours", "control.wave_size=20", "orders.generate.count=1000")):
            with self.subTest(site):
                self.summary_of("run", *site, "picking.line_s=4", "slotting.methods=[coi, random, joint]")
                self.assertGreater(self.rate("joint"), 0.97 * max(self.rate("coi"), self.rate("random")))

    def test_without_a_replay_travel_does_not_decide_against_it(self):
        self.assertEqual(self.summary_of("optimize", *QUICK, "control.mode=tours")["recommended"], "joint")
        self.assertIn("which only `fishbone run` measures", self.printed)

    def test_reslotting_raises_the_rate_even_in_tours_where_it_adds_travel(self):
        self.summary_of("optimize", "control.mode=tours", "slotting.objective=distance", out="today")
        self.summary_of("run", "control.mode=tours", "slotting.current=today/joint/slotting.csv",
                        "slotting.methods=[coi]", "slotting.relocations=20")
        self.assertGreater(self.rate("reslotted"), 1.1 * self.rate("current"))

    def test_the_pickers_allow_what_their_times_say_and_no_slotting_does_more(self):
        summary = self.summary_of("run", *QUICK, "picking={line_s: 6, unit_s: 3}",
                                  "orders.generate.quantity=[1, 3]", "orders.generate.lines=[2, 2]")
        self.assertAlmostEqual(summary["pickers_allow"]["lines_per_hour"], 900)
        self.assertAlmostEqual(summary["pickers_allow"]["orders_per_hour"], 450)
        self.assertLess(self.rate("joint"), 900)
        self.assertIn(f"would do 450 orders a working hour, so no slotting can gain more than "
                      f"{900 / self.rate('coi') - 1:.1%} on coi", self.printed)

    def test_neither_the_holdout_nor_the_number_of_jobs_changes_the_slotting(self):
        def slotting(holdout_seed, jobs):
            draws = [random.Random(0)] * 700 + [random.Random(holdout_seed)] * 300
            rows = [f"{order},S{sku}" for order, draw in enumerate(draws)
                    for sku in {order % 100, int(100 * draw.random() ** 3)}]
            self.write("orders.csv", "order,sku\n" + "\n".join(rows))
            self.write("file.yaml", self.scenario.replace(self.scenario.splitlines()[0],
                                                          "orders: {file: orders.csv, holdout: 0.3}"))
            self.fishbone("optimize", "file.yaml", "--out", "o", "--jobs", jobs)
            return self.read("o/joint/slotting.csv")

        self.assertEqual(slotting(1, jobs=1), slotting(2, jobs=3))

    def test_a_site_that_cannot_run_is_refused_by_its_key(self):
        refusal = self.fishbone("optimize", *sets(*QUICK, "fleet.agvs=900"), code=2).stderr
        self.assertIn("fleet.agvs", refusal)

    def test_a_study_fits_again_exactly_when_the_site_changes(self):
        def fitted(*settings):
            return self.study(*sets(*QUICK, "study.sweep={seed: [1]}", *settings))[0]

        self.assertEqual(fitted(), 2)
        for change in ("fleet.agvs=3", "fleet.max_speed_mps=1", "picking.line_s=4", "stock.enabled=true",
                       "control.stop_policy=never", "control.routing=congestion", "load.waiting_orders=5"):
            self.assertEqual(fitted(change), 1, change)
        for change in ("shifts.work=[[8, 16]]", "load.duration_s=9000", "replications=2"):
            self.assertEqual(fitted(change), 0, change)

    def test_a_capacity_search_hands_over_the_slotting_that_it_fitted_near_the_answer_and_tested(self):
        # Tours have no forecast to go by, and quick pickers need far more AGVs than the usual guess.
        for mode, line_s, orders in (("planned", 10, 200), ("tours", 2, 330)):
            with self.subTest(mode):
                site = (*QUICK, "slotting.methods=[joint]", "racks.bins=4", f"control.mode={mode}",
                        f"picking.line_s={line_s}", "control.collisions=ignore", "replications=3")
                study = self.summary_of("study", *site, f"study.capacity={{orders_per_hour: {orders}, "
                                        "stations: [2, 2], agvs: [1, 40]}")["study"]
                answer, = study["capacity"]["answers"]
                self.assertTrue(answer["met"])
                fitted = answer["slotting_fitted_to"]["agvs"]
                self.assertTrue(answer["agvs"] / 1.5 <= fitted <= 1.5 * answer["agvs"], (fitted, answer))
                self.summary_of("optimize", *site, "layout.stations=2", f"fleet.agvs={fitted}", out="fit")
                self.assertEqual(self.read("o/design-slotting.csv"), self.read("fit/joint/slotting.csv"))
                self.fishbone("run", "o/design.yaml", "--out", "design", *sets("seed=1", "replications=6"))
                simulated = self.summary("design")["methods"]["given"]["simulated"]
                self.assertGreater(simulated["sustained_orders_per_hour"]["mean"], orders)

    def test_init_states_the_objective_only_where_a_method_reads_it(self):
        self.write("orders.csv", "order,sku\n" + "".join(f"{n // 2},S{n % 37}\n" for n in range(200)))
        for settings, is_stated in (((), True), (("slotting.methods=[coi]",), False)):
            (self.folder / "scenario.yaml").unlink()
            self.fishbone("init", "orders.csv", *sets(*settings))
            self.assertEqual("objective: rate" in self.read("scenario.yaml"), is_stated)


if __name__ == "__main__":
    unittest.main()
