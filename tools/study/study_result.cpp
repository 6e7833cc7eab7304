#include "tools/study/study_result.hpp"

#include <algorithm>

#include "tools/run/methods.hpp"

namespace fishbone {

const StudyEntry* StudyResult::entry_at(std::size_t point, const std::string& method) const {
  const std::vector<StudyEntry>& entries = points.at(point).entries;
  const auto found = std::ranges::find(entries, method, &StudyEntry::method);
  return found == entries.end() ? nullptr : &*found;
}

const StudyEntry* StudyResult::baseline_for(std::size_t point, const StudyEntry& entry) const {
  if (!answers.empty()) return nullptr;
  const std::vector<std::string> methods = methods_of(points.at(point).point->scenario);
  const std::string& baseline = methods.at(baseline_among(methods));
  return baseline == entry.method ? nullptr : entry_at(point, baseline);
}

const StudyEntry* StudyResult::first_for(std::size_t point, const StudyEntry& entry) const {
  if (!answers.empty() || point < points_a_first_value) return nullptr;
  return entry_at(point % points_a_first_value, entry.method);
}

}  // namespace fishbone
