#pragma once

#include <compare>
#include <optional>
#include <string>
#include <vector>

#include "optimizer/objective.hpp"
#include "tools/analysis/performance.hpp"
#include "tools/analysis/verdict.hpp"
#include "tools/formats/input_report.hpp"
#include "tools/formats/scenario.hpp"

namespace fishbone {

/// A swept key with its value at one point, as the user wrote it.
struct SweptValue {
  std::string key;
  std::string text;
};

/// Returns a text such as "fleet.agvs=8, layout.stations=2".
std::string describe_values(const std::vector<SweptValue>& values);

/// One method at one point of a study.
struct StudyEntry {
  std::string method;
  Performance performance;
  /// Only a capacity search gives verdicts.
  std::optional<Verdict> verdict;
  Objective history;
  Objective holdout;
  /// In a sweep these are paired differences: from the baseline method at this point, and from this method
  /// where the first key has its first value. Each is absent where that would be this entry itself.
  std::optional<Estimates> versus_baseline;
  std::optional<Estimates> versus_first;
};

struct PointResult {
  std::vector<SweptValue> values;
  /// The study's scenario with the values applied.
  Scenario scenario;
  /// The name of the method that the others are compared with.
  std::string baseline;
  std::vector<StudyEntry> entries;

  /// Returns null if the method did not run at this point.
  const StudyEntry* entry(std::string_view method) const;
};

/// A fleet and a number of stations that a capacity search may choose.
struct Candidate {
  int stations = 1;
  int agvs = 1;
  auto operator<=>(const Candidate&) const = default;
};

/// What a capacity search found for one method at one swept point.
struct CapacityAnswer {
  std::vector<SweptValue> values;
  std::string method;
  bool met = false;
  /// This is the cheapest candidate that meets the target, or else the one that came nearest.
  Candidate chosen;
  double cost = 0;
  /// These are indexes into the result's points: of the chosen candidate, and of the next smaller fleet if
  /// that was tried.
  std::size_t point = 0;
  std::optional<std::size_t> smaller_point;
  /// The chosen candidate's orders an hour under a backlog.
  std::optional<Estimate> full_load;
  Bottleneck bottleneck;
  /// The number of candidates that the search could choose from.
  std::size_t candidates = 0;
  /// These are cheaper than the answer and were still undecided after `most_replications`. The cheapest is
  /// first.
  std::vector<Candidate> close_calls;
  std::size_t most_replications = 0;
};

/// How much a call computed, and how much it found in the store.
struct WorkDone {
  std::size_t slottings_computed = 0;
  std::size_t runs_computed = 0;
  std::size_t runs_found = 0;
};

/// The result of a sweep or a capacity search. It owns all that it refers to.
struct StudyResult {
  /// These two are from before any key is swept.
  Scenario scenario;
  InputReport input;
  std::vector<PointResult> points;
  /// A plain sweep has no answers.
  std::vector<CapacityAnswer> answers;
  /// These sentences say which candidates could not be tried, and why.
  std::vector<std::string> left_out;
  WorkDone work;
};

}  // namespace fishbone
