#pragma once

#include <optional>
#include <vector>

#include "tools/analysis/verdict.hpp"

namespace fishbone {

/// Whether a point meets the target, and the runs that say so.
struct Assessment {
  Verdict verdict = Verdict::kMisses;
  std::vector<ReplicationFigures> runs;
  std::optional<DayCount> days;
  /// This holds the days of an order file that were replayed, each as it went at its worst.
  WorstDays file_days;

  const DayOutcome* worst_day() const {
    const auto worst = std::ranges::min_element(
        file_days, [](const auto& one, const auto& other) { return one.second.is_worse_than(other.second); });
    return worst == file_days.end() ? nullptr : &worst->second;
  }
  /// Returns how well the days went, from 0 to 1. Of a file only some may have been replayed, so there it
  /// goes by the worst, to the nearest per cent.
  double score_of_days() const {
    if (file_days.empty()) return days.value_or(DayCount{}).share_met();
    return std::round(100 * worst_day()->share().value_or(1)) / 100;
  }
};

}  // namespace fishbone
