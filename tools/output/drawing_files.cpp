#include "tools/output/drawing_files.hpp"

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "sim/stats/window.hpp"
#include "tools/output/result_json.hpp"

namespace fishbone {
namespace {

double to_thousandths(double value) {
  return std::round(value * 1e3) / 1e3 + 0.0;  // the sum turns -0 into 0
}

Json point_json(Point at) {
  return Json::array({at.x, at.y});
}

Json places_json(const Floor& floor, const std::vector<NodeId>& nodes) {
  Json points = Json::array();
  for (const NodeId node : nodes) points.push_back(point_json(floor.nodes[node].at));
  return points;
}

/// Of `edges`, the one of the same kind and heading as `edge`, if any.
const Edge* straight_on(const Floor& floor, const Edge& edge, const std::vector<EdgeId>& edges) {
  for (const EdgeId id : edges) {
    const Edge& other = floor.edges[id];
    if (other.way == edge.way && std::cos(other.heading - edge.heading) > 1 - 1e-9) return &other;
  }
  return nullptr;
}

Json aisles_json(const Floor& floor) {
  const std::map<Way, const char*> kinds{{Way::kAisle, "aisle"}, {Way::kLine, "line"}, {Way::kBay, "bay"}};
  Json aisles = Json::array();
  for (const Edge& first : floor.edges) {
    if (!kinds.contains(first.way) || straight_on(floor, first, floor.nodes[first.from].in) != nullptr)
      continue;
    const Edge* last = &first;
    while (const Edge* next = straight_on(floor, *last, floor.nodes[last->to].out)) last = next;
    Json& aisle = aisles.emplace_back();
    aisle["from"] = point_json(floor.nodes[first.from].at);
    aisle["to"] = point_json(floor.nodes[last->to].at);
    aisle["kind"] = kinds.at(first.way);
  }
  return aisles;
}

Json& add_place(Json& list, Point at) {
  Json& place = list.emplace_back();
  place["id"] = list.size() - 1;
  place["x"] = at.x;
  place["y"] = at.y;
  return place;
}

/// The least of 1, 2, 5, 10, 20 and so on that is above `least`.
double round_width_above(double least) {
  for (std::int64_t power = 1;; power *= 10) {
    for (const int factor : {1, 2, 5}) {
      if (const double width = factor * static_cast<double>(power); width > least) return width;
    }
  }
}

Json cycle_times_json(const ReplicationDetails& result, const LoadSettings& load) {
  constexpr int kMostBins = 40;
  const Window window{Seconds(load.warmup_s), Seconds(load.duration_s.value_or(kNever.count()))};
  std::vector<double> cycles;
  for (const OrderRecord& order : result.orders) {
    if (order.done && window.contains(*order.done)) cycles.push_back((*order.done - *order.released).count());
  }
  const double width = round_width_above(cycles.empty() ? 0 : std::ranges::max(cycles) / kMostBins);
  std::vector<std::size_t> counts;
  for (const double cycle : cycles) {
    const auto bin = static_cast<std::size_t>(cycle / width);
    counts.resize(std::max(counts.size(), bin + 1));
    ++counts[bin];
  }
  Json histogram;
  histogram["bin_s"] = width;
  histogram["counts"] = counts;
  return histogram;
}

Json replay_json(const ReplicationDetails& details, Seconds duration) {
  Json replay;
  replay["from_s"] = to_thousandths(details.orders.front().released.value_or(Seconds{}).count());
  replay["until_s"] = to_thousandths(std::min(details.tracks_until, duration).count());
  for (int event = 0; event <= static_cast<int>(TraceEvent::kPartPick); ++event) {
    replay["events"].push_back(event_name(static_cast<TraceEvent>(event)));
  }
  for (const std::vector<TraceRow>& track : details.tracks) {
    Json& rows = replay["agvs"].emplace_back(Json::array());
    for (const TraceRow& row : track) {
      rows.push_back({to_thousandths(row.time.count()), static_cast<int>(row.event), to_thousandths(row.at.x),
                      to_thousandths(row.at.y), to_thousandths(row.speed_mps),
                      row.rack.valid() ? static_cast<int>(row.rack.index()) : -1});
    }
  }
  return replay;
}

}  // namespace

std::string floor_json_text(const Floor& floor) {
  Json plan;
  plan["format"] = kOutputFormat;
  plan["pitch_m"] = floor.pitch_m;
  plan["has_driving_order"] = floor.has_driving_order;
  for (const Slot& slot : floor.slots) {
    Json& place = add_place(plan["slots"], slot.at);
    place["zone"] = slot.zone;
    place["aisle"] = slot.aisle;
    place["position"] = slot.position;
  }
  for (const char* kind : {"stations", "refill_stations"}) plan[kind] = Json::array();
  for (const StationId id : floor.all_stations()) {
    Json& place =
        add_place(plan[floor.is_for_refills(id) ? "refill_stations" : "stations"], floor.station(id).at);
    place["id"] = id.index();
    place["bay"] = places_json(floor, floor.station(id).bay);
  }
  for (const Point corner : floor.line) plan["line"].push_back(point_json(corner));
  plan["home"] = point_json(floor.nodes[floor.home].at);
  plan["chargers"] = places_json(floor, floor.chargers);
  plan["aisles"] = aisles_json(floor);
  return plan.dump() + '\n';
}

std::string details_json_text(const ReplicationDetails& result, const LoadSettings& load, Seconds duration) {
  Json details;
  details["format"] = kOutputFormat;
  details["rack_visits"] = static_cast<const std::vector<std::int64_t>&>(result.rack_visits);
  details["cells"] = Json::array();
  for (const CellUse& cell : result.cells) {
    details["cells"].push_back({to_thousandths(cell.at.x), to_thousandths(cell.at.y), cell.passes,
                                to_thousandths(cell.waiting.count())});
  }
  details["station_use"]["step_s"] = result.station_step.count();
  for (std::vector<double> shares : result.station_use) {
    std::ranges::transform(shares, shares.begin(), to_thousandths);
    details["station_use"]["shares"].push_back(shares);
  }
  details["cycle_times"] = cycle_times_json(result, load);
  details["replay"] = replay_json(result, duration);
  return details.dump() + '\n';
}

}  // namespace fishbone
