#include "sim/control/stock.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace fishbone {
namespace {

// Sums of fractional quantities leave this much over, as a share, which must not become a part of a line.
constexpr double kRounding = 1e-12;

}  // namespace

Stock::Stock(const Slotting& slotting, std::size_t sku_count, std::span<const Order> orders,
             const StockSettings& settings, const Catalogue& catalogue)
    : settings_(settings) {
  if (!settings.enabled) return;
  IdVector<SkuId, double> largest(sku_count);
  for (const Order& order : orders) {
    for (const OrderLine& line : order.lines) largest[line.sku] = std::max(largest[line.sku], line.quantity);
  }
  IdVector<SkuId, char> has_oversize_line(sku_count);
  racks_.resize(slotting.racks.size());
  spreads_.resize(sku_count);
  for (const RackId rack : racks_.ids()) {
    for (const SkuId sku : slotting.racks[rack].bins) {
      if (index_of(rack, sku) == racks_[rack].size()) racks_[rack].push_back({sku});
      holding(rack, sku).room += units_per_bin(catalogue, sku, settings.units_per_bin);
    }
    for (Holding& held : racks_[rack]) {
      held.start = slotting.racks[rack].units_on_hand(held.sku).value_or(held.room);
      // What a bin is known to hold does fit into it.
      held.level = held.room = std::max(held.room, held.start);
      set_level(held, held.start);
      if (largest[held.sku] > held.room) has_oversize_line[held.sku] = 1;
      Spread& spread = spreads_[held.sku];
      spread.racks.push_back(rack);
      spread.largest_room = std::max(spread.largest_room, held.room);
    }
  }
  oversize_skus_ = static_cast<int>(std::ranges::count(has_oversize_line, 1));
}

void Stock::settle(std::span<const Order> orders, Random random) {
  if (!settings_.enabled) return;
  std::map<SkuId, std::vector<double>> quantities;
  for (const Order& order : orders) {
    for (const OrderLine& line : order.lines) quantities[line.sku].push_back(line.quantity);
  }
  for (std::vector<Holding>& rack : racks_) {
    for (Holding& held : rack) {
      if (const auto found = quantities.find(held.sku); found != quantities.end())
        set_level(held, held.start = settled_level(held.room, found->second, random));
    }
  }
}

/// Follows a bin through some cycles, and picks one of the levels at which a line found it.
double Stock::settled_level(double room, std::span<const double> quantities, Random& random) const {
  constexpr int kCycles = 8;
  constexpr std::size_t kMostLines = 400;
  const double reorder_point = settings_.reorder_below * room;
  std::vector<double> levels;
  double level = room;
  for (int refills = 0; refills < kCycles;) {
    // Over cycles this long, every level is as likely as any other.
    if (levels.size() == kMostLines) return std::lerp(reorder_point, room, random.unit());
    levels.push_back(level);
    const double quantity = quantities[random.below(quantities.size())];
    const bool is_short = quantity > level;
    if (quantity > room) {
      level = std::ceil((quantity - level) / room) * room - (quantity - level);
    } else {
      level = (is_short ? room : level) - quantity;
    }
    if (is_short || level < reorder_point) ++refills;
    if (level < reorder_point) level = room;
  }
  return levels[random.below(levels.size())];
}

void Stock::set_level(Holding& held, double level) {
  const double between_refills = (1 - settings_.reorder_below) * held.room;
  const auto owed = [&](double at) {
    return at < held.room ? (held.room - at) / std::max(between_refills, held.room - at) : 0;
  };
  refills_owed_ += owed(level) - owed(held.level);
  held.level = level;
  spreads_[held.sku].is_summed = false;
}

std::size_t Stock::index_of(RackId rack, SkuId sku) const {
  return std::ranges::find(racks_[rack], sku, &Holding::sku) - racks_[rack].begin();
}

double Stock::unpromised(RackId rack, SkuId sku) const {
  const Holding& held = racks_[rack][index_of(rack, sku)];
  const double units = held.level - held.promised;
  return units > kRounding * held.room ? units : 0;
}

bool Stock::can_promise(RackId rack, SkuId sku, double quantity) const {
  return !settings_.enabled || unpromised(rack, sku) >= (1 - kRounding) * quantity;
}

double Stock::portion_alone(RackId rack, SkuId sku, double quantity) const {
  if (can_promise(rack, sku, quantity)) return quantity;
  return quantity > racks_[rack][index_of(rack, sku)].room ? unpromised(rack, sku) : 0;
}

double Stock::finite_portion(RackId rack, SkuId sku, double quantity) const {
  if (can_promise(rack, sku, quantity)) return quantity;
  const Spread& spread = spreads_[sku];
  if ((1 - kRounding) * quantity > spread.largest_room) return unpromised(rack, sku);
  if (!std::exchange(spread.is_summed, true)) {
    spread.most_on_one_rack = spread.together = 0;
    for (const RackId other : spread.racks) {
      const double units = unpromised(other, sku);
      spread.most_on_one_rack = std::max(spread.most_on_one_rack, units);
      spread.together += units;
    }
  }
  if (spread.most_on_one_rack >= (1 - kRounding) * quantity) return 0;
  return spread.together >= quantity ? unpromised(rack, sku) : portion_alone(rack, sku, quantity);
}

void Stock::promise(RackId rack, SkuId sku, double quantity) {
  if (!settings_.enabled) return;
  holding(rack, sku).promised += quantity;
  spreads_[sku].is_summed = false;
}

void Stock::take(RackId rack, SkuId sku, double quantity) {
  if (!settings_.enabled) return;
  Holding& held = holding(rack, sku);
  taken_ += quantity;
  set_level(held, held.level - quantity);
  held.promised -= quantity;
}

void Stock::mark_short(RackId rack, SkuId sku) {
  holding(rack, sku).is_short = true;
}

SkuId Stock::next_to_refill(RackId rack) const {
  if (!settings_.enabled) return {};
  for (const Holding& held : racks_[rack]) {
    if (wants_refill(held)) return held.sku;
  }
  return {};
}

int Stock::count_to_refill(RackId rack) const {
  if (!settings_.enabled) return 0;
  return static_cast<int>(
      std::ranges::count_if(racks_[rack], [&](const Holding& held) { return wants_refill(held); }));
}

double Stock::units_missing(RackId rack, SkuId sku) const {
  const Holding& held = racks_[rack][index_of(rack, sku)];
  return held.room - held.level;
}

void Stock::refill(RackId rack, SkuId sku) {
  Holding& held = holding(rack, sku);
  refilled_ += held.room - held.level;
  set_level(held, held.room);
  // A rack being refilled owes nothing, so this also clears what rounding left of fractional promises.
  held = {.sku = sku, .room = held.room, .level = held.room, .start = held.start};
}

std::vector<RackStock> Stock::by_rack() const {
  std::vector<RackStock> all;
  for (const RackId rack : racks_.ids()) {
    for (const Holding& held : racks_[rack])
      all.push_back({rack, held.sku, held.room, held.start, held.level});
  }
  return all;
}

double Stock::units() const {
  double sum = 0;
  for (const auto& rack : racks_) {
    for (const Holding& held : rack) sum += held.level;
  }
  return sum;
}

}  // namespace fishbone
