"""Print the compile units that hold C++ sources of the given folders, largest first.

Usage: lint_units.py BUILD FOLDER...
A source that no unit holds is printed itself, so that nothing escapes the linter.
"""
import json
import re
import subprocess
import sys
from pathlib import Path


def sources_of(unit: Path) -> set[Path]:
    if not unit.name.startswith("unity_"):
        return {unit}
    return {Path(path) for path in re.findall(r'#include "(.*)"', unit.read_text(encoding="utf-8"))}


def main(build: str, *folders: str) -> None:
    listing = ["git", "ls-files", "--cached", "--others", "--exclude-standard", "--", *folders]
    paths = subprocess.run(listing, check=True, capture_output=True, text=True).stdout.splitlines()
    wanted = {Path(path).resolve() for path in paths if path.endswith(".cpp")}
    commands = json.loads(Path(build, "compile_commands.json").read_text(encoding="utf-8"))
    units = {unit: sources_of(unit) & wanted for unit in (Path(command["file"]) for command in commands)}
    units.update({source: {source} for source in wanted.difference(*units.values())})
    for unit in sorted(units, key=lambda unit: -len(units[unit])):
        if units[unit]:
            print(unit)


if __name__ == "__main__":
    main(*sys.argv[1:])
