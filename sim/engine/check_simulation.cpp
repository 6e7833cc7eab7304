#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "sim/engine/deadlines.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

void require_setting(bool holds, const char* key, const char* cause) {
  if (!holds) throw SettingError(key, cause);
}

void check_fleet(const Floor& floor, const SimulationSettings& settings) {
  const FleetSettings& fleet = settings.fleet;
  require_setting(fleet.agvs >= 1, "fleet.agvs", "must be at least 1");
  require_setting(fleet.max_speed_mps > 0, "fleet.max_speed_mps", "must be above 0");
  const double loaded_mps = fleet.loaded().max_speed_mps;
  require_setting(loaded_mps > 0 && loaded_mps <= fleet.max_speed_mps, "fleet.loaded_speed_mps",
                  "must be above 0 and at most fleet.max_speed_mps");
  require_setting(fleet.accel_mps2 > 0, "fleet.accel_mps2", "must be above 0");
  require_setting(settings.footprint_m() <= floor.pitch_m, "layout.pitch_m",
                  "is less than a rack or an AGV takes");
  if (settings.control.collisions == Collisions::kAvoid && fleet.agvs > fleet_limit(floor)) {
    throw SettingError(
        "fleet.agvs", fmt::format("{} AGVs do not fit this floor; at most {} do, as each parks in a slot and "
                                  "one slot must stay clear. Use fewer, or a larger floor",
                                  fleet.agvs, fleet_limit(floor)));
  }
}

void check_load(const LoadSettings& load, std::span<const Order> orders) {
  require_setting(!orders.empty(), "orders", "there is no order to replay");
  require_setting(!load.duration_s || load.warmup_s < *load.duration_s, "load.warmup_s",
                  "must be less than load.duration_s");
  require_setting(load.growth > 0, "load.growth", "must be above 0");
  if (load.arrivals == Arrivals::kPoisson) {
    const std::vector<double>& profile = load.hourly_profile;
    require_setting(load.orders_per_hour > 0, "load.orders_per_hour", "must be above 0");
    require_setting(profile.empty() || (std::ranges::min(profile) >= 0 && std::ranges::max(profile) > 0),
                    "load.hourly_profile", "needs a rate above 0, and none below");
  } else if (load.arrivals == Arrivals::kTimestamps) {
    require_setting(load.speedup > 0, "load.speedup", "must be above 0");
    require_setting(
        std::ranges::all_of(orders, [](const Order& order) { return order.time.has_value(); }),
        "load.arrivals",
        "timestamps needs orders with times; name their column in orders.columns.time, or use poisson");
    require_setting(std::ranges::is_sorted(orders, {}, &Order::time), "load.arrivals",
                    "timestamps needs orders sorted by time");
  }
}

void check_calendar(const SimulationSettings& settings, std::span<const Order> orders) {
  const ShiftSettings& shifts = settings.shifts;
  const ShiftCalendar hours(shifts);
  const bool is_any_due = has_due_times(orders, settings.service);
  if (is_any_due) const ServiceCalendar days(shifts, settings.service);
  const bool needs_dates =
      shifts.is_stated() && (is_any_due || !shifts.days.all() || settings.load.within_shifts);
  require_setting(!needs_dates || settings.load.arrivals != Arrivals::kTimestamps ||
                      shifts.clock == ShiftClock::kTimeOfDay,
                  "shifts.clock", "with due times, shifts.days or load.within_shifts it must be time_of_day");
  require_setting(settings.load.arrivals != Arrivals::kPoisson || !settings.load.within_shifts ||
                      settings.load.hourly_profile.empty(),
                  "load.hourly_profile", "give this or load.within_shifts, not both");
}

void check_picking(const PickingSettings& picking) {
  require_setting(picking.distribution != Distribution::kUniform || picking.cv <= std::numbers::inv_sqrt3,
                  "picking.cv", "must be at most 0.577 for uniform times, or some would be negative");
  require_setting(picking.put_s >= 0 && picking.put_s <= picking.line_s + picking.unit_s, "picking.put_s",
                  "is a part of a line's time, so it must be from 0 to picking.line_s plus picking.unit_s");
  require_setting(picking.rack_s >= 0, "picking.rack_s", "must be at least 0");
}

void check_stock(const StockSettings& stock, std::span<const Order> orders, const Catalogue& catalogue) {
  if (!stock.enabled) return;
  require_setting(stock.reorder_below <= 1, "stock.reorder_below", "must be at most 1");
  constexpr double kMostParts = 2e7;
  double parts = 0;
  for (const Order& order : orders) {
    for (const OrderLine& line : order.lines)
      parts += std::ceil(line.quantity / units_per_bin(catalogue, line.sku, stock.units_per_bin)) - 1;
  }
  require_setting(
      parts <= kMostParts, "stock.units_per_bin",
      "is so far below the quantities ordered that lines would be cut into over 20 million parts");
}

void check_battery(const BatterySettings& battery, const Floor& floor) {
  if (!battery.enabled) return;
  require_setting(!floor.chargers.empty(), "battery.chargers",
                  "batteries need a charger; on a map, draw one as C");
  require_setting(battery.charge_w > 0, "battery.charge_w", "must be above 0");
  require_setting(battery.charge_below < battery.charge_to, "battery.charge_below",
                  "must be less than battery.charge_to");
}

}  // namespace

int fleet_limit(const Floor& floor) {
  return static_cast<int>(floor.slots.size()) - 1;
}

void check_simulation(const Floor& floor, std::span<const Order> orders, const SimulationSettings& settings,
                      const PolicyRegistry& policies, const Catalogue& catalogue) {
  check_fleet(floor, settings);
  check_load(settings.load, orders);
  check_battery(settings.battery, floor);
  require_setting(settings.control.wave_size >= 1, "control.wave_size", "must be at least 1");
  require_setting(settings.control.open_orders >= 1, "control.open_orders", "must be at least 1");
  require_setting(settings.control.window >= 1, "control.window", "must be at least 1");
  const int fewest_waiting = settings.control.mode == Mode::kTours ? settings.control.wave_size : 1;
  require_setting(settings.load.waiting_orders_in_use().value_or(fewest_waiting) >= fewest_waiting,
                  "load.waiting_orders", "must be at least 1, and in tours at least control.wave_size");
  check_picking(settings.picking);
  check_stock(settings.stock, orders, catalogue);
  check_calendar(settings, orders);
  // These refuse what they cannot make.
  policies.order.make(settings.control.order_policy);
  policies.rack.make(settings.control.rack_policy);
  policies.agv.make(settings.control.agv_policy);
  policies.rack_return.make(settings.control.return_policy);
  policies.opening.make(settings.control.opening_policy);
  policies.trip.make(settings.control.trip_policy);
  policies.stop.make(settings.control.stop_policy);
}

}  // namespace fishbone
