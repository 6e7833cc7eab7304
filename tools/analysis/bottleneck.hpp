#pragma once

#include "tools/analysis/replications.hpp"

namespace fishbone {

enum class Resource { kUnknown, kPickers, kFleet, kAisles, kChargers, kRacks, kOpenOrders, kLoad };

/// The observation that points to a bottleneck. docs/output.md has the rules.
enum class Symptom {
  kRunTooShort,
  kPickersBusy,
  kRoomToSpare,
  kChargersTaken,
  kBayPlacesHeld,
  kQueuedAtStations,
  kHeldUpOnTheRoad,
  kWaitingForRacks,
  kNoRackToFetch,
  kTooFewOrders,
  kFleetBusy,
};

/// What limits throughput, and the evidence for it.
struct Bottleneck {
  Resource resource = Resource::kUnknown;
  Symptom symptom = Symptom::kRunTooShort;
  /// This is the share of AGV time that shows the symptom.
  double agv_share = 0;
  double station_utilisation = 0;
  double charger_utilisation = 0;
};

Bottleneck find_bottleneck(Replications runs, int agvs, Mode mode, Arrivals arrivals);

}  // namespace fishbone
