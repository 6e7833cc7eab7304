"""Scenarios on which a short replay misleads. The true values come from far longer runs."""
import random
import unittest
from pathlib import Path

from program import ROOT, ProgramTest, sets

CASES = Path(__file__).parent / "cases"
SUSTAINED = "sustained_orders_per_hour"
# Fewer and shorter days than a planner would ask for, where the case is not about them.
QUICK_DAYS = ("study.capacity.days_met=0.5", "study.capacity.day_h=4", "replications=3")


class Cases(ProgramTest):
    def case(self, command, name, *settings):
        self.write("scenario.yaml", (CASES / f"{name}.yaml").read_text())
        return self.summary_of(command, "what_ifs=false", *settings)

    def coi(self, name, *settings):
        return self.case("run", name, *settings)["methods"]["coi"]

    def answer(self, name, *settings):
        return self.case("study", name, *settings)["study"]["capacity"]["answers"][0]

    def verdicts(self):
        points = self.summary()["study"]["points"]
        return {point["values"]["fleet.agvs"]: point["methods"]["coi"] for point in points}


class Runs(Cases):
    def test_a_night_does_not_inflate_a_difference(self):
        gain = self.case("run", "night")["comparisons"][0]["simulated"][SUSTAINED]
        self.assertAlmostEqual(gain["mean"], 16, delta=2.5)

    def test_refills_cost_a_tenth_although_bins_start_full(self):
        refilled, endless = (self.coi("full-bins", *settings)["simulated"][SUSTAINED]["mean"]
                             for settings in ([], ["stock=null"]))
        self.assertAlmostEqual(1 - refilled / endless, 0.10, delta=0.025)

    def test_the_offered_load_is_what_arrived(self):
        method = self.coi("offered-load")
        self.assertAlmostEqual(method["simulated"]["offered_orders_per_hour"]["mean"], 300, delta=15)
        self.assertTrue(method["overloaded"])

    def test_charging_is_not_useful_work(self):
        self.assertEqual(self.coi("slow-chargers", "what_ifs=true")["bottleneck"]["name"], "chargers")
        limit = self.coi("slow-chargers")["bottleneck"]
        self.assertEqual(limit["name"], "chargers")
        self.assertRegex(limit["text"], r"spend 4[0-5]% of their time charging")
        search = "study.capacity={orders_per_hour: 999, agvs: 12, stations: 4}"
        self.assertEqual(self.answer("slow-chargers", search, "what_ifs=true")["bottleneck"]["name"],
                         "chargers")

    def test_idle_pickers_on_a_long_line_are_not_the_limit(self):
        limit = self.coi("long-line", "what_ifs=true")["bottleneck"]
        self.assertEqual(limit["name"], "aisles")
        self.assertIn("station line", limit["text"])

    def test_one_large_order_at_the_end_does_not_lower_the_sustained_rate(self):
        dice = random.Random(1)
        orders = [dice.sample(range(800), 150 if order % 100 == 99 else 2) for order in range(300)]

        def run(copies):
            rows = (f"{n},S{sku}\n" for n, order in enumerate(orders * copies) for sku in order)
            self.write("orders.csv", "order,sku\n" + "".join(rows))
            return self.summary_of("run", "orders={file: orders.csv, holdout: 0}", "slotting.methods=[coi]",
                                   "fleet.agvs=8", "replications=1",
                                   "what_ifs=false")["methods"]["coi"]["simulated"]

        run(60)
        done = sorted(float(row["done_s"]) for row in self.table("o/coi/orders.csv"))
        truth, short = 15_000 * 3600 / (done[16_500] - done[1500]), run(1)
        self.assertIn("resampled in blocks", " ".join(self.summary()["notes"]))
        self.assertLess(short["orders_per_hour"]["mean"], 0.85 * truth)
        self.assertAlmostEqual(short[SUSTAINED]["mean"] / truth, 1, delta=0.025)

    def test_shifts_follow_the_time_of_day_when_asked_and_a_note_says_when_they_do_not(self):
        times = [(1, 16)] + [(day, hour) for day in (2, 3, 4) for hour in range(8, 20)]
        self.write("orders.csv", "order,sku,time\n" + "".join(
            f"{n},S{n},2024-03-0{day} {hour:02}:00\n" for n, (day, hour) in enumerate(times)))
        site = ["orders={file: orders.csv, holdout: 0}", "load.arrivals=timestamps", "shifts.work=[[7, 21]]",
                "replications=1", "what_ifs=false"]
        for clock, is_noted, is_prompt in (("null", True, False), ("run", False, False),
                                           ("time_of_day", False, True)):
            figures = self.summary_of("run", *site, f"shifts.clock={clock}")["methods"]["coi"]["simulated"]
            self.assertEqual("at 2024-03-01 16:00:00, and shift hours count" in self.printed, is_noted)
            self.assertEqual(figures["cycle_time_p95_s"]["mean"] < 120, is_prompt)

    def test_the_headline_saving_is_the_one_that_the_pooled_replay_measures(self):
        summary = self.case("run", "night", "replications=1")
        comparison, = summary["comparisons"]
        before, after = (method["replications"][0]["rack_moves"] for method in summary["methods"].values())
        saving, predicted = 1 - after / before, comparison["analytic"]["holdout"]["rack_moves"]["mean"]
        self.assertAlmostEqual(comparison["measured"]["rack_moves"]["mean"], saving)
        self.assertGreater(predicted, saving + 0.05)
        self.assertIn(f" {saving:.1%} ", self.printed)
        self.assertRegex(" ".join(comparison["text"]),
                         f"needs {saving:.1%} fewer rack .*paper's model .* {predicted:.1%}")


class Searches(Cases):
    def test_the_first_charge_does_not_count(self):
        answer = self.answer("first-charge", "study.capacity.agv_step=16", "what_ifs=true")
        self.assertEqual((answer["met"], answer["bottleneck"]["name"]), (False, "chargers"))
        for agvs, truth in ((20, 183), (36, 182)):
            self.assertAlmostEqual(self.verdicts()[agvs]["simulated"][SUSTAINED]["mean"], truth, delta=5)

    def test_a_fleet_that_cannot_keep_up_is_refused_however_short_the_replay(self):
        answer = self.answer("short-run", "study.capacity.agvs=[17, 21]", "study.capacity.agv_step=4",
                             *QUICK_DAYS)
        self.assertEqual((answer["met"], answer["agvs"], self.verdicts()[17]["overloaded"]), (True, 21, True))

    def test_a_duration_does_not_hide_late_orders(self):
        search = ["study.capacity.agvs=[19, 22]", "study.capacity.agv_step=3", *QUICK_DAYS]
        self.assertEqual([self.answer("cut-off", *search, *more)["agvs"] for more in ([], ["load=null"])],
                         [22, 22])

    def test_a_peak_that_drains_is_no_overload_whenever_it_falls(self):
        for profile in ([0.7] * 6 + [1.9] * 2, [1.9] * 2 + [0.7] * 6):
            answer = self.answer("evening-peak", f"load.hourly_profile={profile}", "replications=3",
                                 "study.capacity.agvs=[11, 17]", "study.capacity.agv_step=2",
                                 "study.capacity.days_met=0.5")
            self.assertEqual(answer["agvs"], 13)
            self.assertEqual({entry["overloaded"] for entry in self.verdicts().values()}, {False})

    def test_a_holdout_of_a_few_hours_does_not_pass_for_a_whole_day(self):
        minutes = [(day, minute) for day in (4, 5) for minute in range(8 * 60, 16 * 60)]
        self.write("orders.csv", "order,sku,time\n" + "".join(
            f"{n},S{n * 37 % 400},2024-03-0{day} {minute // 60:02}:{minute % 60:02}\n"
            for n, (day, minute) in enumerate(minutes)))
        self.write("scenario.yaml", """\
orders: {file: orders.csv, holdout: 0.15}
slotting: {methods: [coi]}
load: {arrivals: timestamps}
shifts: {clock: time_of_day, work: [[8, 16]]}
study: {capacity: {cycle_time_p95_s: 86400, days_met: 0.5, agvs: [1, 4], stations: 1}}
""")
        answer, = self.summary_of("study")["study"]["capacity"]["answers"]
        rates = {agvs: entry["simulated"][SUSTAINED]["mean"] for agvs, entry in self.verdicts().items()}
        self.assertEqual(answer["agvs"], min(agvs for agvs, rate in rates.items() if rate > 60))
        self.assertTrue(self.verdicts()[1]["overloaded"])

    def test_fleets_that_meet_the_peak_day_on_average_miss_it_on_too_many_days(self):
        for method, agvs in (("coi", 14), ("ts_sc", 12)):
            self.fishbone("study", ROOT / "scenarios/peak-day.yaml", "--out", "o", *sets(
                "control.mode=pooled", "what_ifs=false", f"slotting.methods={method}",
                f"study.capacity.agvs={agvs}", "study.capacity.stations=2"))
            answer, = self.summary()["study"]["capacity"]["answers"]
            self.assertFalse(answer["met"])
            self.assertTrue(0.5 <= answer["days_met"] < 0.95, answer["days_met"])


if __name__ == "__main__":
    unittest.main()
