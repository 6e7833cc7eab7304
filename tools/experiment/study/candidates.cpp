#include "tools/experiment/study/candidates.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "optimizer/racks/packing.hpp"
#include "sim/engine/simulation.hpp"
#include "tools/experiment/points/rate_limits.hpp"
#include "tools/experiment/study/file_days.hpp"
#include "tools/formats/scenario/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

// A picker can use about ten AGVs on a large floor, so this leaves room for slow ones.
constexpr int kMostAgvsAStation = 40;
constexpr int kMostStations = 500;
constexpr double kUsualUtilisation = 0.8;

/// A throughput target is tested under a backlog, and a target for days under arrivals. Returns a note if
/// that overrides what the scenario says of its load.
std::optional<std::string> set_load_for(Scenario& scenario) {
  const CapacitySettings& target = scenario.study.capacity;
  LoadSettings& load = scenario.simulation.load;
  const LoadSettings stated = load;
  const char* key = target.on_time ? "study.capacity.on_time" : "study.capacity.cycle_time_p95_s";
  if (target.on_time && !scenario.simulation.service.is_stated() && !scenario.orders.columns.names_due())
    throw SettingError(key,
                       "no order is ever due; give service.cutoffs, service.last_order_before_close_h or "
                       "orders.columns.due");
  if (!target.is_about_days()) {
    load.waiting_orders = stated.waiting_orders_in_use();
    load.arrivals = Arrivals::kBacklog;
    if (stated.arrivals == Arrivals::kBacklog) return std::nullopt;
    return "study.capacity.orders_per_hour overrides load.arrivals: the target is a rate at full load, "
           "whenever the "
           "orders come. To ask that they leave on time, use study.capacity.on_time.";
  }
  if (target.orders_per_hour) {
    const bool replaces_file_days = stated.arrivals == Arrivals::kTimestamps;
    if (replaces_file_days && !target.on_time) {
      throw SettingError(
          "study.capacity.orders_per_hour",
          "with load.arrivals: timestamps the file's times are the demand of a cycle-time target; leave "
          "this key out, or that one to ask for a rate alone");
    }
    load.arrivals = Arrivals::kPoisson;
    load.orders_per_hour = *target.orders_per_hour;
    if (replaces_file_days) {
      load.within_shifts = load.hourly_profile.empty();
      return fmt::format(
          "study.capacity.orders_per_hour overrides load.arrivals: the file's own days are not replayed, and "
          "orders arrive at {:g} a {} hour.",
          load.orders_per_hour, load.within_shifts ? "working" : "clock");
    }
    if (!scenario.places.contains("load.orders_per_hour") || stated.orders_per_hour == load.orders_per_hour)
      return std::nullopt;
    return fmt::format(
        "study.capacity.orders_per_hour overrides load.orders_per_hour: orders arrive at {:g} a {} hour, and "
        "not at {:g}.",
        load.orders_per_hour, load.within_shifts ? "working" : "clock", stated.orders_per_hour);
  }
  if (load.arrivals == Arrivals::kBacklog) {
    throw SettingError(
        key, fmt::format("{} mean nothing under a backlog; state the demand in "
                         "study.capacity.orders_per_hour, or set load.arrivals to poisson or timestamps",
                         target.on_time ? "days" : "cycle times"));
  }
  return std::nullopt;
}

}  // namespace

Candidates::Candidates(SweptScenario swept, PointMaker& maker) : swept_(std::move(swept)), maker_(maker) {
  const CapacitySettings& target = scenario().study.capacity;
  CountRange stations = target.stations;
  with_error_places(scenario(), [&] {
    if (std::optional<std::string> note = set_load_for(swept_.scenario)) notes_.push_back(std::move(*note));
    const bool is_drawn = scenario().layout.type == LayoutType::kMap;
    own_chargers_ = scenario().simulation.floor_needs(0).chargers;
    if (!is_drawn && !target.auto_stations && !judges_file_days(scenario()) &&
        scenario().slotting.file.empty())
      return;
    // A slotting from a file fits the scenario's own floor. Otherwise one station is the surest to fit.
    Scenario small = scenario();
    small.simulation.fleet.agvs = 1;
    if (!is_drawn && small.slotting.file_to_read().empty()) small.layout.stations = 1;
    const StudyPoint sample = maker_.make(std::move(small), values());
    own_chargers_ = sample.floor().chargers.size();
    stations = station_range(sample);
    choose_where_to_slot(sample, stations);
  });
  std::vector<std::string> refusals;
  for (int count = stations.least; count <= stations.most; ++count) {
    try {
      add_fleets(count);
    } catch (const InputError& refusal) {
      refusals.emplace_back(refusal.what());
      notes_.push_back(fmt::format("Not tried with {}{}: {}.", counted(count, "station"),
                                   target.auto_stations ? " or more" : "", refusal.what()));
      if (target.auto_stations) break;
    }
  }
  if (by_cost_.empty()) throw InputError(refusals.at(0));
  std::ranges::sort(by_cost_, {}, [&](Candidate each) { return std::pair(cost_of(each), each); });
}

Candidates::Candidates(const Candidates& others, Candidate site)
    : swept_(others.swept_),
      maker_(others.maker_),
      by_cost_(others.by_cost_),
      areas_(others.areas_),
      own_chargers_(others.own_chargers_),
      notes_(others.notes_) {
  // A slotting from a file fits the scenario's own floor.
  if (const int own = scenario().layout.stations;
      !scenario().slotting.file_to_read().empty() && scenario().layout.type != LayoutType::kMap)
    site = {own, std::max(1, site.agvs * own / site.stations), site.chargers};
  slotted_at_ = point_to_fit_at(site, {});
  fitted_to_ = site.with_agvs(slotted_at_->scenario.simulation.fleet.agvs);
}

/// The site gets fewer AGVs where its floor has no room for them.
StudyPoint Candidates::point_to_fit_at(Candidate site, const std::function<void(Scenario&)>& change) {
  for (;; site.agvs = site.agvs * 3 / 4) {
    try {
      SweptScenario chosen = scenario_of(site, change);
      return maker_.make(std::move(chosen.scenario), std::move(chosen.values));
    } catch (const InputError&) {
      if (site.agvs == 1) throw;
    }
  }
}

double Candidates::pickers_at_peak(const StudyPoint& sample) const {
  if (sample.is_judged_on_file()) return FileDays(sample).pickers_at_peak();
  const CapacitySettings& target = scenario().study.capacity;
  const double rate = target.is_about_days()
                          ? sample.orders_per_working_hour
                          : target.orders_per_hour.value() * scenario().simulation.load.growth;
  return rate * static_cast<double>(sample.floor().stations.size()) / rate_limits(sample).of_pickers;
}

std::pair<int, double> Candidates::likely_site() {
  const StudyPoint& sample = point(by_cost_.front());
  const double pickers = pickers_at_peak(sample);
  const auto wanted =
      static_cast<int>(std::min<double>(std::ceil(pickers / kUsualUtilisation), kMostStations));
  const double a_picker =
      rate_limits(sample).of_pickers / static_cast<double>(sample.floor().stations.size());
  return {nearest(wanted, 1).stations, pickers > 0 ? pickers * a_picker : 0};
}

CountRange Candidates::station_range(const StudyPoint& sample) const {
  const CapacitySettings& target = scenario().study.capacity;
  const auto stations = static_cast<int>(sample.floor().stations.size());
  if (scenario().layout.type == LayoutType::kMap) return {stations, stations};
  if (!target.auto_stations) return target.stations;
  int least = 1;
  double at_peak = 0;
  if (sample.is_judged_on_file()) {
    const FileDays days(sample);
    least =
        days.fewest_stations(days_missed_allowed(std::min(target.days_met, kLenientDaysMet), days.size()));
    at_peak = days.pickers_at_peak();
  } else {
    const double pickers = pickers_at_peak(sample);
    least = static_cast<int>(std::clamp<double>(std::ceil(pickers), 1, kMostStations));
    // The busiest hours of a day seldom have more than twice its mean.
    at_peak = target.is_about_days() ? 2 * pickers : pickers;
  }
  // Pickers of a well-supplied site work most of the time, so twice as many would mostly stand idle.
  least = std::min(least, kMostStations);
  return {least, static_cast<int>(std::clamp<double>(2 * at_peak + 4, least, kMostStations))};
}

/// A search on a file's days needs a slotting for each fold too. Making those for every station count would
/// take most of its time, so they are made for the likeliest.
void Candidates::choose_where_to_slot(const StudyPoint& sample, CountRange range) {
  if (!sample.is_judged_on_file() && scenario().slotting.file.empty()) return;
  slotted_at_ = sample;
  if (scenario().layout.type == LayoutType::kMap || !scenario().slotting.file_to_read().empty()) return;
  const double likeliest = std::ceil(pickers_at_peak(sample) / kUsualUtilisation);
  Scenario likely = sample.scenario;
  for (likely.layout.stations = static_cast<int>(std::clamp<double>(likeliest, range.least, range.most));
       likely.layout.stations > 1; --likely.layout.stations) {
    try {
      slotted_at_ = maker_.make(likely, values());
      return;
    } catch (const InputError&) {
      continue;
    }
  }
}

Scenario Candidates::design_of(Candidate candidate) {
  const StudyPoint& chosen = point(candidate);
  Scenario design = chosen.scenario;
  if (chosen.is_judged_on_file()) design.simulation.load.replay = Replay::kAll;
  // The floor must stay that of the slotting. Today's slotting may have made it larger than the racks of the
  // design would, and with days of cover it would follow the load.
  RackSettings& racks = design.simulation.racks;
  if (const std::size_t housed = racks_to_house(*chosen.inputs, racks);
      design.simulation.stock.days_of_cover ||
      housed > count_racks(chosen.inputs->book.catalogue, racks.bins))
    racks.count = static_cast<int>(housed);
  design.study = {};
  design.slotting = {};
  design.slotting_columns = {};
  std::erase_if(design.places, [](const auto& place) {
    return place.first.starts_with("study") || place.first.starts_with("slotting");
  });
  return design;
}

bool Candidates::chooses_chargers() const {
  return scenario().study.capacity.chooses_chargers() && scenario().simulation.battery.enabled &&
         scenario().layout.type != LayoutType::kMap;
}

std::vector<int> Candidates::chargers_for(Candidate candidate) const {
  // With many chargers, one more or less changes neither the cost nor the fleet by much.
  constexpr int kStepsToDouble = 5;
  if (!chooses_chargers()) return {0};
  const CapacitySettings& target = scenario().study.capacity;
  std::vector<int> counts;
  if (!target.auto_chargers) {
    for (int count = target.chargers->least; count <= target.chargers->most; ++count) counts.push_back(count);
    return counts;
  }
  // That many keep up with a fleet that always draws its most, with one to spare against queues.
  const BatterySettings& battery = scenario().simulation.battery;
  const double draw_w = std::max({battery.empty_w, battery.loaded_w, battery.standing_w});
  const double ample =
      std::min<double>(candidate.agvs, std::ceil(candidate.agvs * draw_w / battery.charge_w) + 1);
  for (counts.push_back(1); counts.back() < std::min<double>(ample, limits::kChargers);)
    counts.push_back(counts.back() + std::max(1, counts.back() / kStepsToDouble));
  return counts;
}

CostParts Candidates::cost_parts(Candidate candidate, std::size_t racks) {
  const CapacitySettings& target = scenario().study.capacity;
  const ControlSettings& control = scenario().simulation.control;
  double area = 0;
  if (target.area_cost_m2 > 0) {
    const auto [known, is_new] = areas_.try_emplace({candidate.stations, candidate.chargers});
    if (is_new) known->second = area_m2(point(candidate.with_agvs(1)).floor());
    area = known->second;
  }
  const int places = control.mode == Mode::kTours ? 0 : candidate.stations * control.open_orders;
  return {.agvs = candidate.agvs * target.agv_cost,
          .stations = candidate.stations * target.station_cost,
          .chargers = (chooses_chargers() ? candidate.chargers : static_cast<double>(own_chargers_)) *
                      target.charger_cost,
          .racks = static_cast<double>(racks) * target.rack_cost,
          .open_orders = places * target.open_order_cost,
          .area = area * target.area_cost_m2,
          .refill_stations =
              target.refill_station_cost > 0
                  ? static_cast<double>(point(candidate.with_agvs(1)).floor().refill_stations.size()) *
                        target.refill_station_cost
                  : 0};
}

const StudyPoint& Candidates::point(Candidate candidate) {
  if (const auto known = points_.find(candidate); known != points_.end()) return known->second;
  return points_.emplace(candidate, make_point(candidate, "", {})).first->second;
}

const StudyPoint& Candidates::fresh_point(Candidate candidate) {
  if (!fresh_points_.contains(candidate))
    fresh_points_.emplace(candidate, point(candidate).with_fresh_seeds());
  return fresh_points_.at(candidate);
}

Candidate Candidates::nearest(int stations, int agvs) const {
  return std::ranges::min(by_cost_, {}, [&](Candidate each) {
    return std::pair(std::abs(each.stations - stations), std::abs(each.agvs - agvs));
  });
}

Candidate Candidates::with_most_chargers(Candidate candidate) const {
  candidate.chargers = chargers_for(candidate).back();
  return candidate;
}

const StudyPoint* Candidates::variant(Candidate candidate, const std::string& name,
                                      const std::function<void(Scenario&)>& change) {
  const auto [place, is_new] = variants_.try_emplace({candidate, name});
  if (is_new) {
    try {
      place->second = make_point(candidate, name, change);
    } catch (const InputError&) {
      return nullptr;
    }
  }
  return place->second ? &*place->second : nullptr;
}

SweptScenario Candidates::scenario_of(Candidate candidate,
                                      const std::function<void(Scenario&)>& change) const {
  SweptScenario chosen = swept_;
  chosen.scenario.layout.stations = candidate.stations;
  chosen.scenario.simulation.fleet.agvs = candidate.agvs;
  chosen.values.push_back({"layout.stations", std::to_string(candidate.stations)});
  chosen.values.push_back({"fleet.agvs", std::to_string(candidate.agvs)});
  if (scenario().study.capacity.chooses_chargers())
    chosen.values.push_back(
        {"battery.chargers", std::to_string(chooses_chargers() ? candidate.chargers : own_chargers_)});
  if (chooses_chargers()) chosen.scenario.simulation.battery.chargers = candidate.chargers;
  if (change) change(chosen.scenario);
  return chosen;
}

StudyPoint Candidates::make_point(Candidate candidate, const std::string& name,
                                  const std::function<void(Scenario&)>& change) {
  SweptScenario chosen = scenario_of(candidate, change);
  const SimulationSettings& before = scenario().simulation;
  const SimulationSettings& after = chosen.scenario.simulation;
  if (slotted_at_ && after.racks.bins == before.racks.bins &&
      after.stock.days_of_cover == before.stock.days_of_cover)
    return maker_.make_on_slottings_of(*slotted_at_, std::move(chosen.scenario), std::move(chosen.values));
  if (!fitted_to_) return maker_.make(std::move(chosen.scenario), std::move(chosen.values));
  if (!variants_slotted_at_.contains(name))
    variants_slotted_at_.emplace(name, point_to_fit_at(*fitted_to_, change));
  return maker_.make_on_slottings_of(variants_slotted_at_.at(name), std::move(chosen.scenario),
                                     std::move(chosen.values));
}

void Candidates::add_fleets(int stations) {
  const CapacitySettings& target = scenario().study.capacity;
  CountRange fleets =
      target.auto_agvs ? CountRange{1, std::min(kMostAgvsAStation * stations, limits::kAgvs)} : target.agvs;
  const int chargers = chargers_for({stations, fleets.least}).front();
  const int fitting = fleet_limit(point({stations, fleets.least, chargers}).floor());
  if (scenario().simulation.control.collisions == Collisions::kAvoid && fitting < fleets.most) {
    fleets.most = fitting;
    if (!target.auto_agvs)
      notes_.push_back(fmt::format("Fleets of over {} do not fit the floor.", counted(fitting, "AGV")));
  }
  for (int agvs = fleets.least; agvs <= fleets.most; agvs += target.agv_step)
    by_cost_.push_back({stations, agvs, chargers});
}

}  // namespace fishbone
