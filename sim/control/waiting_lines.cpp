#include "sim/control/waiting_lines.hpp"

#include <algorithm>

namespace fishbone {
namespace {

auto place_in(std::vector<StationJob>& list, const StationJob& line) {
  return std::ranges::find_if(
      list, [&](const StationJob& other) { return other.order == line.order && other.sku == line.sku; });
}

}  // namespace

WaitingLines::WaitingLines(const DispatchScope& scope)
    : racks_with_(scope.sku_count),
      by_station_(scope.distances.floor().stations.size()),
      by_sku_(scope.sku_count),
      count_(scope.slotting.racks.size()) {
  for (const RackId rack : count_.ids()) {
    for (const SkuId sku : scope.slotting.racks[rack].bins) {
      if (racks_with_[sku].empty() || racks_with_[sku].back() != rack) racks_with_[sku].push_back(rack);
    }
  }
}

void WaitingLines::add(const StationJob& line) {
  by_station_[line.station].push_back(line);
  by_sku_[line.sku].push_back(line);
  for (const RackId rack : racks_with_[line.sku]) ++count_[rack];
}

void WaitingLines::reduce(const StationJob& line, double units) {
  if (units == line.quantity) return remove(line);
  for (auto* list : {&by_station_[line.station], &by_sku_[line.sku]})
    place_in(*list, line)->quantity -= units;
}

void WaitingLines::remove(const StationJob& line) {
  for (auto* list : {&by_station_[line.station], &by_sku_[line.sku]}) list->erase(place_in(*list, line));
  for (const RackId rack : racks_with_[line.sku]) --count_[rack];
}

}  // namespace fishbone
