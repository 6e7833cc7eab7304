"""Seeded capacity questions, whose answers are held against far longer replays of fresh orders.

The truth is counted here from orders.csv alone. It uses no sustained rate, warm-up rule or test of the
program's. With FISHBONE_QUESTIONS=40 this is the full check, whose result docs/validation.md gives.
"""
import json
import os
import unittest
from collections import Counter

from capacity_questions import AGV_COST, MOST_AGVS, ORDERS, STATION_COST, question
from program import ProgramTest, sets

QUESTIONS = int(os.environ.get("FISHBONE_QUESTIONS", 4))
# Twenty times what the search needs to accept a fleet. The small check makes do with less.
TRUTH_DAYS, TRUTH_ORDERS = (1520, 120_000) if QUESTIONS >= 40 else (200, 20_000)


def working_hours(scenario, until_s):
    if "shifts" not in scenario:
        return until_s / 3600
    days, hour = divmod(until_s / 3600, 24)
    return days * 8.75 + min(hour, 4) + min(max(hour - 4.25, 0), 4.75)


class CapacityTruth(ProgramTest):
    def long_replay(self, orders, stations, agvs):
        """When each order arrived and was done, with the question's slotting and none of its orders."""
        site = sets(f"layout.stations={stations}", f"fleet.agvs={agvs}")
        self.fishbone("optimize", "--out", "slotted", *site)
        holdout = min(0.99, orders / (orders + ORDERS))
        self.fishbone("simulate", "--slotting", "slotted/coi/slotting.csv", "--out", "truth", *site, *sets(
            f"orders.generate.count={round(orders / holdout)}", f"orders.holdout={holdout}",
            "replications=1"))
        rows = self.table("truth/given/orders.csv")
        return [(float(row["released_s"]), float(row["done_s"])) for row in rows]

    def margin(self, scenario, day_h, candidate, length):
        """Positive if the candidate meets the target in a run of that share of the full length."""
        target = scenario["study"]["capacity"]
        if not day_h:
            done = sorted(done for _, done in self.long_replay(int(TRUTH_ORDERS * length), *candidate))
            first, last = len(done) // 5, len(done) * 49 // 50
            hours = working_hours(scenario, done[last]) - working_hours(scenario, done[first])
            return (last - first) / hours / target["orders_per_hour"] - 1
        warmup = 20
        orders = int((TRUTH_DAYS * length + warmup + 1) * day_h * target["orders_per_hour"])
        arrived, late = Counter(), Counter()
        for released, done in self.long_replay(orders, *candidate):
            arrived[released // (3600 * day_h)] += 1
            late[released // (3600 * day_h)] += done - released > target["cycle_time_p95_s"]
        days = sorted(arrived)[warmup:-1]
        return sum(late[day] <= 0.05 * arrived[day] for day in days) / len(days) - 0.95

    def holds(self, scenario, day_h, candidate):
        is_hopeless = self.margin(scenario, day_h, candidate, 0.05) < (-0.25 if day_h else -0.08)
        return not is_hopeless and self.margin(scenario, day_h, candidate, 1) >= 0

    def check(self, seed):
        """Whether the answer holds, whether nothing clearly cheaper does, and whether it admits doubt."""
        scenario, day_h = question(seed)
        self.write("scenario.yaml", json.dumps(scenario))
        study = self.summary_of("study")["study"]
        answer, = study["capacity"]["answers"]
        is_doubtful = study["points"][answer["point"]]["methods"]["coi"]["verdict"] == "close"
        least, most = scenario["study"]["capacity"]["stations"]
        if answer["met"]:
            margin = self.margin(scenario, day_h, (answer["stations"], answer["agvs"]), 1)
            bound = min(answer["cost"] - AGV_COST, answer["cost"] - AGV_COST * answer["agvs"] / 11)
            rivals = [(stations, max(fleets)) for stations in range(least, most + 1)
                      if (fleets := [agvs for agvs in range(1, MOST_AGVS + 1)
                                     if agvs * AGV_COST + stations * STATION_COST < bound])]
        else:
            margin, rivals = 0, [(answer["stations"], answer["agvs"]), (most, MOST_AGVS)]
        cheaper = [rival for rival in rivals if self.holds(scenario, day_h, rival)]
        print(f"question {seed}: met {answer['met']}, {answer['agvs']} AGVs, {answer['stations']} stations, "
              f"{answer['days']} days, margin {margin:+.3f}, clearly cheaper {cheaper}", flush=True)
        return margin >= 0 if answer["met"] else not cheaper, not cheaper, is_doubtful

    def test_answers_hold_and_are_nearly_the_cheapest(self):
        results = [self.check(seed) for seed in range(QUESTIONS)]
        holding, cheapest, _ = map(sum, zip(*results))
        print(f"of {QUESTIONS} answers {holding} hold, and {cheapest} are nearly the cheapest")
        self.assertGreaterEqual(holding, QUESTIONS * 19 // 20)
        self.assertGreaterEqual(cheapest, QUESTIONS * 9 // 10)
        # Rounding down allows the small check one miss, but only one that says it is too close to call.
        self.assertLessEqual(sum(not holds and not doubts for holds, _, doubts in results), QUESTIONS // 20)


if __name__ == "__main__":
    unittest.main()
