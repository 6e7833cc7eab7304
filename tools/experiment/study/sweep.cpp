#include "tools/experiment/study/sweep.hpp"

#include <algorithm>

#include "tools/formats/scenario/idle_keys.hpp"
#include "tools/formats/scenario/yaml_value.hpp"

namespace fishbone {
namespace {

const std::string& yaml_of(std::span<const SweepAxis> axes, std::size_t axis, std::size_t index) {
  const std::vector<std::string>& values = axes[axis].values;
  return values[index / count_combinations(axes.subspan(axis + 1)) % values.size()];
}

}  // namespace

std::vector<std::string> notes_idle_in_all(std::span<const Scenario* const> scenarios) {
  std::vector<std::string> notes = idle_key_notes(*scenarios.front());
  for (const Scenario* other : scenarios.subspan(1)) {
    if (notes.empty()) break;
    std::erase_if(notes, [own = idle_key_notes(*other)](const std::string& note) {
      return std::ranges::count(own, note) == 0;
    });
  }
  return notes;
}

std::size_t count_combinations(std::span<const SweepAxis> axes) {
  std::size_t count = 1;
  for (const SweepAxis& axis : axes) count *= axis.values.size();
  return count;
}

std::vector<SweptValue> values_of(std::span<const SweepAxis> axes, std::size_t index) {
  std::vector<SweptValue> values;
  values.reserve(axes.size());
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    const std::string& yaml = yaml_of(axes, axis, index);
    const YamlValue value = parse_yaml(yaml, axes[axis].key);
    values.push_back({axes[axis].key, value.is_scalar() ? value.text : yaml});
  }
  return values;
}

SweptScenario with_combination(const SweptScenario& base, std::span<const SweepAxis> axes, std::size_t index,
                               const std::string& source) {
  std::vector<std::string> settings;
  settings.reserve(axes.size());
  for (std::size_t axis = 0; axis < axes.size(); ++axis)
    settings.push_back(axes[axis].key + '=' + yaml_of(axes, axis, index));
  SweptScenario point{with_overrides(base.scenario, settings), base.values};
  const auto place = base.scenario.places.find(source);
  for (SweptValue& value : values_of(axes, index)) {
    if (place != base.scenario.places.end()) point.scenario.places[value.key] = place->second;
    point.values.push_back(std::move(value));
  }
  return point;
}

std::vector<SweptScenario> sweep_scenarios(const Scenario& base) {
  SweptScenario unswept{base};
  unswept.scenario.study.sweep.clear();
  std::vector<SweptScenario> scenarios(count_combinations(base.study.sweep));
  for (std::size_t index = 0; index < scenarios.size(); ++index)
    scenarios[index] = with_combination(unswept, base.study.sweep, index, "study.sweep");
  return scenarios;
}

}  // namespace fishbone
