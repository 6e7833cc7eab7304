#pragma once

#include <optional>
#include <span>
#include <vector>

#include "sim/traffic/leg.hpp"
#include "sim/warehouse/cell_grid.hpp"

namespace fishbone {

/// Records which AGV has which lattice cell when. An AGV books every cell that its square footprint touches,
/// for as long as it touches it. No cell is booked twice at once, so footprints never overlap, at any angle.
class Timetable {
 public:
  Timetable(const Floor& floor, double footprint_m);

  /// Books the cell of an AGV that stands at a lattice point from the start.
  void park(Point at);

  /// Delays the runs of `leg` as little as the earlier bookings allow, and books it, with its last cell for
  /// `stay` more (kNever parks the AGV there). This ends the AGV's parking at the leg's start. The leg must
  /// not touch the cell of another parked AGV. Legs must be booked in the order of their start times.
  void book(Leg& leg, Seconds stay);

  /// Does as book(), but books nothing. `leg` must have a run.
  void schedule(Leg& leg, Seconds stay);

  /// A time at which a run can be driven.
  struct Passage {
    Seconds depart;
    /// From the run's arrival until this time, its end is free.
    Seconds free_until = kNever;
    /// After that, its end is not free again before this time.
    Seconds free_again = kNever;
  };
  /// Returns the first passage from `run.depart` to `latest` after which the AGV can stand for `stay`. It
  /// books nothing.
  std::optional<Passage> first_passage(const Run& run, Seconds latest, Seconds stay);

  /// Some of a leg's bookings, each named by its cell and the time at which it starts.
  using Reservation = std::vector<std::pair<CellId, Seconds>>;
  /// Returns the bookings of the runs from `first_run` on. `leg` must be the one that was booked last.
  Reservation reservation_from(const Leg& leg, std::size_t first_run) const;
  /// Gives up bookings that have not begun.
  void cancel(const Reservation& reservation);

 private:
  struct Booking {
    Seconds from;
    Seconds to;
  };
  /// A cell that a run touches, with times from the run's departure.
  struct Touch {
    CellId cell;
    bool ends_here = false;
    Seconds enter{};
    Seconds leave{};
    /// From the departure that was last cleared, the cell is free until this time. Departures only rise, so
    /// its bookings need not be read again while the touch ends by then.
    mutable Seconds free_until = -kNever;

    Seconds last_moment(Seconds depart, Seconds stands) const;
  };

  void add_touches(const Run& run);
  void prefetch_bookings() const;
  std::span<const Touch> touches_of(std::size_t run) const {
    return std::span(touches_).subspan(first_touch_[run], first_touch_[run + 1] - first_touch_[run]);
  }
  Seconds cleared_by_bookings(const Touch& touch, Seconds depart, Seconds stands) const;
  Seconds cleared_for(const Touch& touch, Seconds depart, Seconds stands) const;
  void clear_run(Leg& leg, std::size_t run, Seconds stay) const;
  bool may_stand_after(const Leg& leg, std::size_t run, Seconds stay) const;
  void delay_until_free(Leg& leg, Seconds stay) const;
  void enter(CellId cell, Booking booking, Seconds now);

  CellGrid grid_;
  /// How near, in cells, the centres of an AGV and of a cell are when they touch.
  double reach_;
  /// Sorted by time.
  IdVector<CellId, std::vector<Booking>> bookings_;
  /// Of the leg being booked: run k has the touches from first_touch_[k] to first_touch_[k + 1].
  std::vector<Touch> touches_;
  std::vector<std::size_t> first_touch_;
};

}  // namespace fishbone
