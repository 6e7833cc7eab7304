"""Where orders hold nothing to learn, a difference between methods is seldom called significant."""
import random
import unittest
from collections import Counter
from pathlib import Path

from program import ProgramTest


class NoPattern(ProgramTest):
    scenario = (Path(__file__).parent / "cases/no-pattern.yaml").read_text() + "what_ifs: false\n"

    def significant(self, *settings):
        comparison, = self.summary_of("run", *settings)["comparisons"]
        figures = {**{name: comparison["simulated"][name] for name in
                      ("sustained_orders_per_hour", "orders_per_hour")}, **comparison["measured"]}
        return {name for name, difference in figures.items() if difference["significant"]}

    def test_on_generated_orders_at_most_10_of_100_seeds_find_a_difference(self):
        found = Counter(name for seed in range(1, 101) for name in self.significant(f"seed={seed}"))
        print(f"generated, of 100: {dict(found)}")
        self.assertLessEqual(max(found.values(), default=0), 10, found)

    def test_on_order_files_at_most_5_of_40_do(self):
        found = Counter()
        for seed in range(40):
            dice = random.Random(seed)
            rows = (f"{order},S{sku}\n" for order in range(1000)
                    for sku in dice.sample(range(400), dice.randint(1, 6)))
            self.write("orders.csv", "order,sku\n" + "".join(rows))
            found.update(self.significant("orders={file: orders.csv}", f"seed={seed}", "replications=3"))
        print(f"files, of 40: {dict(found)}")
        self.assertLessEqual(max(found.values(), default=0), 5, found)

    def test_a_real_pattern_is_still_found(self):
        for seed in range(1, 6):
            found = self.significant(f"seed={seed}", "orders.generate.affinity=0.6")
            self.assertEqual(len(found), 4, found)


if __name__ == "__main__":
    unittest.main()
