#pragma once

#include <span>
#include <vector>

#include "sim/warehouse/distances.hpp"
#include "sim/warehouse/slotting.hpp"

namespace fishbone {

/// What the orders that have arrived say of a rack's next use.
struct RackDemand {
  /// So many orders of each kind want the rack. One that any of k racks could serve counts 1/k.
  double of_open = 0;
  double of_waiting = 0;
  /// These count all orders. The waiting ones are those that may open soon.
  double open = 0;
  double waiting = 0;
  double done = 0;
  /// If this is valid, an open order there wants the rack.
  StationId station;
  /// Standing racks that open orders want are here, and the AGV's next trip is likely to start at one.
  std::span<const Point> wanted_racks;
};

/// Duration-of-stay storage (Goetschalckx and Ratliff, 1990): the sooner a rack will be wanted, the nearer it
/// stands. Each slot has a price for each order that is done while a rack stays there. That is the way which
/// other racks would save by having the slot.
class DurationOfStay {
 public:
  /// `distances` must outlive this object.
  DurationOfStay(const Distances& distances, const Slotting& slotting);

  /// Returns the free slot with the least sum of the way there, the rack's next way to a station, the AGV's
  /// next empty run, and the price of the stay. At least one slot must be free.
  SlotId put_away(RackId rack, StationId last, const RackDemand& demand, std::span<const SlotId> free);

 private:
  using ClassId = Id<struct TurnoverClassTag>;
  struct RackRecord {
    ClassId turnover_class;
    double trips = 0;
    /// This is in orders. It is 0 before the rack's first trip.
    double stay = 0;
  };
  /// Racks that the slotting put about equally near. Their trips stand in for those of a rack that has few.
  struct TurnoverClass {
    double racks = 0;
    double trips = 0;
  };

  double orders_between_trips(const RackRecord& rack, const RackDemand& demand) const;
  double expected_stay(const RackRecord& rack, const RackDemand& demand) const;
  void set_prices(const RackDemand& demand);

  const Distances& distances_;
  IdVector<RackId, RackRecord> racks_;
  IdVector<ClassId, TurnoverClass> classes_;
  IdVector<SlotId, double> mean_inbound_m_;
  IdVector<SlotId, double> price_m_;
  std::size_t trips_ = 0;
  std::size_t next_pricing_ = 0;
  // Scratch space.
  std::vector<std::pair<double, SlotId>> offers_;
};

}  // namespace fishbone
