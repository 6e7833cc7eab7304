// The whole fishbone command line, with one more rack policy and one more slotting method:
//   example_policy run site.yaml --set 'slotting.methods=[coi, by_units]'
//   example_policy study site.yaml --set control.mode=pooled
//       --set 'study.sweep={control.rack_policy: [most_lines, lines_per_metre]}'
#include <algorithm>
#include <memory>

#include "optimizer/paper/two_stage.hpp"
#include "optimizer/racks/packing.hpp"
#include "tools/fishbone.hpp"

namespace {

using namespace fishbone;

/// Fetches the rack that serves the most waiting lines for each metre of its trip.
class LinesPerMetre : public RackPolicy {
 public:
  std::size_t choose(std::span<const RackOption> racks) override {
    const auto yield = [](const RackOption& rack) { return rack.lines / rack.trip.metres(); };
    return std::ranges::max_element(racks, {}, yield) - racks.begin();
  }
};

/// Fills racks with SKUs in falling order of the units sold, where COI counts orders.
Optimized by_units(const SlottingTask& task) {
  IdVector<SkuId, double> units(task.problem.catalogue.size());
  for (const Order& order : task.problem.history) {
    for (const OrderLine& line : order.lines) units[line.sku] += line.quantity;
  }
  std::vector<SkuId> skus;
  for (const SkuId sku : units.ids()) skus.push_back(sku);
  std::ranges::stable_sort(skus, std::greater{}, [&](SkuId sku) { return units[sku]; });
  return {placed_by_visits(pack_in_order(skus, task.problem), task)};
}

}  // namespace

int main(int argc, char** argv) {
  Registry registry;
  registry.policies.rack.add("lines_per_metre", [] { return std::make_unique<LinesPerMetre>(); });
  registry.methods.add("by_units", by_units);
  return run_command_line(argc, argv, registry);
}
