"""Small runs for the report's tests, with names that would break a careless page."""
import json
import os
import random
import subprocess

MARKUP = "</script><b>"
ODD_SKU = MARKUP + "<!--&amp;'"


def fishbone(*arguments):
    return subprocess.run([os.environ["FISHBONE"], *map(str, arguments)], capture_output=True, text=True)


def produce(folder, command, name, **sections):
    """Run `command` on orders with product families, and return the results folder."""
    dice = random.Random(1)
    rows = ["order,sku,quantity", "0,returned,-1"]
    for order in range(400):
        family = dice.randrange(30)
        for member in dice.sample(range(8), dice.randint(1, 4)):
            rows.append(f"{order},{f'S{family}-{member}' if family or member else ODD_SKU},1")
    (folder / "orders.csv").write_text("\n".join(rows) + "\n")
    scenario = {"name": MARKUP, "orders": {"file": "orders.csv"}, "replications": 3,
                "slotting": {"methods": ["coi", "ts", "ts_sc"]}, **sections}
    (folder / "scenario.yaml").write_text(json.dumps(scenario))
    done = fishbone(command, folder / "scenario.yaml", "--out", folder / name)
    assert done.returncode == 0, done.stderr
    (folder / f"{name}.txt").write_text(done.stdout)
    return folder / name
