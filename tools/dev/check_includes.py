#!/usr/bin/env python3
"""Parses each of the product's files alone, which finds the missing includes that a room's one unit hides.

Usage: check_includes.py BUILD_FOLDER, for a folder that is configured to build a file at a time.
"""
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TESTS = Path(__file__).resolve().parents[2] / "tests"


def parses(unit: dict[str, str]) -> bool:
    command = [*shlex.split(unit["command"]), "-fsyntax-only"]
    return subprocess.run(command, cwd=unit["directory"], check=False).returncode == 0


def main() -> int:
    units = json.loads((Path(sys.argv[1]) / "compile_commands.json").read_text())
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(parses, [unit for unit in units if TESTS not in Path(unit["file"]).parents]))
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
