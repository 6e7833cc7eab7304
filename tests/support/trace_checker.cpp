#include "tests/support/trace_checker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>

namespace fishbone {
namespace {

constexpr double kSlack = 1e-4;

void insist(bool holds, const char* fault, const TraceRow& row) {
  if (!holds)
    throw std::runtime_error(fmt::format("{} (AGV {}, {:.3f} s)", fault, row.agv.index(), row.time.count()));
}

/// An AGV between two rows, or a standing rack.
struct Body {
  TraceRow from;
  TraceRow to;
  bool is_rack = false;
  bool loaded = false;

  Point at(Seconds time) const {
    const double speeds = from.speed_mps + to.speed_mps;
    if (speeds == 0) return from.at;
    const double part = (time - from.time) / (to.time - from.time);
    const double share = part * (2 * from.speed_mps + (to.speed_mps - from.speed_mps) * part) / speeds;
    return {std::lerp(from.at.x, to.at.x, share), std::lerp(from.at.y, to.at.y, share)};
  }
};

double check_track(const std::vector<TraceRow>& track, const FleetSettings& fleet,
                   std::vector<Body>& bodies) {
  double metres = 0;
  bool loaded = false;
  Point heading;
  for (std::size_t i = 1; i < track.size(); ++i) {
    const TraceRow& a = track[i - 1];
    const TraceRow& b = track[i];
    const double seconds = (b.time - a.time).count();
    const double length = std::hypot(b.at.x - a.at.x, b.at.y - a.at.y);
    insist(seconds >= 0, "time runs backwards", b);
    const double top_mps =
        b.rack.valid() ? fleet.loaded_speed_mps.value_or(fleet.max_speed_mps) : fleet.max_speed_mps;
    insist(b.speed_mps <= top_mps + kSlack, "too fast", b);
    insist(std::abs(b.speed_mps - a.speed_mps) <= fleet.accel_mps2 * seconds + kSlack, "accelerates too hard",
           b);
    insist(std::abs(length - (a.speed_mps + b.speed_mps) / 2 * seconds) < kSlack, "jumps", b);
    if (length > 0.01) {
      const Point now{(b.at.x - a.at.x) / length, (b.at.y - a.at.y) / length};
      insist(
          a.speed_mps == 0 || heading == Point{} || std::hypot(now.x - heading.x, now.y - heading.y) < 1e-3,
          "turns while moving", a);
      heading = now;
    }
    if (b.speed_mps == 0) heading = {};
    if (a.event == TraceEvent::kLift || a.event == TraceEvent::kDrop) loaded = a.event == TraceEvent::kLift;
    bodies.push_back({a, b, false, loaded});
    metres += length;
  }
  Body parked{track.back(), track.back()};
  parked.to.time = kNever;
  bodies.push_back(parked);
  return metres;
}

/// Steps no further in time than the gap between the two could close in.
void check_apart(const Body& a, const Body& b, double side_m, double closing_mps) {
  const Seconds end = std::min(a.to.time, b.to.time);
  const bool both_stand = a.from.at == a.to.at && b.from.at == b.to.at;
  for (Seconds time = std::max(a.from.time, b.from.time); time < end - Seconds(kSlack);) {
    const Point p = a.at(time);
    const Point q = b.at(time);
    const double gap = std::max(std::abs(p.x - q.x), std::abs(p.y - q.y)) - side_m;
    if (gap < -kSlack) {
      throw std::runtime_error(fmt::format(
          "AGV {} overlaps {} at {:.3f} s near ({:.2f}, {:.2f})", a.from.agv.index(),
          b.is_rack ? "a standing rack" : fmt::format("AGV {}", b.from.agv.index()), time.count(), p.x, p.y));
    }
    if (both_stand) return;
    time += Seconds(std::max(gap, 0.01) / closing_mps);
  }
}

void check_clearance(std::vector<Body>& bodies, const SimulationSettings& settings) {
  const bool avoid = settings.control.collisions == Collisions::kAvoid;
  const double side_m = std::max(settings.racks.size_m, settings.fleet.diameter_m);
  std::ranges::stable_sort(bodies, {}, [](const Body& body) { return body.from.time; });
  std::vector<const Body*> present;
  for (const Body& body : bodies) {
    std::erase_if(present, [&](const Body* other) { return other->to.time <= body.from.time; });
    for (const Body* other : present) {
      const Body& agv = body.is_rack ? *other : body;
      const Body& second = body.is_rack ? body : *other;
      if (second.is_rack ? agv.loaded : avoid && agv.from.agv != second.from.agv) {
        check_apart(agv, second, side_m, 2 * settings.fleet.max_speed_mps);
      }
    }
    present.push_back(&body);
  }
}

/// Follows racks, lines and stock through the lifts, picks, refills and drops.
class Ledger {
 public:
  Ledger(const World& world, const ReplicationResult& result, std::vector<Body>& bodies)
      : world_(world), result_(result), bodies_(bodies) {
    for (const RackId rack : world.slotting.racks.ids()) {
      standing_[rack] = {.at = world.floor->slots[world.slotting.racks[rack].slot].at};
      for (const SkuId sku : world.slotting.racks[rack].bins)
        room_[{rack, sku}] += world.catalogue[sku].units_per_bin.value_or(world.settings.stock.units_per_bin);
      for (const auto& [sku, units] : world.slotting.racks[rack].on_hand)
        missing_[{rack, sku}] = room_[{rack, sku}] - units;
    }
  }

  void follow(const TraceRow& row) {
    insist(row.speed_mps == 0, "handles a rack while moving", row);
    if (row.event == TraceEvent::kLift) return lift(row);
    insist(carried_.contains(row.agv) && carried_[row.agv] == row.rack, "does not carry that rack", row);
    if (row.event == TraceEvent::kDrop) return drop(row);
    const Floor& floor = *world_.floor;
    insist(near(floor.station(row.station).at, row.at), "is not at the station", row);
    insist(floor.is_for_refills(row.station) ==
               (row.event == TraceEvent::kRefill && !floor.refill_stations.empty()),
           "is at the wrong kind of station", row);
    if (std::vector<StationId>& visited = visited_[row.agv];
        visited.empty() || visited.back() != row.station) {
      insist(std::ranges::count(visited, row.station) == 0, "visits a station twice", row);
      insist(!floor.has_driving_order || visited.empty() || visited.back() < row.station,
             "visits stations out of order", row);
      visited.push_back(row.station);
    }
    insist(room_.contains({row.rack, row.sku}), "the SKU is not on the rack", row);
    if (row.event != TraceEvent::kRefill) return pick(row);
    insist(std::abs(row.units - missing_[{row.rack, row.sku}]) < kSlack, "does not just fill the bins", row);
    refilled_ += std::exchange(missing_[{row.rack, row.sku}], 0);
  }

  void close(double metres) {
    if (!carried_.empty()) throw std::runtime_error("a rack was never put back");
    for (const auto& [rack, since] : standing_)
      bodies_.push_back({since, {.time = kNever, .at = since.at}, true});
    double done = 0;
    for (const OrderId id : result_.orders.ids()) {
      const auto& lines = world_.orders[id.index()].lines;
      const bool complete = std::ranges::all_of(lines, [&](const OrderLine& line) {
        return picked_.contains({id, line.sku});
      });
      if (complete != result_.orders[id].done.has_value() ||
          (!complete && !world_.settings.load.duration_s)) {
        throw std::runtime_error(fmt::format("order {} is unfinished, or wrongly reported", id.index()));
      }
      if (complete) ++done;
    }
    expect_total("orders_done", done);
    expect_total("lines_picked", static_cast<double>(picked_.size()));
    expect_total("part_picks", parts_);
    expect_total("rack_moves", lifts_);
    expect_total("distance_m", metres);
    expect_total("units_refilled", refilled_);
    if (!world_.settings.stock.enabled) return;
    expect_total("units_picked", units_);
    const auto is_as_traced = [&](const RackStock& held) {
      return std::abs(room_[{held.rack, held.sku}] - missing_[{held.rack, held.sku}] - held.end) < kSlack;
    };
    if (result_.stock.size() != room_.size() || !std::ranges::all_of(result_.stock, is_as_traced))
      throw std::runtime_error("the stock at the end is not that of the trace");
  }

 private:
  static bool near(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y) < kSlack; }

  void expect_total(const char* name, double counted) const {
    if (std::abs(result_.measure(name) - counted) > 1e-7 * std::max(1.0, counted)) {
      throw std::runtime_error(
          fmt::format("{} is {}, but the trace has {}", name, result_.measure(name), counted));
    }
  }

  void lift(const TraceRow& row) {
    insist(standing_.contains(row.rack) && near(standing_[row.rack].at, row.at), "the rack is not there",
           row);
    insist(carried_.emplace(row.agv, row.rack).second, "lifts a second rack", row);
    bodies_.push_back({standing_[row.rack], row, true});
    standing_.erase(row.rack);
    visited_.erase(row.agv);
    ++lifts_;
  }

  void drop(const TraceRow& row) {
    const auto is_here = [&](const Slot& slot) { return near(slot.at, row.at); };
    insist(std::ranges::any_of(world_.floor->slots, is_here), "drops outside a slot", row);
    standing_[row.rack] = row;
    carried_.erase(row.agv);
  }

  void pick(const TraceRow& row) {
    const auto& lines = world_.orders[row.order.index()].lines;
    const auto line = std::ranges::find(lines, row.sku, &OrderLine::sku);
    const OrderRecord& record = result_.orders[row.order];
    insist(line != lines.end() && !picked_.contains({row.order, row.sku}),
           "picks a line twice, or one not ordered", row);
    const double so_far = units_of_line_[{row.order, row.sku}] += row.units;
    if (row.event == TraceEvent::kPick) {
      insist(std::abs(so_far - line->quantity) < kSlack, "picks other units than were ordered", row);
      picked_.emplace(row.order, row.sku);
    } else {
      insist(row.units > kSlack && so_far < line->quantity, "picks a part that is nothing, or all", row);
      ++parts_;
    }
    insist(record.station == row.station, "picks at another station than the order's", row);
    insist(record.released && *record.released <= row.time + Seconds(kSlack),
           "picks before the order arrives", row);
    if (!world_.settings.stock.enabled) return;
    units_ += row.units;
    const double missing = missing_[{row.rack, row.sku}] += row.units;
    insist(missing <= room_[{row.rack, row.sku}] + kSlack, "picks stock that is not there", row);
  }

  const World& world_;
  const ReplicationResult& result_;
  std::vector<Body>& bodies_;
  std::map<RackId, TraceRow> standing_;
  std::map<AgvId, RackId> carried_;
  std::map<AgvId, std::vector<StationId>> visited_;
  std::set<std::pair<OrderId, SkuId>> picked_;
  std::map<std::pair<RackId, SkuId>, double> room_;
  std::map<std::pair<RackId, SkuId>, double> missing_;
  std::map<std::pair<OrderId, SkuId>, double> units_of_line_;
  double parts_ = 0;
  double lifts_ = 0;
  double units_ = 0;
  double refilled_ = 0;
};

/// No order opens before it arrives or out of its window, and no station has more open than it has places.
void check_openings(const ControlSettings& control, const IdVector<OrderId, OrderRecord>& orders) {
  const auto fail = [](OrderId order, const char* fault) {
    throw std::runtime_error(fmt::format("order {} {}", order.index(), fault));
  };
  for (const OrderId id : orders.ids()) {
    const OrderRecord& order = orders[id];
    if (!order.opened) continue;
    if (*order.opened < order.released.value_or(kNever)) fail(id, "opens before it arrives");
    int open_beside = 0;
    // Only an order that is due before one of those that it overtakes may open outside the window.
    bool is_outside_window = false;
    bool is_more_urgent = false;
    for (const OrderId other_id : orders.ids()) {
      const OrderRecord& other = orders[other_id];
      const bool has_opened = other.opened.value_or(kNever) <= *order.opened;
      is_outside_window =
          is_outside_window || (other_id.index() + control.window <= id.index() && !has_opened);
      is_more_urgent = is_more_urgent || (other_id < id && order.deadline.due.value_or(kNever) <
                                                               other.deadline.due.value_or(kNever));
      if (has_opened && other.station == order.station && other.done.value_or(kNever) > *order.opened)
        ++open_beside;
    }
    if (control.mode == Mode::kPlanned && is_outside_window && !(control.heed_due_times && is_more_urgent))
      fail(id, "opens outside the window");
    if (control.mode != Mode::kTours && open_beside > control.open_orders)
      fail(id, "opens at a full station");
  }
}

}  // namespace

std::string find_fault(const World& world, const std::vector<TraceRow>& trace,
                       const ReplicationResult& result) try {
  std::map<AgvId, std::vector<TraceRow>> tracks;
  std::vector<TraceRow> handling;
  const std::set handles{TraceEvent::kLift, TraceEvent::kDrop, TraceEvent::kPick, TraceEvent::kPartPick,
                         TraceEvent::kRefill};
  for (const TraceRow& row : trace) {
    tracks[row.agv].push_back(row);
    if (handles.contains(row.event)) handling.push_back(row);
  }
  if (std::ssize(tracks) != world.settings.fleet.agvs) return "an AGV is missing from the trace";
  std::vector<Body> bodies;
  double metres = 0;
  for (const auto& [agv, track] : tracks) metres += check_track(track, world.settings.fleet, bodies);
  std::ranges::stable_sort(handling, {}, &TraceRow::time);
  Ledger ledger(world, result, bodies);
  for (const TraceRow& row : handling) ledger.follow(row);
  ledger.close(metres);
  check_clearance(bodies, world.settings);
  check_openings(world.settings.control, result.orders);
  for (const TraceRow& row : handling) {
    if (!row.order.valid()) continue;
    const OrderRecord& order = result.orders[row.order];
    insist(order.opened.value_or(kNever) <= row.time + Seconds(kSlack) &&
               row.time <= order.done.value_or(kNever) + Seconds(kSlack),
           "picks for an order that is not open", row);
  }
  return "";
} catch (const std::runtime_error& fault) {
  return fault.what();
}

}  // namespace fishbone
