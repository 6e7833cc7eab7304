#include <fmt/format.h>

#include "tools/formats/scenario/keys.hpp"
#include "tools/formats/scenario/limits.hpp"

namespace fishbone {
namespace {

SweepAxis read_sweep_axis(const YamlValue& values) {
  if (values.key == "study" || values.key.starts_with("study.")) {
    throw ValueError(values, "a study cannot sweep its own keys");
  }
  if (values.kind != YamlValue::Kind::kList || values.items.empty()) {
    refuse_value(values, fmt::format("a list of values for {}, such as [8, 12]", values.key));
  }
  SweepAxis axis{values.key};
  for (const YamlValue& value : values.items) {
    check_setting(axis.key, value);
    axis.values.push_back(flow_yaml(value));
  }
  value_type::refuse_repeats(values);
  return axis;
}

ValueType<std::vector<SweepAxis>> sweep_type(std::size_t most, const std::string& too_many) {
  const std::string allowed = "a map from keys to lists of their values";
  const auto read = [=](const YamlValue& value) {
    if (value.kind != YamlValue::Kind::kMap) refuse_value(value, allowed);
    std::vector<SweepAxis> sweep;
    std::size_t points = 1;
    for (const YamlValue& values : value.items) {
      points *= std::max<std::size_t>(values.items.size(), 1);
      if (points > most) throw ValueError(value, too_many);
      sweep.push_back(read_sweep_axis(values));
    }
    return sweep;
  };
  const auto write = [](const std::vector<SweepAxis>& sweep) {
    YamlValue map{YamlValue::Kind::kMap};
    for (const SweepAxis& axis : sweep) {
      YamlValue& values = map.items.emplace_back(YamlValue::list({}));
      values.key = axis.key;
      for (const std::string& value : axis.values) values.items.push_back(parse_yaml(value, axis.key));
    }
    return map;
  };
  return {allowed, R"({"type": "object", "additionalProperties": {"type": "array", "minItems": 1}})", read,
          write};
}

void add_capacity_keys(KeyTable& keys, CapacitySettings& capacity) {
  using namespace value_type;
  keys.add(
      "study.capacity.orders_per_hour", capacity.orders_per_hour, optional(positive(1e7)),
      "The demand that `fishbone study` finds the cheapest fleet for. With a target for days it is the "
      "rate of Poisson arrivals; without one it is the rate that must be sustained in each working hour.");
  keys.add(
      "study.capacity.on_time", capacity.on_time, optional(number(0.01, 1)),
      "The share of the orders due on a day that must be done by their due times. It needs `service`, or "
      "`orders.columns.due`.");
  keys.add("study.capacity.cycle_time_p95_s", capacity.cycle_time_p95_s, optional(positive(1e8)),
           "The time from arrival within which 95% of a day's orders must be done.");
  keys.add("study.capacity.days_met", capacity.days_met, number(0.01, 1),
           "The share of days on which `on_time` and `cycle_time_p95_s` must hold. With timestamps, 1 is "
           "every day "
           "of the file.");
  keys.add("study.capacity.day_h", capacity.day_h, optional(number(0.1, 744)),
           "The length of the days of a cycle-time target. Not stated: that of the hourly profile, the "
           "shifts or the order file's "
           "days, and 8 hours for a flat load.");
  keys.add_or_auto("study.capacity.agvs", capacity.agvs, capacity.auto_agvs, count_range_type(limits::kAgvs),
                   "The fleets to choose from. With `auto` the search finds its own range.");
  keys.add("study.capacity.agv_step", capacity.agv_step, whole(1, limits::kAgvs),
           "The fleets to choose from go up in steps of this many AGVs.");
  keys.add_or_auto("study.capacity.stations", capacity.stations, capacity.auto_stations,
                   count_range_type(1000),
                   "The station counts to choose from, or `auto`. A map keeps its own.");
  keys.add_or_auto("study.capacity.chargers", capacity.chargers, capacity.auto_chargers,
                   optional(count_range_type(limits::kChargers)),
                   "The numbers of chargers to choose from, or `auto`. Not stated: `battery.chargers`. A map "
                   "keeps its own.");
  keys.add("study.capacity.agv_cost", capacity.agv_cost, number(0, 1e12), "Of one AGV, in any currency.");
  keys.add("study.capacity.station_cost", capacity.station_cost, number(0, 1e12),
           "Of one station with its picker, in the same currency.");
  keys.add("study.capacity.rack_cost", capacity.rack_cost, number(0, 1e12), "Of one rack.");
  keys.add("study.capacity.charger_cost", capacity.charger_cost, number(0, 1e12), "Of one charger.");
  keys.add("study.capacity.open_order_cost", capacity.open_order_cost, number(0, 1e12),
           "Of one place for an open order at one station.");
  keys.add("study.capacity.area_cost_m2", capacity.area_cost_m2, number(0, 1e12),
           "Of a square metre of floor, with its roads, bays and chargers.");
  keys.add("study.capacity.refill_station_cost", capacity.refill_station_cost, number(0, 1e12),
           "Of one station that only refills racks, with its worker.");
  keys.add("study.capacity.max_replications", capacity.max_replications, whole(1, 1000),
           "Replications are added up to this many where a fleet's sustained rate is close to the demand.");
  keys.add(
      "study.capacity.exhaustive", capacity.exhaustive, flag(),
      "Test every candidate that is cheaper than the answer, and rule none out from the results of others. "
      "With `study.choose`, search every combination. This takes far longer.");
}

}  // namespace

void add_study_keys(KeyTable& keys, StudySettings& study) {
  keys.add(
      "study.sweep", study.sweep,
      sweep_type(limits::kSweepPoints,
                 fmt::format("the sweep is over the limit of {} points", limits::kSweepPoints)),
      "`fishbone study` runs every combination, as in `{fleet.agvs: [8, 12], layout.stations: [2, 4]}`.");
  add_capacity_keys(keys, study.capacity);
  keys.add("study.choose", study.choose,
           sweep_type(limits::kDesigns,
                      fmt::format("that is over the limit of {} combinations; choose among fewer values",
                                  limits::kDesigns)),
           "The study finds the combination of these values that meets the target of `study.capacity` at the "
           "least cost. It is written like a sweep.");
}

}  // namespace fishbone
