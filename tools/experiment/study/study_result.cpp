#include "tools/experiment/study_result.hpp"

#include <algorithm>
#include <set>

namespace fishbone {
namespace {

/// Answers that meet the target come first, the cheapest before the others, and then those that come nearest.
/// At equal cost the baseline wins, since it needs no other slotting.
auto rank_of(const CapacityAnswer& answer, const StudyResult& study) {
  const StudyEntry& entry = study.entry_of(answer);
  return std::tuple(!answer.met, answer.met ? answer.cost : -entry.days.value_or(DayCount{}).share_met(),
                    !answer.is_confirmed, answer.met && answer.method != study.points[answer.point].baseline,
                    -mean_of(entry.performance.replications, MeasureId::kSustainedOrdersPerHour));
}

}  // namespace

const StudyEntry* PointResult::entry(std::string_view method) const {
  const auto found = std::ranges::find(entries, method, &StudyEntry::method);
  return found == entries.end() ? nullptr : &*found;
}

std::vector<const CapacityAnswer*> StudyResult::leading_answers() const {
  std::vector<const CapacityAnswer*> ranked;
  ranked.reserve(answers.size());
  for (const CapacityAnswer& answer : answers) ranked.push_back(&answer);
  std::ranges::stable_sort(ranked, {}, [&](const CapacityAnswer* answer) { return rank_of(*answer, *this); });
  std::set<std::string> seen;
  std::erase_if(ranked, [&](const CapacityAnswer* answer) {
    const auto end_of_swept = answer->values.end() - std::ssize(scenario.study.choose);
    return !seen.insert(describe_values({answer->values.begin(), end_of_swept})).second;
  });
  // Of two points that need sites of the same cost, the one with less time to spare is the harder.
  std::ranges::stable_sort(ranked, {}, [&](const CapacityAnswer* answer) {
    const std::optional<DayOutcome>& worst = entry_of(*answer).worst_day;
    const auto rank = rank_of(*answer, *this);
    return std::tuple(std::get<0>(rank), std::get<1>(rank), worst ? -worst->margin : Seconds{});
  });
  return ranked;
}

}  // namespace fishbone
