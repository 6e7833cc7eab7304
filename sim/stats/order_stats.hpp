#pragma once

#include "sim/stats/result.hpp"
#include "sim/stats/window.hpp"

namespace fishbone {

/// Records the throughput and cycle times of the result's orders that were finished within `window`, which
/// must have an end.
void record_order_measures(Window window, ReplicationResult& result);

/// Appends the same measures to a list by name.
void add_order_measures(const IdVector<OrderId, OrderRecord>& orders, Window window,
                        std::vector<Measure>& measures);

/// Returns whether unfinished orders piled up for as long as orders arrived. A peak that clears is not an
/// overload.
bool is_overloaded(const IdVector<OrderId, OrderRecord>& orders);

}  // namespace fishbone
