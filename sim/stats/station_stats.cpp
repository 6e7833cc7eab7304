#include "sim/stats/station_stats.hpp"

namespace fishbone {
namespace {

constexpr std::size_t kSeriesSteps = 256;

}  // namespace

StationStats::StationStats(std::size_t stations, Window window, const ShiftCalendar& shifts)
    : StationStats(stations, 0, window, shifts) {}

StationStats::StationStats(std::size_t stations, std::size_t refill_stations, Window window,
                           const ShiftCalendar& shifts)
    : window_(window),
      shifts_(shifts),
      stations_(stations, Watch{.work = std::vector<Seconds>(kSeriesSteps)}),
      refills_began_(refill_stations) {}

void StationStats::widen_steps_to_hold(Seconds time) {
  for (; time >= step_ * kSeriesSteps; step_ *= 2) {
    for (Watch& watch : stations_) {
      for (std::size_t i = 0; i < kSeriesSteps; ++i) {
        watch.work[i] = 2 * i < kSeriesSteps ? watch.work[2 * i] + watch.work[2 * i + 1] : Seconds{};
      }
    }
  }
}

void StationStats::add_to_series(Watch& watch, Seconds from, Seconds to) {
  widen_steps_to_hold(to);
  for (auto step = static_cast<std::size_t>(from / step_); step_ * step < to; ++step) {
    const Window part = Window{step_ * step, step_ * (step + 1)}.clip(from, to);
    watch.work[step] += shifts_.working_time(part.from, part.to);
  }
}

void StationStats::catch_up(Watch& watch, Seconds now) {
  const Window part = window_.clip(watch.since, now);
  if (watch.serving) {
    busy_ += shifts_.working_time(part.from, part.to);
    add_to_series(watch, watch.since, now);
  } else if (watch.open_orders > 0) {
    starved_ += shifts_.working_time(part.from, part.to);
  }
  watch.since = now;
}

void StationStats::order_opened(StationId station, Seconds now) {
  catch_up(stations_[station], now);
  ++stations_[station].open_orders;
}

void StationStats::order_closed(StationId station, Seconds now) {
  catch_up(stations_[station], now);
  --stations_[station].open_orders;
}

void StationStats::visit_began(StationId station, Seconds now) {
  if (is_for_refills(station)) {
    refill_began(station) = now;
    return;
  }
  Watch& watch = stations_[station];
  catch_up(watch, now);
  watch.serving = true;
  const Seconds due = std::min(watch.queue.front(), now);
  const Window queued = window_.clip(due, now);
  queued_ += queued.length();
  queued_on_shift_ += shifts_.working_time(queued.from, queued.to);
  if (window_.contains(now)) {
    constexpr Seconds kNoWait{1e-3};
    waits_ += now - due;
    ++waits_counted_;
    // A queue is longest just before a rack leaves it.
    const auto waiting =
        std::ranges::partition_point(watch.queue, [&](Seconds time) { return time < now - kNoWait; });
    longest_queue_ = std::max(longest_queue_, waiting - watch.queue.begin());
  }
  watch.queue.pop_front();
}

void StationStats::visit_ended(StationId station, Seconds now, int lines) {
  end_ = now;
  if (is_for_refills(station)) {
    const Window part = window_.clip(refill_began(station), now);
    refilling_ += shifts_.working_time(part.from, part.to) / refills_began_.size();
    return;
  }
  catch_up(stations_[station], now);
  stations_[station].serving = false;
  if (!std::exchange(stations_[station].has_picked_a_part, false) && lines == 0) return;
  ++all_visits_;
  if (!window_.contains(now)) return;
  ++visits_;
  lines_of_visits_ += lines;
}

void StationStats::line_picked(Seconds now) {
  ++all_lines_;
  if (window_.contains(now)) ++lines_;
}

void StationStats::units_picked(double units, Seconds now) {
  if (window_.contains(now)) units_ += units;
}

void StationStats::rack_held(RackId rack, Seconds from, Seconds to) {
  if (rack.index() >= held_.size()) held_.resize(rack.index() + 1);
  const Window part = window_.clip(from, to);
  longest_held_ = std::max(longest_held_, held_[rack] += shifts_.working_time(part.from, part.to));
}

void StationStats::part_picked(StationId station) {
  stations_[station].has_picked_a_part = true;
  ++parts_;
}

void StationStats::add_to(Checkpoint& checkpoint) const {
  checkpoint.picker_busy = busy_ / stations_.size();
  checkpoint.refill_station_busy = refilling_;
  checkpoint.busiest_rack_held = longest_held_;
  checkpoint.racks_queued = queued_on_shift_ / stations_.size();
}

void StationStats::report(Seconds end, ReplicationResult& result) {
  for (Watch& watch : stations_) catch_up(watch, end);
  const Window window = window_.clip(Seconds{}, end);
  const auto count = static_cast<double>(stations_.size());
  const double on_shift = count * shifts_.working_time(window.from, window.to).count();
  using enum MeasureId;
  result.record(kLinesPicked, all_lines_);
  result.record(kStationVisits, all_visits_);
  result.record(kRacksTurnedBack, turned_back_);
  result.record(kPartPicks, parts_);
  result.record(kLinesPerHour, per_hour(lines_, window.length()));
  result.record(kUnitsPerHour, per_hour(units_, window.length()));
  result.record(kLinesPerVisit, ratio(lines_of_visits_, visits_));
  result.record(kStationUtilisation, ratio(busy_.count(), on_shift));
  result.record(kBusiestRackUtilisation, ratio(longest_held_.count(), on_shift / count));
  result.record(kRefillStationUtilisation,
                ratio(refilling_.count(), refills_began_.empty() ? 0 : on_shift / count));
  result.record(kStationStarvation, ratio(starved_.count(), on_shift));
  result.record(kQueueLengthMean, ratio(queued_.count(), count * window.length().count()));
  result.record(kQueueLengthMax, static_cast<double>(longest_queue_));
  result.record(kQueueWaitMean, ratio(waits_.count(), waits_counted_));
  widen_steps_to_hold(end);
  result.station_step = step_;
  for (const Watch& watch : stations_) {
    std::vector<double>& shares = result.station_use.emplace_back();
    for (std::size_t step = 0; step_ * step < end; ++step) {
      shares.push_back(watch.work[step] / std::min(step_, end - step_ * step));
    }
  }
}

}  // namespace fishbone
