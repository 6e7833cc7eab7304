#!/usr/bin/env python3
"""Parses each of the product's files alone, which finds the missing includes that a room's one unit hides.

Usage: check_includes.py BUILD_FOLDER, for a folder that is configured to build a file at a time.
The headers in standard_headers.hpp are taken as given.
"""
import json
import os
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOMS = {HERE.parents[1] / name for name in ("sim", "optimizer", "tools")}


def compiles(unit: dict[str, str], source: Path, *options: str) -> bool:
    command = shlex.split(unit["command"])
    command = [*command[:command.index("-o")], *options, str(source)]
    return subprocess.run(command, cwd=unit["directory"], check=False).returncode == 0


def main() -> int:
    units = json.loads((Path(sys.argv[1]) / "compile_commands.json").read_text())
    # Files that the build generates are not there yet.
    written = [unit for unit in units if ROOMS & set(Path(unit["file"]).parents)]
    standard = shutil.copy(HERE / "standard_headers.hpp", Path(sys.argv[1]).resolve())
    if not compiles(written[0], standard):
        return 1
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        options = ("-fsyntax-only", "-include", str(standard))
        results = list(pool.map(lambda unit: compiles(unit, Path(unit["file"]), *options), written))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
