"""What a release stored opens whole, and nothing that it wrote is missing from today's output."""
import json
import re
import shutil
import unittest
from pathlib import Path

from program import ProgramTest


def leaves(value, path=()):
    """Each path into the JSON value, with what stands at its end."""
    if isinstance(value, (dict, list)) and value:
        for key, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(part, (*path, key))
    else:
        yield path, value


def fields(value):
    """The named fields at every depth, whatever their place in a list."""
    paths = (tuple(key for key in path if isinstance(key, str)) for path, _ in leaves(value))
    return {path[:depth + 1] for path in paths for depth in range(len(path))}


class StoredFiles:
    """A release names its folder, and the command that made each output folder in its site."""

    def setUp(self):
        super().setUp()
        shutil.copytree(Path(__file__).parents[1] / self.release / "site", self.folder, dirs_exist_ok=True)

    def test_the_report_holds_the_whole_summary_and_draws_the_same_floor(self):
        for name in self.commands:
            with self.subTest(name):
                stored = self.results(name)
                self.fishbone("report", name)
                page = re.search(r'id="results"[^>]*>(.*?)</script>', self.read(f"{name}/report.html"), re.S)
                summary = self.summary(name)
                for method in summary.get("methods", {}).values():
                    method["replications"] = len(method["replications"])
                self.assertEqual(json.loads(page[1])["summary"], summary)
                self.assertTrue(stored.items() <= self.results(name).items())

    def test_the_scenario_inside_a_summary_loads_with_every_setting(self):
        for name in self.commands:
            with self.subTest(name):
                text = json.dumps(self.summary(name)["scenario"])
                self.write("inside.json", text.replace("/srv/site", str(self.folder.resolve())))
                self.fishbone("optimize", "inside.json", "--out", "o")
                stored, read = dict(leaves(json.loads(self.read("inside.json")))), self.summary()["scenario"]
                self.assertEqual({path: value for path, value in leaves(read) if path in stored}, stored)

    def test_no_file_field_or_column_is_lost(self):
        for name, command in self.commands.items():
            stored = self.results(name)
            self.fishbone(*command, "--out", name)
            written = self.results(name)
            self.assertEqual([file for file in written if ".kept" in file], [])
            for file, content in stored.items():
                with self.subTest(folder=name, file=file):
                    self.assertIn(file, written)
                    old, new = content.decode(), written[file].decode()
                    if file.endswith(".json"):
                        self.assertEqual(fields(json.loads(old)) - fields(json.loads(new)), set())
                    elif file.endswith(".csv"):
                        columns = old.splitlines()[0].split(",")
                        self.assertEqual(new.splitlines()[0].split(",")[:len(columns)], columns)


class FirstRelease(StoredFiles, ProgramTest):
    release = "release_0_1"
    commands = {
        "run": ["run"],
        "simulate": ["simulate", "--slotting", "slotting.csv", "--trace", "--set", "replications=1"],
        "sweep": ["study", "sweep.yaml"],
        "search": ["study", "search.yaml"],
    }

    def test_each_stored_slotting_replays_with_its_stored_figures(self):
        for name, stored in self.summary("run")["methods"].items():
            with self.subTest(name):
                self.fishbone("simulate", "--slotting", f"run/{name}/slotting.csv", "--out", "o")
                given = self.summary()["methods"]["given"]
                self.assertEqual(self.read("o/given/slotting.csv"), self.read(f"run/{name}/slotting.csv"))
                self.assertEqual(given["analytic"], stored["analytic"])
                for measure in ("rack_moves", "distance_m", "orders_per_hour", "energy_used_wh"):
                    self.assertEqual(given["replications"][0][measure], stored["replications"][0][measure])


class SecondRelease(StoredFiles, ProgramTest):
    release = "release_0_2"
    commands = {
        "planned": ["run", "planned.yaml"],
        "tours": ["run", "tours.yaml"],
        "pooled": ["run", "pooled.yaml"],
        "search": ["study", "search.yaml"],
    }

    def test_tours_and_pooled_mode_give_the_stored_figures(self):
        # These are predictions and advice, which may improve.
        free = {"timing", "forecast", "trials", "headline"}
        for name in ("tours", "pooled", "search"):
            with self.subTest(name):
                self.fishbone(*self.commands[name], "--out", "o")
                stored = {path: value for path, value in leaves(self.summary(name))
                          if isinstance(value, (int, float)) and free.isdisjoint(path)}
                self.assertGreater(len(stored), 200)
                self.assertEqual({path: value for path, value in leaves(self.summary()) if path in stored},
                                 stored)

    def test_each_slotting_of_the_planned_run_is_read_whole_and_serves_every_order(self):
        for name, stored in self.summary("planned")["methods"].items():
            with self.subTest(name):
                slotting = f"planned/{name}/slotting.csv"
                self.fishbone("simulate", "planned.yaml", "--slotting", slotting, "--out", "o")
                given = self.summary()["methods"]["given"]
                self.assertEqual(self.read("o/given/slotting.csv"), self.read(slotting))
                self.assertEqual(given["analytic"], stored["analytic"])
                self.assertEqual(given["replications"][0]["orders_done"], 140)


if __name__ == "__main__":
    unittest.main()
