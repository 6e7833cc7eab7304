#!/usr/bin/env python3
"""Prints a product master with invented sizes for the SKUs of order files.

Usage: invent_sizes.py SKU_COLUMN FILE...
The volumes are lognormal round 0.8 litres, and depend on the code alone.
"""
import csv
import math
import random
import sys


def sides_cm(code: str) -> list[float]:
    dice = random.Random(code)
    side = (800 * dice.lognormvariate(0, 1.3)) ** (1 / 3)
    stretch = math.exp(dice.uniform(0, 0.7))
    return [round(side * factor, 1) for factor in (stretch, 1, 1 / stretch)]


def main(column: str, files: list[str]) -> None:
    codes: set[str] = set()
    for name in files:
        with open(name, encoding="utf-8-sig", newline="") as file:
            codes.update(row[column].strip().upper() for row in csv.DictReader(file))
    out = csv.writer(sys.stdout)
    out.writerow(["SKU", "Length (cm)", "Width (cm)", "Height (cm)"])
    out.writerows([code, *sides_cm(code)] for code in sorted(codes))


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2:])
