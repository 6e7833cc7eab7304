#include "tools/experiment/replay/isolated.hpp"

#include "sim/engine/random_streams.hpp"
#include "tools/experiment/replay/replay_recorder.hpp"
#include "tools/experiment/workers/message.hpp"
#include "tools/experiment/workers/workers.hpp"

namespace fishbone {
namespace {

constexpr Seconds kLongestReplay{600};
constexpr std::size_t kMostReplayRows = 40'000;

ReplayRecorder recorder_for(const Replication& replication) {
  // Nothing moves before the first order, which may come hours after a start at midnight.
  const Seconds first_order =
      RandomStreams(replication.seed, replication.number)
          .arrivals(replication.orders.first(1), replication.settings.load, replication.settings.shifts)
          .at(0);
  return {static_cast<std::size_t>(replication.settings.fleet.agvs), first_order + kLongestReplay,
          kMostReplayRows};
}

Simulated simulate_here(const Replication& replication, const PolicyRegistry& policies,
                        const Progress& progress, Detail detail) {
  std::optional<ReplayRecorder> replay;
  if (detail == Detail::kAll) replay = recorder_for(replication);
  ReplicationResult result = simulate(replication, replay ? &*replay : nullptr, progress, policies);
  Simulated simulated{result.values, result.overloaded, std::move(result.warnings),
                      std::move(result.checkpoints)};
  if (detail == Detail::kOrders) {
    simulated.details.orders = std::move(result.orders);
  } else if (replay) {
    simulated.details = {std::move(result.orders), std::move(result.rack_visits),
                         std::move(result.cells),  std::move(result.station_use),
                         result.station_step,      replay->finish(),
                         replay->wanted_until()};
  }
  return simulated;
}

}  // namespace

Simulated simulate_isolated(const Replication& replication, const PolicyRegistry& policies,
                            const Progress& progress, Detail detail) {
  const WorkerJob job{"simulation", [&](const Progress& part) {
                        return packed(simulate_here(replication, policies, part, detail));
                      }};
  return unpacked_as<Simulated>(run_in_workers({&job, 1}, 1, progress).front());
}

}  // namespace fishbone
