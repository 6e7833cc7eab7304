#pragma once

#include <array>
#include <cstddef>

#include "sim/warehouse/units.hpp"

namespace fishbone {

/// What an AGV spends its time on. Turning, lifting and dropping count as driving.
enum class Activity { kEmpty, kLoaded, kPicking, kQueued, kBlocked, kRackWait, kCharging, kBroken, kIdle };

/// Holds one `T` for each activity.
template <class T>
struct PerActivity {
  std::array<T, static_cast<std::size_t>(Activity::kIdle) + 1> items{};

  T& operator[](Activity activity) { return items[static_cast<std::size_t>(activity)]; }
  const T& operator[](Activity activity) const { return items[static_cast<std::size_t>(activity)]; }
};

/// The state of a run at the moment that a line is picked. Counts and times are sums up to that moment, and
/// only differences between checkpoints mean anything.
struct Checkpoint {
  Seconds time{};
  Seconds working_time{};
  double lines = 0;
  double rack_moves = 0;
  double energy_used_wh = 0;
  /// These two are levels: the energy in all batteries, and the refills that the bins have been emptied
  /// towards.
  double energy_wh = 0;
  double refills_owed = 0;
  /// These count only time on shift. The last three are means over the stations or the chargers.
  PerActivity<Seconds> agv_time;
  Seconds picker_busy{};
  Seconds racks_queued{};
  Seconds charger_taken{};
  /// In planned mode, this is the share of stations that want no further rack at the moment.
  double stations_supplied = 0;
  /// This is the longest time on shift that any one rack has spent at the pickers.
  Seconds busiest_rack_held{};
  /// This is the mean time on shift that a refill station has been at work.
  Seconds refill_station_busy{};
};

}  // namespace fishbone
