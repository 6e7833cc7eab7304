#include "sim/engine/battery.hpp"

namespace fishbone {

Battery::Battery(const BatterySettings& settings, const ShiftCalendar& shifts, double stagger)
    : settings_(settings),
      shifts_(shifts),
      start_wh_(settings.enabled
                    ? settings.capacity_wh * std::lerp(settings.charge_below, settings.charge_to, stagger)
                    : 0),
      level_wh_(start_wh_) {}

void Battery::draw(Activity activity, Seconds from, Seconds to) {
  if (!settings_.enabled) return;
  double energy_wh = 0;
  switch (activity) {
    case Activity::kEmpty:
      energy_wh = settings_.empty_w * Hours(to - from).count();
      break;
    case Activity::kLoaded:
      energy_wh = settings_.loaded_w * Hours(to - from).count();
      break;
    case Activity::kPicking:
    case Activity::kQueued:
    case Activity::kBlocked:
    case Activity::kRackWait:
      // A site does not leave its AGVs running overnight.
      energy_wh = settings_.standing_w * Hours(shifts_.working_time(from, to)).count();
      break;
    case Activity::kCharging:
    case Activity::kBroken:
    case Activity::kIdle:
      break;
  }
  if (level_wh_ >= 0 && level_wh_ < energy_wh) ++times_flat_;
  level_wh_ -= energy_wh;
  used_wh_ += energy_wh;
}

void Battery::charge(Seconds time) {
  const double energy_wh = settings_.charge_w * Hours(time).count();
  level_wh_ += energy_wh;
  charged_wh_ += energy_wh;
}

bool Battery::is_worth_topping_up() const {
  return settings_.enabled && settings_.policy == ChargingPolicy::kOpportunity &&
         level_wh_ < settings_.capacity_wh * std::lerp(settings_.charge_to, settings_.charge_below, 0.25);
}

Seconds Battery::time_to_charge() const {
  return Hours(std::max(0.0, settings_.charge_to * settings_.capacity_wh - level_wh_) / settings_.charge_w);
}

}  // namespace fishbone
