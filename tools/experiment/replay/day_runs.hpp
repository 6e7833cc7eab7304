#pragma once

#include "tools/analysis/days.hpp"
#include "tools/experiment/replay/isolated.hpp"

namespace fishbone {

/// Simulates successive days of Poisson arrivals after a warm-up, and counts those that keep the promise.
/// `demand` is a multiple of the site's load.
DayCount simulate_days(const SlottedSite& site, std::uint64_t number, const DayPromise& promise,
                       double demand, const Progress& progress);

/// Successive orders of a book's whole load, and the days among them that are judged.
struct FileStretch {
  std::size_t first_order = 0;
  std::size_t end_order = 0;
  Day first_day;
  Day last_day;
  /// The replay may end at this time on the file's clock.
  Seconds until = kNever;
};

struct FileReplay {
  std::vector<DayOutcome> days;
  MeasureValues values;
  std::vector<std::string> warnings;
};

/// Replays a stretch of the order file by its timestamps.
FileReplay replay_file_days(const SlottedSite& site, std::uint64_t number, const DayPromise& promise,
                            const FileStretch& stretch, const Progress& progress);

}  // namespace fishbone
