#!/usr/bin/python3 -B
"""Builds bench_simulation of an earlier commit, runs it in turns with today's, and prints the ratios."""
import argparse
import re
import statistics
import subprocess
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
RELEASE_0_1 = "8793bb3"
COST = re.compile(r"^(.*): \d+ trips in [\d.]+ CPU s and (\d+) MB; (\d+) trips a CPU s", re.MULTILINE)


@dataclass
class Cost:
    megabytes: int
    trips_a_cpu_second: int


def build_earlier(commit: str) -> Path:
    folder = ROOT / "build" / f"commit-{commit}"
    if not folder.exists():
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, folder], check=True)
    for command in (["git", "checkout", "--quiet", commit], ["cmake", "--preset", "default"],
                    ["cmake", "--build", "build", "--target", "bench_simulation"]):
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return folder / "build/bench_simulation"


def costs_of(program: Path, part: str) -> dict[str, Cost]:
    printed = subprocess.run([program, part], check=True, capture_output=True, text=True).stdout
    return {case: Cost(int(megabytes), int(trips)) for case, megabytes, trips in COST.findall(printed)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--commit", default=RELEASE_0_1, help="by default that of release 0.1")
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    earlier = build_earlier(arguments.commit)
    pairs: dict[str, list[tuple[Cost, Cost]]] = defaultdict(list)
    for part in ("speed", "shift") * arguments.rounds:
        old, new = costs_of(earlier, part), costs_of(ROOT / "build/bench_simulation", part)
        for case in old:
            pairs[case].append((old[case], new[case]))
    for case, costs in pairs.items():
        ratios = sorted(old.trips_a_cpu_second / new.trips_a_cpu_second for old, new in costs)
        trips = statistics.median(new.trips_a_cpu_second for _, new in costs)
        print(f"{case}: CPU a trip {statistics.median(ratios):.2f} times the earlier ({ratios[0]:.2f} to "
              f"{ratios[-1]:.2f}); {trips:.0f} trips a CPU s; {costs[0][1].megabytes} MB against "
              f"{costs[0][0].megabytes}")


if __name__ == "__main__":
    main()
