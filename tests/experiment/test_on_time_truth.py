"""Holds the answers of unedited `init` and `study` against replays with other seeds.

Due times and days are worked out here, from the order file and the hours that `init` wrote. Of the program's
figures only `done_s` in orders.csv is used. With FISHBONE_FILES=30 this is the full check, whose result
docs/validation.md gives. FISHBONE_RESULTS names a folder that keeps each file's outcome, so that it resumes.
"""
import json
import os
import unittest
from collections import Counter
from datetime import datetime, timedelta
from pathlib import Path

import yaml
from order_days import order_file
from program import ProgramTest, sets

FILES = int(os.environ.get("FISHBONE_FILES", 1))
FIRST_FILE = int(os.environ.get("FISHBONE_FIRST_FILE", 0))
OTHER_SEEDS = (101, 102, 103)
HOUR, DAY = timedelta(hours=1), timedelta(days=1)
WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]


def due_day(placed, lines, shifts):
    """Returns the date and time at which an order is due, and whether it is within reach."""
    (from_h, to_h), = shifts["work"]
    date = datetime(placed.year, placed.month, placed.day) - DAY
    working = timedelta()
    while True:
        if WEEKDAYS[date.weekday()] in shifts["days"]:
            opens, closes = date + from_h * HOUR, date + (to_h if to_h > from_h else to_h + 24) * HOUR
            working += max(closes - max(opens, placed), timedelta())
            if placed <= closes - HOUR:
                return date, closes, 10 * lines <= working.total_seconds() / 2
        date += DAY


class OnTimeTruth(ProgramTest):
    def days_met(self, scenario, seed, *settings):
        """Returns for each day whether 98% of its orders are on time in a replay of the whole file."""
        self.fishbone("run", scenario, "--out", "replay", *sets(f"seed={seed}", "replications=1", *settings))
        rows = self.table("replay/given/orders.csv")
        self.assertEqual(len(rows), len(self.orders))
        start = min(self.placed.values())
        judged, late = Counter(), Counter()
        for row in rows:
            date, due, is_within_reach = self.orders[row["order"]]
            self.assertAlmostEqual(float(row["due_s"]), (due - start).total_seconds(), places=3)
            judged[date] += is_within_reach
            late[date] += is_within_reach and float(row["done_s"] or "inf") > float(row["due_s"]) + 1e-3
        return [50 * late[date] <= judged[date] for date in judged]

    def holds(self, scenario, *settings):
        """Whether the promise is kept on 95% of all days replayed, and on the worst day with most seeds."""
        replays = []
        for seed in OTHER_SEEDS:
            replays.append(self.days_met(scenario, seed, *settings))
            missed = sum(days.count(False) for days in replays)
            if sum(not all(days) for days in replays) > 1 or 20 * missed > len(OTHER_SEEDS) * len(replays[0]):
                return False
        return True

    def rival_holds(self, method, stations, agvs):
        site = [f"layout.stations={stations}", f"fleet.agvs={agvs}", "load.replay=all"]
        self.fishbone("optimize", "--out", "rival", *sets(f"slotting.methods=[{method}]", *site))
        return self.holds("scenario.yaml", f"slotting.file=rival/{method}/slotting.csv", *site)

    def best_answer(self, *settings):
        capacity = self.summary_of("study", *settings)["study"]["capacity"]
        return capacity["answers"][capacity["recommended"]]

    def ask(self, seed):
        description, text = order_file(seed)
        self.write("orders.csv", text)
        (self.folder / "scenario.yaml").unlink()
        self.fishbone("init", "orders.csv")
        shifts = yaml.safe_load(self.read("scenario.yaml"))["shifts"]
        rows = self.table("orders.csv")
        self.placed = {row["order"]: datetime.fromisoformat(row["time"]) for row in rows}
        self.orders = {order: due_day(self.placed[order], lines, shifts)
                       for order, lines in Counter(row["order"] for row in rows).items()}
        # The what-ifs come after the choice and cannot change it.
        answer = self.best_answer("what_ifs=false")
        # An AGV and a station cost 1 each. A rival must be cheaper by over one AGV and over a tenth.
        most = max((cost for cost in range(answer["agvs"] + answer["stations"] - 1)
                    if 1.1 * cost < answer["cost"]), default=0)
        rivals = [(stations, most - stations) for stations in range(1, most // 2 + 1)]
        outcome = {"file": description,
                   **{key: answer[key] for key in ("method", "agvs", "stations", "cost")},
                   "holds": answer["met"] and self.holds("o/design.yaml"),
                   "cheaper": [rival for rival in rivals if self.rival_holds(answer["method"], *rival)]}
        if seed < FILES // 3:
            unheeded = self.best_answer("what_ifs=false", "control.heed_due_times=false")
            outcome["cost_unheeded"] = unheeded["cost"]
        return outcome

    def outcome_of(self, seed):
        kept = Path(os.environ.get("FISHBONE_RESULTS", self.folder), f"{seed}.json")
        if not kept.exists():
            kept.write_text(json.dumps(self.ask(seed)))
        print(seed, kept.read_text(), flush=True)
        return json.loads(kept.read_text())

    def test_answers_keep_the_promise_and_are_nearly_the_cheapest(self):
        outcomes = [self.outcome_of(seed) for seed in range(FIRST_FILE, FILES)]
        self.assertLessEqual(sum(not outcome["holds"] for outcome in outcomes), FILES // 30)
        self.assertLessEqual(sum(bool(outcome["cheaper"]) for outcome in outcomes), FILES // 10)
        for outcome in outcomes:
            self.assertLessEqual(outcome["cost"], outcome.get("cost_unheeded", outcome["cost"]))


if __name__ == "__main__":
    unittest.main()
