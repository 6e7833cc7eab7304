#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "sim/control/dispatcher.hpp"
#include "sim/engine/settings.hpp"
#include "sim/warehouse/random.hpp"

namespace fishbone {

/// The random streams of one replication. Each draw is keyed by what it is for, not by when it is made,
/// so runs that differ in slotting or fleet see the same arrivals and the same time for each line.
class RandomStreams {
 public:
  RandomStreams(std::uint64_t seed, std::uint64_t replication) : seed_(seed), replication_(replication) {}

  Random stream(std::string_view purpose, std::uint64_t subject = 0) const {
    return {seed_, purpose, replication_, subject};
  }

  /// Returns the time at which each order arrives. The times are in rising order.
  std::vector<Seconds> arrivals(std::span<const Order> orders, const LoadSettings& load,
                                const ShiftSettings& shifts = {}) const;
  Seconds pick_time(const StationJob& line, const PickingSettings& picking) const;

 private:
  std::uint64_t seed_;
  std::uint64_t replication_;
};

}  // namespace fishbone
