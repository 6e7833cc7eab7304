"""One small capacity search and one resumed study. test_capacity and test_resume have many more."""
import unittest

from program import SMALL, ProgramTest, sets

TARGET = "study.capacity={orders_per_hour: 110, agvs: [1, 6], stations: [1, 2], agv_cost: 3, station_cost: 5}"


class SmallSearch(ProgramTest):
    scenario = SMALL.replace("[coi, ts_sc]", "[coi]") + "control: {mode: pooled}\n"

    def test_the_answer_is_the_cheapest_of_a_full_sweep(self):
        sweep = "study.sweep={layout.stations: [1, 2], fleet.agvs: [1, 2, 3, 4, 5, 6]}"
        good = [point["values"].values() for point in self.summary_of("study", sweep)["study"]["points"]
                if point["methods"]["coi"]["simulated"]["sustained_orders_per_hour"]["mean"] > 110]
        answer, = self.summary_of("study", TARGET, out="search")["study"]["capacity"]["answers"]
        self.assertEqual((answer["cost"], answer["stations"], answer["agvs"]),
                         min((3 * agvs + 5 * stations, stations, agvs) for stations, agvs in good))
        self.assertGreater(answer["agvs"], 1)

    def test_a_search_that_lost_half_its_store_runs_only_that_and_gives_the_same_files(self):
        _, runs, _ = self.study("--jobs", "1", *sets(TARGET))
        whole = self.results()
        lost = sorted(self.folder.glob("o/.fishbone/store/*.run"))[::2]
        for file in (*lost, self.folder / "o/summary.json", self.folder / "o/study.csv"):
            file.unlink()
        self.assertEqual(self.study("--jobs", "1", *sets(TARGET)), (0, len(lost), runs - len(lost)))
        self.assertEqual(self.results(), whole)


if __name__ == "__main__":
    unittest.main()
