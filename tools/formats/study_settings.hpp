#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/warehouse/order_generator.hpp"

namespace fishbone {

/// One swept key. Each value is YAML on one line, so that key + "=" + value is an override.
struct SweepAxis {
  std::string key;
  std::vector<std::string> values;
};

/// The scenario's `study.capacity` section.
struct CapacitySettings {
  /// This is the demand that the fleet must serve.
  std::optional<double> orders_per_hour;
  std::optional<double> cycle_time_p95_s;
  CountRange agvs{1, 60};
  int agv_step = 1;
  CountRange stations{1, 8};
  double agv_cost = 1;
  double station_cost = 1;
  int max_replications = 20;
  /// A target for cycle times or due times must be met on at least this share of the days.
  double days_met = 0.95;
  /// If this is empty, the length of a day follows from the load and the shifts.
  std::optional<double> day_h;
  /// If this is true, every candidate that is cheaper than the answer is tested.
  bool exhaustive = false;

  /// This share of the orders that are due on a day must be done in time.
  std::optional<double> on_time;
  /// If these are true, the search finds its own ranges, and `agvs` and `stations` mean nothing.
  bool auto_agvs = false;
  bool auto_stations = false;
  /// If this is empty and `auto_chargers` is false, every candidate has the scenario's own chargers.
  std::optional<CountRange> chargers;
  bool auto_chargers = false;
  double rack_cost = 0;
  double charger_cost = 0;
  /// This is the cost of one place for an open order at one station.
  double open_order_cost = 0;
  double area_cost_m2 = 0;
  double refill_station_cost = 0;

  bool chooses_chargers() const { return chargers || auto_chargers; }
  /// Returns whether the target is judged day by day.
  bool is_about_days() const { return cycle_time_p95_s || on_time; }
  bool has_target() const { return orders_per_hour || is_about_days(); }
};

/// The scenario's `study` section.
struct StudySettings {
  /// The axes are in the order written. The parser has checked each key, and each value on its own.
  std::vector<SweepAxis> sweep;
  CapacitySettings capacity;
  /// The study chooses the combination of these that meets the target at the least cost.
  std::vector<SweepAxis> choose;

  bool is_asked() const { return !sweep.empty() || !choose.empty() || capacity.has_target(); }
};

}  // namespace fishbone
