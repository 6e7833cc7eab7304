#pragma once

#include "sim/engine/settings.hpp"
#include "sim/stats/fleet_stats.hpp"

namespace fishbone {

/// One AGV's charge. While batteries are switched off it is never low and counts nothing.
class Battery {
 public:
  /// `stagger`, from 0 to 1, sets the starting level between `charge_below` and `charge_to`, so that the
  /// fleet does not run low all at once.
  Battery(const BatterySettings& settings, const ShiftCalendar& shifts, double stagger);

  void draw(Activity activity, Seconds from, Seconds to);
  void charge(Seconds time);

  bool is_low() const {
    return settings_.enabled && level_wh_ < settings_.charge_below * settings_.capacity_wh;
  }
  /// Returns whether the level has fallen more than a quarter of the way from `charge_to` to `charge_below`.
  /// It is always false unless the policy is `opportunity`.
  bool is_worth_topping_up() const;
  /// Returns how long it takes to charge from the present level to `charge_to`.
  Seconds time_to_charge() const;

  double level_wh() const { return level_wh_; }
  double start_wh() const { return start_wh_; }
  double used_wh() const { return used_wh_; }
  double charged_wh() const { return charged_wh_; }
  /// Returns how often the battery ran flat. A flat AGV drives on, so that the run can end and report it.
  int times_flat() const { return times_flat_; }

 private:
  const BatterySettings& settings_;
  const ShiftCalendar& shifts_;
  double start_wh_;
  double level_wh_;
  double used_wh_ = 0;
  double charged_wh_ = 0;
  int times_flat_ = 0;
};

}  // namespace fishbone
