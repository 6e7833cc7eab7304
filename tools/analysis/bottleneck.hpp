#pragma once

#include "tools/analysis/replications.hpp"

namespace fishbone {

enum class Resource {
  kUnknown,
  kPickers,
  kFleet,
  kAisles,
  kChargers,
  kRacks,
  kOpenOrders,
  kLoad,
  kRefillStations,
  kWindow
};

/// A little more of one resource. docs/studies.md gives the size of each.
enum class WhatIf {
  kAgvs,
  kStations,
  kPickSpeed,
  kBayPlaces,
  kChargers,
  kChargingPower,
  kOpenOrders,
  kTraffic,
  kRefillStations,
  kRefillSpeed,
  kWindow
};

Resource resource_of(WhatIf what_if);

/// What a what-if buys.
struct WhatIfResult {
  /// This is named like the field in summary.json.
  WhatIf relief = WhatIf::kAgvs;
  /// For a resource that is counted, this is the number added. For any other it is the share of the change.
  double amount = 0;
  /// This is the gain in sustained orders a working hour.
  Estimate gain;
};

/// The observation that points to a bottleneck. docs/output.md has the rules.
enum class Symptom {
  kRunTooShort,
  kPickersBusy,
  kRoomToSpare,
  kChargersTaken,
  kChargingSlow,
  kStationLineFull,
  kBayPlacesHeld,
  kQueuedAtStations,
  kHeldUpOnTheRoad,
  kWaitingForRacks,
  kNoRackToFetch,
  kTooFewOrders,
  kFleetBusy,
  kOneRackAlwaysPicked,
  kRefillStationsBusy,
  kWhatIfBuysMost,
  kNoWhatIfBuysMuch,
  kGuessRefuted,
};

/// What limits throughput, and the evidence for it.
struct Bottleneck {
  Resource resource = Resource::kUnknown;
  Symptom symptom = Symptom::kRunTooShort;
  /// This is the share of AGV time that shows the symptom.
  double agv_share = 0;
  double station_utilisation = 0;
  double charger_utilisation = 0;
  double busiest_rack_utilisation = 0;
  /// AGVs are idle for this share of their time because the stations have enough racks due.
  double held_back_share = 0;
  double refill_station_utilisation = 0;
  /// This is the what-if that showed the limit, if one did, and its gain as a share of the rate.
  std::optional<WhatIfResult> what_if;
  double gain_share = 0;

  /// Returns whether the limit is named from where the time goes alone.
  bool is_a_guess() const {
    return !what_if && resource != Resource::kUnknown && symptom != Symptom::kRoomToSpare;
  }
};

/// Guesses the limit from where the time goes: in steady state at full load, unless the load leaves room to
/// spare.
Bottleneck find_bottleneck(Replications runs, const ControlSettings& control, Arrivals arrivals);

/// Withdraws a guess if `step` more of its resource, as a share, surely adds only a small part of that share
/// to `rate`. `gain` is what it added.
void withdraw_if_refuted(Bottleneck& guess, double step, const Estimate& gain, double rate);

/// Returns the limit of a site that sustains `rate`. `trials` have the largest gain first, and the first
/// names the limit if it buys enough. The guess `by_rules` stands only if it names a resource that was not
/// tried.
Bottleneck name_bottleneck(std::span<const WhatIfResult> trials, Bottleneck by_rules, double rate);

}  // namespace fishbone
