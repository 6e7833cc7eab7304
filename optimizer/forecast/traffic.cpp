#include "optimizer/forecast/traffic.hpp"

#include <algorithm>
#include <cmath>

#include "optimizer/support/tally.hpp"
#include "sim/warehouse/cell_grid.hpp"
#include "sim/warehouse/shortest_paths.hpp"

namespace fishbone::forecasting {
namespace {

constexpr std::size_t kSample = 128;

using RunId = Id<struct SampledRunTag>;
using LegId = Id<struct SampledLegTag>;

/// A run takes up a cell between these times, which count from its start.
struct Touch {
  CellId cell;
  RunId run;
  double enter_s = 0;
  double leave_s = 0;
};

/// The loaded legs of some trips, with the cells that their runs take up.
class SampledLegs {
 public:
  SampledLegs(const Floor& floor, const ForecastFleet& fleet) : floor_(floor), fleet_(fleet), grid_(floor) {}

  /// `from` is valid for a leg that leaves a station.
  void add(std::span<const Edge> pieces, StationId from) {
    const LegId leg = from_.add(from);
    for (std::size_t first = 0, last = 0; last < pieces.size(); ++last) {
      if (last + 1 < pieces.size() && std::abs(pieces[last + 1].heading - pieces[last].heading) < 1e-3)
        continue;
      add_run(leg, floor_.nodes[pieces[first].from].at, floor_.nodes[pieces[last].to].at);
      first = last + 1;
    }
  }

  /// For each run, the sum of the spans for which other legs bar it, and the sum of their squares.
  struct Barred {
    double sum_s = 0;
    double squares = 0;
  };
  /// Two legs that have met once keep their distance afterwards, so only the longest of their spans counts.
  IdVector<RunId, Barred> barred() const {
    std::vector<Touch> by_cell = touches_;
    std::ranges::stable_sort(by_cell, {}, &Touch::cell);
    IdVector<RunId, Barred> sums(leg_of_.size());
    IdVector<RunId, std::pair<double, double>> offsets(leg_of_.size());
    Tally<RunId, int> met(leg_of_.size());
    IdVector<LegId, std::pair<double, RunId>> longest(from_.size());
    for (auto own = touches_.begin(); own != touches_.end(); ++own) {
      const LegId leg = leg_of_[own->run];
      for (auto other = std::ranges::lower_bound(by_cell, own->cell, {}, &Touch::cell);
           other != by_cell.end() && other->cell == own->cell; ++other) {
        if (!may_meet(leg, leg_of_[other->run])) continue;
        const std::pair barred(other->enter_s - own->leave_s, other->leave_s - own->enter_s);
        auto& [low, high] = offsets[other->run];
        if (met[other->run] == 0) offsets[other->run] = barred;
        low = std::min(low, barred.first);
        high = std::max(high, barred.second);
        met.add(other->run, 1);
      }
      const auto next = std::next(own);
      if (next != touches_.end() && next->run == own->run) continue;
      for (const RunId other : met.keys()) {
        auto& of_leg = longest[leg_of_[other]];
        if (const double span = offsets[other].second - offsets[other].first; span > of_leg.first)
          of_leg = {span, own->run};
      }
      met.clear();
      if (next != touches_.end() && leg_of_[next->run] == leg) continue;
      for (auto& [span, run] : longest) {
        if (span > 0) sums[run] = {sums[run].sum_s + span, sums[run].squares + span * span};
        span = 0;
      }
    }
    return sums;
  }

 private:
  /// A trip has two legs. Racks leave a station one after the other.
  bool may_meet(LegId one, LegId other) const {
    return one.index() / 2 != other.index() / 2 && !(from_[one].valid() && from_[one] == from_[other]);
  }

  double time_at(double metres, double of_run) const {
    const double peak = std::min(fleet_.loaded_mps, std::sqrt(of_run * fleet_.accel_mps2));
    const double ramp = peak * peak / (2 * fleet_.accel_mps2);
    if (metres <= ramp) return std::sqrt(2 * metres / fleet_.accel_mps2);
    if (metres <= of_run - ramp) return (metres + ramp) / peak;
    return (of_run + 2 * ramp) / peak - std::sqrt(2 * (of_run - metres) / fleet_.accel_mps2);
  }

  /// An AGV takes up a cell while it is less than a pitch from its centre, and the last one while it turns.
  void add_run(LegId leg, Point from, Point to) {
    const RunId run = leg_of_.add(leg);
    const double length = straight_metres(from, to);
    const double pitch = floor_.pitch_m;
    const int steps = std::max(1, static_cast<int>(std::ceil(length / pitch - 1e-3)));
    for (int step = 0; step <= steps; ++step) {
      const double share = static_cast<double>(step) / steps;
      touches_.push_back({grid_.cell_at({std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)}),
                          run, time_at(std::max(share * length - pitch, 0.0), length),
                          time_at(std::min(share * length + pitch, length), length)});
    }
    touches_.back().leave_s += fleet_.full_turn.count() / 4 + time_at(pitch, 4 * pitch);
  }

  const Floor& floor_;
  const ForecastFleet& fleet_;
  CellGrid grid_;
  IdVector<LegId, StationId> from_;
  IdVector<RunId, LegId> leg_of_;
  std::vector<Touch> touches_;
};

}  // namespace

void Traffic::add_trip(SlotId slot, StationId station) {
  // The first trips of a run are the nearest, so a later and larger sample replaces them.
  constexpr std::size_t kFirstSample = 16;
  const std::size_t last =
      std::max<std::size_t>(kFirstSample + kSample, 3 * static_cast<std::size_t>(fleet_.agvs));
  if (fleet_.routes == ForecastFleet::Routes::kIgnored || fleet_.agvs == 1 || trips_.size() == last) return;
  trips_.emplace_back(station, slot);
  if (trips_.size() == kFirstSample || trips_.size() == last) measure();
}

void Traffic::measure() {
  std::vector sample(trips_.end() - static_cast<std::ptrdiff_t>(std::min(trips_.size(), kSample)),
                     trips_.end());
  std::ranges::sort(sample);
  const ShortestPaths to_bay(floor_, Travel::kLoadedFromSlot, ShortestPaths::Direction::kToNode);
  const ShortestPaths from_bay(floor_, Travel::kLoadedToSlot, ShortestPaths::Direction::kFromNode);
  SampledLegs legs(floor_, fleet_);
  DistanceField in;
  DistanceField out;
  StationId of_fields;
  for (const auto& [station, slot] : sample) {
    if (std::exchange(of_fields, station) != station) {
      in = to_bay.field(floor_.stations[station].nearest_entry());
      out = from_bay.field(floor_.stations[station].exit());
    }
    legs.add(to_bay.straights(in, floor_.slots[slot].node), {});
    legs.add(from_bay.straights(out, floor_.slots[slot].node), station);
  }
  const auto trips = static_cast<double>(sample.size());
  by_exposure_.clear();
  for (const auto& [sum_s, squares] : legs.barred()) {
    if (sum_s == 0) continue;
    constexpr double kClassesADoubling = 3;
    const double exposure_s = sum_s / (trips - 1);
    const Seconds weight(squares / sum_s / trips);
    Runs& runs = by_exposure_[std::lround(kClassesADoubling * std::log2(exposure_s))];
    runs.weighted_exposure_s += weight.count() * exposure_s;
    runs.weight += weight;
  }
}

Seconds Traffic::delay_a_trip(Seconds between_trips, double agvs) const {
  if (agvs <= 1) return {};
  // An AGV does not meet itself, and one that chooses its route by congestion has two to spread the flow
  // over.
  const double share_met = (1 - 1 / agvs) / (fleet_.routes == ForecastFleet::Routes::kByCongestion ? 2 : 1);
  constexpr double kHighestLoad = 30;
  Seconds delay{};
  for (const auto& [exposure_class, runs] : by_exposure_) {
    const double exposure_s = runs.weighted_exposure_s / runs.weight.count();
    const double load = std::min(share_met * exposure_s / between_trips.count(), kHighestLoad);
    // Of two legs that meet, the one that was booked first does not wait. Behind a queue all were booked
    // earlier.
    const double yields = 1 - std::exp(-load) / 2;
    delay += yields * (std::expm1(load) / load - 1) * runs.weight;
  }
  return delay;
}

}  // namespace fishbone::forecasting
