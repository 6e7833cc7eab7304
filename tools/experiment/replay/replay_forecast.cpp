#include "tools/experiment/replay/replay_forecast.hpp"

#include <algorithm>

#include "sim/engine/random_streams.hpp"

namespace fishbone {
namespace {

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

double variation_of(const PickingSettings& picking) {
  if (picking.distribution == Distribution::kFixed) return 0;
  return picking.distribution == Distribution::kExponential ? 1 : picking.cv;
}

std::optional<ForecastSettings> forecast_settings(const SimulationSettings& settings) {
  const std::optional<ForecastControl> control = forecast_control(settings.control);
  if (!control) return std::nullopt;
  const FleetSettings& fleet = settings.fleet;
  const PickingSettings& picking = settings.picking;
  ForecastSettings result{
      .control = *control,
      .fleet = {.agvs = fleet.agvs,
                .empty_mps = fleet.max_speed_mps,
                .loaded_mps = fleet.loaded().max_speed_mps,
                .accel_mps2 = fleet.accel_mps2,
                .full_turn = Seconds(fleet.turn_s),
                .lift = Seconds(fleet.lift_s),
                .avoids_collisions = settings.control.collisions == Collisions::kAvoid},
      .picking = {Seconds(picking.line_s), Seconds(picking.unit_s), Seconds(picking.put_s),
                  Seconds(picking.rack_s), variation_of(picking)}};
  if (result.fleet.avoids_collisions) {
    result.fleet.routes = settings.control.routing == Routing::kCongestion
                              ? ForecastFleet::Routes::kByCongestion
                              : ForecastFleet::Routes::kShortest;
  }
  result.waiting_orders = settings.load.waiting_orders_in_use();
  if (const BreakdownSettings& breakdowns = settings.breakdowns; breakdowns.enabled)
    result.fleet.repair_share = Seconds(breakdowns.mean_repair_s) / Hours(breakdowns.mean_between_h);
  if (const BatterySettings& battery = settings.battery; battery.enabled) {
    result.charging = {
        battery.empty_w / battery.charge_w, battery.loaded_w / battery.charge_w,
        battery.standing_w / battery.charge_w,
        Hours(battery.capacity_wh * (battery.charge_to - battery.charge_below) / battery.charge_w)};
  }
  if (const StockSettings& stock = settings.stock; stock.enabled)
    result.stock = {stock.units_per_bin, stock.reorder_below, Seconds(stock.refill_s)};
  return result;
}

}  // namespace

std::optional<ForecastControl> forecast_control(const ControlSettings& control) {
  using Opening = ForecastControl::Opening;
  using Fetching = ForecastControl::Fetching;
  using Stops = ForecastControl::Stops;
  if (!is_one_of(control.agv_policy, {"nearest", "longest_idle"}) ||
      !is_one_of(control.return_policy, {"own_slot", "nearest_free", "by_next_use"}))
    return std::nullopt;
  ForecastControl rules{.open_orders = control.open_orders,
                        .window = control.window,
                        .nearest_agv = control.agv_policy == "nearest",
                        .returns_to_own_slot = control.return_policy == "own_slot",
                        .returns_by_next_use = control.return_policy == "by_next_use"};
  if (control.mode == Mode::kPlanned) {
    if (!is_one_of(control.stop_policy, {"when_it_pays", "never"}) || control.opening_policy != "best_fit" ||
        control.trip_policy != "finish_orders")
      return std::nullopt;
    rules.opening = Opening::kPlanned;
    rules.fetching = Fetching::kPlanned;
    rules.stops = control.stop_policy == "never" ? Stops::kNone : Stops::kWhenItPays;
    return rules;
  }
  if (!is_one_of(control.order_policy, {"first_come", "best_match"}) ||
      !is_one_of(control.rack_policy, {"most_lines", "oldest_order", "lines_per_second"}))
    return std::nullopt;
  rules.opening = control.order_policy == "first_come" ? Opening::kFirstCome : Opening::kBestMatch;
  rules.fetching = control.rack_policy == "most_lines"     ? Fetching::kMostLines
                   : control.rack_policy == "oldest_order" ? Fetching::kOldestOrder
                                                           : Fetching::kLinesPerSecond;
  rules.stops = control.stop_policy == "never" ? Stops::kNone : Stops::kAlways;
  return rules;
}

std::optional<Forecast> forecast_of(const Replication& replay, bool orders_are_alike) {
  const SimulationSettings& settings = replay.settings;
  if (settings.control.mode == Mode::kTours)
    return forecast_tours(replay.slotting, replay.catalogue, replay.orders, replay.distances,
                          settings.control.wave_size);
  std::optional<ForecastSettings> site = forecast_settings(settings);
  if (!site) return std::nullopt;
  const LoadSettings& load = settings.load;
  site->shifts = shifts_of_replay(settings.shifts, load, replay.orders);
  if (load.arrivals != Arrivals::kBacklog)
    site->arrivals = RandomStreams(replay.seed, replay.number).arrivals(replay.orders, load, settings.shifts);
  site->orders_are_alike = orders_are_alike;
  site->rate_from = Seconds(load.warmup_s);
  if (load.duration_s) site->rate_until = Seconds(*load.duration_s);
  return forecast(replay.slotting, replay.catalogue, replay.orders, replay.distances, *site);
}

std::optional<double> forecast_rate(const Replication& replay) {
  // A guess needs no more.
  constexpr std::size_t kMostOrders = 5000;
  const std::span<const Order> orders = replay.orders.first(std::min(replay.orders.size(), kMostOrders));
  SimulationSettings settings = replay.settings;
  settings.load = {};
  settings.shifts = {};
  const std::optional<Forecast> found =
      forecast_of({replay.distances, replay.catalogue, orders, replay.slotting, settings});
  return found ? found->orders_per_hour : std::nullopt;
}

int forecast_fleet(const Replication& replay, double orders_per_hour) {
  constexpr double kLevel = 1.1;
  SimulationSettings settings = replay.settings;
  std::pair<int, double> smaller{0, 0};
  for (int& agvs = settings.fleet.agvs = 1; agvs <= fleet_limit(replay.distances.floor()); agvs *= 2) {
    const double rate =
        forecast_rate({replay.distances, replay.catalogue, replay.orders, replay.slotting, settings})
            .value_or(0);
    if (rate == 0) return 0;
    if (rate >= orders_per_hour)
      return static_cast<int>(
          std::lerp(smaller.first, agvs, (orders_per_hour - smaller.second) / (rate - smaller.second)));
    if (rate < kLevel * smaller.second) break;
    smaller = {agvs, rate};
  }
  return smaller.first / 2;
}

}  // namespace fishbone
