#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

#include "tools/run/run_figures.hpp"

namespace fishbone {

/// A replication for each value of one measure.
inline std::vector<RunFigures> runs_with(const std::string& measure,
                                         std::initializer_list<std::optional<double>> values) {
  std::vector<RunFigures> runs;
  for (const std::optional<double>& value : values) runs.push_back({{{measure, value}}});
  return runs;
}

}  // namespace fishbone
