"""What the end-to-end tests share: each runs the program in a temporary folder of its own."""
import csv
import json
import os
import re
import resource
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

PROGRAM = str(Path(os.environ["FISHBONE"]).resolve())
ROOT = Path(__file__).resolve().parents[2]
SMALL = """\
orders: {generate: {count: 200, skus: 160, lines: [1, 4], zipf: 0.6, affinity: 0.6}}
layout: {stations: 2}
slotting: {methods: [coi, ts_sc], iterations: 20}
fleet: {agvs: 4}
replications: 3
"""
SWEEP = SMALL + "study: {sweep: {layout.stations: [2, 3], fleet.agvs: [2, 5]}}\n"


def sets(*settings):
    return [word for setting in settings for word in ("--set", setting)]


def file_size_limit(size):
    """Makes writes fail past a size, as on a full disk."""
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def wait_until(condition, what, pause_s=0.005):
    deadline = time.monotonic() + 240
    while not (outcome := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"waited in vain for {what}")
        time.sleep(pause_s)
    return outcome


def skip_all(reason):
    print(f"skipped: {reason}")
    sys.exit(77)


class ProgramTest(unittest.TestCase):
    scenario = SMALL

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.write("scenario.yaml", self.scenario)

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text, encoding="utf-8")

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def fishbone(self, *arguments, code=0, **options):
        done = subprocess.run([PROGRAM, *map(str, arguments)], cwd=self.folder, capture_output=True,
                              encoding="utf-8", **options)
        self.assertIn(done.returncode, code if isinstance(code, tuple) else (code,), done.stderr)
        return done

    def start(self, *arguments, **options):
        process = subprocess.Popen([PROGRAM, *arguments], cwd=self.folder, stdout=subprocess.DEVNULL,
                                   stderr=subprocess.PIPE, encoding="utf-8", **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def summary_of(self, command, *settings, out="o"):
        """Runs a command and keeps what it printed, on one line, in self.printed."""
        self.printed = " ".join(self.fishbone(command, "--out", out, *sets(*settings)).stdout.split())
        return self.summary(out)

    def study(self, *arguments, out="o"):
        """Returns how many slottings and runs were computed, and how many runs were found."""
        account = self.fishbone("study", "--out", out, *arguments).stderr
        return tuple(map(int, re.search(r"Computed (\d+) \w+ and (\d+) \w+; found (\d+)", account).groups()))

    def summary(self, out="o"):
        return json.loads(self.read(f"{out}/summary.json"))

    def table(self, name):
        with (self.folder / name).open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    def results(self, out="o"):
        """The content of each visible file, by name."""
        top = self.folder / out
        return {str(file.relative_to(top)): file.read_bytes() for file in top.rglob("*")
                if file.is_file() and ".fishbone" not in file.parts}
