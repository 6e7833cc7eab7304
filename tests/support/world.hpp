#pragma once

#include <memory>

#include "sim/engine/simulation.hpp"
#include "sim/warehouse/layout.hpp"

namespace fishbone {

/// Everything one replication needs.
struct World {
  SimulationSettings settings;
  std::unique_ptr<Floor> floor;
  std::unique_ptr<Distances> distances;
  Catalogue catalogue;
  std::vector<Order> orders;
  Slotting slotting;
  std::uint64_t seed = 1;

  /// Racks stand in the nearest slots; rack r holds the SKUs from r x `skus_a_rack` on.
  World(const LayoutSettings& layout, const FloorNeeds& needs, std::size_t skus_a_rack);

  void add_order(const std::vector<std::size_t>& skus);
  /// Uniform over the SKUs and from 1 to `most_lines` lines.
  void add_random_orders(std::size_t count, std::size_t most_lines);
  Replication replication(std::uint64_t number = 0) const;
};

LayoutSettings map_layout(const std::string& text);
SlotId slot_at(const Floor& floor, Point at);

/// Any layout or map, fleet up to the limit, mode, routing, policy and load, with or without batteries,
/// stock, breakdowns and shifts.
World random_world(std::uint64_t seed);

}  // namespace fishbone
