"""What the summary and the closing text say of a run."""
import itertools
import math
import random
import statistics
import unittest

from program import ProgramTest, sets

T_AT_TWO_DEGREES = 4.302653


class Statistics(ProgramTest):
    def assert_estimates(self, estimate, values):
        half = T_AT_TWO_DEGREES * statistics.stdev(values) / math.sqrt(3)
        self.assertGreater(half, 0)
        for name, offset in (("low", -half), ("mean", 0), ("high", half)):
            self.assertAlmostEqual(estimate[name], statistics.mean(values) + offset, places=4)

    def test_intervals_and_paired_differences_follow_from_the_replications(self):
        # On generated orders each replication measures the sustained rate on orders of its own.
        summary = self.summary_of("run")
        coi, ts_sc = ([run["sustained_orders_per_hour"] for run in method["replications"]]
                      for method in summary["methods"].values())
        self.assert_estimates(summary["methods"]["coi"]["simulated"]["sustained_orders_per_hour"], coi)
        comparison, = summary["comparisons"]
        self.assert_estimates(comparison["simulated"]["sustained_orders_per_hour"],
                              [b - a for a, b in zip(coi, ts_sc)])
        before, after = (method["analytic"]["holdout"] for method in summary["methods"].values())
        saving = 1 - after["rack_moves"] / before["rack_moves"]
        self.assertAlmostEqual(comparison["analytic"]["holdout"]["rack_moves"]["mean"], saving)
        self.assertIn(f" {comparison['measured']['rack_moves']['mean']:.1%} ± ", self.printed)
        for figure in ("rack_moves", "distance_m"):
            self.assertTrue(0 < after["lower_bound"][figure] <= after[figure])

    def test_on_uniform_orders_the_saving_on_the_holdout_is_not_significant(self):
        summary = self.summary_of("optimize", "orders.generate={count: 400, skus: 160}")
        savings = summary["comparisons"][0]["analytic"]
        self.assertIs(savings["history"]["rack_moves"]["significant"], True)
        self.assertIs(savings["holdout"]["rack_moves"]["significant"], False)
        self.assertIn("Keep to the slotting coi", self.printed)
        self.assertRegex(self.printed, r"ts_sc \S+ ± \S+ n\.s\.")

    def test_a_run_fits_one_screen_and_says_what_a_sweep_finds_more_equipment_to_buy(self):
        site = sets("slotting={methods: [coi]}", "fleet.agvs=4", "layout={type: traditional, stations: 1}",
                    "battery={chargers: 1, capacity_wh: 100, charge_w: 400}", "control.mode=pooled")
        lines = self.fishbone("run", "--out", "o", *site).stdout.splitlines()
        self.assertLessEqual(len(lines), 24)
        self.assertLessEqual(max(map(len, lines)), 100)
        summary = self.summary()
        gains = {trial["relief"]: trial["gain_orders_per_hour"]["mean"] for trial in summary["trials"]
                 if trial["amount"] == 1}
        for relief, key, count in (("agvs", "fleet.agvs", 4), ("stations", "layout.stations", 1),
                                   ("chargers", "battery.chargers", 1)):
            sweep = f"study.sweep={{{key}: [{count}, {count + 1}]}}"
            self.fishbone("study", "--out", "s", *site, *sets(sweep))
            before, after = (point["methods"]["coi"]["simulated"]["sustained_orders_per_hour"]["mean"]
                             for point in self.summary("s")["study"]["points"])
            self.assertAlmostEqual(gains[relief], after - before, delta=0.04 * before)
        self.assertEqual(max(("agvs", "stations", "chargers"), key=gains.get), "chargers")
        self.assertEqual(summary["methods"]["coi"]["bottleneck"]["name"], "chargers")
        self.assertEqual(self.summary_of("run", "what_ifs=false")["trials"], [])

    def test_the_headline_claims_no_more_than_the_run_shows(self):
        site = ["slotting.methods=[coi]", "control.mode=pooled", "orders.generate.skus=800", "fleet.agvs=10"]
        summary = self.summary_of("run", *site)
        # Plain runs on another seed say which of two equal shares, of AGVs and of stations, buys more.
        rates = {name: self.summary_of("run", *site, "seed=2", "replications=1", more, out="more")
                 ["methods"]["coi"]["simulated"]["sustained_orders_per_hour"]["mean"]
                 for name, more in (("fleet", "fleet.agvs=15"), ("pickers", "layout.stations=3"))}
        limit = summary["methods"]["coi"]["bottleneck"]
        self.assertGreater(max(rates.values()), 1.03 * min(rates.values()))
        self.assertEqual((limit["name"], limit["is_a_guess"]), (max(rates, key=rates.get), False))
        self.assertEqual(summary["headline"]["reasons"], [limit["text"]])
        self.assertIn("A guess from where the time goes", self.printed)
        rate = summary["methods"]["coi"]["simulated"]["sustained_orders_per_hour"]["mean"]
        for share, verdict in ((0.9, "enough for"), (1, "too close to call for"), (1.1, "too few for")):
            self.summary_of("run", *site, "replications=1",
                            f"load={{arrivals: poisson, orders_per_hour: {share * rate}}}")
            self.assertIn(f"{verdict} the mean load", self.printed)

    def test_each_finding_is_shown_where_its_weight_says(self):
        settings = ["replications=1", "orders.holdout=0", "control.collisions=ignore"]
        for command, more in (("run", []), ("study", ["study.sweep={fleet.agvs: [2, 4]}"])):
            summary = self.summary_of(command, *settings, *more)
            weights = {finding["kind"]: finding["weight"] for finding in summary["findings"]}
            self.assertEqual([weights[kind] for kind in ("no_holdout", "one_replication", "backlog")],
                             ["caution", "caution", "method"])
            for finding in summary["findings"]:
                weight, text = finding["weight"], finding["text"]
                self.assertEqual(text in self.printed, weight in ("decision", "reason", "caution"), text)
                self.assertEqual(text in summary["notes"], weight in ("caution", "method"), text)
                self.assertEqual(text in summary["headline"]["cautions"], weight == "caution", text)

    def test_the_output_says_what_the_figures_cannot_show(self):
        cautions = ("One replication", "Nothing is held out", "backlog", "exceeds capacity")
        for settings, expected in (
                (["replications=1", "orders.holdout=0"], cautions[:3]),
                (["load={arrivals: poisson, orders_per_hour: 2000}"], cautions[3:]),
                (["load={arrivals: poisson, orders_per_hour: 20}"], ())):
            with self.subTest(settings):
                summary = self.summary_of("run", *settings)
                notes = " ".join(summary["notes"])
                self.assertEqual(tuple(each for each in cautions if each in notes), expected)
                # Under a backlog the terminal shows no cycle time to warn of.
                self.assertEqual({each for each in cautions if each in self.printed},
                                 set(expected) - {"backlog"})
                self.assertEqual(summary["methods"]["coi"]["cycle_times_valid"], not expected)


class Slottings(ProgramTest):
    scenario = "orders: {file: orders.csv, holdout: 0.5}\nreplications: 1\n"

    def write_orders(self, orders):
        rows = (f"{number},S{sku}\n" for number, order in enumerate(orders) for sku in order)
        self.write("orders.csv", "order,sku\n" + "".join(rows))

    def test_other_holdout_orders_change_no_slotting(self):
        methods = ("random", "coi", "ts", "ts_sc", "joint")
        dice = random.Random(1)
        history = [dice.sample(range(60), 3) for _ in range(100)]
        found = []
        for _ in range(2):
            holdout = [range(70)] + [dice.sample(range(70), 3) for _ in range(99)]
            self.write_orders(history + holdout)
            summary = self.summary_of("optimize", f"slotting.methods=[{', '.join(methods)}]")
            found.append(([self.read(f"o/{name}/slotting.csv") for name in methods],
                          summary["methods"]["coi"]["analytic"]["holdout"]))
        self.assertEqual(found[0][0], found[1][0])
        self.assertNotEqual(found[0][1], found[1][1])

    def test_the_lower_bound_holds_for_a_given_slotting_with_copies_in_ordinary_bins(self):
        pairs = list(itertools.combinations(range(6), 2))
        self.write_orders(pairs * 2)
        bins = (f"S{sku},{slot}\n" for slot, pair in enumerate(pairs) for sku in pair)
        self.write("site.csv", "sku,slot\n" + "".join(bins))
        self.fishbone("simulate", "--slotting", "site.csv", "--out", "o", "--set", "racks.bins=2")
        holdout = self.summary()["methods"]["given"]["analytic"]["holdout"]
        self.assertEqual((holdout["rack_moves"], holdout["lower_bound"]["rack_moves"]), (15, 15))


class DoubtfulInput(ProgramTest):
    def write_dated_orders(self, *rows):
        self.write("orders.csv", "order,sku,date\n" + "".join(f"{row}\n" for row in rows))
        self.write("scenario.yaml", "orders: {file: orders.csv}\nreplications: 1\n")

    def test_dates_that_may_have_the_year_first_are_refused_until_the_order_is_stated(self):
        self.write_dated_orders("1,A,24-01-15", "2,B,24-01-16", "3,A,24-02-01")
        self.assertRegex(self.fishbone("check", code=2).stderr, "orders.csv:2.*orders.date_order")
        stated = self.fishbone("check", "--set", "orders.date_order=year_first").stdout
        self.assertIn("2024-01-15 00:00:00 to 2024-02-01", stated)
        self.write_dated_orders("1,A,15-01-24", "2,B,16-01-24", "3,A,01-02-24")
        self.assertIn("2024-01-15 00:00:00 to 2024-02-01", self.fishbone("check").stdout)

    def test_a_reused_order_number_draws_a_warning(self):
        self.write_dated_orders("1,A,2024-01-01", "2,B,2024-01-01", "2,A,2024-01-02", "1,B,2024-06-01")
        self.assertRegex(self.fishbone("check").stderr, "two days apart, the first at .*orders.csv:5")

    def test_replaying_dates_without_times_draws_a_note(self):
        for clock, noted in (("", True), (" 09:30", False)):
            self.write_dated_orders("1,A,2024-01-01", f"2,B,2024-01-02{clock}")
            self.summary_of("run", "load.arrivals=timestamps")
            self.assertEqual("no times of day" in self.printed, noted)

    def test_a_key_without_effect_draws_a_note_also_in_a_sweep(self):
        self.summary_of("run", "load.orders_per_hour=30")
        self.assertIn("load.orders_per_hour has no effect unless load.arrivals is poisson", self.printed)
        self.summary_of("run", "load.orders_per_hour=30", "load.arrivals=poisson")
        self.assertNotIn("no effect", self.printed)
        self.summary_of("study", "study.sweep={control.order_policy: [first_come, best_match]}")
        self.assertIn("control.order_policy has no effect unless control.mode is pooled", self.printed)

    def test_a_run_within_its_warm_up_has_no_waiting_share(self):
        method = self.summary_of("run", "load.warmup_s=1000000")["methods"]["coi"]
        self.assertIsNone(method["validation"]["waiting_share"])


if __name__ == "__main__":
    unittest.main()
