#include "sim/stats/result.hpp"

#include <algorithm>
#include <stdexcept>

namespace fishbone {

double ReplicationResult::measure(const std::string& name) const {
  const auto found = std::ranges::find(measures, name, &Measure::name);
  if (found == measures.end() || !found->value) throw std::out_of_range("the run has no value for " + name);
  return *found->value;
}

}  // namespace fishbone
