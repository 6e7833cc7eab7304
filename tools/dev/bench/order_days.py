"""Seeded order files that mix daily shapes, night shifts, weekends, seasons, bulk orders and growth."""
import math
import random
from collections.abc import Callable
from datetime import datetime, timedelta
from itertools import accumulate

FIRST_MONDAY = datetime(2024, 1, 1)
# Each turns two random numbers from 0 to 1 into a share of the hours in which orders arrive.
SHAPES: dict[str, Callable[[float, float], float]] = {
    "flat": lambda first, _: first,
    "morning": min,
    "afternoon": max,
    "noon": lambda first, second: (first + second) / 2,
    "two waves": lambda first, second: 0.3 * first + (0.65 if second < 0.6 else 0),
}
# The first hour of the day in which orders arrive, and for how many hours they do.
HOURS = {"day": (8, 9), "two shifts": (6, 16), "night": (22, 8), "late": (14, 12), "web": (0, 24)}


def order_file(seed: int) -> tuple[str, str]:
    """Returns a description, and the text of a CSV file with at least 5 days and 4,000 orders."""
    draw = random.Random(seed)
    shape = draw.choice(sorted(SHAPES))
    hours = sorted(HOURS)[seed % len(HOURS)]
    opens_h, open_h = HOURS[hours]
    weekend = draw.choice([0, 0, 0.03, 0.5, 1.3])
    season = draw.choice([0, 0.3, 0.6])
    growth = draw.choice([1, 1, 1.5, 2])
    bulk_orders = draw.choice([0, 0, 5, 20])
    dates = draw.choice([7, 9, 14, 28])
    phase = draw.uniform(0, 2 * math.pi)
    weights = [(weekend if day % 7 >= 5 else 1) * (1 + season * math.sin(phase + 2 * math.pi * day / dates))
               * growth ** (day / dates) * draw.lognormvariate(0, 0.15) for day in range(dates)]
    count = draw.randint(4000, 7000)
    skus = draw.choice([400, 800, 1600])
    skew = draw.uniform(0.5, 1)
    popularity = list(accumulate(1 / rank ** skew for rank in range(1, skus + 1)))
    most_lines = draw.choice([3, 6, 12])
    times = sorted(timedelta(days=day, hours=opens_h + open_h * SHAPES[shape](draw.random(), draw.random()))
                   for day in draw.choices(range(dates), weights, k=count))
    bulk = set(draw.sample(range(count), bulk_orders))
    rows = ["order,sku,quantity,time"]
    for number, time in enumerate(times):
        lines = draw.randint(60, 300) if number in bulk else draw.randint(1, most_lines)
        chosen = draw.choices(range(skus), cum_weights=popularity, k=lines)
        # Half of an order's further lines go with its first, so that slotting has something to learn.
        chosen[1:] = [(chosen[0] + 37 * draw.randint(1, 5)) % skus if draw.random() < 0.5 else sku
                      for sku in chosen[1:]]
        rows += [f"O{number},S{sku},{draw.randint(1, 3)},{FIRST_MONDAY + time:%Y-%m-%d %H:%M:%S}"
                 for sku in sorted(set(chosen))]
    return (f"{count} orders on {dates} dates, {hours}, {shape}, weekend {weekend}, season {season}, "
            f"growth {growth}, {bulk_orders} bulk orders"), "\n".join(rows) + "\n"
