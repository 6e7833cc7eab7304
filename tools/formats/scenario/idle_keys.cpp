#include "tools/formats/scenario/idle_keys.hpp"

#include <fmt/core.h>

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
  need(layout != LayoutType::kMap, "layout.type is fishbone or traditional", "layout",
       {"stations", "queue_places", "width_m", "depth_m"});
  need(layout == LayoutType::kFishbone, "layout.type is fishbone", "layout", {"angle_deg"});
  need(layout == LayoutType::kTraditional, "layout.type is traditional", "layout", {"block_length"});
  need(layout != LayoutType::kMap, "layout.type is fishbone or traditional", "battery", {"chargers"});
  const Mode mode = settings.control.mode;
  need(mode != Mode::kTours, "control.mode is pooled or planned", "control",
       {"open_orders", "agv_policy", "return_policy"});
  need(mode == Mode::kPooled, "control.mode is pooled", "control", {"order_policy", "rack_policy"});
  need(mode == Mode::kPlanned, "control.mode is planned", "control",
       {"window", "opening_policy", "trip_policy", "stop_policy"});
  need(settings.load.arrivals == Arrivals::kPoisson, "load.arrivals is poisson", "load",
       {"orders_per_hour", "hourly_profile"});
  need(settings.load.arrivals == Arrivals::kTimestamps, "load.arrivals is timestamps", "load", {"speedup"});
  need(settings.load.arrivals == Arrivals::kTimestamps || !settings.shifts.is_stated(),
       "load.arrivals is timestamps", "shifts", {"clock"});
  need(distribution == Distribution::kLognormal || distribution == Distribution::kUniform,
       "picking.distribution is lognormal or uniform", "picking", {"cv"});
  need(std::ranges::any_of(scenario.slotting.methods, may_read_objective) ||
           !scenario.slotting.current.empty(),
       "slotting.methods has joint, or slotting.current is set", "slotting", {"objective", "effort"});
  return notes;
}

}  // namespace fishbone
