"""Code written for an earlier release builds against today's installed library, and works."""
import csv
import os
import re
import shutil
import unittest
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from installed import InstalledTest

TESTS = Path(__file__).resolve().parents[1]
# The uses are compiled and linked, but never run.
USES = """\
#include "{header}"
#include <cstdlib>
#include <type_traits>
{more}
#define IS(call, ...) static_assert(std::is_same_v<decltype call, __VA_ARGS__>); (void)call
template <class T> T any() {{ std::abort(); }}
namespace fishbone {{
void uses_{number}() {{
{uses}
}}
}}
"""
PROJECT = """\
cmake_minimum_required(VERSION 3.25)
project(Uses LANGUAGES CXX)
find_package(Fishbone REQUIRED)
file(GLOB objects *.o)
add_executable(uses main.cpp ${objects})
target_link_libraries(uses PRIVATE Fishbone::fishbone)
"""
POOLED = "orders: {generate: {count: 200, skus: 400}, holdout: 0.5}\ncontrol: {mode: pooled}\n"


def uses_by_header():
    uses = defaultdict(str)
    for file in sorted(TESTS.glob("release_*/declarations.txt")):
        for header, text in re.findall(r'^#include "(.*)"\n((?:[^#].*\n)*)', file.read_text(), re.M):
            uses[header] += text
    return uses


class InstalledApi(InstalledTest):
    def test_each_header_alone_still_gives_all_that_it_declared(self):
        project = self.folder / "uses"
        project.mkdir()
        (project / "CMakeLists.txt").write_text(PROJECT)
        (project / "main.cpp").write_text("int main() {}\n")
        headers = uses_by_header()
        self.assertIn("tools/fishbone.hpp", headers)
        for number, (header, uses) in enumerate(headers.items()):
            more = "#include <nlohmann/json.hpp>" if "nlohmann" in uses else ""
            (project / f"{number}.cpp").write_text(
                USES.format(header=header, more=more, number=number, uses=uses))

        compiler = ("g++", "-std=c++20", "-w", f"-I{self.prefix}/include/fishbone")
        standard = shutil.copy(TESTS.parent / "tools/dev/standard_headers.hpp", project)
        self.call(*compiler, standard)

        def compile_uses(number):
            self.call(*compiler, "-include", standard, "-c",
                      project / f"{number}.cpp", "-o", project / f"{number}.o")

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(compile_uses, range(len(headers))))
        self.build(project)

    def test_the_example_of_0_1_links_the_libraries_and_its_policy_takes_effect(self):
        program = self.build(TESTS / "release_0_1/example_policy") / "example_policy"
        (self.folder / "pooled.yaml").write_text(POOLED)
        figures = []
        for policy in ("most_lines", "lines_per_metre"):
            text = self.call(program, "pooled.yaml", f"control.rack_policy={policy}")
            figures.append(dict(line.split() for line in text.splitlines()))
        self.assertEqual([run["orders_done"] for run in figures], ["100", "100"])
        self.assertNotEqual(figures[0]["distance_m"], figures[1]["distance_m"])

    def test_the_example_of_0_2_runs_a_study_with_its_policy_and_its_method(self):
        program = self.build(TESTS / "release_0_2/example_policy") / "example_policy"
        (self.folder / "sweep.yaml").write_text(
            POOLED + "slotting: {methods: [random, by_units]}\nreplications: 1\n"
            "study: {sweep: {control.rack_policy: [most_lines, lines_per_metre]}}\n")
        self.call(program, "study", "sweep.yaml", "--out", "o")
        rows = list(csv.DictReader((self.folder / "o/study.csv").read_text().splitlines()))
        self.assertEqual([row["orders_done"] for row in rows], ["100"] * 4)
        self.assertEqual(len({row["distance_m"] for row in rows}), 4)


if __name__ == "__main__":
    unittest.main()
