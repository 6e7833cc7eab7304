"""Checks against the public data and the independent audit in ../shared, where that folder exists."""
import subprocess
import sys
import unittest

from program import ROOT, ProgramTest, sets, skip_all

SHARED = ROOT.parent / "shared"


class OnlineRetail(ProgramTest):
    def test_the_reference_figures_hold_and_the_replay_measures_what_was_predicted(self):
        self.fishbone("run", SHARED / "scenarios/online-retail.yaml", "--out", "o", *sets("what_ifs=false"))
        summary = self.summary()
        counts = [summary["input"][name] for name in ("rows", "orders", "skus", "lines", "history_orders")]
        self.assertEqual(counts, [541_909, 20_538, 3_808, 518_383, 14_376])
        self.assertLessEqual({10_624, 2_399}, set(summary["input"]["skipped"].values()))
        coi, ts_sc = (summary["methods"][name]["analytic"] for name in ("coi", "ts_sc"))
        self.assertEqual((coi["history"]["rack_moves"], coi["holdout"]["rack_moves"]), (284_583, 139_706))
        self.assertLessEqual(ts_sc["holdout"]["rack_moves"], 106_000)
        self.assertLess(ts_sc["holdout"]["distance_m"], coi["holdout"]["distance_m"])
        for method in summary["methods"].values():
            predicted, measured = method["analytic"]["holdout"], method["replications"][0]
            self.assertEqual(measured["rack_moves"], predicted["rack_moves"])
            self.assertAlmostEqual(measured["distance_m"] / predicted["distance_m"], 1, delta=1e-6)

    def test_sorting_by_code_gives_the_reference_figure(self):
        self.fishbone("optimize", SHARED / "scenarios/online-retail.yaml", "--out", "o",
                      *sets("slotting.methods=[by_code]"))
        self.assertEqual(self.summary()["methods"]["by_code"]["analytic"]["holdout"]["rack_moves"], 118_643)


class MisleadingCases(ProgramTest):
    def case(self, name, *settings):
        self.fishbone("run", SHARED / f"cases/figures/{name}.yaml", "--out", "o",
                      *sets("what_ifs=false", *settings))
        return self.summary()

    def test_the_tail_does_not_count(self):
        # Counting finished orders gives 29.0, but that leaves out the large ones still in progress.
        rate = self.case("tail")["methods"]["coi"]["simulated"]["sustained_orders_per_hour"]["mean"]
        self.assertAlmostEqual(rate, 28.3, delta=0.8)

    def test_shifts_by_the_time_of_day_cover_the_orders(self):
        figures = self.case("shift-clock", "shifts.clock=time_of_day")["methods"]["coi"]["simulated"]
        self.assertAlmostEqual(figures["cycle_time_median_s"]["mean"], 240, delta=20)

    def test_the_pooled_saving_is_the_measured_one(self):
        saving = self.case("pooled-saving", "slotting.methods=[coi, joint]")["comparisons"][0]["measured"]
        self.assertAlmostEqual(saving["rack_moves"]["mean"], 0.165, delta=0.01)
        self.assertAlmostEqual(saving["distance_m"]["mean"], 0.191, delta=0.01)


class Audit(ProgramTest):
    def audit(self, *settings):
        self.fishbone("run", "--out", "o", "--trace",
                      *sets("replications=1", "slotting.methods=[ts_sc]", "what_ifs=false", *settings))
        done = subprocess.run([sys.executable, SHARED / "tools/audit.py", self.folder / "o"],
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return self.summary()["methods"]["ts_sc"]["replications"][0]

    def test_traces_pass_in_all_modes_with_1_12_and_60_agvs(self):
        for mode in ("tours", "pooled", "planned"):
            for agvs in (1, 12, 60):
                with self.subTest(mode=mode, agvs=agvs):
                    self.audit(f"control.mode={mode}", f"fleet.agvs={agvs}", "layout.stations=4",
                               "orders.generate={count: 200, skus: 800, lines: [1, 3]}")

    def test_traces_pass_with_due_times(self):
        for mode in ("pooled", "planned"):
            with self.subTest(mode):
                run = self.audit(f"control.mode={mode}",
                                 "load={arrivals: poisson, orders_per_hour: 600, replay: all}",
                                 "service.cutoffs=[{order_by_h: 0.1, ready_by_h: 0.2},"
                                 " {order_by_h: 0.3, ready_by_h: 2}]")
                self.assertLess(0, run["on_time_share"])

    def test_a_trace_passes_with_batteries_refills_and_breakdowns(self):
        run = self.audit("layout.type=traditional", "control.mode=pooled",
                         "battery={enabled: true, capacity_wh: 40}",
                         "stock={enabled: true, units_per_bin: 3}",
                         "breakdowns={enabled: true, mean_between_h: 0.1, mean_repair_s: 20}")
        self.assertGreater(min(run["charges"], run["replenishment_moves"], run["breakdowns"]), 0)

    def test_traces_pass_on_every_kind_of_floor_with_congestion_routing(self):
        self.write("open.txt", "S" + "." * 18 + "S\n" + (".RRRRRR.RRRRR.RRRRR.\n" + "." * 20 + "\n") * 6
                   + "." * 20 + "\nF........S..........\n")
        floors = ("{station_line: direct, stations: 6, refill_stations: 2}",
                  "{type: flying_v, angle_deg: 30, station_walls: [front, left]}",
                  "{type: traditional, station_walls: [front, right, back, left], refill_stations: 1}",
                  "{map: open.txt}", "{map: open.txt, derived_queue_places: 4}",
                  f"{{map: {SHARED / 'data/rawsim-o-default.xinst'}}}")
        for number, floor in enumerate(floors):
            for mode in ("tours", "pooled") if number % 2 else ("pooled", "planned"):
                with self.subTest(mode=mode, floor=floor):
                    self.audit(f"layout={floor}",
                               f"control={{mode: {mode}, routing: congestion, wave_size: 2}}",
                               "fleet.agvs=30", "stock={units_per_bin: 2}",
                               "breakdowns={mean_between_h: 0.5, mean_repair_s: 60}",
                               "orders.generate={count: 300, skus: 600, lines: [1, 3]}")

    def test_traces_pass_with_racks_put_away_by_next_use_under_a_topped_up_backlog(self):
        for control in ("mode: planned, window: auto", "mode: pooled, rack_policy: lines_per_second"):
            for waiting in (10, 100):
                with self.subTest(control=control, waiting=waiting):
                    self.audit(f"control={{{control}, return_policy: by_next_use, routing: congestion}}",
                               f"load.waiting_orders={waiting}", "fleet.agvs=40", "layout.stations=6",
                               "orders.generate={count: 1000, skus: 1500, lines: [1, 3], zipf: 0.6}")

    def test_traces_with_split_lines_pass(self):
        for mode in ("tours", "pooled", "planned"):
            run = self.audit(f"control.mode={mode}", "stock={units_per_bin: 4}", "racks.copy_bins=2",
                             "orders.generate={count: 100, skus: 100, lines: [1, 3], quantity: [1, 9]}")
            self.assertGreater(run["part_picks"], 0)

    def test_a_planned_trace_passes_with_racks_that_leave_early_or_turn_back(self):
        run = self.audit("control.mode=planned", "picking={put_s: 7, rack_s: 1, cv: 2}", "fleet.agvs=12",
                         "fleet.loaded_speed_mps=0.8", "layout={stations: 1, queue_places: 2}",
                         "orders.generate={count: 400, skus: 3000, lines: [1, 2]}")
        self.assertGreater(run["racks_turned_back"], 0)


if __name__ == "__main__":
    if not SHARED.is_dir():
        skip_all(f"{SHARED} is absent")
    unittest.main()
