"""Seeded capacity questions that mix batteries, stock, breakdowns, shifts, peaks, layouts and modes."""
import random
from typing import Any

ORDERS = 2000
MOST_AGVS = 30
AGV_COST, STATION_COST = 1, 3


def question(seed: int) -> tuple[dict[str, Any], int | None]:
    """A scenario, and the hours of its day if it has a cycle-time target."""
    dice = random.Random(seed)
    is_about_days = seed % 2 == 1
    rate = dice.randint(30, 50) if is_about_days else dice.randint(90, 260)
    scenario: dict[str, Any] = {
        "seed": seed + 1, "replications": 3, "slotting": {"methods": ["coi"]},
        "orders": {"generate": {"count": ORDERS, "skus": dice.choice([300, 800]),
                                "lines": [1, dice.randint(2, 3)], "zipf": dice.choice([0, 0.6]),
                                "affinity": 0.5, "quantity": [1, 3]},
                   "holdout": 0.25},
        "layout": {"type": dice.choice(["fishbone", "traditional"])},
        "control": {"mode": dice.choice(["pooled", "planned", "tours"])},
        # Slow AGVs make the fleets large enough for a wrong answer to show.
        "fleet": {"max_speed_mps": dice.choice([0.3, 0.5] if is_about_days else [0.8, 1.5])},
        "picking": {"line_s": dice.randint(6, 12)},
    }
    capacity: dict[str, Any] = {"orders_per_hour": rate, "agvs": [1, MOST_AGVS], "agv_cost": AGV_COST,
                                "station_cost": STATION_COST,
                                "stations": dice.choice([[2, 2], [3, 3], [2, 3]])}
    if dice.random() < 0.5:
        scenario["battery"] = {"chargers": dice.randint(2, 4), "capacity_wh": dice.choice([400, 1200]),
                               "charge_w": dice.choice([700, 1200])}
    if dice.random() < 0.4:
        scenario["stock"] = {"units_per_bin": dice.randint(10, 25)}
    has_shifts = dice.random() < 0.4
    if has_shifts:
        scenario["shifts"] = {"work": [[0, 9]], "breaks": [[4, 4.25]]}
    day_h = None
    if is_about_days:
        profile: list[float] = dice.choice(
            [[1] * 8, [0.7, 0.9, 1.1, 1.3, 1.3, 1.1, 0.9, 0.7], [0.7] * 6 + [1.9] * 2])
        profile += [0] * (16 if has_shifts else 0)
        day_h = len(profile)
        scenario["load"] = {"arrivals": "poisson", "orders_per_hour": rate * 8 / day_h,
                            "hourly_profile": profile}
        capacity.update(orders_per_hour=rate * 8 / day_h, cycle_time_p95_s=dice.choice([1500, 2400, 3600]))
    if dice.random() < 0.3:
        scenario["breakdowns"] = {"mean_between_h": dice.choice([20, 100]), "mean_repair_s": 600}
    return {**scenario, "study": {"capacity": capacity}}, day_h
