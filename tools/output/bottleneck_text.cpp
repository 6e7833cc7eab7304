#include "tools/output/bottleneck_text.hpp"

#include <fmt/core.h>

#include <array>

namespace fishbone {
namespace {

std::string evidence_for(const Bottleneck& bottleneck) {
  const double percent = 100 * bottleneck.agv_share;
  const auto time_lost = [&](const char* verdict, const char* activity) {
    return fmt::format("{}: AGVs spend {:.0f}% of their time {}", verdict, percent, activity);
  };
  switch (bottleneck.symptom) {
    case Symptom::kRoomToSpare:
      return fmt::format("There is room to spare: AGVs are idle {:.0f}% of the time", percent);
    case Symptom::kChargersTaken:
      return fmt::format(
          "The chargers are the limit: they are taken {:.0f}% of the time, and AGVs spend {:.0f}% of theirs "
          "on charging",
          100 * bottleneck.charger_utilisation, percent);
    case Symptom::kBayPlacesHeld:
      return time_lost("The roads at the stations are the limit",
                       "waiting for places in the bays (layout.queue_places) that racks on the move hold");
    case Symptom::kQueuedAtStations:
      return time_lost("The stations are the limit", "queued at them");
    case Symptom::kHeldUpOnTheRoad:
      return time_lost("The aisles are the limit", "held up on the road");
    case Symptom::kWaitingForRacks:
      return time_lost("The most wanted racks are the limit", "waiting for a rack that another AGV has");
    case Symptom::kNoRackToFetch:
      return time_lost("The orders open at once (control.open_orders) are the limit",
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
  constexpr std::array kNames{"unknown",  "pickers", "fleet",       "aisles",
                              "chargers", "racks",   "open_orders", "load"};
  return kNames.at(static_cast<std::size_t>(resource));
}

std::string bottleneck_text(const Bottleneck& bottleneck) {
  if (bottleneck.symptom == Symptom::kRunTooShort) return "The run is too short to show a limit.";
  return fmt::format("{}; pickers work {:.0f}% of their shift.", evidence_for(bottleneck),
                     100 * bottleneck.station_utilisation);
}

}  // namespace fishbone
