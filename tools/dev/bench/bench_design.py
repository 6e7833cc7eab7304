#!/usr/bin/python3 -B
"""Sets studies with `choose` against sweeps of capacity searches over the same combinations.

The sweeps are slow, so design_sweeps.json keeps their results. --sweep runs them again.
"""
import argparse
import json
import os
import random
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

PROGRAM = os.environ.get("FISHBONE", Path(__file__).resolve().parents[3] / "build/fishbone")
SWEEPS = Path(__file__).with_name("design_sweeps.json")
AXES = {"layout.station_walls": [["front"], ["front", "back"]], "control.window": [20, 80],
        "racks.copy_bins": [0, 2], "layout.queue_places": [2, 4]}
LONG_RUN_REPLICATIONS = 40
# These are the first whose answers have at least 8 AGVs.
SEEDS = [1, 3, 4, 5, 6, 8, 9, 10]


def question(seed: int) -> tuple[dict[str, Any], dict[str, Any]]:
    """Returns a scenario with a rate to sustain, and 36 combinations to choose from."""
    dice = random.Random(seed)
    scenario = {
        "seed": seed, "replications": 3, "what_ifs": False, "slotting": {"methods": ["coi"]},
        "orders": {"generate": {"count": 2000, "skus": dice.choice([800, 1600, 2400]),
                                "lines": [1, dice.randint(2, 4)], "zipf": dice.choice([0.3, 0.6, 0.8]),
                                "affinity": 0.5}, "holdout": 0.3},
        "layout": {"station_line": "direct"}, "control": {"mode": "planned", "window": 40},
        "fleet": {"max_speed_mps": dice.choice([0.8, 1, 1.3])}, "picking": {"line_s": dice.randint(6, 10)},
        "study": {"capacity": {
            "orders_per_hour": dice.randint(330, 480), "agvs": "auto", "stations": "auto",
            "agv_cost": 30000, "station_cost": dice.choice([60000, 150000]), "rack_cost": 400,
            "open_order_cost": dice.choice([300, 1500]), "area_cost_m2": 150}}}
    further = dice.choice(sorted(AXES))
    return scenario, {"layout.type": ["fishbone", "traditional"], "control.open_orders": [4, 8, 16],
                      "racks.bins": [6, 8, 10], further: AXES[further]}


def fishbone(folder: str, *arguments: str) -> tuple[Any, float]:
    """Returns the summary, and the CPU time of the whole command."""
    out = f"{folder}/{arguments[0]}"
    process = subprocess.Popen([PROGRAM, *arguments, "--out", out, "--quiet", "--jobs", "1"], cwd=folder,
                               stdout=subprocess.DEVNULL)
    usage = os.wait4(process.pid, 0)[2]
    return json.loads(Path(out, "summary.json").read_text()), usage.ru_utime + usage.ru_stime


def study(folder: str, seed: int, how: str) -> tuple[Any, float]:
    scenario, space = question(seed)
    scenario["study"][how] = space
    Path(folder, "scenario.yaml").write_text(json.dumps(scenario))
    summary, cpu_s = fishbone(folder, "study")
    return summary["study"], cpu_s


def sweep(seed: int) -> dict[str, Any]:
    """The costs are in the order of the combinations, with None where the target is not met."""
    with tempfile.TemporaryDirectory() as folder:
        found, cpu_s = study(folder, seed, "sweep")
    costs = [round(answer["cost"]) if answer["met"] else None for answer in found["capacity"]["answers"]]
    return {"cpu_s": round(cpu_s), "costs": costs}


def compare(seed: int, swept: dict[str, Any]) -> float:
    """Prints one question's line, and returns the CPU time of its choice."""
    with tempfile.TemporaryDirectory() as folder:
        found, cpu_s = study(folder, seed, "choose")
        long_run, _ = fishbone(folder, "run", "study/design.yaml", "--set",
                               f"replications={LONG_RUN_REPLICATIONS}")
    rate = long_run["methods"]["given"]["simulated"]["sustained_orders_per_hour"]["mean"]
    margin = rate / found["capacity"]["target"]["orders_per_hour"] - 1
    design = found["design"]
    print(f"question {seed}: {design['agvs']} AGVs, {design['stations']} stations; cost "
          f"{design['cost'] / min(filter(None, swept['costs'])) - 1:+.1%} on the sweep's best; "
          f"{margin:+.1%} on the demand in a long run; {cpu_s:.0f} against {swept['cpu_s']} CPU s",
          flush=True)
    return cpu_s


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", type=int, nargs="*", default=SEEDS)
    parser.add_argument("--sweep", action="store_true", help="run the sweeps again, as on another machine")
    options = parser.parse_args()
    sweeps = json.loads(SWEEPS.read_text()) if SWEEPS.exists() else {}
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        missing = [seed for seed in options.seeds if options.sweep or str(seed) not in sweeps]
        for seed, result in zip(missing, pool.map(sweep, missing)):
            sweeps[str(seed)] = result
            lines = [f" {json.dumps(key)}: {json.dumps(value)}" for key, value in sweeps.items()]
            SWEEPS.write_text("{\n" + ",\n".join(lines) + "\n}\n")
        cpu_s = sum(pool.map(lambda seed: compare(seed, sweeps[str(seed)]), options.seeds))
    of_sweeps = sum(sweeps[str(seed)]["cpu_s"] for seed in options.seeds)
    print(f"Together {cpu_s / of_sweeps:.1%} of the sweeps' CPU")


if __name__ == "__main__":
    main()
