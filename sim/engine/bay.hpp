#pragma once

#include "sim/engine/bay_outlook.hpp"
#include "sim/engine/kernel.hpp"
#include "sim/engine/vehicle.hpp"

namespace fishbone {

/// What a bay must know of a rack that may set off from its slot before it has a place.
struct EarlyStart {
  /// The drive to the entry takes this long without traffic.
  Seconds way{};
  const VisitTimer& timer;
  /// This is asked each time that setting off is considered.
  std::function<bool()> is_allowed;
  /// This is called if a place comes free after the rack has set off, and before it has withdrawn.
  std::function<void()> on_admission;
};

/// The row of places at a station. An AGV's actor calls these in order; each returns when it is done.
/// This base ignores collisions: it has room for any number, and they wait on the pick place together.
class Bay {
 public:
  Bay(const Floor& floor, StationId station, const FleetSettings& fleet, Kernel& kernel);
  virtual ~Bay() = default;

  /// Waits for the right to drive to the entry. `holds_a_bay` says that the vehicle waits at the end of
  /// another bay.
  virtual void admit(Vehicle& /*vehicle*/, bool /*holds_a_bay*/) {}
  /// Does as admit(), and returns true. But where the picker would run out of racks that way, it returns
  /// false as soon as the vehicle should set off without a place.
  virtual bool admit_or_expect(Vehicle& /*vehicle*/, const EarlyStart& /*start*/) { return true; }
  /// Gives up waiting for a place. Returns false, and does nothing, if the vehicle has one by now.
  virtual bool withdraw(const Vehicle& /*vehicle*/) { return false; }
  /// Returns whether admit() would return at once.
  virtual bool has_free_place() const { return true; }
  /// Returns the place of the bay at which an admitted vehicle is to enter it.
  virtual std::size_t entry_of(const Vehicle& /*vehicle*/) const { return short_cut_; }
  /// Drives the vehicle from the entry to the pick place.
  virtual void drive_to_pick_place(Vehicle& vehicle);
  virtual void drive_to_last_place(Vehicle& vehicle);
  /// Tells the bay that the vehicle's next leg takes it off the last place by the time `clear`.
  virtual void leave(Seconds /*clear*/) {}

  /// Returns how long a vehicle at the entry would take to reach the pick place if the bay were empty.
  Seconds free_time_to_pick_place(const Vehicle& vehicle) const;

 protected:
  /// Sets the vehicle off now from one place to another. It does not wait for the arrival.
  void move(Vehicle& vehicle, std::size_t from_place, std::size_t to_place);

  StationId station() const { return station_; }
  std::size_t pick_place() const { return pick_place_; }
  std::size_t short_cut() const { return short_cut_; }
  /// Returns the first corner after a place, or the last place.
  std::size_t next_stop(std::size_t place) const { return next_stop_[place]; }
  bool is_corner(std::size_t place) const { return place > 0 && next_stop_[place - 1] == place; }
  /// Returns when the vehicle that was moved last will be one place on.
  Seconds time_one_place_on() const;
  std::size_t last_place() const { return places_.size() - 1; }
  Kernel& kernel() const { return kernel_; }

 private:
  Run run_between(std::size_t from_place, std::size_t to_place, const Vehicle& vehicle) const;
  void plan_move(const Vehicle& vehicle, std::size_t from_place, std::size_t to_place, Leg& leg) const;

  StationId station_;
  std::vector<Point> places_;
  std::size_t pick_place_;
  std::size_t short_cut_;
  std::vector<std::size_t> next_stop_;
  /// These lead from each place to the next.
  std::vector<double> headings_;
  /// Every vehicle in a bay carries a rack.
  FleetSettings fleet_;
  Kernel& kernel_;
  Leg leg_;
};

}  // namespace fishbone
