#include "tools/experiment/study/candidates.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/engine/simulation.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// A throughput target is tested under a backlog, and a cycle-time target under arrivals.
void set_load_for(const CapacitySettings& target, LoadSettings& load) {
  if (!target.cycle_time_p95_s) {
    load.arrivals = Arrivals::kBacklog;
  } else if (target.orders_per_hour && load.arrivals == Arrivals::kTimestamps) {
    throw SettingError(
        "study.capacity.orders_per_hour",
        "with load.arrivals: timestamps the file's times are the demand; leave one of the two out");
  } else if (target.orders_per_hour) {
    load.arrivals = Arrivals::kPoisson;
    load.orders_per_hour = *target.orders_per_hour;
  } else if (load.arrivals == Arrivals::kBacklog) {
    throw SettingError("study.capacity.cycle_time_p95_s",
                       "cycle times mean nothing under a backlog; state the demand in "
                       "study.capacity.orders_per_hour, or set load.arrivals to poisson or timestamps");
  }
}

void refuse_sweeping_the_answer(const std::vector<SweptValue>& values) {
  for (const SweptValue& value : values) {
    if (value.key == "fleet.agvs" || value.key == "layout.stations") {
      throw SettingError("study.sweep", fmt::format("{} is what the capacity search chooses; give its range "
                                                    "under study.capacity",
                                                    value.key));
    }
  }
}

}  // namespace

Candidates::Candidates(SweptScenario swept, PointMaker& maker) : swept_(std::move(swept)), maker_(maker) {
  const CapacitySettings& target = scenario().study.capacity;
  CountRange stations = target.stations;
  with_error_places(scenario(), [&] {
    refuse_sweeping_the_answer(values());
    set_load_for(target, swept_.scenario.simulation.load);
    if (scenario().layout.type != LayoutType::kMap) return;
    stations.least = stations.most = static_cast<int>(
        floor_for(scenario().layout, scenario().simulation, maker_.inputs_of(scenario())).stations.size());
  });
  std::vector<std::string> refusals;
  for (int count = stations.least; count <= stations.most; ++count) {
    try {
      add_fleets(count);
    } catch (const InputError& refusal) {
      refusals.emplace_back(refusal.what());
      notes_.push_back(fmt::format("Not tried with {}: {}.", counted(count, "station"), refusal.what()));
    }
  }
  if (by_cost_.empty()) throw InputError(refusals.at(0));
  std::ranges::sort(by_cost_, {}, [&](Candidate each) { return std::pair(cost_of(each), each); });
}

double Candidates::cost_of(Candidate candidate) const {
  const CapacitySettings& target = scenario().study.capacity;
  return candidate.agvs * target.agv_cost + candidate.stations * target.station_cost;
}

const StudyPoint& Candidates::point(Candidate candidate) {
  if (const auto known = points_.find(candidate); known != points_.end()) return known->second;
  return points_.emplace(candidate, make_point(candidate, {})).first->second;
}

const StudyPoint* Candidates::variant(Candidate candidate, const std::string& name,
                                      const std::function<void(Scenario&)>& change) {
  const auto [place, is_new] = variants_.try_emplace({candidate, name});
  if (is_new) {
    try {
      place->second = make_point(candidate, change);
    } catch (const InputError&) {
      return nullptr;
    }
  }
  return place->second ? &*place->second : nullptr;
}

StudyPoint Candidates::make_point(Candidate candidate, const std::function<void(Scenario&)>& change) {
  SweptScenario chosen = swept_;
  chosen.scenario.layout.stations = candidate.stations;
  chosen.scenario.simulation.fleet.agvs = candidate.agvs;
  chosen.values.push_back({"layout.stations", std::to_string(candidate.stations)});
  chosen.values.push_back({"fleet.agvs", std::to_string(candidate.agvs)});
  if (change) change(chosen.scenario);
  return maker_.make(std::move(chosen.scenario), std::move(chosen.values));
}

void Candidates::add_fleets(int stations) {
  const CapacitySettings& target = scenario().study.capacity;
  const int fitting = fleet_limit(point({stations, target.agvs.least}).floor());
  int most = target.agvs.most;
  if (scenario().simulation.control.collisions == Collisions::kAvoid && fitting < most) {
    most = fitting;
    notes_.push_back(fmt::format("Fleets of over {} do not fit the floor.", counted(fitting, "AGV")));
  }
  for (int agvs = target.agvs.least; agvs <= most; agvs += target.agv_step)
    by_cost_.push_back({stations, agvs});
}

}  // namespace fishbone
