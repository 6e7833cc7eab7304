#include "sim/control/idle_fleet.hpp"

#include <algorithm>
#include <stdexcept>

namespace fishbone {

std::size_t checked_choice(std::size_t index, std::size_t count) {
  if (index >= count) throw std::out_of_range("a policy chose an index that was not on offer");
  return index;
}

bool IdleFleet::report(AgvId agv, Point at) {
  if (!tasks_[agv].is_wait()) return false;
  if (const auto listed = std::ranges::find(idle_, agv, &IdleAgv::agv); listed != idle_.end()) {
    listed->at = at;
    return false;
  }
  idle_.push_back({agv, at});
  return true;
}

void IdleFleet::withdraw(AgvId agv) {
  std::erase_if(idle_, [&](const IdleAgv& idle) { return idle.agv == agv; });
}

AgvId IdleFleet::assign(const Task& task, Point target) {
  const AgvId agv = idle_[checked_choice(policy_->choose(idle_, target), idle_.size())].agv;
  withdraw(agv);
  tasks_[agv] = task;
  return agv;
}

}  // namespace fishbone
