#!/usr/bin/python3 -B
"""Times the capacity search against testing every cheaper candidate, in turns, and compares their answers."""
import argparse
import json
import os
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from capacity_questions import question

PROGRAM = os.environ.get("FISHBONE", Path(__file__).resolve().parents[3] / "build/fishbone")
# A site that needs some hundred AGVs, with ranges as wide as a planner would leave them.
WIDE_QUESTION = {
    "replications": 3, "slotting": {"methods": ["coi"]}, "control": {"mode": "pooled"},
    "orders": {"generate": {"count": 12000, "skus": 24000, "lines": [1, 3]}, "holdout": 0.25},
    "layout": {"type": "traditional"},
    "study": {"capacity": {"orders_per_hour": 1000, "agvs": [1, 500], "stations": [4, 16],
                           "station_cost": 5}},
}


@dataclass
class Search:
    answer: str
    cpu_s: float


def search(scenario: dict[str, Any], exhaustive: bool) -> Search:
    """The CPU time is that of the whole command."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "scenario.yaml").write_text(json.dumps(scenario))
        options = ["--quiet", "--jobs", "1", "--set", f"study.capacity.exhaustive={json.dumps(exhaustive)}"]
        process = subprocess.Popen([PROGRAM, "study", "--out", "o", *options], cwd=folder,
                                   stdout=subprocess.DEVNULL)
        usage = os.wait4(process.pid, 0)[2]
        found, = json.loads(Path(folder, "o/summary.json").read_text())["study"]["capacity"]["answers"]
    answer = f"{found['agvs']} AGVs, {found['stations']} stations" if found["met"] else "not met"
    return Search(answer, usage.ru_utime + usage.ru_stime)


def compare(name: str, scenario: dict[str, Any]) -> tuple[Search, Search]:
    guided, exhaustive = search(scenario, False), search(scenario, True)
    other = "" if guided.answer == exhaustive.answer else f" (exhaustive: {exhaustive.answer})"
    print(f"{name}: {guided.answer}{other}; {guided.cpu_s:.1f} against {exhaustive.cpu_s:.1f} CPU s, "
          f"ratio {guided.cpu_s / exhaustive.cpu_s:.2f}", flush=True)
    return guided, exhaustive


def compare_questions(seeds: range, what_ifs: bool) -> None:
    def ask(seed: int) -> tuple[Search, Search]:
        return compare(f"question {seed}", {**question(seed)[0], "what_ifs": what_ifs})

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = dict(zip(seeds, pool.map(ask, seeds)))
    for kind, about_days in (("rate", {False}), ("cycle-time", {True}), ("all", {False, True})):
        pairs = [pair for seed, pair in results.items() if bool(question(seed)[1]) in about_days]
        if pairs:
            same = sum(guided.answer == exhaustive.answer for guided, exhaustive in pairs)
            ratio = sum(pair[0].cpu_s for pair in pairs) / sum(pair[1].cpu_s for pair in pairs)
            print(f"{kind} questions: {same} of {len(pairs)} answers are the same; CPU ratio {ratio:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the seed of the first question")
    parser.add_argument("--count", type=int, default=40, help="the number of questions")
    parser.add_argument("--wide", action="store_true", help="ask one question over 1 to 500 AGVs instead")
    parser.add_argument("--what-ifs", action="store_true", help="also try changes to each answer")
    arguments = parser.parse_args()
    if arguments.wide:
        compare("1 to 500 AGVs", {**WIDE_QUESTION, "what_ifs": arguments.what_ifs})
    else:
        compare_questions(range(arguments.first, arguments.first + arguments.count), arguments.what_ifs)


if __name__ == "__main__":
    main()
