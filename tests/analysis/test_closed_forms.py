"""Sustained rates against what can be worked out. Each replay is far too short to show them."""
import unittest

from program import ProgramTest


class ClosedForms(ProgramTest):
    scenario = """\
orders: {generate: {count: 2000, skus: 3200, lines: 1}, holdout: 0.05}
what_ifs: false
racks: {bins: 2}
layout: {stations: 1}
slotting: {methods: [coi]}
control: {collisions: ignore}
replications: 6
"""

    def assert_sustains(self, theory, *settings, tolerance=0.02):
        rate = self.summary_of("run", *settings)["methods"]["coi"]["simulated"]["sustained_orders_per_hour"]
        print(f"{self.id()}: {rate['mean']:.1f} ± {rate['high'] - rate['mean']:.1f}, theory {theory:.1f}")
        self.assertAlmostEqual(rate["mean"] / theory, 1, delta=tolerance)

    def driving_s(self):
        """Of one tour, from one AGV that never waits, on the same history."""
        summary = self.summary_of("run", "fleet.agvs=1", "picking.line_s=0", "replications=1",
                                  "orders.generate.count=19000", "orders.holdout=0.9")
        return summary["methods"]["coi"]["simulated"]["duration_s"]["mean"] / 17100

    def test_the_fleet_uses_no_more_energy_than_the_chargers_give(self):
        tour_wh = 300 * self.driving_s() / 3600
        self.assert_sustains(2 * 400 / tour_wh, "fleet.agvs=20",
                             "battery={chargers: 2, charge_w: 400, empty_w: 300, standing_w: 0}")

    def test_a_busy_picker_divides_the_hour_between_picks_and_refills(self):
        # A bin of 20 falls below 4 with its 17th unit.
        self.assert_sustains(3600 / (10 + 85 / 17), "fleet.agvs=60", "control.mode=pooled",
                             "control.open_orders=60", "stock={units_per_bin: 20, refill_s: 85}")

    def test_a_closed_fleet_follows_mean_value_analysis(self):
        driving_s, pick_s, at_station = self.driving_s(), 20, 0
        for agvs in range(1, 13):
            response_s = pick_s * (1 + at_station)
            rate = agvs / (driving_s + response_s)
            at_station = rate * response_s
            if agvs in (4, 12):
                self.assert_sustains(3600 * rate, f"fleet.agvs={agvs}",
                                     f"picking={{line_s: {pick_s}, distribution: exponential}}")

    def test_breaks_and_nights_do_not_change_what_a_busy_picker_does_in_a_working_hour(self):
        self.assert_sustains(360, "fleet.agvs=60", "shifts={work: [[6, 14]], breaks: [[10, 10.5]]}")

    def test_a_lone_agv_loses_its_repair_time_even_if_it_seldom_fails(self):
        # It fails once in about 430 tours, so a short run would often see no failure.
        tour_s = self.driving_s()
        self.assert_sustains(3600 / (tour_s * (1 + 2 / 17) + 10), "fleet.agvs=1", "replications=12",
                             "breakdowns={mean_between_h: 17, mean_repair_s: 7200}", tolerance=0.03)

    def test_without_a_steady_state_there_is_no_rate_and_a_note_says_why(self):
        self.write("few.csv", "order,sku\n" + "".join(f"{order},S{order}\n" for order in range(10)))
        for setting, cause in (("battery={capacity_wh: 1e6}", "energy in the batteries"),
                               ("orders={file: few.csv}", "fewer orders are replayed")):
            summary = self.summary_of("run", "replications=1", setting)
            self.assertIsNone(summary["methods"]["coi"]["simulated"]["sustained_lines_per_hour"]["mean"])
            self.assertRegex(self.printed, f"no steady state: .*{cause}")


if __name__ == "__main__":
    unittest.main()
