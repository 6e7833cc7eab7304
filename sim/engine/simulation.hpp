#pragma once

#include <cstdint>
#include <span>

#include "sim/control/policy_registry.hpp"
#include "sim/engine/settings.hpp"
#include "sim/stats/result.hpp"
#include "sim/stats/trace.hpp"
#include "sim/warehouse/distances.hpp"
#include "sim/warehouse/orders.hpp"
#include "sim/warehouse/progress.hpp"

namespace fishbone {

struct Replication {
  const Distances& distances;
  const Catalogue& catalogue;
  std::span<const Order> orders;
  const Slotting& slotting;
  const SimulationSettings& settings;
  std::uint64_t seed = 1;
  /// Runs with one seed and number share their arrival and pick times, whatever the slotting.
  std::uint64_t number = 0;
  /// If this is true, bins start as on a site that has long been at work, and not full.
  bool settled_stock = false;
};

/// This is among a result's warnings if a battery ran flat.
inline constexpr const char* kFlatBatteriesWarning =
    "Batteries ran flat during trips and those AGVs were let drive on, so throughput is overstated; raise "
    "battery.charge_below or battery.capacity_wh.";

/// Returns the size of the largest fleet that can share the floor when collisions are avoided.
int fleet_limit(const Floor& floor);

/// Throws SettingError if the settings cannot work on this floor and these orders.
void check_simulation(const Floor& floor, std::span<const Order> orders, const SimulationSettings& settings,
                      const PolicyRegistry& policies = PolicyRegistry::built_in(),
                      const Catalogue& catalogue = {});

/// Replays the orders on SimGrid, which allows one engine in the life of a process: call this once, in a
/// worker process. Throws what check_simulation does, and std::runtime_error, saying who waits for whom,
/// should the run stall.
ReplicationResult simulate(const Replication& replication, TraceSink* trace = nullptr,
                           const Progress& progress = {},
                           const PolicyRegistry& policies = PolicyRegistry::built_in());

}  // namespace fishbone
