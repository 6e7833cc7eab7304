#pragma once

#include <optional>
#include <span>
#include <vector>

#include "sim/warehouse/distances.hpp"
#include "sim/warehouse/orders.hpp"
#include "sim/warehouse/shifts.hpp"
#include "sim/warehouse/slotting.hpp"

namespace fishbone {

/// The control that is forecast: pooled or planned mode with built-in policies.
struct ForecastControl {
  enum class Opening { kFirstCome, kBestMatch, kPlanned };
  enum class Fetching { kMostLines, kOldestOrder, kPlanned, kLinesPerSecond };
  enum class Stops { kAlways, kWhenItPays, kNone };

  Opening opening = Opening::kFirstCome;
  Fetching fetching = Fetching::kMostLines;
  Stops stops = Stops::kAlways;
  int open_orders = 12;
  /// This applies to the planned opening of orders only.
  int window = 200;
  bool nearest_agv = true;
  bool returns_to_own_slot = true;
  /// A rack that does not return to its own slot takes the nearest free one, unless this is true.
  bool returns_by_next_use = false;

  bool is_planned() const { return fetching == Fetching::kPlanned; }
};

struct ForecastFleet {
  int agvs = 1;
  double empty_mps = 1.5;
  double loaded_mps = 1.5;
  double accel_mps2 = 1;
  Seconds full_turn{};
  Seconds lift{};
  bool avoids_collisions = true;
  /// AGVs are under repair for this share of the time that they drive.
  double repair_share = 0;
  /// AGVs that avoid collisions wait for each other on these routes. With kIgnored they wait only at the
  /// stations, and at a corner that all trips share.
  enum class Routes { kIgnored, kShortest, kByCongestion };
  Routes routes = Routes::kIgnored;
};

struct ForecastPicking {
  Seconds line{};
  Seconds unit{};
  Seconds put{};
  Seconds rack{};
  /// This is the standard deviation of a line's time, divided by its mean.
  double cv = 0;
};

/// Each share is the time of charging that puts back what a unit of time in that state takes. The
/// chargers are the floor's.
struct ForecastCharging {
  double empty_share = 0;
  double loaded_share = 0;
  double standing_share = 0;
  /// One charge takes this long.
  Seconds charge{1};
};

struct ForecastStock {
  double units_per_bin = 0;
  double reorder_below = 0;
  Seconds refill{};
};

struct ForecastSettings {
  ForecastControl control;
  ForecastFleet fleet;
  ForecastPicking picking;
  std::optional<ForecastCharging> charging;
  std::optional<ForecastStock> stock;
  /// The hours count from time 0.
  ShiftSettings shifts;
  /// This holds a time for each order, in rising order. If it is empty, all orders wait from the start.
  std::vector<Seconds> arrivals;
  /// The rate covers this span, or its part before the last order is done. The totals cover all orders.
  Seconds rate_from{};
  Seconds rate_until = kNever;
  /// If this is stated, and there are no `arrivals`, so many orders wait, and one arrives whenever one opens.
  std::optional<int> waiting_orders;
  /// If all orders are drawn alike, the totals may be scaled up from those served by the end of the span.
  bool orders_are_alike = false;
};

/// What serving a list of orders takes. Trips for refills and drives to chargers are not counted.
struct Forecast {
  double rack_moves = 0;
  double station_visits = 0;
  Distance distance;
  /// This is for each hour on the clock. It is empty for tours, and if all is done before the rate's span.
  std::optional<double> orders_per_hour;
  /// So many of the rack moves are for further parts of split lines. Each is taken to need a trip of its own.
  double moves_for_parts = 0;
  /// This is `orders_per_hour` for each hour that the pickers work.
  std::optional<double> orders_per_working_hour;
};

/// Predicts pooled or planned mode without simulating. An untimed model counts the trips and visits, and a
/// queueing network turns them into time; docs/forecast.md describes both. There must be at least one order.
Forecast forecast(const Slotting& slotting, const Catalogue& catalogue, std::span<const Order> orders,
                  const Distances& distances, const ForecastSettings& settings);

/// Predicts tours. The rack moves and the distance are those of the objective.
Forecast forecast_tours(const Slotting& slotting, const Catalogue& catalogue, std::span<const Order> orders,
                        const Distances& distances, int wave_size);

}  // namespace fishbone
