"""The forecast against the replay, and what the output says of the two."""
import itertools
import unittest

from program import ProgramTest, sets
from trace_counts import metres, pick_trips

LIMITS = {"station_visits": 0.05, "rack_moves": 0.1, "distance_m": 0.1, "orders_per_hour": 0.1}


class Forecast(ProgramTest):
    scenario = """\
orders: {generate: {count: 3000, skus: 1200, lines: [1, 5], zipf: 0.5, affinity: 0.4}, holdout: 0.7}
slotting: {methods: [coi]}
control: {mode: planned, window: 40}
replications: 1
what_ifs: false
"""

    def assert_predicts(self, *settings, limits=LIMITS):
        self.fishbone("run", "--out", "o", "--trace", *sets(*settings))
        method = self.summary()["methods"]["coi"]
        measured, trace = method["replications"][0], self.table("o/coi/trace.csv")
        trips = pick_trips(trace)
        last_s = max(float(row["t"]) for row in trace)
        counted = {"rack_moves": len(trips), "station_visits": sum(len(trip.pick_stations) for trip in trips),
                   "distance_m": metres(trace) - measured["service_m"] - measured["loaded_detour_m"],
                   "orders_per_hour": len(self.table("o/coi/orders.csv")) / last_s * 3600}
        for name, limit in limits.items():
            self.assertAlmostEqual(method["forecast"][name] / counted[name], 1, delta=limit, msg=name)
            # What the summary calls unexplained must be the forecast's error against the trace.
            self.assertAlmostEqual(method["validation"]["forecast"][name]["other"],
                                   counted[name] - method["forecast"][name],
                                   delta=0.5 + counted[name] * 1e-4, msg=name)

    def test_it_holds_in_both_modes_and_layouts_from_few_agvs_to_saturation(self):
        for mode, layout, agvs in itertools.product(("pooled", "planned"), ("fishbone", "traditional"),
                                                    (4, 16, 40)):
            with self.subTest(mode=mode, layout=layout, agvs=agvs):
                self.assert_predicts(f"control.mode={mode}", f"layout.type={layout}", f"fleet.agvs={agvs}")

    def test_it_holds_on_the_other_floors_and_with_refill_stations(self):
        floors = (["layout.station_line=direct", "control.routing=congestion"],
                  ["layout={type: flying_v, station_walls: [front, left, back, right]}"],
                  ["layout={type: traditional, refill_stations: 1}", "stock={units_per_bin: 4}"],
                  ["layout.type=traditional", "control.stop_policy=never"])
        for mode, floor in itertools.product(("pooled", "planned"), floors):
            with self.subTest(mode=mode, floor=floor):
                self.assert_predicts(f"control.mode={mode}", "fleet.agvs=16", *floor)

    def test_without_a_replay_it_gives_the_verdict(self):
        methods = self.summary_of("optimize", "slotting.methods=[coi, random]")["methods"]
        loss = methods["random"]["forecast"]["rack_moves"] / methods["coi"]["forecast"]["rack_moves"] - 1
        self.assertIn("The slotting coi needs least travel by the forecast", self.printed)
        self.assertRegex(self.printed, rf"random \S+ {-loss:.1%}")

    def test_it_warns_where_many_lines_are_split(self):
        for units, is_warned in ((3, True), (9, False)):
            self.summary_of("optimize", "orders.generate.quantity=[1, 9]", f"stock.units_per_bin={units}")
            self.assertEqual("larger than their bins" in self.printed, is_warned)

    def test_it_follows_the_other_settings(self):
        for settings in (["picking={line_s: 6, unit_s: 1, put_s: 4, rack_s: 3}",
                          "fleet.loaded_speed_mps=0.8"],
                         ["load={arrivals: poisson, orders_per_hour: 100}"],
                         ["load={arrivals: poisson, orders_per_hour: 100}", "orders.generate.zipf=1"],
                         ["orders.generate={count: 3000, skus: 1200, lines: 1}", "fleet.agvs=30",
                          "control={mode: planned, open_orders: 1, window: 1}"],
                         ["battery={chargers: 1, capacity_wh: 100}"],
                         ["stock={units_per_bin: 3}"],
                         ["shifts={period_h: 1, breaks: [[0.5, 0.8]]}"],
                         ["control.return_policy=nearest_free"],
                         ["control={mode: pooled, order_policy: best_match, rack_policy: oldest_order}"]):
            with self.subTest(settings):
                self.assert_predicts(*settings, limits={**LIMITS, "station_visits": 0.1})

    def test_it_knows_that_more_stations_do_not_help_one_overworked_rack(self):
        method = self.summary_of("run", "orders.generate.zipf=1.2", "layout.stations=8",
                                 "fleet.agvs=30")["methods"]["coi"]
        self.assertGreater(method["replications"][0]["busiest_rack_utilisation"], 0.8)
        gap = method["validation"]["forecast"]["orders_per_hour"]
        self.assertAlmostEqual(gap["predicted"] / gap["measured"], 1, delta=0.2)

    def test_a_file_shorter_than_the_window_still_has_a_sustained_rate(self):
        self.write("few.csv", "order,sku\n" + "".join(f"{n},{n * 37 % 500}\n" for n in range(700)))
        method = self.summary_of("run", "orders={file: few.csv, holdout: 0.3}",
                                 "control.window=200")["methods"]["coi"]
        self.assertGreater(method["replications"][0]["sustained_orders_per_hour"], 0)
        self.assertIn("the longer runs use a control.window of 105", self.printed)

    def test_the_rate_covers_the_measured_span_and_the_rest_counts_as_unfinished(self):
        method = self.summary_of("run", "load={arrivals: poisson, orders_per_hour: 100, warmup_s: 3600, "
                                 "duration_s: 7200, hourly_profile: [1, 2, 0, 1]}")["methods"]["coi"]
        self.assertAlmostEqual(method["forecast"]["orders_per_hour"], 200, delta=35)
        gaps = method["validation"]["forecast"]
        self.assertAlmostEqual(gaps["orders_per_hour"]["other"], 0, delta=20)
        self.assertLess(gaps["rack_moves"]["unfinished"], -0.8 * gaps["rack_moves"]["predicted"])

    def test_optimize_prints_the_same_forecast_without_a_replay(self):
        forecast = self.summary_of("run")["methods"]["coi"]["forecast"]
        self.assertEqual(self.summary_of("optimize")["methods"]["coi"]["forecast"], forecast)
        self.assertIn(f"coi {forecast['orders_per_hour']:.1f} {forecast['rack_moves']:,}", self.printed)

    def test_optimize_still_slots_where_no_replay_is_possible(self):
        self.fishbone("run", *sets("load.arrivals=timestamps"), code=2)
        summary = self.summary_of("optimize", "load.arrivals=timestamps")
        self.assertIsNone(summary["methods"]["coi"]["forecast"])
        self.assertIn("There is no forecast: load.arrivals", self.printed)


if __name__ == "__main__":
    unittest.main()
