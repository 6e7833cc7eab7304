#pragma once

#include <string>

#include "sim/engine/deadlines.hpp"
#include "sim/engine/simulation.hpp"
#include "tools/experiment/replay/order_source.hpp"
#include "tools/experiment/run.hpp"

namespace fishbone {

/// One slotting at one site: all that its replications and long runs have in common.
struct SlottedSite {
  const Distances& distances;
  const Catalogue& catalogue;
  const Slotting& slotting;
  const SimulationSettings& settings;
  OrderSource source;
  const PolicyRegistry& policies;
  std::uint64_t seed = 1;
  /// This is the mean load. It means nothing under a backlog.
  double orders_per_working_hour = 0;

  Replication replication(std::span<const Order> orders, std::uint64_t number) const {
    return {distances, catalogue, orders, slotting, settings, seed, number};
  }
  /// The settings with the shifts on the run's own clock, since further orders have no times of day.
  SimulationSettings settings_for_long_run() const {
    SimulationSettings changed = settings;
    if (source.kind() != SteadyOrders::kGenerated)
      changed.control.window =
          std::min(settings.control.window, OrderSource::widest_window(source.replayed()));
    // Cut-offs need the shifts as they are stated, and the run then starts on a Monday.
    if (!has_due_times(source.replayed(), settings.service))
      changed.shifts = shifts_of_replay(settings.shifts, settings.load, source.replayed());
    return changed;
  }
  /// A run that stands for a site that has long been at work, under `changed` settings.
  Replication long_run(std::span<const Order> orders, const SimulationSettings& changed,
                       std::uint64_t number) const {
    return {distances, catalogue, orders, slotting, changed, seed, number, true};
  }
};

/// What comes back from one simulation.
struct Simulated {
  MeasureValues values;
  bool piled_up = false;
  std::vector<std::string> warnings;
  std::vector<Checkpoint> checkpoints;
  ReplicationDetails details;
};

/// What Simulated::details is to hold.
enum class Detail { kNone, kOrders, kAll };

/// Simulates in a process of its own, so that a worker can make any number of simulations.
Simulated simulate_isolated(const Replication& replication, const PolicyRegistry& policies,
                            const Progress& progress, Detail detail = Detail::kNone);

}  // namespace fishbone
