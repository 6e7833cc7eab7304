#pragma once

#include <initializer_list>
#include <optional>
#include <vector>

#include "tools/analysis/replications.hpp"

namespace fishbone {

/// A replication for each value of one measure.
inline std::vector<ReplicationFigures> runs_with(MeasureId measure,
                                                 std::initializer_list<std::optional<double>> values) {
  std::vector<ReplicationFigures> runs;
  for (const std::optional<double>& value : values) runs.emplace_back().values[measure] = value;
  return runs;
}

}  // namespace fishbone
