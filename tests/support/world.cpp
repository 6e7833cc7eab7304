#include "tests/support/world.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "sim/warehouse/random.hpp"

namespace fishbone {

World::World(const LayoutSettings& layout, const FloorNeeds& needs, std::size_t skus_a_rack)
    : floor(std::make_unique<Floor>(build_floor(layout, needs))),
      distances(std::make_unique<Distances>(*floor)) {
  for (std::size_t index = 0; index < needs.racks; ++index) {
    Rack rack{.slot = distances->slots_nearest_first()[index]};
    while (rack.bins.size() < skus_a_rack)
      rack.bins.push_back(catalogue.add({fmt::format("{:06}", catalogue.size())}));
    slotting.racks.add(rack);
  }
}

void World::add_order(const std::vector<std::size_t>& skus) {
  Order order{.name = std::to_string(orders.size())};
  for (const std::size_t sku : std::set(skus.begin(), skus.end())) order.lines.push_back({SkuId(sku)});
  orders.push_back(order);
}

void World::add_random_orders(std::size_t count, std::size_t most_lines) {
  Random random(seed, "test orders");
  for (std::size_t i = 0; i < count; ++i) {
    std::vector<std::size_t> skus(1 + random.below(most_lines));
    for (std::size_t& sku : skus) sku = random.below(catalogue.size());
    add_order(skus);
  }
}

Replication World::replication(std::uint64_t number) const {
  return {*distances, catalogue, orders, slotting, settings, seed, number};
}

LayoutSettings map_layout(const std::string& text) {
  return {.type = LayoutType::kMap, .map_text = text, .map_name = "floor.txt"};
}

SlotId slot_at(const Floor& floor, Point at) {
  return SlotId(std::ranges::find(floor.slots, at, &Slot::at) - floor.slots.begin());
}

}  // namespace fishbone
