#!/usr/bin/env python3
"""Repeats the two experiments of Ning, He and Li (2017) and prints the results as Markdown tables."""

import argparse
import csv
import itertools
import json
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
ORDER_COUNTS = (600, 800, 1000)
BIN_COUNTS = (8, 12, 16)
# A search has converged once it has made this share of all that it will gain.
CONVERGED_SHARE = 0.99

Figures = tuple[float, ...]


@dataclass(frozen=True)
class Program:
    path: Path
    overrides: list[str]

    @contextmanager
    def optimize(self, scenario: str, settings: dict[str, int]) -> Iterator[Path]:
        """Gives the output folder, which lasts as long as the block."""
        with tempfile.TemporaryDirectory() as folder:
            command = [str(self.path), "optimize", str(ROOT / "scenarios" / "paper" / scenario)]
            command += ["--out", folder, "--jobs", "1", "--quiet"]
            for setting in [f"{key}={value}" for key, value in settings.items()] + self.overrides:
                command += ["--set", setting]
            subprocess.run(command, check=True, capture_output=True, text=True)
            yield Path(folder)


def saving(before: float, after: float) -> float:
    return 100 * (1 - after / before)


def best_so_far(folder: Path, method: str) -> list[float]:
    with open(folder / method / "convergence.csv", newline="", encoding="utf-8-sig") as file:
        return [float(row["best_m"]) for row in csv.DictReader(file)]


def converged_at(curve: list[float]) -> int:
    goal = curve[-1] + (1 - CONVERGED_SHARE) * (curve[0] - curve[-1])
    return next(iteration for iteration, metres in enumerate(curve) if metres <= goal)


def convergence_run(program: Program, skus: int, seed: int) -> Figures:
    with program.optimize("convergence.yaml", {"orders.generate.skus": skus, "seed": seed}) as folder:
        ts, ts_sc = best_so_far(folder, "ts"), best_so_far(folder, "ts_sc")
    return saving(ts[0], ts[-1]), saving(ts[-1], ts_sc[-1]), converged_at(ts), converged_at(ts_sc)


def efficiency_run(program: Program, skus: int, orders: int, bins: int, seed: int) -> Figures:
    settings = {"orders.generate.skus": skus, "orders.generate.count": 2 * orders, "racks.bins": bins}
    with program.optimize("efficiency.yaml", settings | {"seed": seed}) as folder:
        methods: dict[str, Any] = json.loads((folder / "summary.json").read_bytes())["methods"]
    coi, ts_sc = methods["coi"]["analytic"], methods["ts_sc"]["analytic"]
    return tuple(
        saving(coi[span][measure], ts_sc[span][measure])
        for span in ("history", "holdout")
        for measure in ("rack_moves", "distance_m")
    )


def run_cases(
    run: Callable[..., Figures], program: Program, cases: Sequence[tuple[int, ...]], seeds: int, jobs: int
) -> dict[tuple[int, ...], list[Figures]]:
    """For each case, each figure's values over the seeds."""
    results = {}
    with ThreadPoolExecutor(jobs) as pool:
        for done, case in enumerate(cases, 1):
            results[case] = list(zip(*pool.map(lambda seed: run(program, *case, seed), range(1, seeds + 1))))
            if sys.stderr.isatty():
                end = "\n" if done == len(cases) else "\r"
                print(f"case {done} of {len(cases)}", end=end, file=sys.stderr)
    return results


def mean_and_error(values: Figures, digits: int) -> str:
    error = statistics.stdev(values) / len(values) ** 0.5
    return f"{statistics.fmean(values):z.{digits}f} ± {error:.{digits}f}"


def print_table(title: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    print(f"{title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)


def report_convergence(results: dict[tuple[int, ...], list[Figures]]) -> None:
    print_table(
        "TS against TS_SC: mean ± standard error",
        ["SKUs", "TS below its start, %", "TS_SC below TS, %", "TS converges at", "TS_SC converges at"],
        [["paper", "", "6.9", "450", "320"]]
        + [[str(*case), *map(mean_and_error, figures, (2, 2, 0, 0))] for case, figures in results.items()],
    )


def report_efficiency(results: dict[tuple[int, ...], list[Figures]]) -> None:
    savings = ["Moves, fitted", "Travel, fitted", "Moves, fresh", "Travel, fresh"]
    print_table(
        "Saving of TS_SC against COI in %: mean ± standard error",
        ["SKUs", "Orders", "Bins", *savings],
        [[*case, *(mean_and_error(values, 1) for values in figures)] for case, figures in results.items()],
    )
    rows = [["paper", "26.3 to 39.6", "34.2 to 48.6", "", ""]]
    for skus, cases in itertools.groupby(results, key=lambda case: case[0]):
        means = zip(*(map(statistics.fmean, results[case]) for case in cases))
        rows.append([str(skus), *(f"{min(column):z.1f} to {max(column):z.1f}" for column in means)])
    print_table("The same, from the least to the greatest mean of the nine cases", ["SKUs", *savings], rows)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "fishbone")
    parser.add_argument("--skus", type=int, nargs="+", default=[500, 1000, 2000, 3000])
    parser.add_argument("--seeds", type=int, default=10, help="runs of each case, at least 2")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1)
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE", help="as for fishbone")
    options = parser.parse_args()
    if options.seeds < 2 or options.jobs < 1:
        parser.error("--seeds must be at least 2, and --jobs at least 1")
    if not options.program.is_file():
        parser.error(f"{options.program} does not exist: build it with tools/run.sh, or give --program")
    program = Program(options.program.resolve(), options.set)
    try:
        cases: list[tuple[int, ...]] = [(skus,) for skus in options.skus]
        report_convergence(run_cases(convergence_run, program, cases, options.seeds, options.jobs))
        cases = list(itertools.product(options.skus, ORDER_COUNTS, BIN_COUNTS))
        report_efficiency(run_cases(efficiency_run, program, cases, options.seeds, options.jobs))
    except subprocess.CalledProcessError as failure:
        print(failure.stderr, end="", file=sys.stderr)
        return 2 if failure.returncode == 2 else 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
