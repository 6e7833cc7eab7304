#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "optimizer/objective/waves.hpp"
#include "optimizer/problem.hpp"

namespace fishbone {

struct RackPair {
  RackId first;
  RackId second;
  auto operator<=>(const RackPair&) const = default;
};

/// Keeps the distance D of the history exact while racks swap slots. A swap reroutes only the waves that need
/// one of the two racks and not the other. Which racks serve a wave is settled at the start.
class PlacementCost {
 public:
  /// Each wave counts as many times as `weights` says, or once if `weights` is empty.
  PlacementCost(const Slotting& slotting, const SlottingProblem& problem, IdVector<WaveId, int> weights = {});

  Distance total() const { return total_; }
  const IdVector<RackId, SlotId>& slots() const { return slots_; }
  const Rows<WaveId, RackId>& racks_of_waves() const { return racks_; }
  const Rows<RackId, WaveId>& waves_of_racks() const { return waves_; }
  /// Returns how many stops are rerouted on average to price a swap of two random racks. It is at least 1.
  double stops_per_swap() const;
  /// Returns `threads`, or 1 if pricing that many swaps takes less time than starting threads.
  int threads_worth_using(std::size_t swaps, int threads) const;

  /// Returns what swap() would add to total(). It is safe to call from several threads.
  Distance swap_change(RackPair pair) const;
  /// Returns a cheap estimate of swap_change(). It is exact for loaded travel and rough for the empty legs.
  Distance estimated_change(RackPair pair) const;
  void swap(RackPair pair);

 private:
  /// How often a rack's trip has these stops. Along a driving order only the first and the last are kept, as
  /// those between cost the same from every slot.
  struct StationUse {
    std::vector<StationId> stops;
    std::int64_t count = 0;
  };
  struct Stop {
    SlotId slot;
    /// Its place in the old tour, from 1; 0 for a new stop.
    std::uint32_t old_place = 0;
  };

  void record_trip(RackId rack, std::span<const StationId> stations, int weight);
  void tabulate_legs();
  Distance leg(SlotId from, SlotId to) const;
  Distance loaded(RackId rack, SlotId slot) const;
  Distance loaded_change(RackPair pair) const;
  Distance reroute(WaveId wave, SlotId dropped, SlotId added, std::vector<Stop>& stops) const;
  template <class Rerouted>
  Distance price_swap(RackPair pair, const Rerouted& rerouted) const;

  const Distances& distances_;
  IdVector<WaveId, int> weights_;
  IdVector<RackId, SlotId> slots_;
  IdVector<RackId, std::vector<StationUse>> station_use_;
  /// The round trips from home that each rack is reckoned to cause.
  IdVector<RackId, double> tour_shares_;
  Rows<WaveId, RackId> racks_;
  Rows<RackId, WaveId> waves_;
  Rows<WaveId, SlotId> tours_;
  IdVector<WaveId, Distance> tour_lengths_;
  /// Micrometres between all slots, on floors small enough for the table to pay.
  std::vector<std::uint32_t> legs_;
  std::size_t slot_count_;
  Distance total_;
};

}  // namespace fishbone
