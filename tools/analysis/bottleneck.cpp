#include "tools/analysis/bottleneck.hpp"

#include <algorithm>
#include <array>

#include "sim/stats/result.hpp"

namespace fishbone {
namespace {

constexpr double kFullyUsed = 0.85;
// A picker who never lacks a rack still loses up to a quarter of the time while racks change.
constexpr double kWellSupplied = 0.7;
// Racks that queue for a picker who is idle this often are kept from getting to the picker or away.
constexpr double kMostlyIdle = 0.5;
// A rack must also drive between its visits.
constexpr double kRackFullyUsed = 0.75;
constexpr double kMuchCharging = 0.1;
// From about here, 1% more AGVs give less than 0.5% more throughput.
constexpr double kMuchTimeLost = 0.3;
// Where the time is lost in many small ways, more AGVs still buy more than any one cure.
constexpr double kLargeLoss = 0.2;
// These are gains as shares of the rate. A what-if must buy the first to be named at all. A tenth more of the
// only limit would buy a tenth, so less than the second is not much. No what-if makes a much-wanted rack less
// so, and only the third clears a suspect that was not tried.
constexpr double kLeastGain = 0.01;
constexpr double kClearGain = 0.03;
constexpr double kGainOverUntriedGuess = 0.05;

TimeUse time_use_of_replay(Replications runs) {
  TimeUse use{.pickers_busy = mean_of(runs, MeasureId::kStationUtilisation),
              .chargers_taken = mean_of(runs, MeasureId::kChargerUtilisation),
              .agvs_in_bays = mean_of(runs, MeasureId::kAgvQueuedShare),
              .busiest_rack_held = mean_of(runs, MeasureId::kBusiestRackUtilisation)};
  if (estimate_of(runs, MeasureId::kRefillStationUtilisation))
    use.refill_stations_busy = mean_of(runs, MeasureId::kRefillStationUtilisation);
  for (std::size_t i = 0; i < use.agvs.items.size(); ++i)
    use.agvs.items[i] = mean_of(runs, kAgvShares.items[i]);
  return use;
}

std::optional<TimeUse> time_use_at_full_load(Replications runs) {
  const auto count = static_cast<double>(std::ranges::count_if(
      runs, [](const ReplicationFigures& run) { return run.steady.lines_per_hour.has_value(); }));
  if (count == 0) return std::nullopt;
  TimeUse mean;
  for (const ReplicationFigures& run : runs) {
    const TimeUse& use = run.steady.time_use;
    for (std::size_t i = 0; i < use.agvs.items.size(); ++i) mean.agvs.items[i] += use.agvs.items[i] / count;
    mean.pickers_busy += use.pickers_busy / count;
    mean.chargers_taken += use.chargers_taken / count;
    mean.agvs_in_bays += use.agvs_in_bays / count;
    mean.busiest_rack_held += use.busiest_rack_held / count;
    mean.refill_stations_busy += use.refill_stations_busy / count;
    mean.stations_supplied += use.stations_supplied / count;
  }
  return mean;
}

/// If pickers stand idle while AGVs queue, more pickers would not help.
Bottleneck queuing_loss(const TimeUse& use, Collisions collisions) {
  const double queued = use.agvs[Activity::kQueued];
  if (collisions == Collisions::kAvoid) {
    if (use.pickers_busy < kWellSupplied && use.agvs_in_bays < queued / 2)
      return {Resource::kAisles, Symptom::kBayPlacesHeld, queued};
    if (use.pickers_busy < kMostlyIdle) return {Resource::kAisles, Symptom::kStationLineFull, queued};
  }
  return {Resource::kPickers, Symptom::kQueuedAtStations, queued};
}

Bottleneck limit_at_full_load(const TimeUse& use, const ControlSettings& control) {
  using enum Activity;
  if (use.pickers_busy >= kFullyUsed) return {Resource::kPickers, Symptom::kPickersBusy};
  // Their racks must change and come from afar too, so they can be the limit well short of full use.
  const bool are_refills_awaited = use.refill_stations_busy > std::max(use.pickers_busy, kMostlyIdle) &&
                                   use.agvs[kQueued] + use.agvs[kIdle] + use.agvs[kRackWait] >= kMuchTimeLost;
  if (use.refill_stations_busy >= kFullyUsed || are_refills_awaited)
    return {Resource::kRefillStations, Symptom::kRefillStationsBusy};
  if (use.chargers_taken >= kFullyUsed && use.agvs[kCharging] >= kMuchCharging)
    return {Resource::kChargers, Symptom::kChargersTaken, use.agvs[kCharging]};
  // In tours AGVs wait for such a rack, which shows below.
  if (control.mode != Mode::kTours && use.busiest_rack_held >= kRackFullyUsed)
    return {Resource::kRacks, Symptom::kOneRackAlwaysPicked};
  // Planned control leaves those AGVs idle that would only queue for a station that has enough racks due.
  Bottleneck queuing = queuing_loss(use, control.collisions);
  queuing.held_back_share = use.agvs[kIdle] * use.stations_supplied;
  const double working = use.agvs[kEmpty] + use.agvs[kLoaded] + use.agvs[kPicking];
  const std::array<Bottleneck, 5> losses{
      {queuing,
       {Resource::kAisles, Symptom::kHeldUpOnTheRoad, use.agvs[kBlocked] + use.agvs[kBroken]},
       {Resource::kRacks, Symptom::kWaitingForRacks, use.agvs[kRackWait]},
       {Resource::kChargers, Symptom::kChargingSlow, use.agvs[kCharging]},
       control.mode != Mode::kTours ? Bottleneck{Resource::kOpenOrders, Symptom::kNoRackToFetch,
                                                 use.agvs[kIdle] - queuing.held_back_share}
                                    : Bottleneck{Resource::kLoad, Symptom::kTooFewOrders, use.agvs[kIdle]}}};
  const auto time_lost = [](const Bottleneck& loss) { return loss.agv_share + loss.held_back_share; };
  const Bottleneck worst = std::ranges::max(losses, {}, time_lost);
  if (1 - working >= kMuchTimeLost && time_lost(worst) >= kLargeLoss) return worst;
  return {Resource::kFleet, Symptom::kFleetBusy, working};
}

Bottleneck with_utilisations(Bottleneck bottleneck, const TimeUse& use) {
  bottleneck.station_utilisation = use.pickers_busy;
  bottleneck.busiest_rack_utilisation = use.busiest_rack_held;
  bottleneck.charger_utilisation = use.chargers_taken;
  bottleneck.refill_station_utilisation = use.refill_stations_busy;
  return bottleneck;
}

}  // namespace

Bottleneck find_bottleneck(Replications runs, const ControlSettings& control, Arrivals arrivals) {
  const std::optional<TimeUse> replayed =
      estimate_of(runs, MeasureId::kAgvIdleShare) ? std::optional(time_use_of_replay(runs)) : std::nullopt;
  // Idle mornings are no room to spare if the evening's orders do not get out.
  const std::optional<Estimate> on_time = estimate_of(runs, MeasureId::kOnTimeShare);
  const bool falls_behind =
      (on_time && on_time->mean < 1) || mean_of(runs, MeasureId::kOrdersLeftOvernight) > 0;
  if (replayed && !is_saturated(runs, arrivals) && !falls_behind && replayed->pickers_busy < kFullyUsed &&
      replayed->agvs[Activity::kIdle] >= 1 - kFullyUsed) {
    return with_utilisations({Resource::kLoad, Symptom::kRoomToSpare, replayed->agvs[Activity::kIdle]},
                             *replayed);
  }
  std::optional<TimeUse> use = time_use_at_full_load(runs);
  if (!use) use = replayed;
  return use ? with_utilisations(limit_at_full_load(*use, control), *use) : Bottleneck{};
}

void withdraw_if_refuted(Bottleneck& guess, double step, const Estimate& gain, double rate) {
  constexpr double kSmallPart = 0.2;
  if (gain.mean + gain.half_width.value_or(kClearGain * rate) >= kSmallPart * step * rate) return;
  guess.resource = Resource::kUnknown;
  guess.symptom = Symptom::kGuessRefuted;
}

Bottleneck name_bottleneck(std::span<const WhatIfResult> trials, Bottleneck by_rules, double rate) {
  // What-ifs are tried at full load, so they say nothing of a site that its orders do not fill.
  if (trials.empty() || by_rules.symptom == Symptom::kRoomToSpare) return by_rules;
  const bool is_guess_tried = std::ranges::any_of(
      trials, [&](const WhatIfResult& trial) { return resource_of(trial.relief) == by_rules.resource; });
  const double least_gain = is_guess_tried ? kLeastGain : kGainOverUntriedGuess;
  Bottleneck limit = by_rules;
  if (const WhatIfResult& best = trials.front(); best.gain.mean > least_gain * rate) {
    limit.resource = resource_of(best.relief);
    limit.what_if = best;
    limit.gain_share = best.gain.mean / rate;
    limit.symptom = limit.gain_share < kClearGain ? Symptom::kNoWhatIfBuysMuch : Symptom::kWhatIfBuysMost;
  } else if (is_guess_tried) {
    limit.resource = Resource::kUnknown;
    limit.symptom = Symptom::kNoWhatIfBuysMuch;
  }
  return limit;
}

Resource resource_of(WhatIf what_if) {
  using enum Resource;
  constexpr std::array kResources{kFleet,          kPickers,        kPickers,    kAisles,
                                  kChargers,       kChargers,       kOpenOrders, kAisles,
                                  kRefillStations, kRefillStations, kWindow};
  return kResources.at(static_cast<std::size_t>(what_if));
}

}  // namespace fishbone
