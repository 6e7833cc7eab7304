"""From stock to bins, racks and refills, against cases worked out on paper."""
import unittest
from collections import Counter

import yaml
from program import ProgramTest, sets

# The history is 1 to 4 January, with 10 of A, 2 of B and 1 of C a day. The last two have thrice that.
ORDERS = "order,time,sku,quantity\n" + "".join(
    f"a{day},2024-01-0{day} 09:00,A,{10 * times}\nb{day},2024-01-0{day} 10:00,B,{2 * times}\n"
    f"b{day},2024-01-0{day} 10:00,C,{times}\n" for day, times in enumerate([1] * 6 + [3] * 2, 1))
# A bin of 40 l holds 10 of A and 5 of B. C has no size, and no order names D.
PRODUCTS = "sku,L,W,H,Fit\nA,20,20,10,\nB,1,1,1,5\nC,,,,\nD,10,10,10,\n"
METHODS = ["random", "coi", "ts", "ts_sc", "joint", "by_code", "abc"]


class Bins(ProgramTest):
    scenario = """\
orders: {file: orders.csv, holdout: 0.5}
skus: {file: products.csv, size_unit: cm, columns: {length: L, width: W, height: H, units_per_bin: Fit}}
racks: {bins: 4, bin_volume_l: 40}
stock: {days_of_cover: 2, units_per_bin: 4}
layout: {stations: 1}
fleet: {agvs: 2}
control: {mode: planned, open_orders: 1, window: 1}
slotting: {methods: [coi]}
replications: 1
"""

    def setUp(self):
        super().setUp()
        self.write("orders.csv", ORDERS)
        self.write("products.csv", PRODUCTS)

    def bins_and_racks(self, *settings, method="coi"):
        site = self.summary_of("optimize", *settings)["methods"][method]["site"]
        rows = self.table(f"o/{method}/slotting.csv")
        self.assertEqual(site["filled_bins"], len(rows))
        return dict(Counter(row["sku"] for row in rows)), site["racks"]

    def test_a_file_with_too_few_bins_is_said_to_hold_less_and_keeps_its_own_racks(self):
        self.write("today.csv", "sku,rack\nA,x\nB,x\nC,x\n")
        site = self.summary_of("optimize", "slotting.file=today.csv",
                               "racks.count=9")["methods"]["given"]["site"]
        self.assertEqual(site["racks"], 1)
        # The bins hold 10 of 60, 5 of 12 and 4 of 6 units.
        self.assertIn("hold only 24.4% of the units", " ".join(self.summary()["notes"]))

    def test_orders_without_dates_are_stocked_for_a_stretch_of_working_days(self):
        printed = self.fishbone("check", *sets(
            "orders.columns.time=none", "load.orders_per_hour=0.5",
            "shifts={work: [[0, 8]], days: [mon, tue, sun]}",
            "stock.days_of_cover=4")).stdout
        # Three of the four days have 4 orders of 6.5 units.
        self.assertIn("78 units: 4 days", printed)

    def test_a_new_slotting_starts_with_the_same_stock_as_today_s(self):
        self.summary_of("optimize")
        rows = [f"{row['sku']},{row['rack']},{row['slot']},{number % 4}\n" for number,
                row in enumerate(self.table("o/coi/slotting.csv"))]
        self.write("today.csv", "sku,rack,slot,left\n" + "".join(rows))
        methods = self.summary_of("run", "slotting={methods: [coi], current: today.csv, relocations: 0}",
                                  "slotting.columns.quantity=left")["methods"]
        current, coi = (methods[name]["replications"][0] for name in ("current", "coi"))
        self.assertEqual(*[(run["replenishment_moves"], run["units_refilled"]) for run in (current, coi)])

    def test_what_would_make_the_stock_too_small_draws_a_warning(self):
        self.assertNotIn("strays", self.fishbone("check", *sets("stock.days_of_cover=20")).stderr)
        self.write("orders.csv", ORDERS + "z,2023-12-20 09:00,A,1\n")
        self.assertIn("within 8 days", self.fishbone("check", *sets("stock.days_of_cover=20")).stderr)
        self.write("orders.csv", ORDERS + "z,2024-01-08 09:00,NEW,104\n")
        self.assertIn("have 50% of the holdout's units", self.fishbone("check").stderr)

    def test_every_method_gives_each_sku_the_bins_of_the_busiest_days(self):
        for method in METHODS:
            with self.subTest(method):
                self.assertEqual(self.bins_and_racks(f"slotting.methods=[{method}]", method=method),
                                 ({"A": 6, "B": 3, "C": 2, "D": 1}, 3))
        # The 60, 12 and 6 units take 6, 2.4 and 1.5 of the 12 bins.
        self.assertAlmostEqual(self.summary()["methods"]["abc"]["site"]["stock_share"], 9.9 / 12)

    def test_growth_and_more_days_than_the_file_has(self):
        self.assertEqual(self.bins_and_racks("load.growth=1.5"), ({"A": 9, "B": 4, "C": 3, "D": 1}, 5))
        # The whole file has 1.5 times the history's units a day.
        self.assertEqual(self.bins_and_racks("stock.days_of_cover=20"),
                         ({"A": 30, "B": 12, "C": 8, "D": 1}, 13))

    def test_days_without_orders_count(self):
        self.write("orders.csv", ORDERS.replace("01-08", "01-09"))
        # The 6th and the 7th have 52 units together, which is twice the history's mean.
        self.assertEqual(self.bins_and_racks()[0], {"A": 4, "B": 2, "C": 1, "D": 1})

    def test_orders_without_dates_come_at_the_stated_rate(self):
        # 0.5 an hour for 8 hours are 4 orders a day, where the history has 2.
        self.assertEqual(
            self.bins_and_racks("orders.columns.time=none", "load.orders_per_hour=0.5",
                                "shifts.work=[[0,8]]")[0],
            {"A": 4, "B": 2, "C": 1, "D": 1})

    def test_stated_bins_win_and_stay_together(self):
        self.write("products.csv", "sku,L,W,H,Fit,bins\nA,20,20,10,,3\nB,1,1,1,5,\n")
        self.assertEqual(self.bins_and_racks(), ({"A": 3, "B": 3, "C": 2}, 2))
        self.assertEqual(len({row["rack"] for row in self.table("o/coi/slotting.csv") if row["sku"] == "A"}),
                         1)
        self.assertIn("as 1 SKU has too few", self.printed)

    def test_racks_are_sized_without_refills_too(self):
        run, = self.summary_of("run", "stock.enabled=false")["methods"]["coi"]["replications"]
        self.assertEqual((self.summary()["methods"]["coi"]["site"]["racks"], run["replenishment_moves"]),
                         (3, 0))

    def test_too_few_racks_and_too_much_stock_are_refused(self):
        for settings, message in ((["racks.count=2"], "need at least 3 racks"),
                                  (["stock.units_per_bin=1e-6"], "bins, over the limit of 2,000,000; lower"),
                                  (["stock.units_per_bin=1e-5"], "raise racks.bins")):
            self.assertIn(message, self.fishbone("check", *sets(*settings), code=2).stderr)

    def test_a_sweep_makes_racks_and_a_floor_for_each_value(self):
        def sites(sweep):
            points = self.summary_of("study", "racks.bins=1", f"study.sweep={sweep}")["study"]["points"]
            return [point["methods"]["coi"]["site"] for point in points]

        # The second study finds the first's store.
        by_days = sites("{stock.days_of_cover: [2, 20, 200]}")
        by_growth = sites("{load.growth: [1, 1.5, 100]}")
        self.assertEqual([site["racks"] for site in by_days], [12, 51, 496])
        self.assertEqual([site["racks"] for site in by_growth], [12, 17, 991])
        self.assertLess(by_days[1]["area_m2"], by_days[2]["area_m2"])
        self.assertLess(by_days[2]["area_m2"], by_growth[2]["area_m2"])

    def test_what_no_bin_holds_is_picked_elsewhere(self):
        self.write("products.csv", PRODUCTS.replace("C,,,,", "C,50,30,30,"))
        read = self.summary_of("optimize", "orders.max_line_units=10")["input"]
        self.assertEqual(read["skipped"], {"over_max_line_units": 2, "unit_fits_no_bin": 8})
        self.assertEqual((read["rows"], read["lines"], read["orders"], read["skus"]), (24, 14, 14, 3))
        self.assertIn('for 1 SKU: "C"', " ".join(read["warnings"]))


class Refills(ProgramTest):
    scenario = """\
orders: {file: orders.csv, holdout: 0}
skus: {file: products.csv, columns: {units_per_bin: Fit}}
racks: {bins: 1}
stock: {reorder_below: 0.2}
load: {arrivals: timestamps}
control: {mode: planned}
slotting: {methods: [coi]}
replications: 1
"""

    def setUp(self):
        super().setUp()
        self.write("orders.csv", "order,time,sku,quantity\n" + "".join(
            f"{hour},2024-01-01 {hour:02}:00,{sku},3\n" for hour in range(20) for sku in "AB"))
        self.write("products.csv", "sku,Fit\nA,10\nB,25\n")

    def audit(self, method, *settings):
        """Follows the stock through the trace, and returns each SKU's units at the start and at the end."""
        self.fishbone("run", "--trace", "--out", "o", *sets(*settings))
        held = {(row["rack"], row["sku"]): row for row in self.table(f"o/{method}/stock.csv")}
        level = {key: float(row["start_units"]) for key, row in held.items()}
        self.refills = Counter()
        for row in sorted(self.table(f"o/{method}/trace.csv"), key=lambda row: float(row["t"])):
            if row["event"] in ("pick", "part_pick", "refill"):
                key = row["rack"], row["sku"]
                level[key] += float(row["units"]) * (1 if row["event"] == "refill" else -1)
                self.assertTrue(0 <= level[key] <= float(held[key]["capacity_units"]), row)
                self.refills[row["sku"]] += row["event"] == "refill"
        self.assertEqual(level, {key: float(row["end_units"]) for key, row in held.items()})
        return {sku: tuple(sum(float(row[column]) for row in held.values() if row["sku"] == sku)
                           for column in ("start_units", "end_units")) for _, sku in held}

    def test_each_sku_is_refilled_by_its_own_bin(self):
        # A falls below 2 with every third line, and B below 5 with every seventh.
        for mode in ("planned", "pooled", "tours"):
            self.assertEqual(self.audit("coi", f"control.mode={mode}"), {"A": (10, 4), "B": (25, 7)})
            self.assertEqual(self.refills, {"A": 6, "B": 2})
            self.assertEqual(self.summary()["methods"]["coi"]["replications"][0]["replenishment_moves"], 8)

    def test_a_run_starts_with_the_stock_on_hand(self):
        self.write("racks.csv", "rack,sku,On hand\nR1,A,4\nR2,B,30\n")
        self.assertIn("set slotting.columns.quantity to \"On hand\"",
                      self.fishbone("check", *sets("slotting.file=racks.csv")).stdout)
        # A is refilled after lines 1, 4 and so on to 19. B's bin is seen to hold 30, and lasts for 9 lines.
        self.assertEqual(self.audit("given", "slotting.file=racks.csv", "slotting.columns.quantity=On hand"),
                         {"A": (4, 7), "B": (30, 24)})
        self.assertEqual(self.refills, {"A": 7, "B": 2})

    def test_units_are_conserved_where_skus_lie_on_many_racks(self):
        settings = ["orders={generate: {count: 300, skus: 40, zipf: 1, quantity: [1, 12]}}", "skus=null",
                    "racks.bins=6", "stock={days_of_cover: 0.02, units_per_bin: 8}",
                    "load={arrivals: backlog}"]
        for method in ("coi", "ts_sc"):
            stock = self.audit(method, f"slotting.methods=[{method}]", *settings)
            bins = Counter(row["sku"] for row in self.table(f"o/{method}/slotting.csv"))
            self.assertEqual({sku: start for sku, (start, _) in stock.items()},
                             {sku: 8 * count for sku, count in bins.items()})
            self.assertGreater(self.refills.total(), 100)


class WholeSite(ProgramTest):
    scenario = """\
orders: {generate: {count: 1500, skus: 200, lines: [1, 3], zipf: 0.8}}
layout: {stations: 2}
control: {mode: planned, open_orders: 6, window: 50}
battery: {capacity_wh: 60, charge_w: 500}
slotting: {methods: [coi]}
replications: 3
study:
  capacity: {orders_per_hour: 200, agvs: [3, 9], stations: 2, chargers: [1, 4], agv_cost: 100,
             station_cost: 50,
             charger_cost: 30, rack_cost: 2, open_order_cost: 3, area_cost_m2: 0.5}
"""

    def answer(self, *settings):
        return self.summary_of("study", *settings)["study"]["capacity"]["answers"][0]

    def test_the_search_chooses_chargers_as_a_full_one_does_and_counts_all_costs(self):
        answer = self.answer("what_ifs=false")
        truth = self.answer("what_ifs=false", "study.capacity.exhaustive=true")
        self.assertEqual((answer["agvs"], answer["chargers"]), (truth["agvs"], truth["chargers"]))
        self.assertGreater(answer["chargers"], 1)
        self.assertEqual(answer["cost_parts"], {
            "refill_stations": 0,
            "agvs": 100 * answer["agvs"], "stations": 100, "chargers": 30 * answer["chargers"],
            "racks": 2 * 25,
            "open_orders": 3 * 6 * 2, "area": 0.5 * answer["area_m2"]})
        self.assertEqual(answer["cost"], sum(answer["cost_parts"].values()))
        self.assertEqual(yaml.safe_load(self.read("o/design.yaml"))["battery"]["chargers"],
                         answer["chargers"])

    def test_the_design_keeps_its_floor_when_the_load_grows(self):
        answer = self.answer("what_ifs=false", "battery=null", "stock={days_of_cover: 10, units_per_bin: 20}")
        self.fishbone("optimize", "o/design.yaml", "--out", "more", *sets("load.growth=3"))
        site = self.summary("more")["methods"]["given"]["site"]
        self.assertEqual((site["racks"], site["area_m2"]), (answer["racks"], answer["area_m2"]))
        self.assertIn("of the units of stock.days_of_cover", " ".join(self.summary("more")["notes"]))

    def test_each_alternative_is_the_answer_to_its_own_question(self):
        site = ["stock={days_of_cover: 2, units_per_bin: 20}", "battery={chargers: 4, capacity_wh: 60}",
                "study.capacity.chargers=null",
                "study.capacity.orders_per_hour=110", "study.capacity.agvs=[1,20]"]
        others = self.answer(*site)["alternatives"]
        changes = {"no_refills": "stock.enabled=false", "no_batteries": "battery.enabled=false",
                   "one_bin_a_sku": "stock.days_of_cover=null", "half_the_bins": "racks.bins=4",
                   "twice_the_bins": "racks.bins=16"}
        for name, change in changes.items():
            own = self.answer(*site, change, "what_ifs=false")
            self.assertEqual([others[name][key] for key in ("agvs", "racks", "area_m2")],
                             [own[key] for key in ("agvs", "racks", "area_m2")], name)


class Init(ProgramTest):
    def init(self, *settings):
        (self.folder / "scenario.yaml").unlink()
        self.warned = self.fishbone("init", "orders.csv", *sets(*settings)).stderr
        self.fishbone("check")
        return yaml.safe_load(self.read("scenario.yaml"))

    def test_it_names_the_sizes_and_turns_on_stock_and_batteries(self):
        self.write("orders.csv", ORDERS)
        self.write("products.csv",
                   "Item,Volume,Length (mm),Width (mm),Height (mm)\nA,0,200,200,100\nB,0,90,90,90\n")
        site = self.init("skus.file=products.csv")
        self.assertEqual((site["skus"]["size_unit"], site["skus"]["columns"]["height"]),
                         ("mm", "Height (mm)"))
        self.assertEqual((site["racks"]["bin_volume_l"], site["stock"]["days_of_cover"]), (120, 14))
        self.assertTrue(site["stock"]["enabled"] and "battery" in site)
        self.assertNotIn("max_line_units", site["orders"])
        self.assertIn('no size for 1 of 3 SKUs, such as "C". A bin is assumed to hold 164 units', self.warned)

    def test_it_sends_a_bulk_line_elsewhere(self):
        self.write("orders.csv", ORDERS + "z,2024-01-08 11:00,A,80995\n")
        self.assertEqual(self.init()["orders"]["max_line_units"], 50)
        self.assertIn("1 line of up to 80995 units", self.warned)
        self.write("orders.csv", ORDERS + "".join(f"{order},2024-01-08 11:00,A,{9000 if order < 3 else 1}\n"
                                                  for order in range(400)))
        self.assertEqual(self.init()["orders"]["max_line_units"], 50)

    def test_batches_share_their_bin_and_a_bulk_area_draws_a_warning(self):
        self.write("orders.csv", ORDERS)
        batches = "".join(f"{pod},{slot},{sku},5\n" * 3 for pod in range(5) for slot, sku in enumerate("ABC"))
        self.write("racks.csv", "pod,slot,sku,qty\n" + batches)
        self.init("slotting.current=racks.csv")
        self.assertEqual(self.summary_of("optimize", "slotting.methods=[coi]")["scenario"]["racks"]["bins"],
                         3)
        self.assertEqual({row["quantity"] for row in self.table("o/current/slotting.csv")}, {"15"})
        self.write("racks.csv", self.read("racks.csv") + "".join(f"dock,,X{sku},5\n" for sku in range(12)))
        self.assertIn("most have at most 3", self.fishbone("check").stderr)

    def test_a_site_s_own_racks_give_the_bins_and_the_stock(self):
        self.write("orders.csv", ORDERS)
        self.write("racks.csv", "pod,slot,sku,qty\n1,1,A,50\n1,2,B,50\n2,1,C,50\n2,2,A,50\n2,3,,\n")
        site = self.init("slotting.current=racks.csv")
        self.assertEqual(site["slotting"]["columns"], {"quantity": "qty"})
        self.assertEqual(self.summary_of("optimize")["scenario"]["racks"]["bins"], 3)


if __name__ == "__main__":
    unittest.main()
