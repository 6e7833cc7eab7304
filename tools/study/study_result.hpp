#pragma once

#include <optional>
#include <string>
#include <vector>

#include "optimizer/objective.hpp"
#include "tools/run/bottleneck.hpp"
#include "tools/study/candidates.hpp"
#include "tools/study/verdict.hpp"

namespace fishbone {

/// One method at one point.
struct StudyEntry {
  std::string method;
  std::vector<RunFigures> runs;
  /// In a capacity search.
  std::optional<Verdict> verdict;
  Objective history;
  Objective holdout;
};

struct PointResult {
  const StudyPoint* point = nullptr;
  std::vector<StudyEntry> entries;
};

struct CapacityAnswer {
  std::vector<SweptValue> values;
  std::string method;
  bool met = false;
  Candidate chosen;
  double cost = 0;
  /// An index into the result's points.
  std::size_t point = 0;
  /// Orders an hour under a backlog.
  std::optional<Estimate> most_throughput;
  Bottleneck bottleneck;
  std::vector<std::string> text;
};

/// Refers to the points of the Study that made it.
struct StudyResult {
  std::vector<PointResult> points;
  /// None in a plain sweep.
  std::vector<CapacityAnswer> answers;
  std::vector<std::string> notes;
  /// In a plain sweep, how many points share each value of the first key.
  std::size_t points_a_first_value = 0;

  /// Null where there is no such point or the method did not run there.
  const StudyEntry* entry_at(std::size_t point, const std::string& method) const;
  /// What an entry of a plain sweep is compared with: the baseline method at its point, and its own method
  /// where the first key has its first value. Null where that is the entry itself.
  const StudyEntry* baseline_for(std::size_t point, const StudyEntry& entry) const;
  const StudyEntry* first_for(std::size_t point, const StudyEntry& entry) const;
};

}  // namespace fishbone
