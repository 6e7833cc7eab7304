#include "tools/formats/scenario/keys.hpp"
#include "tools/formats/scenario/limits.hpp"

namespace fishbone {
namespace {

constexpr double kDayS = kDay.count();
constexpr double kYearH = 8784;
constexpr double kDecadeS = 3e8;

void add_fleet_keys(KeyTable& keys, FleetSettings& fleet) {
  using namespace value_type;
  keys.add(
      "fleet.agvs", fleet.agvs, whole(1, limits::kAgvs),
      "The size of the fleet. Not stated: fewer than the default on a map that has too few slots for it.");
  keys.add("fleet.max_speed_mps", fleet.max_speed_mps, number(0.01, 100), "Top speed.");
  keys.add("fleet.loaded_speed_mps", fleet.loaded_speed_mps, optional(number(0.01, 100)),
           "Top speed under a rack, up to `max_speed_mps`. Not stated: the same.");
  keys.add("fleet.accel_mps2", fleet.accel_mps2, number(0.01, 1000), "Acceleration and braking.");
  keys.add("fleet.diameter_m", fleet.diameter_m, number(0.1, 10), "The diameter of an AGV.");
  keys.add("fleet.turn_s", fleet.turn_s, number(0, 3600), "A full turn on the spot.");
  keys.add("fleet.lift_s", fleet.lift_s, number(0, 3600), "To lift or to drop a rack.");
}

void add_control_keys(KeyTable& keys, ControlSettings& control) {
  using namespace value_type;
  keys.add("control.mode", control.mode, choice<Mode>({"tours", "pooled", "planned"}),
           "One AGV serves a wave of orders; any AGV fetches any rack that an open order needs, by simple "
           "rules; or orders, racks and stops are planned together.");
  keys.add("control.collisions", control.collisions, choice<Collisions>({"avoid", "ignore"}),
           "With `ignore`, AGVs pass through each other.");
  keys.add(
      "control.routing", control.routing, choice<Routing>({"shortest", "congestion"}),
      "With `congestion`, each AGV takes the route by which it would arrive soonest, given the traffic.");
  keys.add("control.wave_size", control.wave_size, whole(1, 100'000),
           "Orders a tour, also in the objective.");
  keys.add("control.open_orders", control.open_orders, whole(1, 10'000),
           "Orders a station works on at once, in pooled and planned mode.");
  keys.add_or_auto(
      "control.window", control.window, control.auto_window, whole(1, 100'000),
      "Planned mode: the k-th order to arrive may open only once the (k - window)-th and all before it "
      "have. With `auto` it is 50 for each station, and at least 200.");
  keys.add("control.order_policy", control.order_policy, text(),
           "Pooled mode: which order opens where. `first_come` or `best_match`.");
  keys.add("control.rack_policy", control.rack_policy, text(),
           "Pooled mode: which rack is fetched. `most_lines`, `oldest_order` or `lines_per_second`.");
  keys.add("control.opening_policy", control.opening_policy, text(),
           "Planned mode: which order opens where. `best_fit`.");
  keys.add("control.trip_policy", control.trip_policy, text(),
           "Planned mode: which rack is fetched. `finish_orders`.");
  keys.add("control.stop_policy", control.stop_policy, text(),
           "Whether a rack stops at a further station: `when_it_pays` or `never`. In pooled mode it always "
           "does, unless this is `never`.");
  keys.add("control.agv_policy", control.agv_policy, text(),
           "Pooled and planned mode: which AGV fetches a rack. `nearest` or `longest_idle`.");
  keys.add("control.return_policy", control.return_policy, text(),
           "Pooled and planned mode: where a rack returns. `own_slot`, `nearest_free` or `by_next_use`.");
  keys.add("control.heed_due_times", control.heed_due_times, flag(),
           "Planned mode turns to the orders whose due time is near. With `false` it batches as if there "
           "were none.");
}

void add_load_keys(KeyTable& keys, LoadSettings& load) {
  using namespace value_type;
  keys.add("load.arrivals", load.arrivals, choice<Arrivals>({"backlog", "poisson", "timestamps"}),
           "All orders wait at the start, arrive at random, or arrive at the times in their file.");
  keys.add(
      "load.waiting_orders", load.waiting_orders, optional(whole(1, 1'000'000)),
      "With a backlog, so many orders wait, and one arrives whenever one opens. Not stated: all wait from "
      "the start.");
  keys.add("load.orders_per_hour", load.orders_per_hour, number(0.001, 1e7),
           "The mean rate of Poisson arrivals.");
  keys.add(
      "load.hourly_profile", load.hourly_profile, list(number(0, 1e7), 0, static_cast<std::size_t>(kYearH)),
      "Relative Poisson rates for successive hours, repeated, and scaled to a mean of `orders_per_hour`.");
  keys.add("load.speedup", load.speedup, number(0.001, 1e7),
           "Timestamps are replayed this many times faster.");
  keys.add("load.duration_s", load.duration_s, optional(positive(kDecadeS)),
           "No trip starts after this. Not stated: until all orders are done.");
  keys.add("load.warmup_s", load.warmup_s, number(0, kDecadeS),
           "Rates and means leave out the time before this.");
  keys.add("load.replay", load.replay, choice<Replay>({"holdout", "all"}),
           "A run replays the holdout, or the history's days too, on the same slotting.");
  keys.add("load.growth", load.growth, number(0.01, 100),
           "The site gets this many times the orders, on the same days and hours.");
  keys.add("load.within_shifts", load.within_shifts, flag(),
           "Orders without a time of day arrive evenly during working time: those with dates until their "
           "day's last "
           "cut-off, and Poisson arrivals at `orders_per_hour` for each working hour.");
}

void add_picking_keys(KeyTable& keys, PickingSettings& picking) {
  using namespace value_type;
  keys.add("picking.line_s", picking.line_s, number(0, kDayS), "Mean pick time a line.");
  keys.add("picking.unit_s", picking.unit_s, number(0, kDayS), "Further mean pick time a unit.");
  keys.add("picking.put_s", picking.put_s, number(0, kDayS),
           "The last part of a line's time, which needs the picker and not the rack.");
  keys.add("picking.rack_s", picking.rack_s, number(0, kDayS),
           "Further picker's time for each rack presented.");
  keys.add("picking.distribution", picking.distribution,
           choice<Distribution>({"fixed", "exponential", "lognormal", "uniform"}), "How pick times vary.");
  keys.add("picking.cv", picking.cv, number(0, 10),
           "Standard deviation over mean, for `lognormal`, and up to 0.577 for `uniform`.");
}

ValueType<Weekdays> weekdays_type() {
  using namespace value_type;
  return converted<Weekdays>(
      distinct(list(word({"mon", "tue", "wed", "thu", "fri", "sat", "sun"}), 1, 7)),
      [](const std::vector<std::size_t>& named) {
        Weekdays days;
        for (const std::size_t day : named) days.set(day);
        return days;
      },
      [](Weekdays days) {
        std::vector<std::size_t> named;
        for (std::size_t day = 0; day < days.size(); ++day) {
          if (days[day]) named.push_back(day);
        }
        return named;
      });
}

ValueType<Cutoff> cutoff_type() {
  const ValueType<double> hour = value_type::number(0, 24);
  const std::string allowed = "{order_by_h: H, ready_by_h: H}, each " + hour.allowed;
  const auto read = [=](const YamlValue& value) {
    const auto hour_named = [&](const char* name) {
      const auto found = std::ranges::find(value.items, name, &YamlValue::key);
      if (value.items.size() != 2 || found == value.items.end()) refuse_value(value, allowed);
      return hour.read(*found);
    };
    return Cutoff{hour_named("order_by_h"), hour_named("ready_by_h")};
  };
  const auto write = [=](const Cutoff& cutoff) {
    YamlValue map{YamlValue::Kind::kMap, {}, {hour.write(cutoff.order_by_h), hour.write(cutoff.ready_by_h)}};
    map.items[0].key = "order_by_h";
    map.items[1].key = "ready_by_h";
    return map;
  };
  return {allowed,
          R"({"type": "object", "required": ["order_by_h", "ready_by_h"], "additionalProperties": false, )"
          R"("properties": {"order_by_h": )" +
              hour.schema + R"(, "ready_by_h": )" + hour.schema + "}}",
          read, write};
}

void add_shift_keys(KeyTable& keys, ShiftSettings& shifts) {
  using namespace value_type;
  auto span = converted<HourSpan>(
      list(number(0, kYearH), 2, 2),
      [](const std::vector<double>& ends) {
        return HourSpan{ends[0], ends[1]};
      },
      [](const HourSpan& hours) {
        return std::vector<double>{hours.from_h, hours.to_h};
      });
  auto spans = list(span, 0, 1000);
  spans.allowed = "a list of [from_h, to_h] pairs";
  spans.schema = R"({"type": "array", "maxItems": 1000, "items": )" + span.schema + "}";
  spans.read = [read = spans.read, allowed = spans.allowed](const YamlValue& value) {
    if (value.items.empty() ? value.is_scalar() : value.items[0].is_scalar()) {
      refuse_value(value, allowed + ", such as [[6, 14]]");
    }
    return read(value);
  };
  keys.add("shifts.period_h", shifts.period_h, number(0.01, kYearH), "Shifts and breaks repeat after this.");
  keys.add(
      "shifts.clock", shifts.clock, choice<ShiftClock>({"run", "time_of_day"}),
      "Whether shift hours count from the start of the run, or from midnight in the order file when orders "
      "arrive by their timestamps. A period of whole weeks then starts on Monday. Not stated: `time_of_day` "
      "where there are due times, `days` or `load.within_shifts`.");
  keys.add("shifts.work", shifts.work, spans,
           "When pickers work. A shift such as `[22, 6]` runs past midnight. Not stated: all the time.");
  keys.add("shifts.breaks", shifts.breaks, spans, "When they rest.");
  keys.add("shifts.days", shifts.days, weekdays_type(),
           "The days on which shifts start. A load without dates starts on a Monday.");
}

void add_service_keys(KeyTable& keys, ServiceSettings& service) {
  using namespace value_type;
  auto cutoffs = list(cutoff_type(), 0, 100);
  cutoffs.allowed = "a list of cut-offs, such as [{order_by_h: 17, ready_by_h: 18}]";
  cutoffs.schema = R"({"type": "array", "maxItems": 100, "items": )" + cutoff_type().schema + "}";
  keys.add(
      "service.cutoffs", service.cutoffs, cutoffs,
      "An order is due at `ready_by_h` of the first cut-off, on a working day, whose `order_by_h` it arrives "
      "by. "
      "Both are hours of the day. A `ready_by_h` below its `order_by_h` is the next one in working time.");
  keys.add("service.last_order_before_close_h", service.last_order_before_close_h, optional(number(0, 24)),
           "In place of `cutoffs`: orders that arrive at least this long before a working day ends are due "
           "when it does.");
}

void add_battery_keys(KeyTable& keys, BatterySettings& battery) {
  using namespace value_type;
  const auto watts = number(0, 1e6);
  keys.add("battery.enabled", battery.enabled, flag(),
           "Writing the section turns it on, except on a map without chargers.");
  keys.add("battery.chargers", battery.chargers, whole(1, limits::kChargers),
           "Charging places. A map brings its own.");
  keys.add("battery.capacity_wh", battery.capacity_wh, positive(1e6), "Of one AGV.");
  keys.add("battery.empty_w", battery.empty_w, watts, "Drawn while driving empty.");
  keys.add("battery.loaded_w", battery.loaded_w, watts, "Drawn while driving loaded.");
  keys.add("battery.standing_w", battery.standing_w, watts, "Drawn while standing during a job.");
  keys.add("battery.charge_w", battery.charge_w, number(1, 1e6), "The power of a charger.");
  keys.add("battery.charge_below", battery.charge_below, number(0, 1),
           "The share of its capacity below which an AGV goes to charge.");
  keys.add("battery.charge_to", battery.charge_to, positive(1), "The share at which it stops charging.");
  keys.add("battery.policy", battery.policy, choice<ChargingPolicy>({"threshold", "opportunity"}),
           "`opportunity` also tops up idle AGVs at a free charger.");
}

void add_stock_keys(KeyTable& keys, StockSettings& stock) {
  using namespace value_type;
  keys.add("stock.enabled", stock.enabled, flag(), "Writing the section turns it on.");
  keys.add("stock.units_per_bin", stock.units_per_bin, positive(1e9),
           "What a full bin holds of a SKU that has no size in `skus.file`.");
  keys.add("stock.days_of_cover", stock.days_of_cover, optional(positive(3650)),
           "Each SKU gets the bins for this many calendar days of its demand in the busiest season, and so "
           "the site its racks. Not stated: a SKU fills one bin.");
  keys.add("stock.reorder_below", stock.reorder_below, number(0, 1),
           "The share of a SKU's room on a rack below which the rack is fetched to be refilled.");
  keys.add("stock.refill_s", stock.refill_s, number(0, kDayS), "For each SKU refilled.");
}

void add_breakdown_keys(KeyTable& keys, BreakdownSettings& breakdowns) {
  using namespace value_type;
  keys.add("breakdowns.enabled", breakdowns.enabled, flag(), "Writing the section turns it on.");
  keys.add("breakdowns.mean_between_h", breakdowns.mean_between_h, number(0.001, 1e6),
           "Mean hours of driving from one failure of an AGV to its next.");
  keys.add("breakdowns.mean_repair_s", breakdowns.mean_repair_s, number(0, 1e6),
           "Mean time that a broken AGV stands in the way.");
}

}  // namespace

void add_simulation_keys(KeyTable& keys, SimulationSettings& simulation) {
  add_fleet_keys(keys, simulation.fleet);
  add_control_keys(keys, simulation.control);
  add_load_keys(keys, simulation.load);
  add_picking_keys(keys, simulation.picking);
  add_shift_keys(keys, simulation.shifts);
  add_service_keys(keys, simulation.service);
  add_battery_keys(keys, simulation.battery);
  add_stock_keys(keys, simulation.stock);
  add_breakdown_keys(keys, simulation.breakdowns);
}

}  // namespace fishbone
