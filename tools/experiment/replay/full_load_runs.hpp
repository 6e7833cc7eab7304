#pragma once

#include "tools/experiment/replay/isolated.hpp"

namespace fishbone {

/// Measures the sustained rates at full load, with the 95% interval at most about `precision` of them. It
/// fills in those two measures, `steady`, `steady_orders` and any warnings. It uses the checkpoints of a
/// replay if they will do, and otherwise makes ever longer runs on the source's further orders.
void add_sustained_rates(const SlottedSite& site, std::uint64_t number, double precision,
                         std::span<const Checkpoint> of_replay, const Progress& progress,
                         ReplicationFigures& figures);

}  // namespace fishbone
