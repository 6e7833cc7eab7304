#include "sim/warehouse/shortest_paths.hpp"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <stdexcept>

namespace fishbone {

bool may_take(const Floor& floor, const Edge& edge, Travel travel) {
  switch (edge.way) {
    case Way::kAisle:
      return true;
    case Way::kSlot:
      return travel == Travel::kEmpty ||
             floor.nodes[edge.from].slot.valid() == (travel == Travel::kLoadedFromSlot);
    case Way::kOpen:
    case Way::kContraflow:
      return travel == Travel::kEmpty;
    case Way::kLine:
      return travel != Travel::kEmpty;
    case Way::kBay:
      break;
  }
  return false;
}

struct ShortestPaths::Graph {
  struct Arc {
    std::int64_t micrometres = 0;
  };
  boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Arc, boost::no_property,
                                     std::uint32_t, std::uint32_t>
      rows;
};

ShortestPaths::ShortestPaths(const Floor& floor, Travel travel, Direction direction)
    : floor_(floor), travel_(travel), direction_(direction), graph_(std::make_unique<Graph>()) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ends;
  std::vector<Graph::Arc> arcs;
  for (const Edge& edge : floor.edges) {
    if (!may_take(floor, edge, travel)) continue;
    ends.emplace_back(edge.from.index(), edge.to.index());
    if (direction == Direction::kToNode) std::swap(ends.back().first, ends.back().second);
    arcs.push_back({edge.length.micrometres()});
  }
  graph_->rows = {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), arcs.begin(),
                  static_cast<std::uint32_t>(floor.nodes.size())};
}

ShortestPaths::~ShortestPaths() = default;

DistanceField ShortestPaths::field(NodeId node) const {
  std::vector<std::int64_t> micrometres(floor_.nodes.size());
  boost::dijkstra_shortest_paths_no_color_map(
      graph_->rows, static_cast<std::uint32_t>(node.index()),
      boost::weight_map(boost::get(&Graph::Arc::micrometres, graph_->rows)).distance_map(micrometres.data()));
  DistanceField result(micrometres.size());
  std::ranges::transform(micrometres, result.begin(), Distance::from_micrometres);
  return result;
}

std::vector<EdgeId> ShortestPaths::path(const DistanceField& field, NodeId end) const {
  if (field[end] == kUnreachable) throw std::logic_error("the floor has no path between two of its places");
  const bool forward = direction_ == Direction::kToNode;
  std::vector<EdgeId> edges;
  for (NodeId node = end; field[node] != Distance{};) {
    EdgeId best;
    NodeId best_next;
    for (const EdgeId id : forward ? floor_.nodes[node].out : floor_.nodes[node].in) {
      const Edge& edge = floor_.edges[id];
      const NodeId next = forward ? edge.to : edge.from;
      if (field[next] != field[node] - edge.length || !may_take(floor_, edge, travel_)) continue;
      if (!best.valid() || floor_.nodes[next].at.y == floor_.nodes[node].at.y) {
        best = id;
        best_next = next;
      }
    }
    edges.push_back(best);
    node = best_next;
  }
  if (!forward) std::ranges::reverse(edges);
  return edges;
}

}  // namespace fishbone
