#include "tools/experiment/study/refuted_guesses.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace fishbone {
namespace {

struct CountedResource {
  Resource resource;
  std::string_view key;
  int (*count_in)(const Scenario&);
};

constexpr std::array<CountedResource, 4> kCountedResources{
    {{Resource::kFleet, "fleet.agvs", [](const Scenario& site) { return site.simulation.fleet.agvs; }},
     {Resource::kPickers, "layout.stations", [](const Scenario& site) { return site.layout.stations; }},
     {Resource::kRefillStations, "layout.refill_stations",
      [](const Scenario& site) { return site.layout.refill_stations; }},
     {Resource::kOpenOrders, "control.open_orders",
      [](const Scenario& site) { return site.simulation.control.open_orders; }}}};

void try_guess(Resource resource, double step, Performance& less, const Performance& more) {
  constexpr MeasureId kRate = MeasureId::kSustainedOrdersPerHour;
  if (!less.bottleneck.is_a_guess() || less.bottleneck.resource != resource) return;
  if (const std::optional<Estimate> gain = paired_difference(more.replications, less.replications, kRate))
    withdraw_if_refuted(less.bottleneck, step, *gain, mean_of(less.replications, kRate));
}

}  // namespace

void withdraw_refuted_guesses(std::vector<PointResult>& points) {
  for (const CountedResource& counted : kCountedResources) {
    // By the method and the other swept values, and then by the count.
    std::map<std::string, std::map<int, Performance*>> series;
    for (PointResult& point : points) {
      std::vector<SweptValue> others = point.values;
      std::erase_if(others, [&](const SweptValue& value) { return value.key == counted.key; });
      for (StudyEntry& entry : point.entries)
        series[entry.method + ' ' + describe_values(others)][counted.count_in(point.scenario)] =
            &entry.performance;
    }
    for (const auto& [name, by_count] : series) {
      for (auto less = by_count.begin(), more = std::next(less); more != by_count.end(); less = more++) {
        const double step = static_cast<double>(more->first) / std::max(less->first, 1) - 1;
        try_guess(counted.resource, step, *less->second, *more->second);
      }
    }
  }
}

}  // namespace fishbone
