#include "sim/warehouse/shortest_paths.hpp"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <mutex>
#include <span>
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

  /// An arc to a node that no arc leaves, as a slot is under a rack. Most nodes are such, and a search is
  /// quicker without them.
  struct DeadEnd {
    NodeId from;
    NodeId to;
    Distance length;
  };
  std::vector<DeadEnd> dead_ends;

  /// An edge as a path is walked, from its end towards the node of a field.
  struct Link {
    EdgeId edge;
    NodeId next;
    Distance length;
    double heading = 0;
    /// A walk that takes this link has no choice but to go straight on, as far as this node.
    Distance to_junction;
    NodeId junction;
    Way way = Way::kAisle;
    bool is_sideways = false;
  };
  /// Those of node n start at first_link[n] and end at first_link[n + 1].
  std::vector<Link> links;
  std::vector<std::uint32_t> first_link{0};
  std::once_flag links_made;

  std::span<const Link> links_of(NodeId node) const {
    return {links.data() + first_link[node.index()], links.data() + first_link[node.index() + 1]};
  }

  /// Returns the link that must follow one from `from`, if there is just one and it is like the first.
  const Link* straight_on(NodeId from, const Link& link) const {
    const Link* only = nullptr;
    for (const Link& next : links_of(link.next)) {
      if (next.next == from) continue;
      if (only != nullptr || next.way != link.way || next.heading != link.heading) return nullptr;
      only = &next;
    }
    return only;
  }

  void find_junctions() {
    for (const NodeId node : IdRange<NodeId>(first_link.size() - 1)) {
      for (Link& link : std::span(links).subspan(first_link[node.index()], links_of(node).size())) {
        NodeId from = node;
        for (const Link* last = &link; last != nullptr;) {
          link.to_junction += last->length;
          link.junction = last->next;
          last = straight_on(std::exchange(from, link.junction), *last);
        }
      }
    }
  }

  /// Returns the link by which a shortest path goes on from a node that lies `left` from its end.
  const Link& next_link(const DistanceField& field, NodeId node, Distance left) const {
    // Along a one-way lane there is no choice, and the field, which is seldom in the cache, is not read.
    if (links_of(node).size() == 1) return links_of(node).front();
    const std::span<const Link> choices = links_of(node);
    const auto is_shortest = [&](const Link& link) { return field[link.next] == left - link.length; };
    const auto sideways = std::find_if(choices.rbegin(), choices.rend(), [&](const Link& link) {
      return link.is_sideways && is_shortest(link);
    });
    if (sideways != choices.rend()) return *sideways;
    const auto other = std::ranges::find_if(choices, is_shortest);
    if (other == choices.end()) throw std::logic_error("the floor has no path between two of its places");
    return *other;
  }
};

ShortestPaths::ShortestPaths(const Floor& floor, Travel travel, Direction direction)
    : floor_(floor), travel_(travel), direction_(direction), graph_(std::make_unique<Graph>()) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ends;
  std::vector<Graph::Arc> arcs;
  const auto ends_of = [&](const Edge& edge) {
    return direction == Direction::kFromNode ? std::pair(edge.from, edge.to) : std::pair(edge.to, edge.from);
  };
  IdVector<NodeId, bool> leads_on(floor.nodes.size());
  for (const Edge& edge : floor.edges) {
    if (may_take(floor, edge, travel)) leads_on[ends_of(edge).first] = true;
  }
  for (const Edge& edge : floor.edges) {
    if (!may_take(floor, edge, travel)) continue;
    const auto [from, to] = ends_of(edge);
    if (leads_on[to]) {
      ends.emplace_back(from.index(), to.index());
      arcs.push_back({edge.length.micrometres()});
    } else {
      graph_->dead_ends.push_back({from, to, edge.length});
    }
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
  for (const auto& [from, to, length] : graph_->dead_ends) {
    if (result[from] != kUnreachable) result[to] = std::min(result[to], result[from] + length);
  }
  return result;
}

/// Most searches need no path, so the links are made for the first that does.
const ShortestPaths::Graph& ShortestPaths::linked_graph() const {
  std::call_once(graph_->links_made, [this] {
    const bool forward = direction_ == Direction::kToNode;
    for (const Node& node : floor_.nodes) {
      for (const EdgeId id : forward ? node.out : node.in) {
        const Edge& edge = floor_.edges[id];
        const NodeId next = forward ? edge.to : edge.from;
        if (!may_take(floor_, edge, travel_)) continue;
        graph_->links.push_back({.edge = id,
                                 .next = next,
                                 .length = edge.length,
                                 .heading = edge.heading,
                                 .way = edge.way,
                                 .is_sideways = floor_.nodes[next].at.y == node.at.y});
      }
      graph_->first_link.push_back(static_cast<std::uint32_t>(graph_->links.size()));
    }
    graph_->find_junctions();
  });
  return *graph_;
}

std::vector<EdgeId> ShortestPaths::path(const DistanceField& field, NodeId end) const {
  if (field[end] == kUnreachable) throw std::logic_error("the floor has no path between two of its places");
  const Graph& graph = linked_graph();
  std::vector<EdgeId> edges;
  for (NodeId node = end; field[node] != Distance{};) {
    const Graph::Link& link = graph.next_link(field, node, field[node]);
    edges.push_back(link.edge);
    node = link.next;
  }
  if (direction_ == Direction::kFromNode) std::ranges::reverse(edges);
  return edges;
}

std::vector<ShortestPaths::Straight> ShortestPaths::straights(const DistanceField& field, NodeId end) const {
  if (field[end] == kUnreachable) throw std::logic_error("the floor has no path between two of its places");
  const Graph& graph = linked_graph();
  std::vector<Straight> pieces;
  NodeId node = end;
  for (Distance left = field[end]; left != Distance{};) {
    const Graph::Link& link = graph.next_link(field, node, left);
    const bool reaches_junction = link.to_junction <= left;
    const Distance length = reaches_junction ? link.to_junction : link.length;
    if (pieces.empty() || pieces.back().way != link.way || pieces.back().heading != link.heading)
      pieces.push_back({.from = node, .way = link.way, .heading = link.heading});
    pieces.back().to = node = reaches_junction ? link.junction : link.next;
    pieces.back().length += length;
    left -= length;
  }
  if (direction_ == Direction::kFromNode) {
    std::ranges::reverse(pieces);
    for (Straight& piece : pieces) std::swap(piece.from, piece.to);
  }
  return pieces;
}

}  // namespace fishbone
