#include "sim/engine/stations.hpp"

#include "sim/engine/single_file_bay.hpp"

namespace fishbone {

Stations::Stations(const Floor& floor, const SimulationSettings& settings, Kernel& kernel,
                   Dispatcher& dispatcher, StationStats& stats, const Picker::JobTimer& timer)
    : kernel_(kernel), dispatcher_(dispatcher), stats_(stats), waits_for_(floor.all_stations().size()) {
  for (const StationId station : floor.all_stations()) {
    if (settings.control.collisions == Collisions::kAvoid) {
      bays_.push_back(std::make_unique<SingleFileBay>(floor, station, settings.fleet, kernel));
    } else {
      bays_.push_back(std::make_unique<Bay>(floor, station, settings.fleet, kernel));
    }
    pickers_.emplace_back(station, kernel, dispatcher, stats, timer);
  }
}

bool Stations::admit_from_bay(StationId last, StationId next, Vehicle& vehicle) {
  if (!bay(next).has_free_place()) {
    for (StationId blocked = next; blocked.valid(); blocked = waits_for_[blocked]) {
      if (blocked == last) return false;
    }
    waits_for_[last] = next;
  }
  bay(next).admit(vehicle, true);
  waits_for_[last] = {};
  return true;
}

void Stations::pass_through(StationId station, Vehicle& vehicle) {
  kernel_.sleep_until(vehicle.ready());
  dispatcher_.rack_arrived(vehicle.rack(), station);
  stats_.rack_queued(station, kernel_.now() + bay(station).free_time_to_pick_place(vehicle));
  bay(station).drive_to_pick_place(vehicle);
  pickers_[station.index()].be_served(vehicle);
  bay(station).drive_to_last_place(vehicle);
}

}  // namespace fishbone
