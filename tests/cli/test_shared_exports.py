"""Each export in ../shared/cases/exports gives the value that its README states."""
import re
import shlex
import unittest

from program import ROOT, ProgramTest, sets, skip_all

EXPORTS = ROOT.parent / "shared/cases/exports"


class SharedExports(ProgramTest):
    def init(self, name, *arguments):
        (self.folder / "scenario.yaml").unlink()
        done = self.fishbone("init", EXPORTS / name, *arguments)
        self.warnings = done.stderr
        return dict(re.findall(r"^(\S.*?)  +(.*)$", done.stdout, re.M))

    def units(self):
        """Returns the units that a replay of all orders picks."""
        self.fishbone("run", "--trace", "--out", "o", *sets(
            "orders.holdout=0", "slotting.methods=[coi]", "replications=1", "stock={units_per_bin: 1e6}"))
        return sum(float(row["start_units"]) - float(row["end_units"])
                   for row in self.table("o/coi/stock.csv"))

    def test_counts(self):
        for pattern, counts in {"items-*/*": (12, 8, 24), "json/*": (4, 5, 7), "html/rowspan*": (60, 12, 120),
                                "html/unclosed*": (100, 17, 300), "xls/embedded*": (67, 17, 200)}.items():
            for file in [*EXPORTS.glob(pattern)] or [pattern]:
                with self.subTest(file):
                    self.assertEqual(self.init(file)["kept"], "{} orders, {} SKUs, {} lines".format(*counts))

    def test_times(self):
        evening = "2024-01-23 21:56:00 to 2024-01-23 21:56:00"
        for name, times in {
                **{f"dates/{kind}.csv": evening for kind in ("aedt", "db2", "ist", "java", "js", "sqlsrv")},
                "dates/oracle.csv": "2024-01-23 21:56:00 to 2024-01-24 09:56:00",
                "dates/summer-time.csv": "2024-01-23 08:00:00 to 2024-07-23 08:00:00",
                "dates/zero-date.csv": "2024-01-23 00:00:00 to 2024-01-23 00:00:00",
                "delivered-quantity/lips.csv": "2031-03-14 00:00:00 to 2031-03-17 00:00:00",
                "xls/month-day-time.xls": "2024-03-14 08:00:00 to 2024-03-14 08:20:00"}.items():
            with self.subTest(name):
                self.assertEqual(self.init(name)["times"], times)
        self.assertIn("to 2024-01-24 17:30",
                      self.fishbone("check", EXPORTS / "offset-and-none/scenario.yaml").stdout)

    def test_units(self):
        for name, units in {"sap-list/list.txt": 26_420, "delivered-quantity/lips.csv": 7224,
                            "xls/quantity-with-a-word.xls": 150}.items():
            with self.subTest(name):
                self.init(name)
                self.assertEqual(self.units(), units)

    def test_names(self):
        for name, encoding in {"html/declared-charset.html": "windows-1250",
                               "gbk-euro/orders.csv": "windows-936"}.items():
            self.init(name)
            slottings = []
            for stated in ("auto", encoding):
                self.summary_of("optimize", "slotting.methods=[coi]", f"orders.encoding={stated}")
                slottings.append(self.read("o/coi/slotting.csv"))
            self.assertEqual(*slottings)

    def test_rows_that_are_not_picked_here(self):
        self.init("not-picked-here/orders.txt")
        advice = shlex.split(re.search(r"--set '.*'", self.warnings).group())
        self.assertRegex(self.init("not-picked-here/orders.txt", *advice)["kept"], "4 orders, .* 10 lines")

    def test_a_map_after_init(self):
        self.init("map-after-init/orders.csv")
        printed = self.fishbone("check", *sets(f"layout.map={EXPORTS / 'map-after-init/site.txt'}")).stdout
        self.assertIn("24 slots, 2 stations", printed)

    def test_a_sites_own_racks(self):
        for name, racks, skus in (("slot-within-rack/pods.csv", 4, 12),
                                  ("stock-list-with-headings/stock.csv", 4, 10)):
            with self.subTest(name):
                self.init((EXPORTS / name).with_name("orders.csv"),
                          *sets(f"slotting.current={EXPORTS / name}"))
                self.summary_of("optimize", "slotting.methods=[coi]")
                rows = self.table("o/current/slotting.csv")
                self.assertEqual((len({row["slot"] for row in rows}), len({row["sku"] for row in rows})),
                                 (racks, skus))


if __name__ == "__main__":
    if not EXPORTS.is_dir():
        skip_all(f"{EXPORTS} is absent")
    unittest.main()
