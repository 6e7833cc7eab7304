#include "tools/experiment/study/design_space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "tools/formats/scenario/idle_keys.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

struct Draft {
  SweptScenario swept;
  std::vector<SweptValue> values;
  std::vector<std::string> idle;
};

/// Names the combinations that are like this one in all but one key.
std::string all_but(std::vector<SweptValue> values, std::size_t axis) {
  values[axis].text.clear();
  return std::to_string(axis) + describe_values(values);
}

/// A key at its default is never called idle, so the other values of that key must tell.
std::set<std::string> rows_with_an_idle_key(const std::vector<Draft>& drafts) {
  std::set<std::string> rows;
  for (const Draft& draft : drafts) {
    for (std::size_t axis = 0; axis < draft.values.size(); ++axis) {
      if (std::ranges::count(draft.idle, draft.values[axis].key) > 0)
        rows.insert(all_but(draft.values, axis));
    }
  }
  return rows;
}

std::vector<std::string> notes_on_idle_keys(const std::vector<Combination>& combinations) {
  std::vector<const Scenario*> scenarios;
  scenarios.reserve(combinations.size());
  for (const Combination& each : combinations) scenarios.push_back(&each.candidates->scenario());
  std::vector<std::string> notes = notes_idle_in_all(scenarios);
  const std::vector<SweptValue>& values = combinations.front().values;
  for (std::size_t axis = 0; axis < values.size(); ++axis) {
    if (std::ranges::all_of(combinations,
                            [&](const Combination& each) -> bool { return each.is_idle[axis]; }))
      notes.push_back(values[axis].key + " has no effect in any combination of study.choose.");
  }
  return notes;
}

}  // namespace

std::vector<std::string> Combination::differences_from(const Combination& other) const {
  std::vector<std::string> keys;
  for (std::size_t axis = 0; axis < values.size(); ++axis) {
    if (values[axis].text != other.values[axis].text && !is_idle[axis] && !other.is_idle[axis])
      keys.push_back(values[axis].key);
  }
  return keys;
}

std::vector<SweptValue> Combination::changes_from(const Combination& other) const {
  std::vector<SweptValue> changes;
  for (std::size_t axis = 0; axis < values.size(); ++axis) {
    if (!is_idle[axis] && (other.is_idle[axis] || values[axis].text != other.values[axis].text))
      changes.push_back(values[axis]);
  }
  return changes;
}

DesignSpace::DesignSpace(const SweptScenario& swept, PointMaker& maker) {
  const std::vector<SweepAxis>& axes = swept.scenario.study.choose;
  const std::size_t count = count_combinations(axes);
  std::vector<std::string> refusals;
  std::vector<Draft> drafts;
  for (std::size_t index = 0; index < count; ++index) {
    try {
      SweptScenario chosen = with_combination(swept, axes, index, "study.choose");
      std::vector<std::string> idle = idle_keys(chosen.scenario);
      drafts.push_back({std::move(chosen), values_of(axes, index), std::move(idle)});
    } catch (const InputError& refusal) {
      refusals.push_back(fmt::format("{} (at {})", refusal.what(), describe_values(values_of(axes, index))));
    }
  }
  const std::set<std::string> idle_rows = rows_with_an_idle_key(drafts);
  // Of those with the same effect, the one that states least in vain is kept.
  std::ranges::stable_sort(drafts, {}, [](const Draft& draft) { return draft.idle.size(); });
  std::set<std::string> effects;
  for (Draft& draft : drafts) {
    Combination combination{draft.values};
    for (std::size_t axis = 0; axis < axes.size(); ++axis) {
      combination.is_idle.push_back(idle_rows.contains(all_but(combination.values, axis)));
      if (combination.is_idle.back()) draft.values[axis].text.clear();
    }
    if (effects.contains(describe_values(draft.values))) continue;
    try {
      combination.candidates = std::make_unique<Candidates>(std::move(draft.swept), maker);
      combinations_.push_back(std::move(combination));
      effects.insert(describe_values(draft.values));
    } catch (const InputError& refusal) {
      refusals.emplace_back(refusal.what());
    }
  }
  if (combinations_.empty()) throw InputError(refusals.at(0));
  notes_ = notes_on_idle_keys(combinations_);
  if (refusals.empty()) return;
  notes_.push_back(fmt::format("{} of the {} cannot be built, and {} left out. The first: {}.",
                               counted(refusals.size()), counted(count, "combination"),
                               refusals.size() == 1 ? "is" : "are", refusals.front()));
}

}  // namespace fishbone
