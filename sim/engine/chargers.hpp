#pragma once

#include <deque>
#include <vector>

#include "sim/engine/kernel.hpp"
#include "sim/stats/fleet_stats.hpp"

namespace fishbone {

/// Hands out the chargers, first come first served.
class Chargers {
 public:
  Chargers(const Floor& floor, Kernel& kernel, FleetStats& stats);

  bool has_one_to_spare() const { return queue_.empty() && in_use_ < chargers_.size(); }
  bool is_anyone_waiting() const { return !queue_.empty(); }
  void join_queue(AgvId agv) { queue_.push_back(agv); }
  /// Takes and returns the free charger nearest to `from`, if it is the AGV's turn. Otherwise it returns an
  /// invalid id, and the AGV is woken when its turn comes. The AGV must have joined the queue.
  NodeId take(AgvId agv, Point from);
  void leave_queue(AgvId agv);
  void give_back(NodeId charger);
  int times_taken() const { return times_taken_; }

 private:
  struct Charger {
    NodeId node;
    Point at;
    std::optional<Seconds> taken_since;
  };

  void call_next();

  Kernel& kernel_;
  FleetStats& stats_;
  std::vector<Charger> chargers_;
  std::size_t in_use_ = 0;
  std::deque<AgvId> queue_;
  int times_taken_ = 0;
};

}  // namespace fishbone
