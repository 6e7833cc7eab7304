"""The capacity search against a full sweep, and what it says when a target cannot be met."""
import unittest

from program import SMALL, ProgramTest, sets

RANGES = "agvs: [1, 7], stations: [1, 3], agv_cost: 3, station_cost: 5"


class Capacity(ProgramTest):
    scenario = SMALL + "control: {mode: pooled}\n"

    def answers(self, target, *settings):
        study = self.summary_of("study", f"study.capacity={{{RANGES}, {target}}}", *settings)["study"]
        for answer in study["capacity"]["answers"]:
            point = study["points"][answer["point"]]
            self.assertEqual(point["values"], {**answer["values"], "layout.stations": answer["stations"],
                                               "fleet.agvs": answer["agvs"]})
            self.assertEqual(point["methods"][answer["method"]]["verdict"] == "meets", answer["met"])
        return {answer["method"]: answer for answer in study["capacity"]["answers"]}

    def assert_equals_a_sweep(self, load, targets, meets):
        sweep = "study.sweep={layout.stations: [1, 2, 3], fleet.agvs: [1, 2, 3, 4, 5, 6, 7]}"
        points = self.summary_of("study", sweep, load, out="sweep")["study"]["points"]
        found = set()
        for limit, target in targets.items():
            for method, answer in self.answers(f"{target}, max_replications: 3").items():
                good = [each["values"].values() for each in points if meets(each["methods"][method], limit)]
                cheapest = min((3 * agvs + 5 * stations, stations, agvs) for stations, agvs in good)
                self.assertEqual((answer["cost"], answer["stations"], answer["agvs"]), cheapest)
                found.add(cheapest)
        self.assertGreater(len(found), 1)

    def test_the_cheapest_fleet_for_a_throughput_is_that_of_a_full_sweep(self):
        self.assert_equals_a_sweep(
            "load.arrivals=backlog", {rate: f"orders_per_hour: {rate}" for rate in (60, 110, 170)},
            lambda entry, rate: entry["simulated"]["orders_per_hour"]["low"] > rate)

    def test_the_cheapest_fleet_for_a_cycle_time_is_that_of_a_full_sweep(self):
        self.assert_equals_a_sweep(
            "load={arrivals: poisson, orders_per_hour: 60}",
            {time: f"orders_per_hour: 60, cycle_time_p95_s: {time}" for time in (250, 600)},
            lambda entry, time: not entry["overloaded"]
            and entry["simulated"]["cycle_time_p95_s"]["high"] < time)

    def test_a_close_call_gets_more_replications_and_is_not_recommended(self):
        fixed = ["slotting.methods=[coi]", "layout.stations=1", "fleet.agvs=2", "replications=12"]
        rate = self.summary_of("run", *fixed)["methods"]["coi"]["simulated"]["orders_per_hour"]["mean"]
        answer = self.answers(f"orders_per_hour: {rate}, max_replications: 12", fixed[0])["coi"]
        self.assertEqual((answer["stations"], answer["agvs"]), (1, 3))
        self.assertIn("2 AGVs and 1 station might do, but that is too close to call after 12", self.printed)

    def test_a_target_out_of_reach_is_explained(self):
        for target, settings, name, advice in (
                ("orders_per_hour: 200", ["picking.line_s=200"], "pickers", "Allow more stations"),
                ("orders_per_hour: 2000", ["picking.line_s=1", "fleet.max_speed_mps=0.3"],
                 "fleet", "more AGVs"),
                ("orders_per_hour: 10, cycle_time_p95_s: 20", [], "load", "more equipment will do little")):
            with self.subTest(name):
                answer = self.answers(target, "slotting.methods=[coi]", *settings)["coi"]
                self.assertEqual((answer["met"], answer["bottleneck"]["name"]), (False, name))
                self.assertIn(advice, self.printed)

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
