"""Earlier results and the user's own files come through whatever happens."""
import unittest

from program import ProgramTest, file_size_limit, sets, wait_until


class OutputFolder(ProgramTest):
    def setUp(self):
        super().setUp()
        self.fishbone("run", "--out", "o", "--trace")
        self.earlier = self.results()

    def assert_untouched(self):
        self.assertTrue(self.results() == self.earlier)

    def test_bad_input_leaves_earlier_results_whole(self):
        self.write("empty.csv", "order,sku\n")
        self.write("partial.csv", "".join(self.read("o/coi/slotting.csv").splitlines(True)[:20]))
        for arguments in (["run", "--set", "fleet.agv=3"], ["run", "--set", "fleet.agvs=5000"],
                          ["run", "--set", "orders={file: empty.csv}"], ["run", "--set", "layout.width_m=1"],
                          ["simulate", "--slotting", "partial.csv"],
                          ["study", "--set", "study.sweep={fleet.agvs: [2, 5000]}"]):
            with self.subTest(arguments):
                self.fishbone(*arguments, "--out", "o", code=2)
                self.assert_untouched()

    def test_a_failed_write_leaves_earlier_results_whole(self):
        for size, file in ((100, "floor.json"), (30_000, "details.json"), (100_000, "trace.csv")):
            failed = self.fishbone("run", "--out", "o", "--trace", code=1, preexec_fn=file_size_limit(size))
            self.assertRegex(failed.stderr, f"cannot write .*{file}: File too large")
            self.assert_untouched()

    def test_a_killed_run_leaves_earlier_results_whole_and_its_draft_is_cleared_later(self):
        process = self.start("run", "--out", "o", "--trace",
                             *sets("replications=1", "slotting.methods=[random]",
                                   "orders.generate.count=20000"))
        wait_until((self.folder / "o/.fishbone/draft-1/random/trace.csv").exists, "the trace", 0.001)
        process.kill()
        process.communicate()
        self.assert_untouched()
        self.fishbone("run", "--out", "o", "--trace")
        self.assertEqual(set(self.results()), set(self.earlier))
        self.assertEqual(list(self.folder.glob("o/.fishbone/draft*")), [])

    def test_stale_results_go_and_the_users_files_stay(self):
        mine = {"notes.txt": b"a", "ts_sc/notes.txt": b"b", "old/slotting.csv": b"c"}
        for name, text in mine.items():
            self.write(f"o/{name}", text.decode())
        for out in ("o", "fresh"):
            self.fishbone("optimize", "--out", out, *sets("slotting.methods=[coi]"))
        self.assertEqual(set(self.results()), {*self.results("fresh"), *mine})
        self.assertEqual({name: self.results()[name] for name in mine}, mine)

    def test_an_edited_or_foreign_file_in_the_way_is_kept_under_another_name(self):
        self.write("o/coi/slotting.csv", "edited")
        self.write("o/random", "foreign")
        done = self.fishbone("run", "--out", "o", *sets("slotting.methods=[coi, random]"))
        self.assertIn("slotting.csv.kept-1", done.stderr)
        self.assertEqual((self.read("o/coi/slotting.csv.kept-1"), self.read("o/random.kept-1")),
                         ("edited", "foreign"))
        self.assertEqual(self.results()["coi/slotting.csv"], self.earlier["coi/slotting.csv"])
        self.assertFalse((self.folder / "o/ts_sc").exists())

    def test_simulate_keeps_the_slottings_of_the_folder_it_reads_from(self):
        for method in ("coi", "ts_sc"):
            self.fishbone("simulate", "--slotting", f"o/{method}/slotting.csv", "--out", "o")
        self.assertEqual({name for name in self.results() if name.startswith(("coi", "ts_sc"))},
                         {"coi/slotting.csv", "ts_sc/slotting.csv"})


if __name__ == "__main__":
    unittest.main()
