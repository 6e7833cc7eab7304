#pragma once

#include "sim/control/due_times.hpp"
#include "sim/control/plan_policies.hpp"

namespace fishbone {

/// Sums waiting lines up into the visits that could serve them.
class VisitList {
 public:
  /// `plan` must outlive this object.
  VisitList(const Plan& plan, std::size_t racks) : plan_(plan), latest_(racks) {}

  void clear() {
    visits_.clear();
    urgencies_.clear();
  }
  /// Counts a line that the rack could serve. Lines must come station by station, and there order by order.
  void add(RackId rack, const StationJob& line, Seconds further = {}, Urgency urgency = Urgency::kRelaxed) {
    Latest& latest = latest_[rack];
    if (latest.visit >= visits_.size() || visits_[latest.visit].rack != rack ||
        visits_[latest.visit].station != line.station) {
      latest = {visits_.size()};
      visits_.push_back({rack, line.station});
      urgencies_.push_back(urgency);
    }
    urgencies_[latest.visit] = std::max(urgencies_[latest.visit], urgency);
    Visit& visit = visits_[latest.visit];
    visit.further = visit.lines++ == 0 ? further : std::min(visit.further, further);
    if (std::exchange(latest.order, line.order) == line.order) return;
    const auto age = static_cast<double>(plan_.age(line.order));
    ++visit.orders;
    visit.finishing += 1.0 / plan_.needs_waiting(line.order);
    visit.urgency += age * age;
    visit.turns_unserved = std::max(visit.turns_unserved, plan_.turns_unserved(line.order));
  }
  /// Returns the visits in the order of their first lines.
  std::span<Visit> visits() { return visits_; }
  /// Returns the visits that serve the most urgent line, or all if none is as urgent as `least`. No line may
  /// be added after it.
  std::span<Visit> keep_most_urgent(Urgency least) {
    const Urgency most = visits_.empty() ? Urgency::kRelaxed : std::ranges::max(urgencies_);
    if (most < least) return visits_;
    std::size_t kept = 0;
    for (std::size_t visit = 0; visit < visits_.size(); ++visit) {
      if (urgencies_[visit] == most) visits_[kept++] = visits_[visit];
    }
    return std::span(visits_).first(kept);
  }

 private:
  struct Latest {
    std::size_t visit = 0;
    OrderId order;
  };

  const Plan& plan_;
  std::vector<Visit> visits_;
  std::vector<Urgency> urgencies_;
  IdVector<RackId, Latest> latest_;
};

}  // namespace fishbone
