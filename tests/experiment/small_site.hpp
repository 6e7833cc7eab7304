#pragma once

#include <string>
#include <vector>

#include "tools/fishbone.hpp"

namespace fishbone {

/// A scenario that runs in a moment: 160 SKUs, and 60 of 200 orders held out.
inline Scenario small_site(const std::vector<std::string>& overrides = {}) {
  return parse_scenario(R"(
orders: {generate: {count: 200, skus: 160, lines: [1, 4], zipf: 0.6, affinity: 0.6}}
layout: {stations: 2}
slotting: {methods: [coi, ts_sc], iterations: 20}
fleet: {agvs: 4}
replications: 2)",
                        "small.yaml", overrides);
}

}  // namespace fishbone
