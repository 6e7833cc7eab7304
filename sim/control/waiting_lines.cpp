#include "sim/control/waiting_lines.hpp"

#include <algorithm>

namespace fishbone {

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

void WaitingLines::remove(const StationJob& line) {
  const auto same = [&](const StationJob& other) {
    return other.order == line.order && other.sku == line.sku;
  };
  for (auto* list : {&by_station_[line.station], &by_sku_[line.sku]})
    list->erase(std::ranges::find_if(*list, same));
  for (const RackId rack : racks_with_[line.sku]) --count_[rack];
}

}  // namespace fishbone
