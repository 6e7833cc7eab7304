"""A backlog that is topped up, the units picked from it, and a window that suits the site."""
import unittest

from program import ProgramTest, sets


class Backlog(ProgramTest):
    scenario = """\
orders: {generate: {count: 300, skus: 400, lines: [1, 3], quantity: [3, 3]}, holdout: 0}
slotting: {methods: [coi]}
control: {mode: planned, open_orders: 3}
replications: 1
what_ifs: false
"""

    def test_an_order_arrives_whenever_one_opens(self):
        for mode in ("planned", "pooled", "tours"):
            with self.subTest(mode):
                self.fishbone("run", "--out", mode, *sets(f"control.mode={mode}", "load.waiting_orders=7"))
                orders = self.table(f"{mode}/coi/orders.csv")
                opened = sorted(float(order["opened_s"]) for order in orders)
                self.assertGreater(opened[-8], 1000)
                self.assertEqual([float(order["released_s"]) for order in orders], [0] * 7 + opened[:-7])

    def test_no_load_is_offered(self):
        measured = self.summary_of("run", "load.waiting_orders=50")["methods"]["coi"]["replications"][0]
        self.assertIsNone(measured["offered_orders_per_hour"])

    def test_no_open_order_is_left_waiting_for_a_far_rack(self):
        for control in ("mode: planned", "mode: pooled, rack_policy: lines_per_second"):
            with self.subTest(control):
                self.summary_of("run", f"control={{{control}}}", "layout.type=traditional",
                                "orders.generate={count: 4000, skus: 8000, lines: [1, 4], zipf: 0.7}")
                orders = self.table("o/coi/orders.csv")
                longest = max(float(order["done_s"]) - float(order["opened_s"]) for order in orders)
                self.assertLess(longest, 0.15 * max(float(order["done_s"]) for order in orders))

    def test_a_tour_needs_a_whole_wave_to_wait(self):
        done = self.fishbone("check", *sets("control={mode: tours, wave_size: 4}", "load.waiting_orders=3"),
                             code=2)
        self.assertIn("load.waiting_orders", done.stderr)

    def test_units_an_hour_count_the_quantities(self):
        measured = self.summary_of("run", "load.warmup_s=500")["methods"]["coi"]["simulated"]
        self.assertAlmostEqual(measured["units_per_hour"]["mean"], 3 * measured["lines_per_hour"]["mean"])

    def test_an_automatic_window_is_50_orders_a_station(self):
        def metres(stations, window):
            summary = self.summary_of("run", f"layout.stations={stations}", f"control.window={window}")
            return summary["methods"]["coi"]["simulated"]["distance_m"]["mean"]

        self.assertEqual(metres(2, "auto"), metres(2, 200))
        self.assertEqual(metres(5, "auto"), metres(5, 250))
        self.assertNotEqual(metres(5, "auto"), metres(5, 200))

    def test_a_wider_window_is_tried_in_planned_mode_alone(self):
        def gains(*settings):
            summary = self.summary_of("run", "what_ifs=true", "replications=4", "fleet.agvs=4", *settings)
            return {trial["relief"]: trial for trial in summary["trials"]}

        wider = gains("control.window=20")["window"]
        self.assertEqual(wider["amount"], 10)
        self.assertGreater(wider["gain_orders_per_hour"]["mean"], 0)
        self.assertNotIn("window", gains("control.mode=pooled"))
        self.write("few.csv", "order,sku\n" + "".join(f"{n},S{n * 7 % 90}\n" for n in range(100)))
        for window, is_tried in ((30, True), (40, False)):
            tried = gains("orders={file: few.csv, holdout: 0}", f"control.window={window}")
            self.assertEqual("window" in tried, is_tried)


if __name__ == "__main__":
    unittest.main()
