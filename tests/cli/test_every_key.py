"""No setting is ignored unsaid: each key changes the result, or is named in a note or an error."""
import json
import random
import unittest

from program import ROOT, ProgramTest, sets

SMALL_BATTERY = "battery.capacity_wh=8"
SMALL_BINS = ("stock.units_per_bin=6", "stock.days_of_cover=0.2")
MAP = """\
..........
.RR.RR.RR.
.RR.RR.RR.
.RR.RR.RR.
..........
..........
qqSx..qqSx
"""
GENERATED = ("orders.generate={count: 60, skus: 40, lines: [1, 4]}", "load.arrivals=poisson")
TIGHT = ("service={cutoffs: [{order_by_h: 15.6, ready_by_h: 15.65}]}", "study.capacity.agvs=[1, 12]")
OFTEN_BROKEN = "breakdowns.mean_between_h=0.1"
# By key: a value, or one for each scenario, and then what else it takes for that to matter in a short run.
CHANGES = {
    "name": ["other"], "seed": ["2"], "replications": ["2"],
    "what_ifs": ["true", "replications=2", "control.open_orders=2"],
    "layout": {
        "type": ["traditional"], "stations": ["1"], "station_line": [("direct", "shared")],
        "station_walls": ["[left]"],
        "refill_stations": ["1"], "refill_walls": ["[left]"], "queue_places": ["2"], "angle_deg": ["30"],
        "width_m": ["41"], "depth_m": ["31"], "pitch_m": ["1.5"], "block_length": ["3"], "map": ["map.txt"],
        "legend": ["{Z: slot}"], "derived_queue_places": ["2"]},
    "racks": {"bins": ["5"], "bin_volume_l": ["30"], "copy_bins": ["2"], "count": ["200"], "size_m": ["1.3"]},
    "orders": {
        "file": ["heads.csv"], "headers_file": ["heads.csv"], "holdout": ["0.5"], "format": ["baskets"],
        "sku_case": ["fold"], "exclude_skus": ["1"], "max_line_units": ["0.5"], "date_order": ["month_first"],
        "clock": [("local", "utc")], "timezone": ["Asia/Tokyo"], "keep": ["{site: north}"],
        "blank_order": ["above"],
        "sheet": ["2"], "encoding": ["utf-16"], "delimiter": ["tab"],
        "decimal": ["comma", "picking.unit_s=0.01"], "header": ["false"],
        "columns": {"order": ["site"], "sku": ["site"], "quantity": ["none"], "time": ["none"],
                    "time_of_day": ["site"],
                    "due": ["site"], "headers_order": ["order"]},
        "generate": {name: [value, *GENERATED] for name, value in {
            "count": "70", "skus": "50", "lines": "[1, 2]", "zipf": "1", "affinity": "0.5",
            "family_size": "3",
            "quantity": "[2, 3]"}.items()}},
    "skus": {
        "file": ["skus.csv"], "sheet": ["2"], "encoding": ["utf-16"], "delimiter": ["tab"],
        "decimal": ["comma"],
        "header": ["false"], "size_unit": ["cm"],
        "columns": {name: ["1"] for name in (
            "sku bins volume length width height units_per_bin units_per_carton size_unit slot".split())}},
    "slotting": {
        "methods": ["[random]"], "objective": ["moves", "slotting.objective=distance"],
        "min_support": ["5"], "iterations": ["1"],
        "candidates": ["1"],
        "tabu_length": ["0"], "effort": ["0.1"], "guards": ["false"], "choose_other_guards": ["true"],
        "recency_half_life": ["0.1"], "min_pair_orders": ["3"], "code_affinity": ["5"],
        "new_sku_orders": ["5"],
        "line_dropout": ["0.5"], "large_wave_discount": ["1"], "popularity_prior": ["5"],
        "file": ["skus.csv"],
        "current": ["skus.csv"], "relocations": ["3"],
        "columns": {name: ["1"] for name in (
            "sku quantity rack slot zone aisle position x y location".split())}},
    "fleet": {"agvs": ["2"], "max_speed_mps": ["1"], "loaded_speed_mps": ["1"], "accel_mps2": ["2"],
              "diameter_m": ["1.2"], "turn_s": ["9"], "lift_s": ["9"]},
    "control": {
        "mode": ["pooled"], "collisions": ["ignore"], "routing": [("congestion", "shortest"), "fleet.agvs=8"],
        "wave_size": ["3"],
        "open_orders": ["1"], "window": ["1", "control.open_orders=1"], "order_policy": ["best_match"],
        "rack_policy": ["oldest_order"],
        "opening_policy": ["unknown"], "trip_policy": ["unknown"], "stop_policy": ["never"],
        "agv_policy": ["longest_idle"], "return_policy": ["nearest_free"],
        "heed_due_times": ["false", "fleet.agvs=1",
                           "service={cutoffs: [{order_by_h: 15.5, ready_by_h: 15.6}]}"]},
    "load": {"arrivals": ["poisson"], "orders_per_hour": ["30"], "hourly_profile": ["[1, 3]"],
             "speedup": ["2"], "waiting_orders": ["2"],
             "duration_s": ["300"], "warmup_s": ["100"], "replay": ["all"], "growth": ["1.5"],
             "within_shifts": ["true"]},
    "picking": {"line_s": ["5"], "unit_s": ["1"], "put_s": ["5"], "rack_s": ["5"], "distribution": ["fixed"],
                "cv": ["0.6"]},
    "shifts": {"period_h": ["48"], "clock": [("time_of_day", "run")], "work": ["[[0.1, 15.5]]"],
               "breaks": ["[[0.1, 0.2], [15.5, 15.7]]"], "days": ["[sun]"]},
    "service": {"cutoffs": ["[{order_by_h: 12, ready_by_h: 13}]"],
                "last_order_before_close_h": ["12", "picking.line_s=2000"]},
    "battery": {
        "enabled": [("true", "false")], "capacity_wh": ["8"],
        **{name: [value, SMALL_BATTERY] for name, value in {
            "chargers": "1", "empty_w": "99", "loaded_w": "99", "standing_w": "99", "charge_w": "99",
            "charge_below": "0.6", "charge_to": "0.6", "policy": "opportunity"}.items()}},
    "stock": {"enabled": [("true", "false")], "units_per_bin": ["6"],
              "days_of_cover": ["0.3", "stock.units_per_bin=6"],
              "reorder_below": ["0.6", *SMALL_BINS], "refill_s": ["99", *SMALL_BINS]},
    "breakdowns": {"enabled": ["false", OFTEN_BROKEN], "mean_between_h": ["0.1"],
                   "mean_repair_s": ["9", OFTEN_BROKEN]},
    "study": {
        "sweep": ["{seed: [1, 2]}"], "choose": ["{racks.bins: [4, 6]}", "study.capacity.orders_per_hour=40"],
        "capacity": {
            "orders_per_hour": ["40"], "on_time": ["0.2"], "cycle_time_p95_s": ["300"], "days_met": ["0.5"],
            "day_h": ["4"],
            "agvs": ["[5, 6]"], "agv_step": ["4", *TIGHT], "stations": ["2"], "chargers": ["3"],
            "agv_cost": ["2"],
            "station_cost": ["2"], "rack_cost": ["2"], "charger_cost": ["2"], "open_order_cost": ["2"],
            "refill_station_cost": ["2", "layout.refill_stations=1"],
            "area_cost_m2": ["2"], "max_replications": ["1"], "exhaustive": ["true", *TIGHT]}}}


def leaves(tree, children, prefix=""):
    for name, node in children(tree).items():
        if children(node):
            yield from leaves(node, children, f"{prefix}{name}.")
        else:
            yield prefix + name, node


KEYS = dict(leaves(CHANGES, lambda node: node if isinstance(node, dict) else {}))


def figures(value):
    """Leaves out the timings, and all that only repeats the settings."""
    if isinstance(value, dict):
        return {key: figures(item) for key, item in value.items()
                if key not in ("scenario", "headline", "notes", "timing", "findings")}
    return [figures(item) for item in value] if isinstance(value, list) else value


class EveryKey(ProgramTest):
    scenario = "orders: {file: orders.csv}\n"
    quick = ["replications=1", "what_ifs=false", "slotting.methods=[coi]", "layout.stations=2",
             "fleet.agvs=4"]

    def setUp(self):
        super().setUp()
        dice = random.Random(1)
        rows = [f"{order},s{sku},{dice.choice(['1', '2', '1.500'])},13/03/2024 15:{order // 2:02} +01:00,"
                f"{dice.choice(['north', 'south'])}\n" for order in range(70)
                for sku in dice.sample(range(80), 3)]
        self.write("orders.csv", "order,sku,qty,date,site\n" + "".join(rows)
                   + ",s1,1,,north\n69,S2,1,,north\n")
        self.write("heads.csv", "order,date\n1,2024-03-01\n")
        self.write("skus.csv", "sku,bins\ns1,2\n")
        self.write("map.txt", MAP)
        self.outcomes = {}

    def outcome(self, command, *settings):
        if (command, settings) not in self.outcomes:
            self.outcomes[command, settings] = figures(self.summary_of(command, *self.quick, *settings))
        return self.outcomes[command, settings]

    def is_named_by_check(self, key, *settings):
        if ("check", settings) not in self.outcomes:
            self.outcomes["check", settings] = self.fishbone("check", *sets(*self.quick, *settings),
                                                             code=(0, 2))
        done = self.outcomes["check", settings]
        return done.returncode == 2 or f"{key} has no effect" in done.stderr

    def check_all_keys(self, is_from_init):
        for key, (value, *context) in KEYS.items():
            setting = f"{key}={value[is_from_init] if isinstance(value, tuple) else value}"
            with self.subTest(key):
                if self.is_named_by_check(key, *context, setting):
                    self.assertFalse(self.is_named_by_check(key, *context))
                elif key == "name":
                    self.assertIn("other", self.fishbone("optimize", *sets(setting)).stdout)
                elif key.startswith("study.") and not is_from_init:
                    self.assertIn("study", self.outcome("study", *context, setting))
                else:
                    command = "study" if key.startswith("study.") else "run"
                    self.assertTrue(self.outcome(command, *context)
                                    != self.outcome(command, *context, setting))

    def test_all_keys_are_tried(self):
        schema = json.loads((ROOT / "scenarios/scenario.schema.json").read_text())
        self.assertEqual(set(KEYS), set(dict(leaves(schema, lambda node: node.get("properties", {})))))

    def test_on_the_defaults(self):
        self.check_all_keys(is_from_init=False)

    def test_keys_for_order_files_on_generated_orders(self):
        for key, (value, *_) in KEYS.items():
            if key.startswith("orders.") and not key.startswith(("orders.generate", "orders.file",
                                                                 "orders.holdout")):
                setting = f"{key}={value[0] if isinstance(value, tuple) else value}"
                self.assertTrue(self.is_named_by_check(key, *GENERATED, setting), key)

    def test_on_what_init_writes(self):
        (self.folder / "scenario.yaml").unlink()
        self.fishbone("init", "orders.csv")
        self.check_all_keys(is_from_init=True)

    def test_a_map_is_used_after_init_or_else_named(self):
        (self.folder / "scenario.yaml").unlink()
        self.fishbone("init", "orders.csv")
        self.write("scenario.yaml",
                   self.read("scenario.yaml").replace("layout:\n", "layout:\n  map: map.txt\n"))
        done = self.fishbone("check")
        self.assertIn("18 slots, 2 stations", done.stdout)
        self.assertIn("The map has no charger", done.stderr)
        self.assertIn("The map has no charger", " ".join(self.summary_of("study", *self.quick[:3])["notes"]))
        self.assertIn("absent.txt", self.fishbone("check", *sets("layout.map=absent.txt"), code=2).stderr)
        self.assertIn("layout.map is not used", self.fishbone("check", *sets("layout.type=fishbone")).stderr)


if __name__ == "__main__":
    unittest.main()
