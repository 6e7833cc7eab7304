"""Check that each source includes only what its room may. docs/architecture.md gives the reasons.

Usage: check_rooms.py ROOT
"""
import re
import sys
from collections.abc import Iterator
from pathlib import Path

MODEL = ("sim/", "optimizer/")
FORMATS = (*MODEL, "tools/formats/")
EXPERIMENT = (*FORMATS, "tools/analysis/", "tools/experiment/")
OUTPUT = (*EXPERIMENT, "tools/output/")
LIBRARY_CALLS = (
    *(f"tools/experiment/{name}.hpp" for name in ("errors", "options", "run", "shard", "slurm", "study")),
    "tools/output/output.hpp", "tools/report/report.hpp")
ANYTHING = ("",)

# A source belongs to the longest of these that its path starts with.
MAY_INCLUDE: dict[str, tuple[str, ...]] = {
    "sim/warehouse/": ("sim/warehouse/",),
    "sim/": ("sim/",),
    "optimizer/": ("sim/warehouse/", "optimizer/"),
    "tools/formats/tables/": (
        "tools/formats/tables/", "tools/formats/byte_source.hpp", "tools/formats/csv_writer.hpp",
        "tools/formats/input_report.hpp", "tools/formats/table_settings.hpp", "sim/warehouse/error.hpp",
        "sim/warehouse/units.hpp"),
    "tools/formats/": FORMATS,
    "tools/analysis/": (*MODEL, "tools/analysis/"),
    "tools/experiment/": EXPERIMENT,
    "tools/output/": OUTPUT,
    "tools/report/": (*OUTPUT, "tools/report/"),
    "tools/cli/": ("tools/cli/", *LIBRARY_CALLS),
    "tools/fishbone.hpp": ("tools/cli/command_line.hpp", *LIBRARY_CALLS),
    "tools/compat/": MODEL,
    "tools/example_policy/": (*MODEL, "tools/fishbone.hpp"),
    "tools/dev/": ANYTHING,
}
# Analysis has no files, processes or wording, and only the kernel knows SimGrid.
NOT_IN_ANALYSIS = re.compile(r"fmt/|nlohmann/|sys/|unistd|filesystem|[fso]stream|iostream|cstdio")
SIMGRID_USERS = ("sim/engine/kernel.cpp", "sim/engine/simgrid_host.hpp", "tools/dev/")


def is_allowed(source: str, room: str, header: str, is_ours: bool) -> bool:
    if is_ours or header.startswith((*MODEL, "tools/", "tests/")):
        return ".." not in header and header.startswith(MAY_INCLUDE[room])
    if header.startswith("simgrid"):
        return source.startswith(SIMGRID_USERS)
    return room != "tools/analysis/" or not NOT_IN_ANALYSIS.match(header)


def fmt_faults(text: str) -> Iterator[str]:
    """Newer versions of fmt have moved these, which a build with Debian's would not show."""
    if "<fmt/core.h>" in text:
        yield "fmt::format is in fmt/format.h, and not in fmt/core.h"
    if "fmt::join" in text and "<fmt/ranges.h>" not in text:
        yield "fmt::join needs fmt/ranges.h"


def faults(root: Path) -> Iterator[str]:
    files = (file for top in ("sim", "optimizer", "tools") for file in (root / top).rglob("*.[ch]pp"))
    for file in sorted(files):
        source = file.relative_to(root).as_posix()
        room = max((room for room in MAY_INCLUDE if source.startswith(room)), key=len, default=None)
        if room is None:
            yield f"{source}: it lies in no room"
            continue
        text = file.read_text(encoding="utf-8")
        yield from (f"{source}: {fault}" for fault in fmt_faults(text))
        for number, line in enumerate(text.splitlines(), 1):
            found = re.match(r'\s*#\s*include\s*(["<])([^">]+)', line)
            if found and not is_allowed(source, room, found[2], found[1] == '"'):
                yield f"{source}:{number}: {room} may not include {found[2]}"


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]))) or None)
