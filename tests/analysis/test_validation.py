"""The terms of the gap between the objective and the replay."""
import unittest

import trace_counts
from program import ProgramTest, sets


class Validation(ProgramTest):
    def gaps(self, *settings):
        summary = self.summary_of("run", "slotting.methods=[coi]", *settings)
        validation = summary["methods"]["coi"]["validation"]
        return validation["rack_moves"], validation["distance_m"]

    def test_tours_without_collisions_measure_what_was_predicted(self):
        for settings in (["control.wave_size=1"], ["control.wave_size=4", "layout.stations=3"],
                         ["layout.type=traditional", "racks.copy_bins=1", "control.wave_size=7"]):
            moves, metres = self.gaps("control.collisions=ignore", *settings)
            self.assertEqual(moves["measured"], moves["predicted"])
            self.assertAlmostEqual(metres["measured"] / metres["predicted"], 1, delta=1e-6)

    def test_detours_and_service_explain_all_that_traffic_adds_to_tours(self):
        _, metres = self.gaps("fleet.agvs=12")
        self.assertNotEqual(metres["measured"], metres["predicted"])
        self.assertAlmostEqual(metres["predicted"] + metres["detours"] + metres["service"],
                               metres["measured"], places=2)

    def test_the_measured_terms_explain_all_that_pooling_changes(self):
        for settings in ([], ["control.wave_size=3", "layout.type=traditional"], ["stock={units_per_bin: 3}"],
                         ["control.return_policy=nearest_free", "battery={capacity_wh: 40}"]):
            moves, metres = self.gaps("control.mode=pooled", "replications=1", *settings)
            self.assertLess(moves["pooling"], 0)
            self.assertEqual(moves["other"], 0)
            self.assertAlmostEqual(metres["other"], 0, places=2)

    def test_the_metres_of_pooling_are_those_between_two_traces(self):
        # On this floor the shortest empty way is along the lattice, and with no traffic a rack takes the
        # shortest loaded way. So neither side of the term needs the objective or its table of distances.
        site = sets("replications=1", "layout.type=traditional", "control.collisions=ignore")
        self.fishbone("optimize", "--out", "made", *site)

        def trace_of(*settings):
            self.fishbone("simulate", "--slotting", "made/coi/slotting.csv", "--out", "o", "--trace", *site,
                          *sets(*settings))
            return self.table("o/given/trace.csv")

        for wave, settings in ((1, []), (3, []), (1, ["stock={units_per_bin: 3}"]),
                               (1, ["control.return_policy=nearest_free"]),
                               (1, ["battery={capacity_wh: 40}"])):
            with self.subTest(wave=wave, settings=settings):
                tours_m = trace_counts.metres(trace_of(f"control.wave_size={wave}"))
                trace = trace_of(f"control.wave_size={wave}", "control.mode=pooled", *settings)
                shortest_m = sum(
                    trip.loaded_m + sum(abs(a - b) for a, b in zip(trip.fetched_from, trip.lifted_at))
                    for trip in trace_counts.pick_trips(trace))
                gap = self.summary()["methods"]["given"]["validation"]["distance_m"]
                self.assertAlmostEqual(gap["pooling"], shortest_m - tours_m, places=2)
                self.assertAlmostEqual(gap["service"] + gap["detours"],
                                       trace_counts.metres(trace) - shortest_m, places=2)


class OnPaper(ProgramTest):
    """Home is at (0, 1), and the station's bay runs from (0, 0) to (2, 0)."""
    scenario = "orders: {file: orders.csv, holdout: 0}\nlayout: {map: floor.txt}\nreplications: 1\n"

    def gaps(self, floor, slots, orders, *settings):
        self.write("floor.txt", floor)
        self.write("site.csv", "sku,slot\n" + "".join(f"{sku},{slot}\n" for sku, slot in slots.items()))
        self.write("orders.csv", "order,sku\n" + "".join(f"{n},{sku}\n" for n, sku in enumerate(orders)))
        self.fishbone("simulate", "--slotting", "site.csv", "--out", "o", *sets(*settings))
        validation = self.summary()["methods"]["given"]["validation"]
        return [{term: round(value, 6) for term, value in validation[figure].items() if abs(value) > 1e-6}
                for figure in ("rack_moves", "distance_m")]

    def test_five_orders_for_one_rack_share_a_trip(self):
        # A tour is 4 m to the slot at (3, 2), 7 m to the picker, 3 m back and 4 m home. Pooled, one trip
        # serves all five orders, and the AGV stays where it is.
        moves, metres = self.gaps("###RR\nH....\nqqS##\n", {"A": 0}, "AAAAA", "fleet.agvs=1",
                                  "control={mode: pooled, collisions: ignore}")
        self.assertEqual(moves, {"predicted": 5, "measured": 1, "pooling": -4})
        self.assertEqual(metres, {"predicted": 5 * 18, "measured": 14, "pooling": 14 - 5 * 18})

    def test_parking_is_service_and_a_longer_fetch_is_a_detour(self):
        # The AGV parks in the slot at (1, 2), 2 m from home. Its tour starts there and goes by way of home,
        # and after the tour it parks there again: 4 m of service. It meets nobody, so it makes no detour.
        floor = "#R#RR\nH....\nqqS##\n"
        _, metres = self.gaps(floor, {"A": 2}, "A", "fleet.agvs=1")
        self.assertEqual(metres, {"predicted": 22, "service": 4, "measured": 26})
        # With a battery that is low after each trip it charges at (6, 1) between the two racks of an order.
        # From the slot at (3, 2) that is 4 m of service. It then fetches the rack at (4, 2) over 3 m, where
        # the tour has 1 m: a detour of 2 m.
        self.write("orders.csv", "order,sku\n1,A\n1,B\n")
        self.write("floor.txt", "###RR##\nH.....C\nqqS####\n")
        self.write("site.csv", "sku,slot\nA,0\nB,1\n")
        self.fishbone("simulate", "--slotting", "site.csv", "--out", "o", *sets(
            "fleet.agvs=1", "control.collisions=ignore", "battery={capacity_wh: 100, charge_below: 0.899}"))
        metres = self.summary()["methods"]["given"]["validation"]["distance_m"]
        self.assertEqual([round(metres[term], 6) for term in ("service", "detours", "other")], [4, 2, 0])


if __name__ == "__main__":
    unittest.main()
