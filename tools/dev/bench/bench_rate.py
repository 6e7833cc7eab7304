#!/usr/bin/env python3
"""Sets `joint`, with the objective `rate`, against the simple methods on the holdouts of some order sets.

Usage: bench_rate.py PROGRAM DATA_FOLDER [PATTERN]

DATA_FOLDER holds the public order sets. Only the cases whose names match PATTERN are run.
"""

import itertools
import json
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Iterator

SCENARIO = Path(__file__).resolve().parents[3] / "scenarios/validation/public-orders.yaml"
SIMPLE_METHODS = ["coi", "by_code", "abc", "random", "ts_sc"]
# A site whose pickers work less than this share of the time is limited by its fleet.
BUSY_PICKERS = 0.8


def order_sets(data: Path) -> dict[str, tuple[list[str], list[str]]]:
    """Returns each set's settings, and those that give its best sellers several bins."""
    def generated(settings: str) -> tuple[list[str], list[str]]:
        return ["orders.file=[]", f"orders.generate={{{settings}}}"], cover(3, 20)

    def cover(days: int, units: int) -> list[str]:
        return [f"stock.days_of_cover={days}", f"stock.units_per_bin={units}",
                f"orders.max_line_units={units}"]

    return {
        "groceries": ([f"orders.file={data}/groceries.csv"], cover(3, 20)),
        "df_lines": ([f"orders.file={data}/df_lines.csv"], cover(14, 20)),
        "families": generated("count: 5000, skus: 1600, lines: [1, 6], zipf: 0.6, affinity: 0.6"),
        "skewed": generated("count: 12000, skus: 3000, lines: [1, 3], zipf: 1, affinity: 0.2"),
        "retail": ([f"orders.file={data}/online-retail/*.csv", "orders.sku_case=fold",
                    "orders.exclude_skus=^[^0-9]"], cover(14, 200)),
    }


def cases(data: Path) -> Iterator[tuple[str, list[str]]]:
    for name, (orders, cover) in order_sets(data).items():
        for bins, space, agvs in itertools.product([8, 40], ["plain", "copies", "cover"], [6, 16]):
            spaces: dict[str, list[str]] = {
                "plain": [], "copies": [f"racks.copy_bins={bins // 4}"], "cover": cover}
            yield (f"{name} {bins} {space} {agvs}",
                   [*orders, *spaces[space], f"racks.bins={bins}", f"fleet.agvs={agvs}"])


def run(program: str, settings: list[str]) -> Any:
    methods = f"slotting.methods=[{', '.join(SIMPLE_METHODS)}, joint]"
    with tempfile.TemporaryDirectory() as folder:
        options = [part for setting in [*settings, methods, "replications=1"] for part in ("--set", setting)]
        subprocess.run([program, "run", str(SCENARIO), "--out", f"{folder}/out", "--quiet", *options],
                       check=True, stdout=subprocess.DEVNULL)
        return json.loads(Path(folder, "out/summary.json").read_text())


def print_range(what: str, gains: list[float]) -> None:
    if gains:
        print(f"{what}: {statistics.mean(gains):+.1%} on average, from {min(gains):+.1%} "
              f"to {max(gains):+.1%}, in {len(gains)} cases")


def main(program: str, data: str, pattern: str = "") -> None:
    over_best: list[float] = []
    over_coi: list[float] = []
    where_fleet_limits: list[float] = []
    print("orders, bins, space, AGVs: joint's lines an hour, against coi, against the best simple method")
    for name, settings in cases(Path(data).resolve()):
        if not re.search(pattern, name):
            continue
        summary = run(program, settings)
        rates = {method: of_method["simulated"]["sustained_lines_per_hour"]["mean"]
                 for method, of_method in summary["methods"].items()}
        best = max(SIMPLE_METHODS, key=rates.__getitem__)
        over_best.append(rates["joint"] / rates[best] - 1)
        over_coi.append(rates["joint"] / rates["coi"] - 1)
        if rates[best] < BUSY_PICKERS * summary["pickers_allow"]["lines_per_hour"]:
            where_fleet_limits.append(over_best[-1])
        joint = summary["methods"]["joint"]
        print(f"{name:24} {rates['joint']:6.0f} {over_coi[-1]:+7.1%} {over_best[-1]:+6.1%} {best:8}"
              f"{joint['timing']['optimize_cpu_s']:4.0f} CPU s {joint.get('same_as', '')}", flush=True)
    print_range("Against coi", over_coi)
    print_range("Against the best simple method", over_best)
    print_range("The same, where the fleet is the limit", where_fleet_limits)


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    main(*sys.argv[1:])
