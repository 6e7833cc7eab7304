"""The report as files: rebuilding it, its SVG, its size, and damaged results."""
import json
import shutil
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from report_runs import MARKUP, fishbone, produce


def without(text, *path):
    saved = inner = json.loads(text)
    for key in path[:-1]:
        inner = inner[key]
    del inner[path[-1]]
    return json.dumps(saved)


class ReportFiles(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.out = produce(cls.folder, "run", "run")

    def test_rebuilding_gives_the_same_file(self):
        before = (self.out / "report.html").read_bytes()
        (self.out / "report.html").unlink()
        self.assertEqual(fishbone("report", self.out).returncode, 0)
        self.assertEqual((self.out / "report.html").read_bytes(), before)
        self.assertNotIn(MARKUP.encode(), before)

    def test_the_svg_shows_every_slot_to_scale(self):
        slots = json.loads((self.out / "floor.json").read_text())["slots"]
        squares = ElementTree.parse(self.out / "floor.svg").iter("{http://www.w3.org/2000/svg}rect")
        centres = {(round(float(s.get("x")) + 0.45, 3), round(-float(s.get("y")) - 0.45, 3)) for s in squares}
        self.assertEqual(centres, {(slot["x"], slot["y"]) for slot in slots})
        ElementTree.parse(self.out / "coi" / "floor.svg")

    def test_five_methods_with_200_agvs_stay_under_10_mb(self):
        out = produce(self.folder, "run", "large", replications=1, fleet={"agvs": 200},
                      orders={"generate": {"count": 3000, "skus": 4000, "lines": [1, 3]}},
                      layout={"type": "traditional", "stations": 20}, control={"mode": "pooled"},
                      slotting={"methods": ["random", "coi", "ts", "ts_sc", "joint"], "effort": 0.01})
        self.assertLess((out / "report.html").stat().st_size, 10_000_000)

    def test_a_damaged_file_is_named_and_the_old_report_stays(self):
        cases = [
            ("summary.json", None),
            ("summary.json", lambda text: text[:len(text) // 2]),
            ("summary.json", lambda text: "[" * 100_000),
            ("summary.json", lambda text: text.replace('"coi"', '"../coi"')),
            ("summary.json", lambda text: without(text, "methods", "ts", "analytic", "holdout", "empty_m")),
            ("summary.json", lambda text: json.dumps({**json.loads(text), "format": 2})),
            ("floor.json", lambda text: ""),
            ("floor.json", lambda text: without(text, "slots", 3, "x")),
            ("coi/slotting.csv", None),
            ("coi/slotting.csv", lambda text: "".join(text.splitlines(keepends=True)[:9])),
            ("ts/convergence.csv", lambda text: text + "half a ro"),
            ("ts_sc/details.json", None),
            ("ts_sc/details.json", lambda text: without(text, "replay", "agvs", 0, 0, 2)),
        ]
        for number, (name, damage) in enumerate(cases):
            with self.subTest(number=number, name=name):
                copy = Path(shutil.copytree(self.out, self.folder / f"damaged{number}"))
                if damage:
                    (copy / name).write_text(damage((copy / name).read_text()))
                else:
                    (copy / name).unlink()
                done = fishbone("report", copy)
                self.assertEqual(done.returncode, 2, done.stderr)
                self.assertIn(name, done.stderr)
                self.assertEqual((copy / "report.html").read_bytes(), (self.out / "report.html").read_bytes())


if __name__ == "__main__":
    unittest.main()
