#include "sim/traffic/time_left.hpp"

#include <algorithm>
#include <queue>
#include <utility>

namespace fishbone {
namespace {

// Tables are made at the pace of the requests, so that on a huge or open floor they cannot cost more than
// they save.
constexpr std::size_t kStepsEarnedAtFirst = 200'000;
constexpr std::size_t kStepsEarnedARequest = 500;
constexpr std::size_t kMostStepsInTables = 16'000'000;

}  // namespace

TimeLeft::TimeLeft(const Floor& floor, const StepGraph& graph, const FleetSettings& fleet, bool makes_tables)
    : floor_(floor),
      graph_(graph),
      seconds_a_metre_(static_cast<float>(1 / fleet.max_speed_mps)),
      corner_s_(static_cast<float>(fleet.max_speed_mps / fleet.accel_mps2 + fleet.turn_s / 4)),
      makes_tables_(makes_tables),
      steps_earned_(kStepsEarnedAtFirst) {}

TimeLeft::Table TimeLeft::table_to(StepId goal) const {
  Table table(graph_.size(), kNoWay);
  using Entry = std::pair<float, StepId>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  for (open.emplace(table[goal] = 0, goal); !open.empty();) {
    const auto [seconds, id] = open.top();
    open.pop();
    if (seconds > table[id]) continue;
    for (const StepId before : graph_.into(graph_[id].from)) {
      const float sum =
          seconds + cruise(graph_[id].metres) + (graph_[before].straight_on == id ? 0 : corner_s_);
      if (sum >= table[before] || !graph_.can_follow(before, id)) continue;
      table[before] = sum;
      if (!floor_.nodes[graph_[before].from].slot.valid()) open.emplace(sum, before);
    }
  }
  return table;
}

/// Returns false if the table cannot be had.
bool TimeLeft::add_approach(StepId step, float seconds) {
  auto table = tables_.find(step.index());
  if (table == tables_.end()) {
    if (steps_earned_ < graph_.size() || (tables_.size() + 1) * graph_.size() > kMostStepsInTables)
      return false;
    steps_earned_ -= graph_.size();
    table = tables_.emplace(step.index(), table_to(step)).first;
  }
  approaches_.push_back({&table->second, seconds});
  return true;
}

/// All the slots along a piece of aisle share the tables of the steps that lead into it.
bool TimeLeft::add_approaches_by(StepId last) {
  if (!floor_.nodes[goal_].slot.valid()) return add_approach(last, 0);
  const auto comes_from_aisle = [&](StepId id) { return !floor_.nodes[graph_[id].from].slot.valid(); };
  for (StepId step : graph_.into(graph_[last].from)) {
    if (!comes_from_aisle(step) || !graph_.can_follow(step, last)) continue;
    float seconds = cruise(graph_[last].metres) + (graph_[step].straight_on == last ? 0 : corner_s_);
    while (true) {
      const std::span<const StepId> before = graph_.into(graph_[step].from);
      const auto leads_on = [&](StepId id) { return comes_from_aisle(id) && graph_.can_follow(id, step); };
      const auto first = std::ranges::find_if(before, leads_on);
      if (first == before.end()) break;  // a dead end
      if (graph_[*first].ends_at_junction || std::any_of(first + 1, before.end(), leads_on)) {
        if (!add_approach(step, seconds)) return false;
        break;
      }
      seconds += cruise(graph_[std::exchange(step, *first)].metres);
    }
  }
  return true;
}

void TimeLeft::aim_at(NodeId goal) {
  goal_ = goal;
  approaches_.clear();
  if (!makes_tables_) return;
  steps_earned_ += kStepsEarnedARequest;
  if (!std::ranges::all_of(graph_.into(goal), [&](StepId last) { return add_approaches_by(last); }))
    approaches_.clear();
}

float TimeLeft::after(StepId id) const {
  const Step& step = graph_[id];
  if (step.to == goal_) return 0;
  if (!approaches_.empty()) {
    float least = kNoWay;
    for (const Approach& approach : approaches_)
      least = std::min(least, (*approach.table)[id] + approach.seconds);
    return least;
  }
  const auto dx = static_cast<float>(floor_.nodes[goal_].at.x - floor_.nodes[step.to].at.x);
  const auto dy = static_cast<float>(floor_.nodes[goal_].at.y - floor_.nodes[step.to].at.y);
  constexpr float kRoundingM = 0.01F;
  const bool is_behind = dx * step.dx + dy * step.dy < -kRoundingM;
  const bool is_aside = std::abs(dx * step.dy - dy * step.dx) > kRoundingM;
  return cruise(std::abs(dx) + std::abs(dy)) + (is_behind ? 2 * corner_s_ : (is_aside ? corner_s_ : 0));
}

}  // namespace fishbone
