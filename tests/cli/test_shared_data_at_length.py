"""Those checks against the public data in ../shared that take minutes."""
import unittest
from collections import defaultdict
from statistics import mean

from program import ROOT, ProgramTest, sets, skip_all

SHARED = ROOT.parent / "shared"
QUESTIONS = SHARED / "cases/questions"


class FromExportToFleet(ProgramTest):
    def test_init_then_study_give_an_answer_without_editing(self):
        for name, what_ifs in (("df_lines.csv", "true"), ("groceries.csv", "false")):
            with self.subTest(name):
                (self.folder / "scenario.yaml").unlink()
                self.fishbone("init", SHARED / "data" / name)
                answers = self.summary_of("study", f"what_ifs={what_ifs}")["study"]["capacity"]["answers"]
                self.assertEqual([answer["met"] for answer in answers], [True, True, True])


class Questions(ProgramTest):
    """The true sites are those that ../shared/cases/README.md gives, without batteries or stock.

    Where today's control needs less than that, replays with other seeds must show that the answer holds.
    """

    def site_for(self, scenario, *settings):
        self.fishbone("study", scenario, "--out", "o",
                      *sets("slotting.methods=[coi]", "what_ifs=false", *settings))
        answer, = self.summary()["study"]["capacity"]["answers"]
        return (answer["agvs"], answer["stations"]) if answer["met"] else None

    def seeds_that_hold(self, agvs, cycle_time_s):
        """Counts the seeds, of three, with which the last answer's site keeps the cycle time on every day."""
        holding = 0
        for seed in (2, 3, 4):
            self.fishbone("run", "o/design.yaml", "--out", "replay",
                          *sets(f"seed={seed}", f"fleet.agvs={agvs}", "replications=1", "what_ifs=false"))
            days = defaultdict(list)
            for order in self.table("replay/given/orders.csv"):
                released, done = float(order["released_s"]), float(order["done_s"])
                # The run's clock starts with the first order, and no later day begins much earlier.
                days[(released + 3600) // 86400].append(done - released <= cycle_time_s)
            holding += min(map(mean, days.values())) >= 0.95
        return holding

    def init(self, name, *settings):
        (self.folder / "scenario.yaml").unlink()
        bare = ["battery.enabled=false", "stock={enabled: false}"]
        printed = self.fishbone("init", QUESTIONS / name, *sets(*bare, *settings)).stdout
        self.write("scenario.yaml", self.read("scenario.yaml").replace("days_of_cover: 14", ""))
        return printed

    def test_orders_that_come_in_the_afternoon(self):
        self.init("afternoon.csv")
        self.assertEqual(self.site_for("scenario.yaml"), (7, 3))
        self.assertIn("A rack has 8 bins (default).", self.summary()["headline"]["assumptions"])
        self.assertEqual(self.site_for("scenario.yaml", "study.capacity.cycle_time_p95_s=3600"), (9, 4))
        self.assertEqual([self.seeds_that_hold(agvs, 3600) for agvs in (8, 9)], [0, 3])
        self.summary_of("run", "slotting.methods=[coi]", "fleet.agvs=5", "layout.stations=2",
                        "replications=1")
        self.assertNotIn("room to spare", self.printed)

    def test_a_peak_in_the_history(self):
        self.assertEqual(self.site_for(QUESTIONS / "peak-in-history.yaml")[0], 5)

    def test_shorter_hours_than_init_wrote(self):
        self.init("web.csv")
        self.assertEqual(self.site_for("scenario.yaml", "shifts.work=[[8,16]]"), (6, 2))

    def test_units_are_work_and_weekends_are_not_staffed(self):
        self.assertRegex(self.init("units.csv", "picking.unit_s=3"), r"peak day .* on 2024-01-(01|08|15)")
        self.assertEqual(self.site_for("scenario.yaml"), (5, 2))
        self.summary_of("run", "slotting.methods=[coi]", "fleet.agvs=4", "layout.stations=1",
                        "replications=1", "orders.holdout=0")
        self.assertIn("the mean load of 94", self.printed)

    def test_the_default_mode_is_named(self):
        self.site_for(QUESTIONS / "default-mode.yaml")
        self.assertIn("No real site runs so", " ".join(self.summary()["headline"]["cautions"]))


class Planned(ProgramTest):
    def test_online_retail_is_picked_as_fast_as_promised_and_as_forecast(self):
        scenario = SHARED / "scenarios/online-retail-planned.yaml"
        self.fishbone("optimize", scenario, "--out", "slotted", *sets("slotting.methods=[joint]"))
        for settings, lines in (([], 1200), (["picking.put_s=7"], 1330), (["fleet.agvs=8"], 850)):
            with self.subTest(settings):
                self.fishbone("simulate", scenario, "--slotting", "slotted/joint/slotting.csv", "--out", "o",
                              *sets("what_ifs=false", *settings))
                method = self.summary()["methods"]["given"]
                self.assertGreaterEqual(method["replications"][0]["lines_per_hour"], lines)
                for name, gap in method["validation"]["forecast"].items():
                    limit = 0.05 if name == "station_visits" else 0.1
                    self.assertAlmostEqual(gap["predicted"] / gap["measured"], 1, delta=limit, msg=name)


class Floors(ProgramTest):
    def test_the_direct_fishbone_keeps_up_with_the_traditional_floor(self):
        def lines_per_hour(*settings):
            self.fishbone("run", SHARED / "scenarios/large-floor.yaml", "--out", "o",
                          *sets("control.routing=congestion", *settings))
            return self.summary()["methods"]["coi"]["replications"][0]["sustained_lines_per_hour"]

        for stations, least in ((4, 0), (12, 2400), (24, 2400)):
            fishbone = lines_per_hour("layout.station_line=direct", f"layout.stations={stations}")
            traditional = lines_per_hour("layout.type=traditional", f"layout.stations={stations}")
            self.assertGreater(fishbone, max(least, 0.95 * traditional))

    def test_the_rates_on_the_floor_of_rawsim_o_are_near_its_own(self):
        theirs = {(0, 8): 279, (0, 16): 506, (0, 32): 843, (7, 8): 295, (7, 16): 541, (7, 32): 920.5}
        for (put_s, agvs), rate in theirs.items():
            self.fishbone("run", ROOT / "scenarios/validation/rawsim-o.yaml", "--out", "o", *sets(
                f"layout.map={SHARED / 'data/rawsim-o-default.xinst'}", "replications=3",
                f"picking.put_s={put_s}", f"fleet.agvs={agvs}"))
            ours = self.summary()["methods"]["random"]["simulated"]["lines_per_hour"]["mean"]
            self.assertAlmostEqual(ours / rate, 1, delta=0.2 if agvs == 32 else 0.1, msg=(put_s, agvs))


if __name__ == "__main__":
    if not SHARED.is_dir():
        skip_all(f"{SHARED} is absent")
    unittest.main()
