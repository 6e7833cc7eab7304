#include "tools/output/findings/answers.hpp"

#include <algorithm>
#include <set>

namespace fishbone {
namespace {

/// Answers that meet the target come first, the cheapest before the others, and then those that come nearest.
/// At equal cost the baseline wins, since it needs no other slotting.
auto rank_of(const CapacityAnswer& answer, const StudyResult& study) {
  const StudyEntry& entry = chosen_entry(answer, study);
  return std::tuple(!answer.met, answer.met ? answer.cost : -entry.days.value_or(DayCount{}).share_met(),
                    answer.met && answer.method != study.points[answer.point].baseline,
                    -mean_of(entry.performance.replications, MeasureId::kSustainedOrdersPerHour));
}

}  // namespace

const StudyEntry& chosen_entry(const CapacityAnswer& answer, const StudyResult& study) {
  return *study.points[answer.point].entry(answer.method);
}

std::vector<const CapacityAnswer*> leading_answers(const StudyResult& study) {
  std::vector<const CapacityAnswer*> ranked;
  ranked.reserve(study.answers.size());
  for (const CapacityAnswer& answer : study.answers) ranked.push_back(&answer);
  std::ranges::stable_sort(ranked, {}, [&](const CapacityAnswer* answer) { return rank_of(*answer, study); });
  std::set<std::string> points;
  std::erase_if(ranked, [&](const CapacityAnswer* answer) {
    return !points.insert(describe_values(answer->values)).second;
  });
  return ranked;
}

std::string method_and_place(const CapacityAnswer& answer) {
  return answer.values.empty() ? answer.method : answer.method + " at " + describe_values(answer.values);
}

}  // namespace fishbone
