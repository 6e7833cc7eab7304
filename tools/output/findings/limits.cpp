#include "tools/output/findings/limits.hpp"

#include <fmt/format.h>

#include <array>

#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

const char* resource_in_words(Resource resource) {
  constexpr std::array kWords{"unknown",
                              "the stations",
                              "the fleet",
                              "the aisles and bays",
                              "charging",
                              "the most wanted racks",
                              "control.open_orders",
                              "the number of orders",
                              "the refill stations",
                              "control.window"};
  return kWords.at(static_cast<std::size_t>(resource));
}

/// Returns a clause, which is empty where the pickers' own time is the evidence.
std::string evidence_for(const Bottleneck& bottleneck) {
  const double percent = 100 * bottleneck.agv_share;
  const auto time_lost = [&](const char* activity) {
    std::string text = fmt::format("AGVs spend {:.0f}% of their time {}", percent, activity);
    if (bottleneck.held_back_share < 0.005) return text;
    return fmt::format("{}, and {:.0f}% idle as the stations have enough racks due", text,
                       100 * bottleneck.held_back_share);
  };
  if (const std::optional<WhatIfResult>& best = bottleneck.what_if) {
    return fmt::format("what buys most is {}, which adds {}{}", what_if_in_words(*best),
                       as_percent(bottleneck.gain_share), doubt_about(best->gain));
  }
  switch (bottleneck.symptom) {
    case Symptom::kRoomToSpare:
      return fmt::format("AGVs are idle {:.0f}% of the time", percent);
    case Symptom::kChargersTaken:
      return fmt::format("the chargers are taken {:.0f}% of the time, and {}",
                         100 * bottleneck.charger_utilisation, time_lost("charging"));
    case Symptom::kChargingSlow:
      return time_lost("charging");
    case Symptom::kStationLineFull:
      return time_lost("queued behind racks that cannot get away along the station line");
    case Symptom::kBayPlacesHeld:
      return time_lost(
          "waiting for places in the bays (layout.queue_places, or a map's queues) that racks "
          "on the move hold");
    case Symptom::kQueuedAtStations:
      return time_lost("queued at them");
    case Symptom::kHeldUpOnTheRoad:
      return time_lost("held up on the road");
    case Symptom::kWaitingForRacks:
      return time_lost("waiting for a rack that another AGV has");
    case Symptom::kOneRackAlwaysPicked:
      return fmt::format(
          "one is being picked from {:.0f}% of the time, so spread its SKUs or give them copies",
          100 * bottleneck.busiest_rack_utilisation);
    case Symptom::kRefillStationsBusy:
      return fmt::format("they are at work {:.0f}% of their shift",
                         100 * bottleneck.refill_station_utilisation);
    case Symptom::kNoRackToFetch:
      return time_lost("idle, with no further rack to fetch (see also any control.window)");
    case Symptom::kTooFewOrders:
      return time_lost("idle");
    case Symptom::kFleetBusy:
      return fmt::format("AGVs do useful work {:.0f}% of the time", percent);
    case Symptom::kRunTooShort:
    case Symptom::kPickersBusy:
    case Symptom::kWhatIfBuysMost:
    case Symptom::kNoWhatIfBuysMuch:
    case Symptom::kGuessRefuted:
      break;
  }
  return "";
}

/// No what-if gives a SKU more racks, so this is what is left to suspect where none buys much.
std::string hint_at_a_busy_rack(const Bottleneck& bottleneck) {
  constexpr double kBusy = 0.5;
  if (bottleneck.busiest_rack_utilisation < kBusy) return "";
  return fmt::format(
      " One rack is being picked from {:.0f}% of the time, so copies of its SKUs may buy more.",
      100 * bottleneck.busiest_rack_utilisation);
}

}  // namespace

std::string_view resource_name(Resource resource) {
  constexpr std::array kNames{"unknown", "pickers",     "fleet", "aisles",          "chargers",
                              "racks",   "open_orders", "load",  "refill_stations", "window"};
  return kNames.at(static_cast<std::size_t>(resource));
}

Finding finding_on(const Bottleneck& bottleneck) {
  const auto say = [&](std::string_view kind, const std::string& verdict, const std::string& more = "") {
    const std::string evidence = evidence_for(bottleneck);
    return Finding{{kind, Weight::kReason},
                   fmt::format("{}: {}{}pickers work {:.0f}% of their shift{}.{}", verdict, evidence,
                               evidence.empty() ? "" : "; ", 100 * bottleneck.station_utilisation,
                               bottleneck.symptom == Symptom::kRoomToSpare ? "" : " at full load", more)};
  };
  const std::string limit = resource_in_words(bottleneck.resource);
  switch (bottleneck.symptom) {
    case Symptom::kRunTooShort:
      return {{"limit_unknown", Weight::kReason}, "The run is too short to show a limit."};
    case Symptom::kRoomToSpare:
      return say("room_to_spare", "There is room to spare");
    case Symptom::kGuessRefuted:
      return say(
          "limit_unknown",
          "The limit is not known, as the sweep shows that more of what the time points to buys little");
    case Symptom::kWhatIfBuysMost:
      return say("limit_by_trial",
                 fmt::format("The limit {} {}",
                             bottleneck.what_if.value().gain.is_significant() ? "is" : "may be", limit));
    case Symptom::kNoWhatIfBuysMuch:
      return say("no_sharp_limit", "Nothing that was tried buys much", hint_at_a_busy_rack(bottleneck));
    default:
      return say("limit_guessed", "A guess from where the time goes is that the limit is " + limit);
  }
}

std::string_view what_if_name(WhatIf what_if) {
  constexpr std::array kNames{
      "agvs",        "stations", "pick_speed",      "bay_places",   "chargers", "charging_power",
      "open_orders", "traffic",  "refill_stations", "refill_speed", "window"};
  return kNames.at(static_cast<std::size_t>(what_if));
}

std::string what_if_in_words(const WhatIfResult& trial) {
  const auto more = [&](const char* noun, const char* where = "") {
    return trial.amount == 1 ? fmt::format("one more {}{}", noun, where)
                             : fmt::format("{:g} more {}s{}", trial.amount, noun, where);
  };
  const double percent = 100 * trial.amount;
  switch (trial.relief) {
    case WhatIf::kAgvs:
      return more("AGV");
    case WhatIf::kStations:
      return more("station");
    case WhatIf::kPickSpeed:
      return fmt::format("{:g}% shorter picks", percent);
    case WhatIf::kBayPlaces:
      return more("place", " in each bay");
    case WhatIf::kChargers:
      return more("charger");
    case WhatIf::kChargingPower:
      return fmt::format("{:g} times the charging power", 1 + trial.amount);
    case WhatIf::kOpenOrders:
      return more("open order", " a station");
    case WhatIf::kRefillStations:
      return more("refill station");
    case WhatIf::kRefillSpeed:
      return fmt::format("{:g}% shorter refills", percent);
    case WhatIf::kWindow:
      return more("order", " in the window");
    case WhatIf::kTraffic:
      break;
  }
  return fmt::format("{:g}% less loss to traffic", percent);
}

}  // namespace fishbone
