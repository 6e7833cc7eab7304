#include "tools/output/bottleneck_text.hpp"

#include <fmt/format.h>

#include <array>

namespace fishbone {
namespace {

std::string evidence_for(const Bottleneck& bottleneck) {
  const double percent = 100 * bottleneck.agv_share;
  const auto time_lost = [&](const char* verdict, const char* activity) {
    std::string text = fmt::format("{}: AGVs spend {:.0f}% of their time {}", verdict, percent, activity);
    if (bottleneck.held_back_share < 0.005) return text;
    return fmt::format("{}, and {:.0f}% idle as the stations have enough racks due", text,
                       100 * bottleneck.held_back_share);
  };
  switch (bottleneck.symptom) {
    case Symptom::kRoomToSpare:
      return fmt::format("There is room to spare: AGVs are idle {:.0f}% of the time", percent);
    case Symptom::kChargersTaken:
      return fmt::format(
          "The chargers are the limit: they are taken {:.0f}% of the time, and AGVs spend {:.0f}% of theirs "
          "on charging",
          100 * bottleneck.charger_utilisation, percent);
    case Symptom::kChargingSlow:
      return time_lost("Charging is the limit", "charging");
    case Symptom::kStationLineFull:
      return time_lost("The station line is the limit", "queued behind racks that cannot get away");
    case Symptom::kBayPlacesHeld:
      return time_lost("The station line and its bays are the limit",
                       "waiting for places in the bays (layout.queue_places, or a map's queues) that racks "
                       "on the move hold");
    case Symptom::kQueuedAtStations:
      return time_lost("The stations are the limit", "queued at them");
    case Symptom::kHeldUpOnTheRoad:
      return time_lost("The aisles are the limit", "held up on the road");
    case Symptom::kWaitingForRacks:
      return time_lost("The most wanted racks are the limit", "waiting for a rack that another AGV has");
    case Symptom::kOneRackAlwaysPicked:
      return fmt::format(
          "One rack is the limit: it is being picked from {:.0f}% of the time, so spread its SKUs or give "
          "them copies",
          100 * bottleneck.busiest_rack_utilisation);
    case Symptom::kRefillStationsBusy:
      return fmt::format("The refill stations are the limit: they are at work {:.0f}% of their shift",
                         100 * bottleneck.refill_station_utilisation);
    case Symptom::kNoRackToFetch:
      return time_lost("The orders open at once (control.open_orders, and any control.window) are the limit",
                       "idle, with no further rack to fetch");
    case Symptom::kTooFewOrders:
      return time_lost("The orders are too few to keep the fleet busy", "idle");
    case Symptom::kFleetBusy:
      return fmt::format("The fleet is the limit: AGVs do useful work {:.0f}% of the time", percent);
    case Symptom::kRunTooShort:
    case Symptom::kPickersBusy:
      break;
  }
  return "The stations are the limit";
}

}  // namespace

std::string_view resource_name(Resource resource) {
  constexpr std::array kNames{"unknown", "pickers",     "fleet", "aisles",         "chargers",
                              "racks",   "open_orders", "load",  "refill_stations"};
  return kNames.at(static_cast<std::size_t>(resource));
}

std::string bottleneck_text(const Bottleneck& bottleneck) {
  if (bottleneck.symptom == Symptom::kRunTooShort) return "The run is too short to show a limit.";
  return fmt::format("{}; pickers work {:.0f}% of their shift.", evidence_for(bottleneck),
                     100 * bottleneck.station_utilisation);
}

std::string_view relief_name(Relief relief) {
  constexpr std::array kNames{
      "agvs",           "stations",    "pick_speed", "bay_places",      "chargers",
      "charging_power", "open_orders", "traffic",    "refill_stations", "refill_speed"};
  return kNames.at(static_cast<std::size_t>(relief));
}

std::string relief_in_words(const ReliefTrial& trial) {
  const auto more = [&](const char* noun, const char* where = "") {
    return trial.amount == 1 ? fmt::format("one more {}{}", noun, where)
                             : fmt::format("{:g} more {}s{}", trial.amount, noun, where);
  };
  const double percent = 100 * trial.amount;
  switch (trial.relief) {
    case Relief::kAgvs:
      return more("AGV");
    case Relief::kStations:
      return more("station");
    case Relief::kPickSpeed:
      return fmt::format("{:g}% shorter picks", percent);
    case Relief::kBayPlaces:
      return more("place", " in each bay");
    case Relief::kChargers:
      return more("charger");
    case Relief::kChargingPower:
      return fmt::format("{:g} times the charging power", 1 + trial.amount);
    case Relief::kOpenOrders:
      return more("open order", " a station");
    case Relief::kRefillStations:
      return more("refill station");
    case Relief::kRefillSpeed:
      return fmt::format("{:g}% shorter refills", percent);
    case Relief::kTraffic:
      break;
  }
  return fmt::format("{:g}% less loss to traffic", percent);
}

}  // namespace fishbone
