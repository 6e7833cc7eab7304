#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "optimizer/support/rows.hpp"
#include "optimizer/support/tally.hpp"
#include "sim/warehouse/orders.hpp"

namespace fishbone {

using WaveId = Id<struct WaveTag>;

/// Orders cut into waves, as a hypergraph: SKUs are its vertices and waves its edges.
struct Waves {
  /// Each wave's SKUs are distinct and sorted.
  Rows<WaveId, SkuId> skus;
  Rows<SkuId, WaveId> of_sku;

  /// Replaces `partners` by the number of waves that each other SKU shares with `sku`.
  void count_partners(SkuId sku, Tally<SkuId, int>& partners) const;
};

std::size_t wave_count(std::span<const Order> orders, int wave_size);
std::span<const Order> orders_of(WaveId wave, std::span<const Order> orders, int wave_size);
/// Returns the SKUs that the orders name, each once and sorted.
std::vector<SkuId> skus_of(std::span<const Order> orders);

Waves make_waves(std::span<const Order> orders, std::size_t sku_count, int wave_size);

}  // namespace fishbone
