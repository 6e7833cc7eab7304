#include "optimizer/objective/waves.hpp"

#include <algorithm>

namespace fishbone {

void Waves::count_partners(SkuId sku, Tally<SkuId, int>& partners) const {
  partners.clear();
  for (const WaveId wave : of_sku[sku]) {
    for (const SkuId other : skus[wave]) {
      if (other != sku) partners.add(other, 1);
    }
  }
}

std::size_t wave_count(std::span<const Order> orders, int wave_size) {
  return (orders.size() + wave_size - 1) / wave_size;
}

std::span<const Order> orders_of(WaveId wave, std::span<const Order> orders, int wave_size) {
  const std::span<const Order> rest = orders.subspan(wave.index() * wave_size);
  return rest.first(std::min<std::size_t>(wave_size, rest.size()));
}

std::vector<SkuId> skus_of(std::span<const Order> orders) {
  std::vector<SkuId> skus;
  for (const Order& order : orders) {
    for (const OrderLine& line : order.lines) skus.push_back(line.sku);
  }
  if (orders.size() > 1) {
    std::ranges::sort(skus);
    skus.erase(std::unique(skus.begin(), skus.end()), skus.end());
  }
  return skus;
}

Waves make_waves(std::span<const Order> orders, std::size_t sku_count, int wave_size) {
  Waves waves;
  for (const WaveId wave : IdRange<WaveId>(wave_count(orders, wave_size))) {
    waves.skus.add(skus_of(orders_of(wave, orders, wave_size)));
  }
  waves.of_sku = waves.skus.transposed(sku_count);
  return waves;
}

}  // namespace fishbone
