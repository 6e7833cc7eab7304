#include "tools/analysis/bottleneck.hpp"

#include <algorithm>
#include <array>

namespace fishbone {
namespace {

constexpr double kFullyUsed = 0.85;
// A picker who never lacks a rack still loses up to a quarter of the time while racks change.
constexpr double kWellSupplied = 0.7;
constexpr double kMuchCharging = 0.1;
// From about here, 1% more AGVs give less than 0.5% more throughput.
constexpr double kMuchTimeLost = 0.3;

/// Racks on their way in or out hold places in a bay too. If pickers then stand idle while AGVs wait for a
/// place, more pickers would not help.
Bottleneck queuing_loss(Replications runs, int agvs) {
  using enum MeasureId;
  const double queued = mean_of(runs, kAgvQueuedShare);
  const double lines_a_visit = std::max(1.0, mean_of(runs, kLinesPerVisit));
  const double agvs_in_queues =
      mean_of(runs, kLinesPerHour) / lines_a_visit * Hours(Seconds(mean_of(runs, kQueueWaitMean))).count();
  if (mean_of(runs, kStationUtilisation) < kWellSupplied && agvs_in_queues < queued * agvs / 2) {
    return {Resource::kAisles, Symptom::kBayPlacesHeld, queued};
  }
  return {Resource::kPickers, Symptom::kQueuedAtStations, queued};
}

Bottleneck first_rule_that_holds(Replications runs, int agvs, Mode mode, Arrivals arrivals) {
  using enum MeasureId;
  if (!estimate_of(runs, kAgvIdleShare)) return {};
  const double idle = mean_of(runs, kAgvIdleShare);
  const double charging = mean_of(runs, kAgvChargingShare);
  if (mean_of(runs, kStationUtilisation) >= kFullyUsed) return {Resource::kPickers, Symptom::kPickersBusy};
  if (!is_saturated(runs, arrivals) && idle >= 1 - kFullyUsed)
    return {Resource::kLoad, Symptom::kRoomToSpare, idle};
  if (mean_of(runs, kChargerUtilisation) >= kFullyUsed && charging >= kMuchCharging)
    return {Resource::kChargers, Symptom::kChargersTaken, charging};

  const std::array<Bottleneck, 4> losses{
      {queuing_loss(runs, agvs),
       {Resource::kAisles, Symptom::kHeldUpOnTheRoad,
        mean_of(runs, kAgvBlockedShare) + mean_of(runs, kAgvBrokenShare)},
       {Resource::kRacks, Symptom::kWaitingForRacks, mean_of(runs, kAgvRackWaitShare)},
       mode == Mode::kPooled ? Bottleneck{Resource::kOpenOrders, Symptom::kNoRackToFetch, idle}
                             : Bottleneck{Resource::kLoad, Symptom::kTooFewOrders, idle}}};
  double lost = 0;
  for (const Bottleneck& loss : losses) lost += loss.agv_share;
  if (lost >= kMuchTimeLost) return std::ranges::max(losses, {}, &Bottleneck::agv_share);
  return {Resource::kFleet, Symptom::kFleetBusy, 1 - lost};
}

}  // namespace

Bottleneck find_bottleneck(Replications runs, int agvs, Mode mode, Arrivals arrivals) {
  Bottleneck bottleneck = first_rule_that_holds(runs, agvs, mode, arrivals);
  bottleneck.station_utilisation = mean_of(runs, MeasureId::kStationUtilisation);
  bottleneck.charger_utilisation = mean_of(runs, MeasureId::kChargerUtilisation);
  return bottleneck;
}

}  // namespace fishbone
