#include "tools/experiment/replay/replicate.hpp"

#include "optimizer/support/stages.hpp"
#include "tools/experiment/replay/full_load_runs.hpp"
#include "tools/experiment/workers/workers.hpp"

namespace fishbone {
namespace {

constexpr double kPrecisionAlone = 0.01;
constexpr double kPrecisionAmongSeveral = 0.02;

void add_rates_and_other_orders(const SlottedSite& site, std::uint64_t number, const Simulated& replay,
                                const Progress& progress, ReplicationFigures& figures) {
  const std::vector<Order> orders = site.source.other_list(number);
  const Simulated other =
      simulate_isolated(site.replication(orders, number), site.policies, stage_of(progress, 0, 0.5));
  figures.on_other_orders = other.values;
  const Progress rest = [&](double /*share*/) { progress(0.5); };
  if (site.source.kind() == SteadyOrders::kGenerated) {
    // Each replication then has orders of its own, so the plain interval covers them.
    add_sustained_rates(site, number, kPrecisionAmongSeveral, other.checkpoints, rest, figures);
    figures.steady_orders = SteadyOrders::kGenerated;
    return;
  }
  add_sustained_rates(site, number, kPrecisionAmongSeveral, replay.checkpoints, rest, figures);
  SlottedSite on_other_orders = site;
  on_other_orders.source = site.source.resampling(orders);
  ReplicationFigures on_other{other.values};
  add_sustained_rates(on_other_orders, number, kPrecisionAmongSeveral, other.checkpoints, rest, on_other);
  figures.on_other_orders = on_other.values;
}

}  // namespace

ReplicationFigures replicate(const SlottedSite& site, std::uint64_t number, bool is_alone,
                             const Progress& progress, ReplicationDetails* details) {
  constexpr double kReplayShare = 0.35;
  Simulated replay = simulate_isolated(site.replication(site.source.replayed(), number), site.policies,
                                       stage_of(progress, 0, kReplayShare),
                                       details != nullptr ? Detail::kAll : Detail::kNone);
  if (details != nullptr) *details = std::move(replay.details);
  ReplicationFigures figures{.values = replay.values, .warnings = replay.warnings};
  const Progress rest = stage_of(progress, kReplayShare, 1);
  if (is_alone) {
    add_sustained_rates(site, number, kPrecisionAlone, replay.checkpoints, rest, figures);
  } else {
    add_rates_and_other_orders(site, number, replay, rest, figures);
  }
  if (const std::optional<double> rate = figures.values[MeasureId::kSustainedOrdersPerHour]; !rate) {
    figures.overloaded = replay.piled_up;
  } else if (site.settings.load.arrivals != Arrivals::kBacklog) {
    figures.overloaded = site.orders_per_working_hour > *rate;
  }
  figures.cpu_s = children_cpu_seconds();
  return figures;
}

ReplicationFigures replicate_at_full_load(const SlottedSite& site, std::uint64_t number,
                                          const Progress& progress) {
  ReplicationFigures figures;
  add_sustained_rates(site, number, kPrecisionAmongSeveral, {}, progress, figures);
  return figures;
}

}  // namespace fishbone
