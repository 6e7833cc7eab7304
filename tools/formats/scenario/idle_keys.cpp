#include "tools/formats/scenario/idle_keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "optimizer/method_registry.hpp"

namespace fishbone {

std::vector<std::string> idle_key_notes(const Scenario& scenario) {
  const auto stated = scenario_json(scenario);
  static const auto defaults = scenario_json(Scenario{});
  std::vector<std::string> notes;
  const auto need = [&](bool holds, const char* condition, const char* section,
                        std::initializer_list<const char*> names) {
    for (const char* name : names) {
      const std::string key = fmt::format("{}.{}", section, name);
      if (holds || !scenario.places.contains(key) ||
          stated.at(section).at(name) == defaults.at(section).at(name))
        continue;
      notes.push_back(fmt::format("{} has no effect unless {}.", key, condition));
    }
  };
  const SimulationSettings& settings = scenario.simulation;
  const LayoutType layout = scenario.layout.type;
  const Distribution distribution = settings.picking.distribution;
  const LayoutSettings& floor = scenario.layout;
  const char* is_generated = "layout.type is fishbone, flying_v or traditional";
  need(
      layout != LayoutType::kMap, is_generated, "layout",
      {"stations", "queue_places", "width_m", "depth_m", "station_walls", "refill_stations", "refill_walls"});
  need(layout != LayoutType::kMap, is_generated, "battery", {"chargers"});
  need(layout == LayoutType::kFishbone || layout == LayoutType::kFlyingV,
       "layout.type is fishbone or flying_v", "layout", {"angle_deg"});
  need(layout == LayoutType::kFishbone, "layout.type is fishbone", "layout", {"station_line"});
  need(layout == LayoutType::kTraditional, "layout.type is traditional", "layout", {"block_length"});
  need(layout == LayoutType::kMap, "layout.type is map", "layout", {"derived_queue_places"});
  need(layout == LayoutType::kMap && !floor.map_text.empty(), "layout.map is a grid", "layout", {"legend"});
  need(layout == LayoutType::kMap || floor.refill_stations > 0, "layout.refill_stations is above 0", "layout",
       {"refill_walls"});
  if (layout != LayoutType::kMap && floor.refill_stations > 0 && !settings.stock.enabled)
    notes.emplace_back(
        "The stations of layout.refill_stations take up room, but no rack visits them unless stock.enabled "
        "is true.");
  need(settings.control.collisions == Collisions::kAvoid, "control.collisions is avoid", "control",
       {"routing"});
  const Mode mode = settings.control.mode;
  need(mode != Mode::kTours, "control.mode is pooled or planned", "control",
       {"open_orders", "agv_policy", "return_policy"});
  need(mode == Mode::kPooled, "control.mode is pooled", "control", {"order_policy", "rack_policy"});
  need(mode == Mode::kPlanned, "control.mode is planned", "control",
       {"window", "opening_policy", "trip_policy"});
  need(mode == Mode::kPlanned || (mode == Mode::kPooled && settings.control.stop_policy == "never"),
       "control.mode is planned, or pooled with `never`", "control", {"stop_policy"});
  // A search for a rate sets the load aside, and with it whatever the scenario says of arrivals.
  const CapacitySettings& capacity = scenario.study.capacity;
  const bool is_rate_search =
      capacity.orders_per_hour && !capacity.is_about_days() && scenario.places.contains("load.arrivals");
  const bool is_poisson = settings.load.arrivals == Arrivals::kPoisson || is_rate_search;
  const bool is_sized = settings.stock.days_of_cover.has_value();
  need(is_poisson || (is_sized && settings.load.arrivals == Arrivals::kBacklog), "load.arrivals is poisson",
       "load", {"orders_per_hour"});
  need(is_poisson, "load.arrivals is poisson", "load", {"hourly_profile"});
  const bool has_sizes = !scenario.skus.file.empty() && scenario.skus.size_unit;
  need(has_sizes, "skus.file and skus.size_unit give the SKUs sizes", "racks", {"bin_volume_l"});
  need(!scenario.skus.file.empty(), "skus.file is set", "skus", {"size_unit"});
  if (names_a_column(scenario.slotting_columns.quantity) && !settings.stock.enabled)
    notes.emplace_back("slotting.columns.quantity has no effect unless stock.enabled is true.");
  if (capacity.chooses_chargers() && (!settings.battery.enabled || layout == LayoutType::kMap))
    notes.emplace_back("study.capacity.chargers has no effect without batteries, or on a map.");
  need(settings.load.arrivals == Arrivals::kTimestamps, "load.arrivals is timestamps", "load", {"speedup"});
  // An hourly profile starts at midnight as the shifts do, so their hours are times of day.
  const bool has_clock = settings.load.arrivals == Arrivals::kTimestamps ||
                         (is_poisson && !settings.load.hourly_profile.empty());
  need(has_clock || !settings.shifts.is_stated(), "load.arrivals is timestamps", "shifts", {"clock"});
  const bool has_due_column = scenario.orders.columns.names_due();
  need(mode == Mode::kPlanned && (settings.service.is_stated() || has_due_column),
       "control.mode is planned and orders have due times", "control", {"heed_due_times"});
  need(settings.load.arrivals != Arrivals::kBacklog || capacity.orders_per_hour || is_sized,
       "orders arrive over time", "load", {"growth"});
  need(settings.load.arrivals != Arrivals::kBacklog || is_rate_search, "orders arrive over time", "load",
       {"within_shifts"});
  need(scenario.slotting.file.empty(), "slotting.file is left out", "slotting", {"methods", "current"});
  if (has_due_column && settings.service.is_stated())
    notes.emplace_back(
        "orders.columns.due overrides the cut-offs, which hold only for orders without a due time of their "
        "own.");
  need(distribution == Distribution::kLognormal || distribution == Distribution::kUniform,
       "picking.distribution is lognormal or uniform", "picking", {"cv"});
  need(std::ranges::any_of(scenario.slotting.methods, may_read_objective) ||
           !scenario.slotting.current.empty(),
       "slotting.methods has joint, or slotting.current is set", "slotting", {"objective", "effort"});
  if (layout == LayoutType::kMap && !scenario.places.contains("fleet.agvs") &&
      settings.fleet.agvs < FleetSettings{}.agvs)
    notes.push_back(fmt::format("fleet.agvs is not stated, so it is {}: no more AGVs can park on this map.",
                                settings.fleet.agvs));
  return notes;
}

}  // namespace fishbone
