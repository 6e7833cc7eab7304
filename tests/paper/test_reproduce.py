import subprocess
import sys
import unittest

from program import PROGRAM, ROOT, ProgramTest, sets

SMALL_CASE = ["--program", PROGRAM, "--skus", "60", "--seeds", "2"]


def reproduce(*words):
    return subprocess.run([sys.executable, ROOT / "tools/paper/reproduce.py", *SMALL_CASE, *words],
                          capture_output=True, text=True)


class Reproduce(ProgramTest):
    def test_a_row_is_the_mean_saving_of_the_program_s_own_runs(self):
        done = reproduce(*sets("slotting.iterations=3"))
        self.assertEqual(done.returncode, 0, done.stderr)
        savings = []
        for seed in (1, 2):
            settings = sets("orders.generate.skus=60", "orders.generate.count=1600", "racks.bins=12")
            self.fishbone("optimize", ROOT / "scenarios/paper/efficiency.yaml", "--out", "o", *settings,
                          *sets(f"seed={seed}", "slotting.iterations=3"))
            coi, ts_sc = (self.summary()["methods"][name]["analytic"]["history"] for name in ("coi", "ts_sc"))
            self.assertEqual(coi["orders"], 800)
            savings.append(100 - 100 * ts_sc["rack_moves"] / coi["rack_moves"])
        self.assertIn(f"| 60 | 800 | 12 | {sum(savings) / 2:z.1f} ±", done.stdout)

    def test_a_bad_setting_is_named(self):
        done = reproduce(*sets("slotting.itertions=3"))
        self.assertEqual(done.returncode, 2)
        self.assertIn("itertions", done.stderr)


if __name__ == "__main__":
    unittest.main()
