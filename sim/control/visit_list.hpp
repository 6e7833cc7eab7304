#pragma once

#include "sim/control/due_times.hpp"
#include "sim/control/plan_policies.hpp"

namespace fishbone {

/// Sums waiting lines up into the visits that could serve them.
class VisitList {
 public:
  /// `plan` must outlive this object.
  VisitList(const Plan& plan, std::size_t racks) : plan_(plan), latest_(racks) {}

  void clear() { visits_.clear(); }
  /// Counts a line that the rack could serve. Lines must come station by station, and there order by order.
  void add(RackId rack, const StationJob& line, Seconds further = {}, Urgency urgency = Urgency::kRelaxed) {
    Latest& latest = latest_[rack];
    if (latest.visit >= visits_.size() || visits_[latest.visit].rack != rack ||
        visits_[latest.visit].station != line.station) {
      latest = {visits_.size()};
      visits_.push_back({rack, line.station});
    }
    latest.urgency = std::max(latest.urgency, urgency);
    Visit& visit = visits_[latest.visit];
    visit.further = visit.lines++ == 0 ? further : std::min(visit.further, further);
    if (std::exchange(latest.order, line.order) == line.order) return;
    const auto age = static_cast<double>(plan_.age(line.order));
    ++visit.orders;
    visit.finishing += 1.0 / plan_.needs_waiting(line.order);
    visit.urgency += age * age;
  }
  /// Returns the visits in the order of their first lines.
  std::span<Visit> visits() { return visits_; }
  /// Returns the visits that serve the most urgent line, or all if none is as urgent as `least`. The visits
  /// must all be to one station.
  std::span<Visit> keep_most_urgent(Urgency least) {
    Urgency most = Urgency::kRelaxed;
    for (const Visit& visit : visits_) most = std::max(most, latest_[visit.rack].urgency);
    if (most >= least)
      std::erase_if(visits_, [&](const Visit& visit) { return latest_[visit.rack].urgency < most; });
    return visits_;
  }

 private:
  struct Latest {
    std::size_t visit = 0;
    OrderId order;
    Urgency urgency = Urgency::kRelaxed;
  };

  const Plan& plan_;
  std::vector<Visit> visits_;
  IdVector<RackId, Latest> latest_;
};

}  // namespace fishbone
