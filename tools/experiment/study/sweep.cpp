#include "tools/experiment/study/sweep.hpp"

#include "tools/formats/scenario/yaml_value.hpp"

namespace fishbone {

std::vector<SweptScenario> sweep_scenarios(const Scenario& base) {
  std::size_t count = 1;
  for (const SweepAxis& axis : base.study.sweep) count *= axis.values.size();
  const auto sweep_place = base.places.find("study.sweep");
  Scenario unswept = base;
  unswept.study.sweep.clear();

  std::vector<SweptScenario> scenarios(count);
  for (std::size_t index = 0; index < count; ++index) {
    SweptScenario& point = scenarios[index];
    std::vector<std::string> settings;
    std::size_t stride = count;
    for (const SweepAxis& axis : base.study.sweep) {
      stride /= axis.values.size();
      const std::string& yaml = axis.values[index / stride % axis.values.size()];
      const YamlValue value = parse_yaml(yaml, axis.key);
      settings.push_back(axis.key + '=' + yaml);
      point.values.push_back({axis.key, value.is_scalar() ? value.text : yaml});
    }
    point.scenario = with_overrides(unswept, settings);
    if (sweep_place == base.places.end()) continue;
    for (const SweptValue& value : point.values) point.scenario.places[value.key] = sweep_place->second;
  }
  return scenarios;
}

}  // namespace fishbone
