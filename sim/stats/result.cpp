#include "sim/stats/result.hpp"

#include <algorithm>
#include <stdexcept>

namespace fishbone {

void ReplicationResult::record(MeasureId id, std::optional<double> value) {
  values[id] = value;
  const auto place = std::ranges::partition_point(
      measures, [&](const Measure& listed) { return find_measure(listed.name) < id; });
  if (place != measures.end() && place->name == info_of(id).name) {
    place->value = value;
  } else {
    measures.insert(place, {std::string(info_of(id).name), value});
  }
}

void ReplicationResult::derive_measures() {
  for (const MeasureInfo& measure : kMeasures) {
    if (measure.formula != nullptr) record(measure.id, measure.formula(*this));
  }
}

double ReplicationResult::measure(const std::string& name) const {
  const auto found = std::ranges::find(measures, name, &Measure::name);
  if (found == measures.end() || !found->value) throw std::out_of_range("the run has no value for " + name);
  return *found->value;
}

}  // namespace fishbone
