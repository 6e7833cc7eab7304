#include "sim/control/stock.hpp"

#include <algorithm>

namespace fishbone {

Stock::Stock(const Slotting& slotting, std::size_t sku_count, std::span<const Order> orders,
             const StockSettings& settings)
    : settings_(settings) {
  if (!settings.enabled) return;
  IdVector<SkuId, double> largest(sku_count);
  for (const Order& order : orders) {
    for (const OrderLine& line : order.lines) largest[line.sku] = std::max(largest[line.sku], line.quantity);
  }
  IdVector<SkuId, char> enlarged(sku_count);
  racks_.resize(slotting.racks.size());
  for (const RackId rack : racks_.ids()) {
    for (const SkuId sku : slotting.racks[rack].bins) {
      if (index_of(rack, sku) == racks_[rack].size()) racks_[rack].push_back({sku});
      holding(rack, sku).room += settings.units_per_bin;
    }
    for (Holding& held : racks_[rack]) {
      if (largest[held.sku] > held.room) enlarged[held.sku] = 1;
      held.level = held.room = std::max(held.room, largest[held.sku]);
    }
  }
  enlarged_ = static_cast<int>(std::ranges::count(enlarged, 1));
}

std::size_t Stock::index_of(RackId rack, SkuId sku) const {
  return std::ranges::find(racks_[rack], sku, &Holding::sku) - racks_[rack].begin();
}

bool Stock::can_promise(RackId rack, SkuId sku, double quantity) const {
  if (!settings_.enabled) return true;
  const Holding& held = racks_[rack][index_of(rack, sku)];
  return held.level - held.promised >= quantity;
}

void Stock::promise(RackId rack, SkuId sku, double quantity) {
  if (settings_.enabled) holding(rack, sku).promised += quantity;
}

void Stock::take(RackId rack, SkuId sku, double quantity) {
  if (!settings_.enabled) return;
  Holding& held = holding(rack, sku);
  taken_ += quantity;
  held.level -= quantity;
  held.promised -= quantity;
}

void Stock::mark_short(RackId rack, SkuId sku) {
  holding(rack, sku).is_short = true;
}

SkuId Stock::next_to_refill(RackId rack) const {
  if (!settings_.enabled) return {};
  for (const Holding& held : racks_[rack]) {
    if (held.is_short || held.level < settings_.reorder_below * held.room) return held.sku;
  }
  return {};
}

void Stock::refill(RackId rack, SkuId sku) {
  Holding& held = holding(rack, sku);
  refilled_ += held.room - held.level;
  // A rack being refilled owes nothing, so this also clears what rounding left of fractional promises.
  held = {.sku = sku, .room = held.room, .level = held.room};
}

double Stock::units() const {
  double sum = 0;
  for (const auto& rack : racks_) {
    for (const Holding& held : rack) sum += held.level;
  }
  return sum;
}

}  // namespace fishbone
