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
  kRefillStations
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
};

/// Names the limit from where the time goes: in steady state at full load, unless the load leaves room to
/// spare.
Bottleneck find_bottleneck(Replications runs, const ControlSettings& control, Arrivals arrivals);

/// A small relief of one resource. docs/studies.md gives the size of each.
enum class Relief {
  kAgvs,
  kStations,
  kPickSpeed,
  kBayPlaces,
  kChargers,
  kChargingPower,
  kOpenOrders,
  kTraffic,
  kRefillStations,
  kRefillSpeed
};

Resource resource_of(Relief relief);

/// What a relief buys.
struct ReliefTrial {
  Relief relief = Relief::kAgvs;
  /// For a resource that is counted, this is the number added. For any other it is the share of the change.
  double amount = 0;
  /// This is the gain in sustained orders a working hour.
  Estimate gain;
};

/// Returns whether the first of `trials`, which buys most, names the bottleneck of a site that sustains
/// `rate`. Otherwise `by_rules` does.
bool do_trials_decide(std::span<const ReliefTrial> trials, const Bottleneck& by_rules, double rate);

}  // namespace fishbone
