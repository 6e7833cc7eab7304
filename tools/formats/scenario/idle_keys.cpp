#include "tools/formats/scenario/idle_keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "optimizer/method_registry.hpp"
#include "tools/formats/scenario/keys.hpp"

namespace fishbone {
namespace {

std::map<std::string, std::string> written_values(Scenario scenario) {
  std::map<std::string, std::string> values;
  const KeyTable keys(scenario);
  for (const Key& key : keys.keys()) values[key.path] = flow_yaml(key.write());
  return values;
}

class IdleKeys {
 public:
  explicit IdleKeys(const Scenario& scenario) : scenario_(scenario), settings_(scenario.simulation) {
    static const std::map<std::string, std::string> defaults = written_values({});
    for (const auto& [path, value] : written_values(scenario)) {
      if (scenario.places.contains(path) && value != defaults.at(path)) changed_.push_back(path);
    }
  }

  std::vector<std::string> notes(bool is_slotting_given) {
    check_floor();
    check_files();
    check_slotting(is_slotting_given);
    check_control();
    check_load();
    check_operations();
    check_study();
    return notes_;
  }

  std::vector<std::string> keys() {
    notes(false);
    return idle_;
  }

 private:
  /// Each of `paths` is a key or a whole section. A key is noted only for the first thing that it needs.
  void need(bool holds, const char* condition, std::initializer_list<const char*> paths) {
    if (holds) return;
    for (const char* path : paths) {
      std::erase_if(changed_, [&](const std::string& key) {
        const bool is_idle = key == path || (is_within(key, path) && !key.ends_with(".enabled"));
        if (is_idle) notes_.push_back(fmt::format("{} has no effect unless {}.", key, condition));
        if (is_idle) idle_.push_back(key);
        return is_idle;
      });
    }
  }

  bool is_map() const { return scenario_.layout.type == LayoutType::kMap; }
  const CapacitySettings& capacity() const { return scenario_.study.capacity; }

  void check_floor() {
    const LayoutSettings& layout = scenario_.layout;
    if (!is_map() && !scenario_.map_file.empty()) {
      notes_.emplace_back(
          "layout.map is not used, as layout.type names another floor. To use the map, take layout.type "
          "out.");
    }
    need(!is_map(), "layout.type is fishbone, flying_v or traditional",
         {"layout.stations", "layout.queue_places", "layout.width_m", "layout.depth_m",
          "layout.station_walls", "layout.refill_stations", "layout.refill_walls", "battery.chargers"});
    need(layout.type == LayoutType::kFishbone || layout.type == LayoutType::kFlyingV,
         "layout.type is fishbone or flying_v", {"layout.angle_deg"});
    need(layout.type == LayoutType::kFishbone, "layout.type is fishbone", {"layout.station_line"});
    need(layout.type == LayoutType::kTraditional, "layout.type is traditional", {"layout.block_length"});
    need(is_map(), "layout.type is map", {"layout.derived_queue_places"});
    need(is_map() && !layout.map_text.empty(), "layout.map is a grid", {"layout.legend"});
    need(layout.refill_stations > 0, "layout.refill_stations is above 0", {"layout.refill_walls"});
    if (!is_map() && layout.refill_stations > 0 && !settings_.stock.enabled) {
      notes_.emplace_back(
          "The stations of layout.refill_stations take up room, but no rack visits them unless "
          "stock.enabled is true.");
    }
    if (is_map() && !scenario_.places.contains("fleet.agvs") && settings_.fleet.agvs < FleetSettings{}.agvs) {
      notes_.push_back(fmt::format(
          "fleet.agvs is not stated, so it is {}: no more AGVs can park on this map.", settings_.fleet.agvs));
    }
  }

  void check_files() {
    const OrderSettings& orders = scenario_.orders;
    need(!orders.files.empty(), "orders.file is set",
         {"orders.headers_file", "orders.format", "orders.date_order", "orders.clock", "orders.timezone",
          "orders.keep", "orders.blank_order", "orders.sheet", "orders.encoding", "orders.delimiter",
          "orders.decimal", "orders.header", "orders.columns"});
    const bool has_skus = !scenario_.skus.file.empty();
    need(!orders.files.empty() || has_skus || !scenario_.slotting.file_to_read().empty(),
         "SKUs are read from a file", {"orders.sku_case", "orders.exclude_skus"});
    need(!orders.files.empty() || orders.generate.affinity > 0, "orders.generate.affinity is above 0",
         {"orders.generate.family_size"});
    need(!orders.headers_files.empty() || orders.files.size() > 1, "there is a headers file",
         {"orders.columns.headers_order"});
    need(orders.format != OrderFormat::kBaskets, "orders.format has columns, which baskets lack",
         {"orders.columns", "orders.date_order", "orders.timezone", "orders.clock", "orders.blank_order",
          "orders.decimal"});
    need(has_skus, "skus.file is set", {"skus"});
    need(has_skus && scenario_.skus.size_unit, "skus.file and skus.size_unit give the SKUs sizes",
         {"racks.bin_volume_l"});
    if (orders.columns.names_due() && settings_.service.is_stated()) {
      notes_.emplace_back(
          "orders.columns.due overrides the cut-offs, which hold only for orders without a due time of their "
          "own.");
    }
  }

  void check_slotting(bool is_slotting_given) {
    const SlottingSettings& slotting = scenario_.slotting;
    need(is_slotting_given || !slotting.file_to_read().empty(), "a slotting file is read",
         {"slotting.columns"});
    need(settings_.stock.enabled || !names_a_column(scenario_.slotting_columns.quantity),
         "stock.enabled is true", {"slotting.columns.quantity"});
    need(slotting.file.empty(), "slotting.file is left out", {"slotting.methods", "slotting.current"});
    const bool is_reslotted = !slotting.current.empty();
    need(is_reslotted, "slotting.current is set", {"slotting.relocations"});
    const bool has_joint = std::ranges::any_of(slotting.methods, may_read_objective);
    need(has_joint || is_reslotted, "slotting.methods has joint, or slotting.current is set",
         {"slotting.objective", "slotting.effort", "slotting.guards", "slotting.choose_other_guards",
          "slotting.recency_half_life", "slotting.min_pair_orders", "slotting.code_affinity",
          "slotting.new_sku_orders", "slotting.line_dropout", "slotting.large_wave_discount",
          "slotting.popularity_prior"});
    const auto has_tabu_search = [](Method method) {
      return method == Method::kTs || method == Method::kTsSc;
    };
    need(has_joint || is_reslotted || std::ranges::any_of(slotting.methods, has_tabu_search),
         "slotting.methods has ts, ts_sc or joint",
         {"slotting.min_support", "slotting.iterations", "slotting.candidates", "slotting.tabu_length"});
    need(slotting.guards.is_any_stated(), "a guard is stated", {"slotting.choose_other_guards"});
  }

  void check_control() {
    const ControlSettings& control = settings_.control;
    need(control.collisions == Collisions::kAvoid, "control.collisions is avoid", {"control.routing"});
    need(control.mode != Mode::kTours, "control.mode is pooled or planned",
         {"control.open_orders", "control.agv_policy", "control.return_policy"});
    need(control.mode == Mode::kPooled, "control.mode is pooled",
         {"control.order_policy", "control.rack_policy"});
    const bool is_planned = control.mode == Mode::kPlanned;
    need(is_planned, "control.mode is planned",
         {"control.window", "control.opening_policy", "control.trip_policy"});
    need(is_planned || (control.mode == Mode::kPooled && control.stop_policy == "never"),
         "control.mode is planned, or pooled with `never`", {"control.stop_policy"});
    need(is_planned && (settings_.service.is_stated() || scenario_.orders.columns.names_due()),
         "control.mode is planned and orders have due times", {"control.heed_due_times"});
  }

  void check_load() {
    const Arrivals arrivals = settings_.load.arrivals;
    // A search for a rate sets the load aside, and with it whatever the scenario says of arrivals.
    const bool is_rate_search = capacity().orders_per_hour && !capacity().is_about_days() &&
                                scenario_.places.contains("load.arrivals");
    const bool is_poisson = arrivals == Arrivals::kPoisson || is_rate_search;
    const bool is_sized = settings_.stock.days_of_cover.has_value();
    need(is_poisson || (is_sized && arrivals == Arrivals::kBacklog), "load.arrivals is poisson",
         {"load.orders_per_hour"});
    need(is_poisson, "load.arrivals is poisson", {"load.hourly_profile"});
    need(arrivals == Arrivals::kTimestamps, "load.arrivals is timestamps", {"load.speedup"});
    need(arrivals == Arrivals::kBacklog, "load.arrivals is backlog", {"load.waiting_orders"});
    need(arrivals != Arrivals::kBacklog || capacity().orders_per_hour || is_sized, "orders arrive over time",
         {"load.growth"});
    need(arrivals != Arrivals::kBacklog || is_rate_search, "orders arrive over time", {"load.within_shifts"});
    need(scenario_.orders.holdout > 0, "orders.holdout is above 0", {"load.replay"});
    // An hourly profile starts at midnight as the shifts do, so their hours are times of day.
    const bool has_clock =
        arrivals == Arrivals::kTimestamps || (is_poisson && !settings_.load.hourly_profile.empty());
    need(has_clock || !settings_.shifts.is_stated(), "load.arrivals is timestamps", {"shifts.clock"});
    need(has_clock || settings_.shifts.is_stated() || settings_.service.is_stated(), "there are shifts",
         {"shifts.clock"});
  }

  void check_operations() {
    const Distribution distribution = settings_.picking.distribution;
    need(distribution == Distribution::kLognormal || distribution == Distribution::kUniform,
         "picking.distribution is lognormal or uniform", {"picking.cv"});
    need(settings_.shifts.is_stated(), "shifts.work or shifts.breaks is set", {"shifts.period_h"});
    if (!settings_.battery.enabled && scenario_.places.contains("battery") &&
        !scenario_.places.contains("battery.enabled")) {
      notes_.emplace_back(
          "The map has no charger, so batteries are not counted, and the fleet comes out too small. Draw one "
          "as C.");
    }
    need(settings_.battery.enabled, "battery.enabled is true", {"battery"});
    need(settings_.breakdowns.enabled, "breakdowns.enabled is true", {"breakdowns"});
    need(settings_.stock.enabled, "stock.enabled is true", {"stock.reorder_below", "stock.refill_s"});
    need(settings_.stock.enabled || settings_.stock.days_of_cover,
         "stock.enabled is true, or stock.days_of_cover is set", {"stock.units_per_bin"});
  }

  void check_study() {
    need(capacity().has_target(), "study.capacity has a target, such as on_time or orders_per_hour",
         {"study.capacity"});
    need(capacity().is_about_days(), "the target is on_time or cycle_time_p95_s",
         {"study.capacity.days_met"});
    need(!capacity().is_about_days() || capacity().orders_per_hour ||
             settings_.load.arrivals != Arrivals::kTimestamps,
         "a rate is tested, which it is not on the days of an order file",
         {"study.capacity.max_replications"});
    need(capacity().cycle_time_p95_s.has_value(), "the target is cycle_time_p95_s", {"study.capacity.day_h"});
    need(settings_.battery.enabled && !is_map(), "there are batteries, and the floor is not a map",
         {"study.capacity.chargers"});
    need(settings_.battery.enabled || is_map(), "battery.enabled is true", {"study.capacity.charger_cost"});
  }

  const Scenario& scenario_;
  const SimulationSettings& settings_;
  /// The keys that are stated, differ from their defaults, and are not noted yet.
  std::vector<std::string> changed_;
  std::vector<std::string> notes_;
  std::vector<std::string> idle_;
};

}  // namespace

std::vector<std::string> idle_key_notes(const Scenario& scenario, bool is_slotting_given) {
  return IdleKeys(scenario).notes(is_slotting_given);
}

std::vector<std::string> idle_keys(const Scenario& scenario) {
  return IdleKeys(scenario).keys();
}

}  // namespace fishbone
