#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sim/warehouse/ids.hpp"
#include "sim/warehouse/units.hpp"

namespace fishbone {

struct Sku {
  std::string code;
  /// Bins the SKU fills, all on one rack.
  int bins = 1;
  /// Space it takes, in any one unit; COI ranks by orders per unit of it.
  std::optional<double> volume;
  /// The slot its rack must stand in, if any.
  SlotId pinned_slot;
};

/// Every SKU, sorted by code in byte order, so that ids do not depend on which orders name them.
using Catalogue = IdVector<SkuId, Sku>;

struct OrderLine {
  SkuId sku;
  double quantity = 1;
};

struct Order {
  std::string name;
  /// Since 1970-01-01 00:00 on the clock of the order file, where it has times.
  std::optional<Seconds> time;
  /// At least one, each SKU once, sorted by SKU.
  std::vector<OrderLine> lines;
};

/// All orders, oldest first, split into the history an optimizer may see and the holdout it may not.
struct OrderBook {
  Catalogue catalogue;
  std::vector<Order> orders;
  std::size_t history_count = 0;

  std::span<const Order> history() const { return std::span(orders).first(history_count); }
  std::span<const Order> holdout() const { return std::span(orders).subspan(history_count); }
  /// What a simulation replays: the holdout, or the history where nothing is held out.
  std::span<const Order> replayed() const { return holdout().empty() ? history() : holdout(); }
};

}  // namespace fishbone
