"""Floors as a user meets them: what `check` says and draws, and that each kind runs."""
import json
import unittest
from xml.etree import ElementTree

from program import ProgramTest, sets

BENCHMARK_MAP = "type octile\nheight 4\nwidth 6\nmap\n......\n.@@@@.\n......\nE....E\n"
LEGEND = 'layout.legend={"@": slot, "E": station, ".": aisle}'


class Maps(ProgramTest):
    scenario = "layout: {map: floor.map}\norders: {generate: {count: 20, skus: 8, lines: [1, 2]}}\n"

    def orders_done(self, drawing, *settings):
        self.write("floor.map", drawing)
        return self.summary_of("run", *settings)["methods"]["coi"]["replications"][0]["orders_done"]

    def test_a_lane_that_only_leaves_a_bay_runs(self):
        drawing = "R.RR.R####\nR.RR.R####\nH.....qqSv\n......<<<<\n"
        self.assertEqual(self.orders_done(drawing, "fleet.agvs=2"), 6)

    def test_stations_without_a_queue_run_and_the_run_says_what_that_costs(self):
        self.assertEqual(self.orders_done("......\n.RRRR.\n..H...\n......\n.S..S.\n"), 6)
        self.assertIn("4 slots, 2 stations, 3 AGVs", self.printed)
        self.assertIn("Stations with no queue: 2 of 2", self.printed)
        self.assertIn("fleet.agvs is not stated, so it is 3", self.printed)

    def test_a_benchmark_map_needs_a_legend_and_says_so(self):
        self.write("floor.map", BENCHMARK_MAP)
        self.assertRegex(self.fishbone("check", code=2).stderr,
                         'layout.legend does not name the marks "@", "E"')
        self.assertEqual(self.orders_done(BENCHMARK_MAP, LEGEND), 6)

    def test_the_stored_scenario_keeps_a_legend_of_awkward_marks(self):
        legend = {"#": "slot", "~": "station", "*": "aisle", "": "wall", "0": "home", "null": "exit"}
        self.orders_done("####\n*0**\n~  ~\n", f"layout.legend={json.dumps(legend)}")
        self.write("again.yaml", json.dumps(self.summary()["scenario"]))
        self.fishbone("optimize", "again.yaml", "--out", "again")
        self.assertEqual(self.summary("again")["scenario"]["layout"]["legend"], legend)

    def test_check_says_what_it_derived_and_draws_the_floor(self):
        roomy = BENCHMARK_MAP.replace("height 4", "height 5").replace("E....E", "......\nE....E")
        self.write("floor.map", roomy)
        said = self.fishbone("check", "--out", "o", *sets(LEGEND, "layout.derived_queue_places=2")).stdout
        self.assertIn("The map has no home, so it was derived", said)
        self.assertIn("Queues were derived from aisle cells for 2 of the stations, with 2 places", said)
        stations = json.loads(self.read("o/floor.json"))["stations"]
        self.assertEqual([len(station["bay"]) for station in stations], [3, 3])
        picture = ElementTree.fromstring(self.read("o/floor.svg"))
        self.assertEqual(len(picture.findall("{*}rect")), 4)

    def test_check_writes_only_when_asked_and_leaves_results_alone(self):
        self.write("floor.map", BENCHMARK_MAP)
        self.fishbone("check", *sets(LEGEND))
        self.assertFalse((self.folder / "out").exists())
        self.fishbone("check", "--out", "o", *sets(LEGEND))
        self.assertNotIn("kept as", self.fishbone("run", "--out", "o", *sets(LEGEND)).stderr)
        before = self.results()
        self.fishbone("check", "--out", "o", *sets("layout={type: flying_v}"))
        self.assertTrue(before.items() <= self.results().items())
        self.assertEqual(self.results().keys() - before.keys(), {"check/floor.json", "check/floor.svg"})


class RefillStations(ProgramTest):
    def test_refills_happen_at_the_stations_that_the_floor_lists(self):
        self.fishbone("run", "--out", "o", "--trace",
                      *sets("layout.refill_stations=2", "stock={units_per_bin: 2}", "replications=1"))
        listed = {(str(station["id"]), station["x"], station["y"])
                  for station in json.loads(self.read("o/floor.json"))["refill_stations"]}
        used = {(row["station"], float(row["x"]), float(row["y"]))
                for row in self.table("o/coi/trace.csv") if row["event"] == "refill"}
        self.assertEqual(used, listed)
        self.assertEqual({station[0] for station in listed}, {"2", "3"})


if __name__ == "__main__":
    unittest.main()
