#pragma once

#include <memory>

#include "sim/control/dispatcher.hpp"
#include "sim/control/policies.hpp"

namespace fishbone {

/// Returns `index` if it is below `count`, and otherwise throws std::out_of_range, which blames a policy.
std::size_t checked_choice(std::size_t index, std::size_t count);

/// The AGVs that wait for a task, and the tasks that AGVs have been given and not yet asked for.
class IdleFleet {
 public:
  IdleFleet(std::size_t agvs, std::unique_ptr<AgvPolicy> policy) : policy_(std::move(policy)), tasks_(agvs) {}

  /// Returns the idle AGVs, starting with the one that has been idle longest.
  std::span<const IdleAgv> idle() const { return idle_; }
  /// Records where an AGV that asks for a task stands. Returns whether it has only now become idle.
  bool report(AgvId agv, Point at);
  void withdraw(AgvId agv);
  /// Gives a task that starts at `target` to the idle AGV that the policy chooses, and returns that AGV.
  AgvId assign(const Task& task, Point target);
  /// Hands over the AGV's task, which is to wait if it was given none.
  Task take_task(AgvId agv) { return std::exchange(tasks_[agv], {}); }

 private:
  std::unique_ptr<AgvPolicy> policy_;
  std::vector<IdleAgv> idle_;
  IdVector<AgvId, Task> tasks_;
};

}  // namespace fishbone
