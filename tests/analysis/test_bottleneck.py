"""The limit that a run names, against what more of each resource really buys."""
import unittest
from pathlib import Path

from program import ProgramTest

CHARGER_BOUND = "battery={chargers: 1, capacity_wh: 60, charge_w: 200}"
# The limit, the settings, a change that relieves it, and one that relieves something else.
SITES = (
    ("fleet", ["fleet.agvs=2"], "fleet.agvs=4", "layout.stations=4"),
    ("pickers", ["fleet.agvs=12", "picking.line_s=30"], "layout.stations=4", "fleet.agvs=24"),
    ("chargers", [CHARGER_BOUND], "battery.chargers=4", "fleet.agvs=8"),
    ("aisles", ["fleet.agvs=60", "layout.stations=8", "picking.line_s=1"], "control.collisions=ignore",
     "fleet.agvs=90"),
    ("aisles", ["fleet.agvs=16", "layout.queue_places=1"], "layout.queue_places=5", "fleet.agvs=32"),
    ("open_orders", ["fleet.agvs=12", "control.open_orders=1"], "control.open_orders=12", "fleet.agvs=24"),
    ("racks", ["control.mode=tours", "orders.generate.zipf=2"], "control.mode=pooled", "fleet.agvs=8"),
    ("pickers", ["control.mode=planned", "fleet.agvs=40", "picking.line_s=5"], "layout.stations=4",
     "control.open_orders=14"),
    ("racks", ["control.mode=planned", "orders.generate.zipf=1.2", "layout.stations=4", "fleet.agvs=16"],
     "racks.copy_bins=4", "layout.stations=8"),
    ("refill_stations", ["fleet.agvs=16", "layout.refill_stations=1",
                         "stock={units_per_bin: 1, refill_s: 30}"],
     "layout.refill_stations=3", "fleet.agvs=32"),
    ("load", ["load={arrivals: poisson, orders_per_hour: 20}"], "load.orders_per_hour=40", "fleet.agvs=8"),
)


class Bottleneck(ProgramTest):
    scenario = """\
orders: {generate: {count: 1200, skus: 800, lines: [1, 3]}}
layout: {stations: 2}
slotting: {methods: [coi]}
fleet: {agvs: 4}
control: {mode: pooled}
replications: 1
"""

    def limit_and_rate(self, *settings):
        method = self.summary_of("run", *settings)["methods"]["coi"]
        return method["bottleneck"]["name"], method["simulated"]["orders_per_hour"]["mean"]

    def test_relieving_the_named_limit_raises_throughput_and_relieving_another_does_not(self):
        for name, settings, relief, wrong_relief in SITES:
            with self.subTest(name):
                limit, rate = self.limit_and_rate(*settings)
                self.assertEqual(limit, name)
                self.assertGreater(self.limit_and_rate(*settings, relief)[1], 1.3 * rate)
                self.assertLess(self.limit_and_rate(*settings, wrong_relief)[1], 1.15 * rate)

    def answer_for(self, *settings):
        site = self.summary_of("optimize", *settings)["scenario"]
        search = f"agvs: {site['fleet']['agvs']}, stations: {site['layout']['stations']}"
        study = self.summary_of("study", *settings, f"study.capacity={{orders_per_hour: 1e5, {search}}}")
        return study["study"]["capacity"]["answers"][0]

    def test_a_study_finds_the_same_limits_by_trial(self):
        for name, settings, _, _ in SITES[:3] + SITES[4:7]:
            with self.subTest(name):
                self.assertEqual(self.answer_for(*settings)["bottleneck"]["name"], name)

    def test_a_station_does_not_win_by_the_open_orders_that_it_brings(self):
        summary = self.summary_of("run", "replications=3", "layout={type: traditional, stations: 3}",
                                  "fleet.agvs=30",
                                  "orders.generate={count: 1200, skus: 3000, lines: [1, 1]}",
                                  "control.open_orders=3", "picking.line_s=3")
        self.assertEqual(summary["methods"]["coi"]["bottleneck"]["name"], "open_orders")
        self.assertIn("The limit is control.open_orders", self.printed)

    def test_shorter_picks_stand_in_for_a_station_that_does_not_fit(self):
        summary = self.summary_of("run", "replications=2", "fleet.agvs=30", "picking.line_s=60",
                                  "orders.generate.skus=400", "control.mode=planned",
                                  "layout={type: traditional, width_m: 12, depth_m: 16, stations: 4}")
        self.assertNotIn("stations", [trial["relief"] for trial in summary["trials"]])
        self.assertEqual(summary["trials"][0]["relief"], "pick_speed")
        self.assertEqual(summary["methods"]["coi"]["bottleneck"]["name"], "pickers")

    def test_where_one_charger_is_the_limit_a_second_doubles_the_rate(self):
        answer = self.answer_for(CHARGER_BOUND, "fleet.agvs=8")
        rate = answer["full_load_orders_per_hour"]["mean"]
        gains = {trial["text"]: trial["gain_orders_per_hour"]["mean"] / rate for trial in answer["trials"]}
        self.assertAlmostEqual(gains["one more charger"], 1, delta=0.1)
        self.assertAlmostEqual(gains["one more AGV"], 0, delta=0.04)


class StockLimit(ProgramTest):
    """The AGVs look busy here, but more of them pick no more."""
    scenario = (Path(__file__).parent / "cases/stock-limit.yaml").read_text()

    def test_a_run_tries_every_resource_and_does_not_blame_the_fleet(self):
        summary = self.summary_of("run")
        gains = {trial["relief"]: trial["gain_orders_per_hour"]["mean"] for trial in summary["trials"]}
        self.assertEqual(set(gains),
                         {"agvs", "stations", "refill_stations", "bay_places", "open_orders", "traffic",
                          "window"})
        limit = summary["methods"]["coi"]["bottleneck"]
        self.assertEqual((limit["name"], max(gains, key=gains.get)), ("refill_stations", "refill_stations"))
        self.assertRegex(self.printed, "Nothing that was tried buys much: .* copies of its SKUs may buy more")
        rate = summary["methods"]["coi"]["simulated"]["sustained_orders_per_hour"]["mean"]
        with_copies = self.summary_of("run", "racks.copy_bins=1", "what_ifs=false")["methods"]["coi"]
        self.assertGreater(with_copies["simulated"]["sustained_orders_per_hour"]["mean"] - rate,
                           2 * max(gains.values()))

    def test_a_sweep_withdraws_the_guess_that_its_next_point_refutes(self):
        points = self.summary_of("study", "study.sweep={fleet.agvs: [20, 12, 4]}")["study"]["points"]
        self.assertEqual([point["methods"]["coi"]["bottleneck"]["name"] for point in points[1:]],
                         ["unknown", "fleet"])


if __name__ == "__main__":
    unittest.main()
