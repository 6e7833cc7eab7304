#include "tools/run/bottleneck.hpp"

#include <fmt/core.h>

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

/// A way for AGVs to lose time, and what it says of the limit.
struct TimeLoss {
  double share = 0;
  const char* name;
  const char* verdict;
  const char* activity;
};

/// Racks on their way in or out hold places in a bay too. If pickers then stand idle while AGVs wait for a
/// place, more pickers would not help.
TimeLoss queuing_loss(Runs runs, int agvs) {
  const double queued = mean_of(runs, "agv_queued_share");
  const double lines_a_visit = std::max(1.0, mean_of(runs, "lines_per_visit"));
  const double agvs_in_queues = mean_of(runs, "lines_per_hour") / lines_a_visit *
                                Hours(Seconds(mean_of(runs, "queue_wait_mean_s"))).count();
  if (mean_of(runs, "station_utilisation") < kWellSupplied && agvs_in_queues < queued * agvs / 2) {
    return {queued, "aisles", "The roads at the stations are the limit",
            "waiting for places in the bays (layout.queue_places) that racks on the move hold"};
  }
  return {queued, "pickers", "The stations are the limit", "queued at them"};
}

std::array<TimeLoss, 4> time_losses(Runs runs, const SimulationSettings& settings) {
  const double idle = mean_of(runs, "agv_idle_share");
  return {{queuing_loss(runs, settings.fleet.agvs),
           {mean_of(runs, "agv_blocked_share") + mean_of(runs, "agv_broken_share"), "aisles",
            "The aisles are the limit", "held up on the road"},
           {mean_of(runs, "agv_rack_wait_share"), "racks", "The most wanted racks are the limit",
            "waiting for a rack that another AGV has"},
           settings.control.mode == Mode::kPooled
               ? TimeLoss{idle, "open_orders", "The orders open at once (control.open_orders) are the limit",
                          "idle, with no further rack to fetch"}
               : TimeLoss{idle, "load", "The orders are too few to keep the fleet busy", "idle"}}};
}

}  // namespace

Bottleneck find_bottleneck(Runs runs, const SimulationSettings& settings) {
  if (!estimate_of(runs, "agv_idle_share")) return {"unknown", "The run is too short to show a limit."};
  const double picking = mean_of(runs, "station_utilisation");
  const double idle = mean_of(runs, "agv_idle_share");
  const double charging = mean_of(runs, "agv_charging_share");
  const double chargers_taken = mean_of(runs, "charger_utilisation");
  const auto finding = [&](const char* name, const std::string& evidence) {
    return Bottleneck{name, fmt::format("{}; pickers work {:.0f}% of their shift.", evidence, 100 * picking)};
  };

  if (picking >= kFullyUsed) return finding("pickers", "The stations are the limit");
  if (!is_saturated(runs, settings.load) && idle >= 1 - kFullyUsed) {
    return finding("load",
                   fmt::format("There is room to spare: AGVs are idle {:.0f}% of the time", 100 * idle));
  }
  if (chargers_taken >= kFullyUsed && charging >= kMuchCharging) {
    return finding("chargers",
                   fmt::format("The chargers are the limit: they are taken {:.0f}% of the time, and "
                               "AGVs spend {:.0f}% of theirs on charging",
                               100 * chargers_taken, 100 * charging));
  }
  const std::array<TimeLoss, 4> losses = time_losses(runs, settings);
  double lost = 0;
  for (const TimeLoss& loss : losses) lost += loss.share;
  const TimeLoss worst = std::ranges::max(losses, {}, &TimeLoss::share);
  if (lost >= kMuchTimeLost) {
    return finding(worst.name, fmt::format("{}: AGVs spend {:.0f}% of their time {}", worst.verdict,
                                           100 * worst.share, worst.activity));
  }
  return finding("fleet", fmt::format("The fleet is the limit: AGVs do useful work {:.0f}% of the time",
                                      100 * (1 - lost)));
}

}  // namespace fishbone
