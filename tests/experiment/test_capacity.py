"""The capacity search against a full sweep, and what it says when a target cannot be met."""
import unittest

from program import SMALL, ProgramTest, sets

SUSTAINED = "sustained_orders_per_hour"
RANGES = "agvs: [1, 7], stations: [1, 3], agv_cost: 3, station_cost: 5"


class Capacity(ProgramTest):
    scenario = SMALL + "control: {mode: pooled}\n"

    def answers(self, target, *settings):
        search = f"study.capacity={{{RANGES}, {target}}}"
        study = self.summary_of("study", search, "what_ifs=false", *settings)["study"]
        for answer in study["capacity"]["answers"]:
            point = study["points"][answer["point"]]
            self.assertEqual(point["values"], {**answer["values"], "layout.stations": answer["stations"],
                                               "fleet.agvs": answer["agvs"]})
            self.assertEqual(point["methods"][answer["method"]]["verdict"] == "meets", answer["met"])
        return {answer["method"]: answer for answer in study["capacity"]["answers"]}

    def test_the_cheapest_fleet_for_a_throughput_is_that_of_a_full_sweep(self):
        sweep = "study.sweep={layout.stations: [1, 2, 3], fleet.agvs: [1, 2, 3, 4, 5, 6, 7]}"
        points = self.summary_of("study", sweep, out="sweep")["study"]["points"]
        found = set()
        for rate in (60, 110, 170):
            for method, answer in self.answers(f"orders_per_hour: {rate}").items():
                good = [each["values"].values() for each in points
                        if each["methods"][method]["simulated"][SUSTAINED]["mean"] > rate]
                cheapest = min((3 * agvs + 5 * stations, stations, agvs) for stations, agvs in good)
                self.assertEqual((answer["cost"], answer["stations"], answer["agvs"]), cheapest)
                found.add(cheapest)
        self.assertGreater(len(found), 1)

    def test_a_wide_range_costs_few_runs_and_gives_the_answer_of_testing_every_candidate(self):
        site = ["slotting.methods=[coi]", "what_ifs=false", "orders.generate.skus=4000",
                "fleet.max_speed_mps=0.5"]
        targets = ("orders_per_hour: 130", "orders_per_hour: 60, cycle_time_p95_s: 1500, days_met: 0.7")
        for number, target in enumerate(targets):
            runs, answers = [], []
            for exhaustive in ("false", "true"):
                ranges = f"agvs: [1, 500], stations: [1, 3], exhaustive: {exhaustive}"
                search = f"study.capacity={{{target}, {ranges}}}"
                runs.append(self.study(*sets(search, *site), out=f"{exhaustive}{number}")[1])
                answer, = self.summary(f"{exhaustive}{number}")["study"]["capacity"]["answers"]
                answers.append((answer["met"], answer["stations"], answer["agvs"]))
            self.assertEqual(*answers)
            self.assertTrue(answers[0][0])
            self.assertLess(runs[0], 0.7 * runs[1])

    def test_a_close_call_gets_more_replications_and_is_not_recommended(self):
        fixed = ["slotting.methods=[coi]", "layout.stations=1", "fleet.agvs=2", "replications=12"]
        rate = self.summary_of("run", *fixed)["methods"]["coi"]["simulated"][SUSTAINED]["mean"]
        answer = self.answers(f"orders_per_hour: {rate}, max_replications: 12", fixed[0])["coi"]
        self.assertEqual((answer["stations"], answer["agvs"]), (1, 3))
        self.assertIn("2 AGVs and 1 station might do, but that is too close to call", self.printed)

    def test_the_firmness_of_an_answer_is_what_a_search_on_slower_inputs_finds(self):
        def answer(rate, *settings):
            search = f"study.capacity={{orders_per_hour: {rate}, agvs: [3, 20], stations: 3}}"
            summary = self.summary_of("study", search, "slotting.methods=[coi]", "control.mode=tours",
                                      "orders.generate.skus=1600", *settings)
            return summary["study"]["capacity"]["answers"][0]

        first = answer(70, "fleet.max_speed_mps=0.5")
        firmness = first["firmness"]
        self.assertEqual(firmness["agvs_if_agvs_slower"], answer(70, "fleet.max_speed_mps=0.45")["agvs"])
        self.assertGreater(firmness["agvs_if_agvs_slower"], first["agvs"])
        self.assertEqual(firmness["agvs_if_picks_slower"],
                         answer(70, "fleet.max_speed_mps=0.5", "picking.line_s=11")["agvs"])
        for factor, is_enough in ((0.995, True), (1.04, False)):
            needed = answer(factor * firmness["holds_up_to_orders_per_hour"], "fleet.max_speed_mps=0.5")
            self.assertEqual(needed["agvs"] == first["agvs"], is_enough)

    def test_one_heavy_day_in_a_file_decides_only_if_nearly_all_days_must_be_met(self):
        minutes = [(day, minute) for day in range(1, 11)
                   for minute in (sorted([*range(240)] * 2) if day == 4 else range(0, 240, 6))]
        rows = (f"{n},S{n * 7 % 90},2024-03-{day:02} {9 + minute // 60:02}:{minute % 60:02}\n"
                for n, (day, minute) in enumerate(minutes))
        self.write("orders.csv", "order,sku,time\n" + "".join(rows))
        site = ["orders={file: orders.csv, holdout: 0}", "load.arrivals=timestamps", "slotting.methods=[coi]",
                "control.mode=tours"]
        most, nearly_all = (self.answers(f"cycle_time_p95_s: 900, days_met: {share}", *site)["coi"]
                            for share in (0.7, 0.95))
        self.assertEqual((most["agvs"], most["days_met"], most["day_h"]), (1, 0.9, 24))
        self.assertEqual((nearly_all["agvs"] > 1, nearly_all["days_met"]), (True, 1))

    def test_a_target_out_of_reach_is_explained(self):
        for target, settings, name, advice in (
                ("orders_per_hour: 200", ["picking.line_s=200"], "pickers", "Allow more stations"),
                ("orders_per_hour: 2000", ["picking.line_s=1", "fleet.max_speed_mps=0.3"],
                 "fleet", "more AGVs"),
                ("orders_per_hour: 10, cycle_time_p95_s: 20", [], "load", "more equipment will do little")):
            with self.subTest(name):
                answer = self.answers(target, "slotting.methods=[coi]", "what_ifs=true", *settings)["coi"]
                self.assertEqual((answer["met"], answer["bottleneck"]["name"]), (False, name))
                self.assertIn(advice, self.printed)

    def test_a_swept_assumption_gives_the_range_and_not_its_easiest_case(self):
        study = self.summary_of("study", f"study.capacity={{{RANGES}, orders_per_hour: 110}}",
                                "what_ifs=false", "slotting.methods=[coi]",
                                "study.sweep={fleet.max_speed_mps: [0.3, 3]}")["study"]
        slow, fast = (answer["agvs"] for answer in study["capacity"]["answers"])
        self.assertLess(fast, slow)
        self.assertRegex(self.printed, f"takes from {fast} AGV.*_mps=3 to {slow} AGVs .*_mps=0.3")

    def test_without_a_steady_rate_no_purchase_is_advised(self):
        self.write("few.csv", "order,sku\n" + "".join(f"{n},S{n}\n" for n in range(20)))
        self.answers("orders_per_hour: 50", "orders={file: few.csv}", "slotting.methods=[coi]")
        self.assertIn("none has a steady rate", self.printed)
        self.assertNotIn("Allow more", self.printed)

    def test_workers_and_shards_give_the_same_files(self):
        search = sets(f"study.capacity={{{RANGES}, orders_per_hour: 110}}",
                      "study.sweep={layout.type: [fishbone, traditional]}")
        self.study(*search, "--jobs", "1", out="one")
        self.study(*search, "--jobs", "3", out="three")
        for number in (1, 2, 3):
            self.study(*search, "--shard", f"{number}/3", "--jobs", "1", out="shards")
        self.assertEqual(self.study(*search, "--jobs", "4", out="shards")[:2], (0, 0))
        self.assertTrue(self.results("one") == self.results("three") == self.results("shards"))

    def test_a_question_that_makes_no_sense_is_refused(self):
        for settings, cause in (
                (["study.capacity.cycle_time_p95_s=600"], "state the demand"),
                (["study={capacity: {orders_per_hour: 9}, sweep: {fleet.agvs: [1, 2]}}"], "search chooses"),
                (["study.capacity={orders_per_hour: 9, agvs: [800, 900]}"], "do not fit")):
            self.assertIn(cause, self.fishbone("study", *sets(*settings), code=2).stderr)


if __name__ == "__main__":
    unittest.main()
