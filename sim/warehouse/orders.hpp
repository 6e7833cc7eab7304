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
  /// A full bin holds this many units of it. If this is empty, `stock.units_per_bin` says how many.
  std::optional<double> units_per_bin;
  /// If this is true, `bins` is all that the SKU gets, whatever its demand.
  bool are_bins_stated = false;
  /// Its stock fills this many bins beyond `bins`, and those may lie on any racks.
  int further_bins = 0;
  /// Its days of cover come to this many units. It is 0 where the scenario states none.
  double stock = 0;

  int all_bins() const { return bins + further_bins; }
};

/// Every SKU, sorted by code in byte order, so that ids do not depend on which orders name them.
using Catalogue = IdVector<SkuId, Sku>;

/// Returns what a full bin holds of a SKU, or `usual` if the catalogue does not say or does not have it.
inline double units_per_bin(const Catalogue& catalogue, SkuId sku, double usual) {
  return sku.index() < catalogue.size() ? catalogue[sku].units_per_bin.value_or(usual) : usual;
}

struct OrderLine {
  SkuId sku;
  double quantity = 1;
};

/// When an order file says that an order is due.
struct StatedDue {
  /// This is on the clock of Order::time.
  Seconds time{};
  /// If this is true, the time is the start of a date, and stands for the end of that working day.
  bool is_date = false;
};

struct Order {
  std::string name;
  /// The time counts from 1970-01-01 00:00 on the clock of the order file. It is empty if the file has no
  /// times.
  std::optional<Seconds> time;
  /// An order has at least one line. The lines are sorted by SKU and name each SKU once.
  std::vector<OrderLine> lines;
  /// This wins over the site's cut-offs. Only an order with a time has one.
  std::optional<StatedDue> due;

  /// Makes this order arrive and fall due as `other` does.
  void take_times_of(const Order& other) {
    time = other.time;
    due = other.due;
  }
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
  /// If the load is not just the orders as they were read, as when it grows, these take their place in
  /// simulations. The first `load_history_count` stand for the history.
  std::vector<Order> changed_load;
  std::size_t load_history_count = 0;
  /// If this is true, the history is replayed too.
  bool replays_all = false;

  std::span<const Order> history() const { return std::span(orders).first(history_count); }
  std::span<const Order> holdout() const { return std::span(orders).subspan(history_count); }
  /// Returns whether the replayed orders are other than the holdout or the history as they were read.
  bool is_load_changed() const { return !changed_load.empty() || (replays_all && !holdout().empty()); }
  /// Returns the load of all days.
  std::span<const Order> whole_load() const { return changed_load.empty() ? orders : changed_load; }
  /// Returns how many orders of the whole load stand for the history.
  std::size_t history_in_load() const { return changed_load.empty() ? history_count : load_history_count; }
  /// Returns the orders that a simulation replays: those of the holdout, or all if nothing is held out.
  std::span<const Order> replayed() const {
    return whole_load().subspan(replays_all || holdout().empty() ? 0 : history_in_load());
  }
};

}  // namespace fishbone
