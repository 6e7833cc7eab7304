#include "tools/study/sweep.hpp"

#include "tools/formats/yaml_value.hpp"

namespace fishbone {

std::vector<SweptScenario> sweep_scenarios(const Scenario& base, const std::vector<std::string>& overrides) {
  std::size_t count = 1;
  for (const SweepAxis& axis : base.study.sweep) count *= axis.values.size();
  const auto sweep_place = base.places.find("study.sweep");

  std::vector<SweptScenario> scenarios(count);
  for (std::size_t index = 0; index < count; ++index) {
    SweptScenario& point = scenarios[index];
    std::vector<std::string> settings = overrides;
    std::size_t stride = count;
    for (const SweepAxis& axis : base.study.sweep) {
      stride /= axis.values.size();
      const std::string& yaml = axis.values[index / stride % axis.values.size()];
      const YamlValue value = parse_yaml(yaml, axis.key);
      settings.push_back(axis.key + '=' + yaml);
      point.values.push_back({axis.key, value.is_scalar() ? value.text : yaml});
    }
    point.scenario = load_scenario(base.file, settings);
    point.scenario.study.sweep.clear();
    if (sweep_place == base.places.end()) continue;
    for (const SweptValue& value : point.values) point.scenario.places[value.key] = sweep_place->second;
  }
  return scenarios;
}

}  // namespace fishbone
