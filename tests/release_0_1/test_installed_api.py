"""Code written for release 0.1 builds against today's installed library, and works."""
import os
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from installed import InstalledTest

FROZEN = Path(__file__).resolve().parent


class InstalledApi(InstalledTest):
    def test_every_header_compiles_on_its_own(self):
        include = self.prefix / "include/fishbone"
        headers = (FROZEN / "headers.txt").read_text().split()
        self.assertEqual([header for header in headers if not (include / header).is_file()], [])
        compiler = ["g++", "-std=c++20", "-fsyntax-only", f"-I{include}", "-xc++", "/dev/null", "-include"]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(lambda header: self.call(*compiler, include / header), headers))

    def test_every_function_is_still_defined(self):
        listing = self.call("nm", "-C", "--defined-only", *self.prefix.rglob("libfishbone_*.a"))
        defined = {line.split(" ", 2)[-1] for line in listing.splitlines()}
        self.assertEqual(set((FROZEN / "functions.txt").read_text().splitlines()) - defined, set())

    def test_the_example_links_the_libraries_and_its_policy_takes_effect(self):
        program = self.build(FROZEN / "example_policy") / "example_policy"
        (self.folder / "pooled.yaml").write_text(
            "orders: {generate: {count: 200, skus: 400}, holdout: 0.5}\ncontrol: {mode: pooled}\n")
        figures = []
        for policy in ("most_lines", "lines_per_metre"):
            text = self.call(program, "pooled.yaml", f"control.rack_policy={policy}")
            figures.append(dict(line.split() for line in text.splitlines()))
        self.assertEqual([run["orders_done"] for run in figures], ["100", "100"])
        self.assertNotEqual(figures[0]["distance_m"], figures[1]["distance_m"])


if __name__ == "__main__":
    unittest.main()
