#include <fmt/core.h>

#include "tools/formats/keys.hpp"
#include "tools/formats/limits.hpp"

namespace fishbone {
namespace {

SweepAxis read_sweep_axis(const YamlValue& values) {
  if (values.key == "study" || values.key.starts_with("study.")) {
    throw ValueError(values, "a study cannot sweep its own keys");
  }
  if (values.kind != YamlValue::Kind::kList || values.items.empty()) {
    refuse_value(values, fmt::format("a list of values for {}, such as [8, 12]", values.key));
  }
  SweepAxis axis{values.key};
  for (const YamlValue& value : values.items) {
    check_setting(axis.key, value);
    axis.values.push_back(flow_yaml(value));
  }
  value_type::refuse_repeats(values);
  return axis;
}

ValueType<std::vector<SweepAxis>> sweep_type() {
  const std::string allowed = "a map from keys to lists of their values";
  const auto read = [allowed](const YamlValue& value) {
    if (value.kind != YamlValue::Kind::kMap) refuse_value(value, allowed);
    std::vector<SweepAxis> sweep;
    std::size_t points = 1;
    for (const YamlValue& values : value.items) {
      points *= std::max<std::size_t>(values.items.size(), 1);
      if (points > limits::kSweepPoints) {
        throw ValueError(value,
                         fmt::format("the sweep is over the limit of {} points", limits::kSweepPoints));
      }
      sweep.push_back(read_sweep_axis(values));
    }
    return sweep;
  };
  const auto write = [](const std::vector<SweepAxis>& sweep) {
    YamlValue map{YamlValue::Kind::kMap};
    for (const SweepAxis& axis : sweep) {
      YamlValue& values = map.items.emplace_back(YamlValue::list({}));
      values.key = axis.key;
      for (const std::string& value : axis.values) values.items.push_back(parse_yaml(value, axis.key));
    }
    return map;
  };
  return {allowed, R"({"type": "object", "additionalProperties": {"type": "array", "minItems": 1}})", read,
          write};
}

}  // namespace

void add_study_keys(KeyTable& keys, StudySettings& study) {
  keys.add(
      "study.sweep", study.sweep, sweep_type(),
      "`fishbone study` runs every combination, as in `{fleet.agvs: [8, 12], layout.stations: [2, 4]}`.");
}

}  // namespace fishbone
