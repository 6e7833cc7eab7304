#include "sim/traffic/timetable.hpp"

#include <algorithm>
#include <stdexcept>

namespace fishbone {
namespace {

// Bookings that overlap by less than this only meet: rounding must not look like a conflict.
constexpr Seconds kRounding{1e-6};

/// Along one axis, in cells: where a run starts and how far it moves for each metre driven.
struct AxisMotion {
  AxisMotion(double from, double to, double metres)
      : start(from), rate((to - from) / metres), inverse(std::abs(rate) > 1e-12 ? 1 / rate : 0) {}

  struct Span {
    double low;
    double high;
  };

  /// The part of `metres` during which the centre is within `reach` of `line`.
  Span near(int line, double reach, Span metres) const {
    if (inverse == 0) return metres;
    const double middle = (line - start) * inverse;
    const double half = reach * std::abs(inverse);
    return {std::max(metres.low, middle - half), std::min(metres.high, middle + half)};
  }

  /// The first and last line within `reach` during `metres`. Truncation rounds down, as none is negative.
  std::pair<int, int> lines(double reach, Span metres) const {
    const double a = start + rate * metres.low;
    const double b = start + rate * metres.high;
    return {static_cast<int>(std::min(a, b) - reach + 1), static_cast<int>(std::max(a, b) + reach)};
  }

  double start;
  double rate;
  double inverse;
};

Seconds stands_until(const Leg& leg, std::size_t run, Seconds stay) {
  return run + 1 < leg.runs.size() ? leg.runs[run + 1].depart : leg.end() + stay;
}

}  // namespace

Timetable::Timetable(const Floor& floor, double footprint_m)
    : grid_(floor),
      // A footprint as large as a cell must not book the neighbours that it only borders.
      reach_(std::min(0.5 + footprint_m / floor.pitch_m / 2, 1 - 1e-6)),
      bookings_(grid_.size()) {}

void Timetable::park(Point at) {
  enter(grid_.cell_at(at), {Seconds{}, kNever}, Seconds{});
}

void Timetable::add_touches(const Run& run) {
  const SpeedProfile profile = run.profile;
  const double metres = profile.metres();
  const Point from = grid_.local(run.stretch.from);
  const Point to = grid_.local(run.stretch.to);
  const AxisMotion x(from.x, to.x, metres);
  const AxisMotion y(from.y, to.y, metres);
  const auto [first_column, last_column] = x.lines(reach_, {0, metres});
  const auto add = [&](int column, int row, AxisMotion::Span span) {
    if (span.low >= span.high) return;
    // Filled in place, as a copy from the stack would wait for each of its parts.
    Touch& touch = touches_.emplace_back();
    touch.cell = grid_.id(column, row);
    touch.ends_here = span.high >= metres;
    touch.enter = profile.time_at(span.low);
    touch.leave = profile.time_at(span.high);
    __builtin_prefetch(&bookings_[touch.cell]);
  };
  const auto rows_of_run = y.lines(reach_, {0, metres});
  if (y.inverse == 0 && rows_of_run.first == rows_of_run.second) {
    for (int column = first_column; column <= last_column; ++column)
      add(column, rows_of_run.first, x.near(column, reach_, {0, metres}));
    return;
  }
  for (int column = first_column; column <= last_column; ++column) {
    const AxisMotion::Span in_column = x.near(column, reach_, {0, metres});
    const auto [first_row, last_row] = y.inverse == 0 ? rows_of_run : y.lines(reach_, in_column);
    for (int row = first_row; row <= last_row; ++row) add(column, row, y.near(row, reach_, in_column));
  }
}

/// A large floor's bookings are seldom in the cache. Asked for together, they come side by side.
void Timetable::prefetch_bookings() const {
  constexpr std::size_t kCellsThatFitTheCache = 4096;
  if (grid_.size() <= kCellsThatFitTheCache) return;
  for (const Touch& touch : touches_) {
    const std::vector<Booking>& list = bookings_[touch.cell];
    __builtin_prefetch(list.data() + list.size() / 2);
    __builtin_prefetch(list.data() + list.size());
  }
}

/// The earliest departure from `depart` on that gets a touch past the bookings of its cell. Where the run
/// ends on the cell, the AGV stands there until `stands` or, if later, until it arrives.
Seconds Timetable::cleared_by_bookings(const Touch& touch, Seconds depart, Seconds stands) const {
  const std::vector<Booking>& list = bookings_[touch.cell];
  const Seconds enters = depart + touch.enter + kRounding;
  if (list.empty() || list.back().to <= enters) {
    touch.free_until = kNever;
    return depart;
  }
  // A bisection without branches, which no processor could predict.
  auto booking = list.begin();
  for (std::ptrdiff_t count = std::ssize(list); count > 1; count -= count / 2)
    booking += booking[count / 2 - 1].to <= enters ? count / 2 : 0;
  for (; booking != list.end() && booking->from < touch.last_moment(depart, stands); ++booking) {
    depart = std::max(depart, booking->to - touch.enter);
    if (depart == kNever) throw std::logic_error("a route runs through a parked AGV");
  }
  touch.free_until = booking == list.end() ? kNever : booking->from;
  return depart;
}

Seconds Timetable::Touch::last_moment(Seconds depart, Seconds stands) const {
  return (ends_here ? std::max(stands, depart + leave) : depart + leave) - kRounding;
}

/// The same, but without reading the bookings where the touch is known to be free.
inline Seconds Timetable::cleared_for(const Touch& touch, Seconds depart, Seconds stands) const {
  const bool is_known_free = touch.last_moment(depart, stands) <= touch.free_until;
  return is_known_free ? depart : cleared_by_bookings(touch, depart, stands);
}

/// Goes round the run's touches until all are clear at one departure.
void Timetable::clear_run(Leg& leg, std::size_t run, Seconds stay) const {
  const std::span<const Touch> touches = touches_of(run);
  const Seconds stands = stands_until(leg, run, stay);
  Seconds depart = leg.runs[run].depart;
  for (std::size_t index = 0, clear = 0; clear < touches.size(); ++clear) {
    const Seconds later = cleared_for(touches[index], depart, stands);
    if (later != depart) clear = 0;
    depart = later;
    if (++index == touches.size()) index = 0;
  }
  if (depart != leg.runs[run].depart) leg.delay(run, depart);
}

bool Timetable::may_stand_after(const Leg& leg, std::size_t run, Seconds stay) const {
  const Seconds depart = leg.runs[run].depart;
  const Seconds stands = stands_until(leg, run, stay);
  return std::ranges::all_of(touches_of(run), [&](const Touch& touch) {
    // The run does not yet leave at the later time that a copy may learn of.
    return !touch.ends_here || cleared_for(Touch(touch), depart, stands) == depart;
  });
}

/// Departures only ever rise, and each rise is forced: the AGV cannot leave a cell sooner, so it must enter
/// after the booking in its way. What remains is therefore the earliest schedule for this route.
void Timetable::delay_until_free(Leg& leg, Seconds stay) const {
  for (std::size_t run = 0; run < leg.runs.size();) {
    const Seconds before = leg.runs[run].depart;
    clear_run(leg, run, stay);
    // A delay makes the AGV stand longer before the run, and until later after it.
    const bool delayed = leg.runs[run].depart != before;
    if (run > 0 && delayed && !may_stand_after(leg, run - 1, stay)) {
      --run;
    } else if (!delayed || may_stand_after(leg, run, stay)) {
      ++run;
    }
  }
}

std::optional<Timetable::Passage> Timetable::first_passage(const Run& run, Seconds latest, Seconds stay) {
  touches_.clear();
  add_touches(run);
  prefetch_bookings();
  Passage passage{run.depart};
  const Seconds needed = run.profile.duration() + stay;
  for (std::size_t index = 0, clear = 0; clear < touches_.size(); ++clear) {
    const Touch& touch = touches_[index];
    const Seconds stands = passage.depart + needed;
    const Seconds later = cleared_for(touch, passage.depart, stands);
    if (later != passage.depart) {
      if (later > latest) return std::nullopt;
      passage.depart = later;
      clear = 0;
    }
    if (++index == touches_.size()) index = 0;
  }
  const Seconds arrive = passage.depart + run.profile.duration();
  for (const Touch& touch : touches_) {
    if (!touch.ends_here) continue;
    const std::vector<Booking>& list = bookings_[touch.cell];
    const auto next =
        std::ranges::partition_point(list, [&](const Booking& booking) { return booking.to <= arrive; });
    if (next != list.end() && next->from < passage.free_until)
      passage = {passage.depart, next->from, next->to};
  }
  return passage;
}

void Timetable::enter(CellId cell, Booking booking, Seconds now) {
  std::vector<Booking>& list = bookings_[cell];
  // Bookings that are over do no harm, so they are swept out in batches, when the list would have to grow.
  if (list.size() == list.capacity()) {
    list.erase(list.begin(), std::ranges::find_if(list, [&](const Booking& old) { return old.to > now; }));
  }
  list.emplace_back();
  auto place = std::prev(list.end());
  for (; place != list.begin() && std::prev(place)->from > booking.from; --place) *place = *std::prev(place);
  *place = booking;
}

void Timetable::schedule(Leg& leg, Seconds stay) {
  std::vector<Booking>& at_origin = bookings_[grid_.cell_at(leg.runs.front().stretch.from)];
  if (!at_origin.empty() && at_origin.back().to == kNever) at_origin.pop_back();
  touches_.clear();
  first_touch_.assign(1, 0);
  for (const Run& run : leg.runs) {
    add_touches(run);
    first_touch_.push_back(touches_.size());
  }
  prefetch_bookings();
  delay_until_free(leg, stay);
}

void Timetable::book(Leg& leg, Seconds stay) {
  if (leg.runs.empty()) return;
  schedule(leg, stay);
  enter(grid_.cell_at(leg.runs.front().stretch.from), {leg.start, leg.runs.front().depart}, leg.start);
  for (std::size_t run = 0; run < leg.runs.size(); ++run) {
    const Seconds depart = leg.runs[run].depart;
    for (const Touch& touch : touches_of(run)) {
      const Seconds leave = touch.ends_here ? stands_until(leg, run, stay) : depart + touch.leave;
      enter(touch.cell, {depart + touch.enter, leave}, leg.start);
    }
  }
}

Timetable::Reservation Timetable::reservation_from(const Leg& leg, std::size_t first_run) const {
  Reservation reservation;
  reservation.reserve(touches_.size() - first_touch_[first_run]);
  for (std::size_t run = first_run; run < leg.runs.size(); ++run) {
    for (const Touch& touch : touches_of(run))
      reservation.emplace_back(touch.cell, leg.runs[run].depart + touch.enter);
  }
  return reservation;
}

void Timetable::cancel(const Reservation& reservation) {
  for (const auto& [cell, from] : reservation) {
    std::vector<Booking>& list = bookings_[cell];
    // A way back lies far ahead, and so near the end.
    const auto booking = std::ranges::find(list.rbegin(), list.rend(), from, &Booking::from);
    if (booking == list.rend()) throw std::logic_error("a booking was lost before it began");
    list.erase(std::prev(booking.base()));
  }
}

}  // namespace fishbone
