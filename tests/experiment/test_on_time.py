"""Due times, days and the question of being on time, from the order file to the answer."""
import random
import unittest
from collections import Counter
from datetime import datetime, timedelta

from program import ProgramTest, sets

SUSTAINED = "sustained_orders_per_hour"
MONDAY = datetime(2024, 1, 1)
SITE = """\
orders: {file: orders.csv}
layout: {station_line: direct, stations: 1}
slotting: {methods: [coi]}
control: {mode: planned}
fleet: {agvs: 3}
load: {arrivals: timestamps}
shifts: {work: [[8, 12]], days: [mon, tue, wed, thu, fri]}
service: {last_order_before_close_h: 1}
replications: 1
what_ifs: false
"""
QUESTION = ("study.capacity={on_time: 0.98, days_met: 1, agvs: auto, stations: auto}", "replications=3")


def order_rows(orders_by_day, from_h=8, to_h=11):
    draw = random.Random(1)
    times = sorted(MONDAY + timedelta(days=day, seconds=round(3600 * draw.uniform(from_h, to_h)))
                   for day, count in orders_by_day.items() for _ in range(count))
    return "order,sku,time\n" + "".join(f"O{number},S{sku},{time}\n" for number, time in enumerate(times)
                                        for sku in draw.sample(range(300), 2))


class OnTimeTest(ProgramTest):
    scenario = SITE

    def kinds(self, summary):
        return {finding["kind"] for finding in summary["findings"]}


class Runs(OnTimeTest):
    def test_due_times_and_days_are_those_worked_out_on_paper(self):
        self.write("orders.csv", "order,sku,time,Ship by\n"
                   "first,A,2024-01-04 09:00,\n"
                   "hasty,B,2024-01-04 09:30:00,2024-01-04 09:30:25\n"
                   "dated,A,2024-01-04 10:00,2024-01-05\n"
                   "dated,B,2024-01-04 10:00,2024-01-05\n"
                   "hopeless,B,2024-01-05 10:00:00,2024-01-05 10:00:19\n"
                   "weekend,C,2024-01-05 11:01,\n")
        summary = self.summary_of("run", "load.replay=all", "orders.columns.due=Ship by", "fleet.lift_s=30")
        self.assertEqual([float(row["due_s"]) for row in self.table("o/coi/orders.csv")],
                         [3 * 3600, 1825, 27 * 3600, 25 * 3600 + 19, 99 * 3600])
        self.assertEqual(self.read("o/coi/days.csv").split(), [
            "date,orders,lines,on_time_share", "2024-01-04,2,2,0.5", "2024-01-05,2,3,1", "2024-01-08,1,1,1"])
        measures = summary["methods"]["coi"]["replications"][0]
        self.assertEqual((measures["on_time_share"], measures["orders_out_of_reach"]), (0.75, 1))
        self.assertIn('"hopeless"', self.printed)
        self.assertIn("overrides the cut-offs", self.printed)
        self.assertEqual(summary["replayed"], "all")

    def test_a_due_column_is_read_only_where_it_is_named_and_init_names_it(self):
        self.write("orders.csv", "order,sku,time,Ship by\n" + "".join(
            f"{number},S{number % 7},2024-01-0{1 + number // 10} 09:0{number % 10},2024-01-09\n"
            for number in range(40)))
        self.assertIn("orders.columns.due", self.fishbone("check").stdout)
        self.summary_of("run", "service=null")
        self.assertEqual({row["due_s"] for row in self.table("o/coi/orders.csv")}, {""})
        self.assertNotIn("coi/days.csv", self.results())
        (self.folder / "scenario.yaml").unlink()
        self.fishbone("init", "orders.csv")
        self.assertIn('due: "Ship by"', self.read("scenario.yaml"))

    def test_a_site_that_idles_all_morning_and_closes_on_a_backlog_has_no_room_to_spare(self):
        self.write("orders.csv", order_rows({0: 200, 1: 200, 2: 200}, 10.5, 11))
        for service, words in ("{last_order_before_close_h: 1}", "are on time"), ("null", "stay overnight"):
            with self.subTest(service):
                summary = self.summary_of("run", f"service={service}", "fleet.agvs=2", "load.replay=all")
                self.assertIn(words, summary["headline"]["decision"])
                self.assertNotIn("room_to_spare", self.kinds(summary))

    def test_the_load_is_spread_over_working_days_alone(self):
        self.write("orders.csv", order_rows({day: 120 for day in range(12) if day % 7 < 5}))
        self.summary_of("run", "orders.holdout=0")
        self.assertRegex(self.printed, r"mean load of 30\b")

    def test_drawn_arrivals_are_due_too_and_start_on_a_monday(self):
        self.write("orders.csv", order_rows({3: 400}))
        self.summary_of("run", "load={arrivals: poisson, orders_per_hour: 10, within_shifts: true}",
                        "load.replay=all")
        rows = self.table("o/coi/orders.csv")
        for row in rows:
            day, hour = divmod(float(row["released_s"]) / 3600, 24)
            self.assertTrue(day % 7 < 5 and 8 <= hour <= 12, row)
            due_day = day if hour <= 11 else day + (3 if day % 7 == 4 else 1)
            self.assertEqual(float(row["due_s"]), 3600 * (24 * due_day + 12))
        self.assertEqual([row["date"] for row in self.table("o/coi/days.csv")][:6], list("123458"))

    def test_growth_multiplies_the_orders_of_each_day(self):
        self.write("orders.csv", order_rows({0: 100, 1: 40}))
        self.summary_of("run", "load.replay=all", "load.growth=1.5")
        self.assertEqual([(row["orders"], row["lines"]) for row in self.table("o/coi/days.csv")],
                         [("150", "300"), ("60", "120")])

    def test_further_orders_keep_the_lead_time_of_a_due_column(self):
        self.write("orders.csv", "order,sku,time,due\n" + "".join(
            f"{n},S{n},2024-01-01 08:{n:02}:00,2024-01-01 09:{n:02}:00\n" for n in range(0, 60, 3)))
        self.summary_of("run", "load.growth=3", "orders.columns.due=due")
        self.assertEqual({round(float(row["due_s"]) - float(row["released_s"]), 3)
                          for row in self.table("o/coi/orders.csv")}, {3600})

    def test_orders_with_dates_alone_arrive_before_their_due_times(self):
        self.write("orders.csv", "order,sku,time,due\n" + "".join(
            f"{n},S{n},2024-01-0{1 + n // 20},{'9999-12-31' if n % 2 else f'2024-01-0{1 + n // 20} 10:00'}\n"
            for n in range(60)))
        self.summary_of("run", "load.replay=all", "load.within_shifts=true", "orders.columns.due=due")
        leads = [(int(row["order"]) % 2, float(row["due_s"]) - float(row["released_s"]))
                 for row in self.table("o/coi/orders.csv")]
        self.assertTrue(all(3600 < lead < (4 if by_cutoff else 2) * 3600 for by_cutoff, lead in leads), leads)

    def test_a_night_without_dates_runs_from_the_evening_into_the_morning(self):
        self.write("orders.csv", "order,sku,time\nlate,A,04:30\nfirst,B,22:30\nsecond,C,23:45\n")
        self.summary_of("run", "load.replay=all", "shifts.work=[[22, 6]]")
        self.assertEqual([(row["order"], float(row["released_s"]) / 3600, float(row["due_s"]) / 3600)
                          for row in self.table("o/coi/orders.csv")],
                         [("first", 0, 7.5), ("second", 1.25, 7.5), ("late", 6, 7.5)])

    def test_a_forecast_is_printed_for_a_working_hour(self):
        self.write("orders.csv", order_rows({0: 3000}))
        settings = "load={arrivals: backlog, replay: all}", "service=null"
        forecast = self.summary_of("optimize", *settings)["headline"]["tables"][0]["rows"]
        sustained = self.summary_of("run", *settings)["methods"]["coi"]["simulated"][SUSTAINED]
        self.assertEqual(forecast[0][1], "orders/working h")
        self.assertAlmostEqual(float(forecast[1][1]) / sustained["mean"], 1, delta=0.15)


class Searches(OnTimeTest):
    def answer(self, *settings):
        self.found = self.summary_of("study", *QUESTION, *settings)
        return self.found["study"]["capacity"]["answers"][0]

    def worst_share(self, *arguments):
        """Counts from the orders.csv of a replay."""
        self.fishbone("run", "o/design.yaml", "--out", "replay", *sets("replications=1"), *arguments)
        due, late = Counter(), Counter()
        for row in self.table("replay/given/orders.csv"):
            due[row["due_s"]] += 1
            late[row["due_s"]] += float(row["done_s"]) > float(row["due_s"])
        return min(1 - late[day] / due[day] for day in due)

    def test_a_peak_in_the_history_sizes_the_site_and_the_design_replays_it(self):
        self.write("orders.csv",
                   order_rows({day: 900 if day == 1 else 60 for day in range(26) if day % 7 < 5}))
        answer = self.answer("what_ifs=true")
        self.assertEqual((answer["worst_day"]["date"], answer["days"]), ("2024-01-02", 20))
        self.assertEqual(answer["worst_day"]["arrived"][-1], 900)
        self.assertGreaterEqual(self.worst_share(), 0.98)
        self.assertLess(self.worst_share(*sets(f"fleet.agvs={answer['agvs'] - 2}")), 0.98)
        self.assertLessEqual(answer["with_one_bad_day_in_twenty"]["cost"], 3)
        holds, fails = (answer["firmness"][key] for key in ("holds_up_to_growth", "not_at_growth"))
        self.assertGreaterEqual(self.worst_share(*sets(f"load.growth={holds}")), 0.98)
        self.assertLess(self.worst_share(*sets(f"load.growth={1.1 * fails}")), 0.98)
        self.assertIn("A rack has 8 bins (default).", self.found["headline"]["assumptions"])
        self.assertIn("Pickers work from 8:00 to 12:00, Monday to Friday.", self.printed)
        by_cycle_time = self.answer("study.capacity.on_time=null", "study.capacity.cycle_time_p95_s=1800")
        self.assertEqual((by_cycle_time["worst_day"]["date"], by_cycle_time["days"]), ("2024-01-02", 20))
        self.assertEqual(by_cycle_time["worst_day"]["within_s"], 1800)
        self.assertIn("are done within 1800 s", self.printed)
        self.assertNotIn("are on time", self.printed)

    def test_the_answer_is_the_same_with_any_number_of_jobs(self):
        self.write("orders.csv", order_rows({0: 200, 1: 300, 2: 290, 3: 100}))
        for jobs in "1", "3":
            self.fishbone("study", "--jobs", jobs, "--out", jobs, *sets(*QUESTION, "what_ifs=true"))
        self.assertTrue(self.results("1") == self.results("3"))

    def test_an_order_out_of_reach_is_named_and_buys_no_fleet(self):
        rows = order_rows({day: 30 for day in range(4)})
        self.write("orders.csv", rows + "".join(f"bulk,S{sku},2024-01-04 10:59\n" for sku in range(250)))
        answer = self.answer()
        self.assertEqual((answer["met"], answer["out_of_reach"]), (True, ["bulk"]))
        self.assertLessEqual(answer["cost"], 3)

    def test_days_of_the_history_are_not_flattered(self):
        # Only the first day has these sets of SKUs, so a slotting that knows it needs far fewer trips.
        draw = random.Random(2)
        skus = draw.sample(range(300), 300)
        self.write("orders.csv", order_rows({day: 100 for day in range(1, 5)}) + "".join(
            f"P{number},S{sku},{MONDAY + timedelta(hours=8, seconds=40 * number)}\n"
            for number in range(250) for sku in skus[4 * (number % 75):][:4]))
        fitted = "slotting.methods=[ts_sc]", "control.window=1", "control.open_orders=2"
        answer = self.answer(*fitted)
        self.assertEqual(self.worst_share(*sets(f"fleet.agvs={answer['agvs'] - 1}")), 1)

    def test_the_design_of_a_sweep_is_for_its_hardest_point(self):
        self.write("orders.csv", order_rows({0: 60, 1: 60, 2: 60}))
        self.answer("study.sweep={load.growth: [1, 5]}")
        self.assertIn("Design for load.growth=5", self.printed)
        self.assertIn("growth: 5", self.read("o/design.yaml"))

    def test_a_design_survives_a_run_into_its_own_folder(self):
        self.write("orders.csv", order_rows({0: 30, 1: 30, 2: 30}))
        self.answer()
        for _ in range(2):
            self.fishbone("run", "o/design.yaml", "--out", "o")
        self.assertIn("given/days.csv", self.results())

    def test_a_search_for_a_rate_has_a_design_and_says_what_it_rests_on(self):
        self.write("scenario.yaml", "orders: {generate: {}}\nslotting: {methods: [coi]}\nwhat_ifs: false\n"
                   "load: {arrivals: poisson}\nstudy: {capacity: {orders_per_hour: 20, stations: [1, 2]}}\n")
        summary = self.summary_of("study")
        self.assertIn("tours", self.kinds(summary))
        self.assertIn("overrides load.arrivals", self.printed)
        self.assertIn("The control mode is tours (default).", self.printed)
        self.fishbone("run", "o/design.yaml", "--out", "replay")
        self.assertEqual(self.summary("replay")["methods"]["given"]["simulated"][SUSTAINED]["mean"],
                         summary["study"]["capacity"]["answers"][0]["full_load_orders_per_hour"]["mean"])

    def test_a_rate_beside_the_promise_takes_the_place_of_the_files_days_with_a_note(self):
        self.write("orders.csv", order_rows({0: 200, 1: 200}))
        answer = self.answer("study.capacity.orders_per_hour=10", "study.capacity.days_met=0.8")
        self.assertTrue(answer["met"])
        self.assertIn("orders arrive at 10 a working hour", self.printed)

    def test_a_promise_needs_due_times(self):
        self.write("orders.csv", order_rows({0: 30, 1: 30}))
        self.assertIn("no order is ever due",
                      self.fishbone("study", *sets(*QUESTION, "service=null"), code=2).stderr)


if __name__ == "__main__":
    unittest.main()
