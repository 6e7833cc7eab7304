#pragma once

#include "optimizer/forecast/forecast.hpp"

namespace fishbone::forecasting {

/// Turns the metres of a trip into time, by the halts on a sample of the floor's routes.
class Driving {
 public:
  Driving(const Slotting& slotting, const Distances& distances, const ForecastSettings& settings);

  /// These three are the times of loaded ways. The first ends at the pick place, where the others start.
  Seconds inbound(Distance way) const { return carry(way) + halts_inbound_; }
  Seconds onward(Distance way) const { return carry(way) + halts_onward_; }
  Seconds outbound(Distance way) const { return carry(way) + halts_outbound_; }
  Seconds carry(Distance way) const { return Seconds(way.metres() / fleet_.loaded_mps); }

  /// Returns the time of a trip to one station with this loaded way, without the stop there and the empty
  /// way.
  Seconds trip(Distance way) const {
    return halts_when_empty() + inbound(way) + outbound({}) + 2 * fleet_.lift;
  }

  Distance empty_way(SlotId from, SlotId to) const;
  Seconds empty(Distance way) const;
  /// Returns the mean time from a rack to the chargers, or 0 if the floor has none.
  Seconds to_charger() const { return to_charger_; }
  /// Returns how much longer a trip to a refill station takes than one to a picker. It is 0 if the floor has
  /// none.
  Seconds further_to_refill() const { return further_to_refill_; }
  /// Returns the time that a long empty run loses to its two halts.
  Seconds halts_when_empty() const {
    return 2 * (Seconds(fleet_.empty_mps / fleet_.accel_mps2) + fleet_.full_turn / 4);
  }

  /// Returns the picker's time that each rack costs: to turn to it, and to wait for it to move up.
  Seconds presentation() const { return presentation_; }
  /// Returns the least time from one rack to the next at a corner that all trips share, or 0 if there is
  /// none.
  Seconds shared_corner() const { return shared_corner_; }

 private:
  struct Halts {
    Seconds lost{};
    std::vector<NodeId> corners;
  };

  Seconds straight(double metres, double top_mps) const;
  Halts halts_on(std::span<const EdgeId> path) const;
  bool turns_at(const Station& station, std::size_t place) const;
  Seconds lost_in_bay(const Station& station, std::size_t from, std::size_t to) const;
  Seconds time_to_change_racks() const;
  void sample_routes(std::span<const SlotId> slots);

  const Floor& floor_;
  ForecastFleet fleet_;
  Seconds halts_inbound_{};
  Seconds halts_onward_{};
  Seconds halts_outbound_{};
  Seconds to_charger_{};
  Seconds further_to_refill_{};
  Seconds presentation_{};
  Seconds shared_corner_{};
  /// Walls make empty ways this many times as long as along the lattice.
  double round_walls_ = 1;
};

}  // namespace fishbone::forecasting
