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
  /// The SKU fills this many bins, all on one rack.
  int bins = 1;
  /// This is the space that the SKU takes, in any unit that all SKUs share. COI ranks SKUs by orders per unit
  /// of it.
  std::optional<double> volume;
  /// If this id is valid, the SKU's rack must stand in that slot.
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
  /// The time counts from 1970-01-01 00:00 on the clock of the order file. It is empty if the file has no
  /// times.
  std::optional<Seconds> time;
  /// An order has at least one line. The lines are sorted by SKU and name each SKU once.
  std::vector<OrderLine> lines;
};

/// Returns the number of lines in all of the orders.
inline std::size_t count_lines(std::span<const Order> orders) {
  std::size_t lines = 0;
  for (const Order& order : orders) lines += order.lines.size();
  return lines;
}

/// All orders, oldest first, split into the history an optimizer may see and the holdout it may not.
struct OrderBook {
  Catalogue catalogue;
  std::vector<Order> orders;
  std::size_t history_count = 0;

  std::span<const Order> history() const { return std::span(orders).first(history_count); }
  std::span<const Order> holdout() const { return std::span(orders).subspan(history_count); }
  /// Returns the orders that a simulation replays: the holdout, or the history if nothing is held out.
  std::span<const Order> replayed() const { return holdout().empty() ? history() : holdout(); }
};

}  // namespace fishbone
