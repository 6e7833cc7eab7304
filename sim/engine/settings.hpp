#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "sim/control/settings.hpp"
#include "sim/traffic/fleet.hpp"
#include "sim/warehouse/layout.hpp"
#include "sim/warehouse/orders.hpp"
#include "sim/warehouse/service_calendar.hpp"
#include "sim/warehouse/slotting.hpp"

// Each struct is the scenario section of the same name, in the user's units.
namespace fishbone {

enum class Arrivals { kBacklog, kPoisson, kTimestamps };
/// Says which orders a run replays: those that the slotting has not seen, or the history too.
enum class Replay { kHoldout, kAll };

struct LoadSettings {
  Arrivals arrivals = Arrivals::kBacklog;
  /// This is the mean rate of Poisson arrivals.
  double orders_per_hour = 100;
  /// These are relative rates for successive hours, and they repeat. They are scaled so that their mean is
  /// `orders_per_hour`.
  std::vector<double> hourly_profile;
  /// Timestamps are replayed this many times faster.
  double speedup = 1;
  /// No trip starts after this time, but trips under way are finished. If it is not stated, the run lasts
  /// until all orders are done.
  std::optional<double> duration_s;
  /// Rates and means leave out the time before this.
  double warmup_s = 0;
  /// simulate() replays the orders that it is given. With timestamps it is run_scenario() that chooses and
  /// grows them by these two.
  Replay replay = Replay::kHoldout;
  /// The load is this many times that of the order file, or of `orders_per_hour`.
  double growth = 1;
  /// If this is true, orders whose time of day is not known arrive during working time only.
  bool within_shifts = false;
  /// With a backlog, so many orders wait at the start, and a further one arrives whenever one opens. If it is
  /// not stated, all wait from the start.
  std::optional<int> waiting_orders;

  /// Returns `waiting_orders` under a backlog, and otherwise nothing.
  std::optional<int> waiting_orders_in_use() const {
    return arrivals == Arrivals::kBacklog ? waiting_orders : std::nullopt;
  }
};

enum class Distribution { kFixed, kExponential, kLognormal, kUniform };

/// A line takes line_s + unit_s x quantity on average.
struct PickingSettings {
  double line_s = 10;
  double unit_s = 0;
  Distribution distribution = Distribution::kLognormal;
  /// This is the standard deviation divided by the mean. It applies to the lognormal and uniform
  /// distributions, and is at most 0.577 for the uniform one.
  double cv = 0.3;
  /// This last part of a line needs the picker and not the rack. A line that happens to be shorter needs the
  /// rack for no time.
  double put_s = 0;
  /// The picker spends this further time on each rack that is presented.
  double rack_s = 0;

  /// Returns the mean time of an order's lines, without any for racks.
  Seconds mean_time(const Order& order) const {
    Seconds sum{};
    for (const OrderLine& line : order.lines) sum += Seconds(line_s + unit_s * line.quantity);
    return sum;
  }
};

/// `threshold` charges only when low; `opportunity` also tops up idle AGVs at a free charger.
enum class ChargingPolicy { kThreshold, kOpportunity };

struct BatterySettings {
  bool enabled = false;
  int chargers = 2;
  double capacity_wh = 1200;
  double empty_w = 150;
  double loaded_w = 300;
  /// An AGV draws this while it stands during a job. An idle AGV, or one waiting for a charger, draws
  /// nothing.
  double standing_w = 50;
  double charge_w = 1200;
  /// A battery is low below the first of these levels and is charged up to the second. Both are shares of the
  /// capacity.
  double charge_below = 0.2;
  double charge_to = 0.9;
  ChargingPolicy policy = ChargingPolicy::kThreshold;
};

struct BreakdownSettings {
  bool enabled = false;
  /// On average an AGV drives this many hours from one failure to its next.
  double mean_between_h = 100;
  double mean_repair_s = 600;
};

struct SimulationSettings {
  RackSettings racks;
  FleetSettings fleet;
  ControlSettings control;
  LoadSettings load;
  PickingSettings picking;
  ShiftSettings shifts;
  BatterySettings battery;
  StockSettings stock;
  BreakdownSettings breakdowns;
  ServiceSettings service;

  /// Returns the room that a loaded AGV takes: the larger of a rack's side and an AGV's diameter.
  double footprint_m() const { return std::max(racks.size_m, fleet.diameter_m); }
  /// Returns what a floor must offer to hold `rack_count` racks and this fleet's chargers.
  FloorNeeds floor_needs(std::size_t rack_count) const {
    return {rack_count, footprint_m(), battery.enabled ? battery.chargers : 0};
  }
};

/// Returns the shifts with their hours counted from the start of a replay of `orders`, which must have times
/// if they arrive by them. Throws SettingError for impossible shifts.
inline ShiftSettings shifts_of_replay(const ShiftSettings& shifts, const LoadSettings& load,
                                      std::span<const Order> orders) {
  if (load.arrivals != Arrivals::kTimestamps)
    return on_run_clock({shifts.period_h, shifts.work, shifts.breaks, ShiftClock::kRun, shifts.days}, {}, 1);
  return on_run_clock(shifts, *orders.front().time, load.speedup);
}

}  // namespace fishbone
