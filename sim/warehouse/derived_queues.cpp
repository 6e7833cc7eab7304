// Gives the stations of a map queues that it does not draw.
#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <tuple>

#include "sim/warehouse/map_plan.hpp"

namespace fishbone {
namespace {

using Kind = MapPlan::Kind;

/// Returns whether whoever drove through `closed` can get round it within two cells of it.
bool has_way_round(const MapPlan& plan, Cell closed) {
  const std::vector<Cell> onward = plan.aisles_out_of(closed);
  return std::ranges::all_of(plan.aisles_into(closed), [&](Cell from) {
    std::vector<Cell> reached{from};
    for (std::size_t i = 0; i < reached.size(); ++i) {
      for (const Cell next : plan.aisles_out_of(reached[i])) {
        const bool is_near = std::abs(next.x - closed.x) <= 2 && std::abs(next.y - closed.y) <= 2;
        if (is_near && next != closed && std::ranges::count(reached, next) == 0) reached.push_back(next);
      }
    }
    return std::ranges::all_of(onward, [&](Cell to) { return std::ranges::count(reached, to) > 0; });
  });
}

/// Flags by MapPlan::index().
struct Roles {
  const std::vector<bool>& is_main_aisle;
  std::vector<bool> is_entry;
};

/// Returns whether the aisle cell can join the queue of `bay`, in front of its entry.
bool can_be_spared(const MapPlan& plan, Cell cell, const BayPlan& bay, const Roles& roles) {
  const auto is_main = [&](Cell aisle) { return roles.is_main_aisle[plan.index(aisle)]; };
  // A lane of its own to or from a bay would lose its end.
  for (const auto& aisles :
       {plan.aisles_into(cell), plan.aisles_out_of(cell), plan.aisles_into(bay.places.front())}) {
    if (!std::ranges::all_of(aisles, is_main)) return false;
  }
  if (cell == plan.home || plan.aisles_into(cell).empty()) return false;
  const auto is_only_way = [&](std::vector<Cell> aisles) {
    std::erase_if(aisles, std::not_fn(is_main));
    return aisles == std::vector{cell};
  };
  const auto needs_it = [&](Cell step) {
    const Cell beside = cell + step;
    const Kind kind = plan.kind(beside);
    if (kind == Kind::kAisle || kind == Kind::kWall) return false;
    const bool is_entered =
        kind != Kind::kBay || (roles.is_entry[plan.index(beside)] && beside != bay.places.front());
    return (is_entered && is_only_way(plan.aisles_into(beside))) || is_only_way(plan.aisles_out_of(beside));
  };
  return std::ranges::none_of(kSteps, needs_it) && has_way_round(plan, cell);
}

/// Queues keep away from the slots, and run along walls and straight where they can.
auto merit_of(const MapPlan& plan, Cell cell, const BayPlan& bay) {
  const auto count_beside = [&](Kind kind) {
    return std::ranges::count_if(kSteps, [&](Cell step) { return plan.kind(cell + step) == kind; });
  };
  const bool is_straight = bay.places.size() > 1 && cell - bay.places[0] == bay.places[0] - bay.places[1];
  return std::tuple(-count_beside(Kind::kSlot), count_beside(Kind::kWall) > 0, is_straight);
}

/// Returns false if no cell can be spared.
bool lengthen_queue(MapPlan& plan, BayPlan& bay, Roles& roles) {
  std::vector<Cell> cells = plan.aisles_into(bay.places.front());
  std::erase_if(cells, [&](Cell cell) { return !can_be_spared(plan, cell, bay, roles); });
  if (cells.empty()) return false;
  const Cell entry = std::ranges::max(cells, {}, [&](Cell cell) { return merit_of(plan, cell, bay); });
  plan[entry] = {.kind = Kind::kBay, .place = plan[entry].place};
  roles.is_entry[plan.index(bay.places.front())] = false;
  roles.is_entry[plan.index(entry)] = true;
  bay.places.insert(bay.places.begin(), entry);
  ++bay.pick_place;
  return true;
}

}  // namespace

void derive_queues(MapPlan& plan, const std::vector<bool>& is_main_aisle, int places) {
  Roles roles{is_main_aisle, std::vector<bool>(plan.size())};
  std::vector<BayPlan*> without;
  for (BayPlan& bay : plan.bays) {
    roles.is_entry[plan.index(bay.places.front())] = roles.is_entry[plan.index(bay.places[bay.short_cut])] =
        true;
    if (bay.pick_place == 0) without.push_back(&bay);
  }
  // In turns, so that neighbours share the room between them.
  std::vector<BayPlan*> growing = without;
  for (int place = 0; place < places; ++place)
    std::erase_if(growing, [&](BayPlan* bay) { return !lengthen_queue(plan, *bay, roles); });
  std::erase_if(without, [](const BayPlan* bay) { return bay->pick_place == 0; });
  if (without.empty()) return;
  const std::size_t shortest = std::ranges::min(without, {}, &BayPlan::pick_place)->pick_place;
  const std::size_t longest = std::ranges::max(without, {}, &BayPlan::pick_place)->pick_place;
  plan.notes.push_back(fmt::format(
      "Queues were derived from aisle cells for {} of the stations, with {}{} {}.", without.size(),
      shortest < longest ? fmt::format("{} to ", shortest) : "", longest, longest == 1 ? "place" : "places"));
}

}  // namespace fishbone
