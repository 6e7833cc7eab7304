#pragma once

#include <algorithm>
#include <optional>
#include <string>

namespace fishbone {

enum class Mode { kTours, kPooled, kPlanned };
enum class Collisions { kAvoid, kIgnore };
/// `kCongestion` chooses each route by when it would arrive, given the traffic that is booked.
enum class Routing { kShortest, kCongestion };

/// The scenario's `control` section. Policies are named as in a PolicyRegistry. Tours use none of them.
struct ControlSettings {
  Mode mode = Mode::kTours;
  Collisions collisions = Collisions::kAvoid;
  int wave_size = 1;
  /// A station works on at most this many orders at once.
  int open_orders = 12;
  /// The built-in choices are `first_come` and `best_match`.
  std::string order_policy = "first_come";
  /// The built-in choices are `most_lines`, `oldest_order` and `lines_per_second`.
  std::string rack_policy = "most_lines";
  /// The built-in choices are `nearest` and `longest_idle`.
  std::string agv_policy = "nearest";
  /// The built-in choices are `own_slot`, `nearest_free` and `by_next_use`.
  std::string return_policy = "own_slot";
  /// In planned mode, the k-th order to arrive may open only once the (k - window)-th and all before it have.
  int window = 200;
  /// In planned mode these three take the place of `order_policy` and `rack_policy`.
  std::string opening_policy = "best_fit";
  std::string trip_policy = "finish_orders";
  /// The built-in choices are `when_it_pays` and `never`.
  std::string stop_policy = "when_it_pays";
  Routing routing = Routing::kShortest;
  /// If this is true, planned mode turns to orders whose due time is near.
  bool heed_due_times = true;
  /// If this is true, a run or a study sets `window` to window_for() its stations. simulate() does not.
  bool auto_window = false;

  /// Returns the window that lets an order be overtaken for as long as the default does at four stations.
  static int window_for(std::size_t stations) { return 50 * std::max(4, static_cast<int>(stations)); }

  /// Returns the window in planned mode, and 0 in the modes that have none.
  int window_in_use() const { return mode == Mode::kPlanned ? window : 0; }
};

/// The scenario's `stock` section.
struct StockSettings {
  bool enabled = false;
  /// This holds for the SKUs that have no number of their own.
  double units_per_bin = 100;
  /// A rack is fetched to be refilled when a SKU falls below this share of its room on that rack.
  double reorder_below = 0.2;
  /// Refilling takes this long for each SKU.
  double refill_s = 20;
  /// If this is stated, each SKU gets the bins for so many days of its demand, even if `enabled` is false.
  std::optional<double> days_of_cover;
};

}  // namespace fishbone
