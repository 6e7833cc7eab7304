#pragma once

#include <limits>
#include <unordered_map>

#include "sim/traffic/fleet.hpp"
#include "sim/traffic/step_graph.hpp"

namespace fishbone {

/// Reckons the seconds that an AGV would need to a goal if it met no traffic. Where it has a table of the
/// ways to the goal's aisle it is exact. Otherwise it assumes an open floor.
class TimeLeft {
 public:
  static constexpr float kNoWay = std::numeric_limits<float>::infinity();

  /// `floor` and `graph` must outlive this object. Tables pay only for AGVs that must keep to the aisles.
  TimeLeft(const Floor& floor, const StepGraph& graph, const FleetSettings& fleet, bool makes_tables);

  void aim_at(NodeId goal);
  /// Returns the time from the end of a step, for an AGV that comes along it at speed. The step must start or
  /// end at a junction, or be the first or last of a route.
  float after(StepId id) const;

  float cruise(float metres) const { return metres * seconds_a_metre_; }
  /// Braking, turning and speeding up again loses this long.
  float corner() const { return corner_s_; }

 private:
  /// The time from the end of each step to the end of one.
  using Table = IdVector<StepId, float>;
  /// A way to the goal without choices: it leaves the last junction by the table's step.
  struct Approach {
    const Table* table;
    float seconds;
  };

  bool add_approach(StepId step, float seconds);
  bool add_approaches_by(StepId last);
  Table table_to(StepId goal) const;

  const Floor& floor_;
  const StepGraph& graph_;
  float seconds_a_metre_;
  float corner_s_;
  bool makes_tables_;
  std::unordered_map<std::size_t, Table> tables_;
  /// Tables for this many steps in all may be made now.
  std::size_t steps_earned_;
  NodeId goal_;
  std::vector<Approach> approaches_;
};

}  // namespace fishbone
