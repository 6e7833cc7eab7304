#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "sim/warehouse/floor.hpp"

namespace fishbone {

/// A lattice cell, or a step between cells.
struct Cell {
  int x = 0;
  int y = 0;

  Cell operator+(Cell step) const { return {x + step.x, y + step.y}; }
  Cell operator-(Cell step) const { return {x - step.x, y - step.y}; }
  Cell operator*(int times) const { return {x * times, y * times}; }
  Point point() const { return {static_cast<double>(x), static_cast<double>(y)}; }
  auto operator<=>(const Cell&) const = default;
};

struct SlotPlan {
  Cell cell;
  /// The slot is reached from this aisle cell.
  Cell access;
  int zone = 1;
  int aisle = 1;
  int position = 1;
};

/// The places of a bay in driving order, with the fields of a Station that go with them.
struct BayPlan {
  std::vector<Cell> places;
  std::size_t pick_place = 0;
  std::size_t short_cut = 0;
  bool is_for_refills = false;
};

/// Returns a bay that runs from `entry` in steps of `step`.
BayPlan straight_bay(Cell entry, Cell step, int queue_places, int exit_places);

/// Assembles a Floor from parts measured in lattice cells. Points that coincide become one node.
class FloorBuilder {
 public:
  /// A generated bay has this many places after the pick place. A rack waits there for a gap in the traffic.
  static constexpr int kExitPlaces = 2;

  explicit FloorBuilder(double pitch_m);

  /// Returns the node at a point, and adds it if there is none yet.
  NodeId node(Point at);
  /// Adds a one-way edge. If an edge already leads from `from` to `to`, that one is kept.
  void link(Point from, Point to, Way way);
  void link(NodeId tail, NodeId head, Way way);
  void link_both_ways(Point a, Point b, Way way);
  /// Adds a one-way lane through `points` in `direction`. The points must lie on a straight line, but may
  /// come in any order.
  void lane(std::vector<Point> points, Point direction, Way way);
  void two_way_aisle(const std::vector<Point>& points, Point direction);
  void slot(const SlotPlan& plan);
  /// Adds a slot without linking it to `plan.access`.
  void unlinked_slot(const SlotPlan& plan);
  /// Adds a station. Returns the node from which racks leave its bay.
  NodeId bay(const BayPlan& plan);
  /// Adds a station whose bay runs from `entry` in steps of `step`. Returns the last place of the bay.
  Cell bay(Cell entry, Cell step, int queue_places, int exit_places);
  void charger(Cell at, Cell access);
  /// Adds `count` chargers on a service road above the row from `left` to `right`.
  void chargers_behind(Cell left, Cell right, int count);
  /// Lets empty AGVs drive between all neighbouring cells of the rectangle. Call it after the lanes.
  void open_rectangle(Cell lower_left, Cell upper_right);

  /// Returns the floor, after which the builder must not be used. If `line` is empty, the stations' positions
  /// serve as the station line.
  Floor finish(Cell home, const std::vector<Point>& line = {});
  /// Converts a point from cells to metres.
  Point in_metres(Point at) const { return {at.x * floor_.pitch_m, at.y * floor_.pitch_m}; }

 private:
  const Edge* edge_between(NodeId from, NodeId to) const;
  void open_step(Cell from, Cell to);

  Floor floor_;
  std::map<std::pair<std::int64_t, std::int64_t>, NodeId> node_at_;
};

}  // namespace fishbone
