#pragma once

#include <span>
#include <vector>

#include "sim/control/dispatcher.hpp"

namespace fishbone {

/// The lines of open orders that no rack has been sent for yet, by station, by SKU and by rack.
class WaitingLines {
 public:
  explicit WaitingLines(const DispatchScope& scope);

  void add(const StationJob& line);
  void remove(const StationJob& line);
  /// Takes units off a line, which keeps its place. With the last of them it is removed.
  void reduce(const StationJob& line, double units);

  /// Returns the lines that wait at the station, in the order they were added.
  std::span<const StationJob> at(StationId station) const { return by_station_[station]; }
  std::span<const StationJob> of(SkuId sku) const { return by_sku_[sku]; }
  /// Returns how many waiting lines ask for a SKU that the rack holds.
  int count_for(RackId rack) const { return count_[rack]; }
  std::span<const RackId> racks_with(SkuId sku) const { return racks_with_[sku]; }

 private:
  IdVector<SkuId, std::vector<RackId>> racks_with_;
  IdVector<StationId, std::vector<StationJob>> by_station_;
  IdVector<SkuId, std::vector<StationJob>> by_sku_;
  IdVector<RackId, int> count_;
};

}  // namespace fishbone
