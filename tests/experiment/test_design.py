"""A study that chooses the design: against a full sweep, and as an ordinary study."""
import re
import shutil
import unittest

from program import ProgramTest, sets

SPACE = "{layout.type: [fishbone, traditional], control.open_orders: [1, 4, 12], racks.bins: [4, 12]}"
SMALL_SPACE = "study.choose={control.open_orders: [1, 8], control.window: [20, 21]}"


class Design(ProgramTest):
    scenario = """\
orders: {generate: {count: 1000, skus: 500, lines: [1, 3], zipf: 0.5, affinity: 0.5}, holdout: 0.3}
layout: {station_line: direct}
slotting: {methods: [coi], iterations: 20, effort: 0.05}
control: {mode: planned, window: 20}
replications: 3
what_ifs: false
study:
  capacity: {orders_per_hour: 290, agvs: auto, stations: [1, 4], max_replications: 6,
             agv_cost: 300, station_cost: 1500, rack_cost: 4, open_order_cost: 3, area_cost_m2: 1}
"""

    def design(self, *settings, out="o"):
        return self.summary_of("study", *settings, out=out)["study"]["design"]

    def kinds(self):
        return [finding["kind"] for finding in self.summary()["findings"]]

    def test_it_finds_the_best_of_the_full_sweep_in_far_fewer_runs_and_the_site_holds(self):
        _, sweep_runs, _ = self.study(*sets(f"study.sweep={SPACE}"), out="sweep")
        costs = {str(answer["values"]): answer["cost"] if answer["met"] else float("inf")
                 for answer in self.summary("sweep")["study"]["capacity"]["answers"]}
        _, runs, _ = self.study(*sets(f"study.choose={SPACE}"))
        design = self.summary()["study"]["design"]
        self.assertLessEqual(design["cost"], 1.03 * min(costs.values()))
        self.assertLess(runs, 0.7 * sweep_runs)
        self.assertEqual(len(design["others"]), 11)
        for other in design["others"]:
            # An estimate may be an AGV off.
            extra = costs[str(other["values"])] - design["cost"]
            self.assertGreater(extra, other["extra_cost"] - 301, other)
            if not other["costs_even_more"]:
                self.assertLess(extra, other["extra_cost"] + 301, other)
        places = design["stations"] * design["values"]["control.open_orders"]
        self.assertAlmostEqual(design["cost"], 300 * design["agvs"] + 1500 * design["stations"]
                               + 4 * design["racks"] + 3 * places + design["area_m2"])
        self.fishbone("run", "o/design.yaml", "--out", "again", *sets("replications=10"))
        again = self.summary("again")
        self.assertEqual(again["scenario"]["racks"]["bins"], design["values"]["racks.bins"])
        self.assertGreater(again["methods"]["given"]["simulated"]["sustained_orders_per_hour"]["mean"], 290)

    def test_a_leader_with_much_to_spare_does_not_rule_out_cheaper_designs(self):
        design = self.design("study.choose={control.open_orders: [2, 6, 8, 12, 16, 20, 24, 32]}",
                             "study.capacity.orders_per_hour=140", "study.capacity.agvs=[8, 8]",
                             "study.capacity.stations=[2, 2]", "study.capacity.open_order_cost=1")
        self.assertEqual(design["values"], {"control.open_orders": 2})

    def test_the_answer_rests_on_seeds_that_the_choice_never_saw(self):
        one = "control.open_orders: [8]"
        swept, = self.summary_of("study", f"study.sweep={{{one}}}")["study"]["capacity"]["answers"]
        chosen, = self.summary_of("study", f"study.choose={{{one}}}")["study"]["capacity"]["answers"]
        self.assertEqual(chosen["agvs"], swept["agvs"])
        rates = [answer["full_load_orders_per_hour"]["mean"] for answer in (swept, chosen)]
        self.assertNotEqual(*rates)
        self.assertAlmostEqual(*rates, delta=0.03 * rates[0])

    def test_jobs_shards_and_a_half_lost_store_change_nothing(self):
        self.study(*sets(SMALL_SPACE), "--jobs", "1", out="alone")
        for shard in ("1/2", "2/2"):
            self.assertEqual(self.study(*sets(SMALL_SPACE), "--shard", shard)[0], 2)
        self.study(*sets(SMALL_SPACE), "--jobs", "3")
        self.assertEqual(self.results(), self.results("alone"))
        self.assertEqual(self.study(*sets(SMALL_SPACE))[:2], (0, 0))
        for entry in sorted((self.folder / "o/.fishbone/store").rglob("*.run"))[::2]:
            entry.unlink()
        self.assertGreater(self.study(*sets(SMALL_SPACE))[1], 0)
        self.assertEqual(self.results(), self.results("alone"))

    def test_it_says_which_choice_makes_no_difference_and_which_is_free(self):
        design = self.design(SMALL_SPACE)
        self.assertEqual(design["no_difference"], ["control.window"])
        self.assertNotIn("free_choice", self.kinds())
        self.design(SMALL_SPACE, "study.capacity.open_order_cost=0")
        self.assertIn("Give open_order_cost under study.capacity", self.printed)

    def test_what_cannot_be_combined_is_left_out_with_one_note(self):
        design = self.design("study.choose={layout.station_line: [shared, direct], "
                             "layout.station_walls: [[front], [front, back], [left, right]]}")
        self.assertEqual(design["combinations"], 4)
        self.assertEqual(len(re.findall("2 of the 6 combinations cannot be built", self.printed)), 1)

    def test_combinations_with_the_same_effect_count_once(self):
        printed = self.fishbone("check", *sets("study.choose={layout.type: [fishbone, traditional], "
                                               "layout.angle_deg: [30, 45, 60]}"), "--out", "o").stdout
        self.assertIn("The study has 4 designs", printed)
        self.design("layout.type=traditional", "study.choose={layout.angle_deg: [30, 45]}")
        self.assertIn("layout.angle_deg has no effect in any combination", self.printed)

    def test_a_bad_space_is_refused_before_any_work(self):
        many = list(range(1, 41))
        for settings, cause in (
                ([f"study.choose={{control.open_orders: {many}, racks.bins: {many}}}"], "limit of 1000"),
                ([f"study.choose={{control.open_orders: {many}}}", f"study.sweep={{seed: {many}}}"],
                 "limit of"),
                (["study.choose={fleet.agvs: [3, 4]}"], "what the capacity search chooses"),
                (["study.choose={seed: [1, 2]}", "study.sweep={seed: [3]}"], "also swept"),
                (["study={choose: {racks.bins: [4]}}"], "needs a target"),
                (["study.choose={racks.count: [1, 2]}"], "need at least")):
            self.assertIn(cause, self.fishbone("study", "--out", "o", *sets(*settings), code=2).stderr)
        self.assertFalse((self.folder / "o/summary.json").exists())

    def test_only_finalists_get_joint_and_the_winner_gets_every_method(self):
        study = self.summary_of("study", SMALL_SPACE, "slotting.methods=[coi, joint]",
                                "slotting.objective=rate", "what_ifs=true")["study"]
        answers = study["capacity"]["answers"]
        on_winner = {answer["method"] for answer in answers if answer["values"] == study["design"]["values"]}
        self.assertEqual(on_winner, {"coi", "joint"})
        self.assertNotIn(1, [answer["values"]["control.open_orders"] for answer in answers])
        self.assertEqual(sum(answer["firmness"] is not None for answer in answers), 1)

    def test_with_a_sweep_each_point_gets_a_design_and_the_hardest_is_handed_over(self):
        self.design(SMALL_SPACE, "study.sweep={picking.line_s: [8, 20]}")
        self.assertIn("line_s: 20", self.read("o/design.yaml"))
        self.assertIn("The answer for each swept point", self.printed)

    def test_a_target_that_nothing_meets_gives_the_nearest(self):
        self.assertFalse(self.design(SMALL_SPACE, "study.capacity.orders_per_hour=2000")["met"])
        self.assertIn("No fleet is shown to", self.printed)

    def test_the_comments_of_init_switch_on_a_design_for_the_days_of_a_file(self):
        (self.folder / "scenario.yaml").unlink()
        rows = [f"{order},S{order * step % 90},2024-03-0{4 + order // 150} "
                f"{8 + order % 150 // 20}:{order % 20 * 3:02}"
                for order in range(600) for step in (1, 7)]
        self.write("orders.csv", "order,sku,time\n" + "\n".join(rows))
        self.fishbone("init", "orders.csv", *sets("slotting.methods=[coi]", "what_ifs=false"))
        self.write("scenario.yaml", re.sub(r"(?m)^#(  +[\w.]+:)(?= [\d\[]|$)", r"\1",
                                           self.read("scenario.yaml").split("\n\n", 1)[1]))
        design = self.design()
        self.assertTrue(design["met"])
        self.assertEqual(design["cost_parts"]["agvs"], 30000 * design["agvs"])
        self.assertEqual(design["combinations"], 24)
        self.assertNotIn("free_choice", self.kinds())
        shutil.move(self.folder / "o", self.folder / "moved")
        self.fishbone("run", "moved/design.yaml", "--out", "again")
        days = self.table("again/given/days.csv")
        self.assertGreaterEqual(min(float(day["on_time_share"]) for day in days), 0.98)


if __name__ == "__main__":
    unittest.main()
