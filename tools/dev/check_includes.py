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

ROOMS = {Path(__file__).resolve().parents[2] / name for name in ("sim", "optimizer", "tools")}


def parses(unit: dict[str, str]) -> bool:
    command = [*shlex.split(unit["command"]), "-fsyntax-only"]
    return subprocess.run(command, cwd=unit["directory"], check=False).returncode == 0


def main() -> int:
    units = json.loads((Path(sys.argv[1]) / "compile_commands.json").read_text())
    # Files that the build generates are not there yet.
    written = [unit for unit in units if ROOMS & set(Path(unit["file"]).parents)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(parses, written))
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
