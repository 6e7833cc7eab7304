#include "tools/analysis/savings.hpp"

#include <algorithm>
#include <numeric>

namespace fishbone {
namespace {

std::vector<double> block_values(const ObjectiveInBlocks& objective, Goal goal) {
  std::vector<double> values;
  values.reserve(objective.blocks.size());
  for (const Objective& block : objective.blocks) values.push_back(static_cast<double>(block.value(goal)));
  return values;
}

}  // namespace

ObjectiveInBlocks evaluate_in_blocks(const Slotting& slotting, const Catalogue& catalogue,
                                     std::span<const Order> orders, const Distances& distances,
                                     int wave_size) {
  constexpr std::size_t kMostBlocks = 20;
  // A block starts where both a wave and the round of the stations do, so that it is served as in the whole.
  const std::size_t round = std::lcm(static_cast<std::size_t>(wave_size), distances.floor().stations.size());
  const std::size_t rounds = (orders.size() + round - 1) / round;
  const std::size_t blocks = std::min(rounds, kMostBlocks);
  const auto start_of = [&](std::size_t block) {
    return std::min(orders.size(), rounds * block / blocks * round);
  };
  ObjectiveInBlocks objective;
  for (std::size_t block = 0; block < blocks; ++block) {
    const std::span<const Order> part =
        orders.subspan(start_of(block), start_of(block + 1) - start_of(block));
    objective.total +=
        objective.blocks.emplace_back(evaluate(slotting, catalogue, part, distances, wave_size));
  }
  return objective;
}

Savings savings_of(const ObjectiveInBlocks& objective, const ObjectiveInBlocks& baseline) {
  const auto saving = [&](Goal goal) {
    return estimate_saving(block_values(objective, goal), block_values(baseline, goal));
  };
  return {saving(Goal::kMoves), saving(Goal::kDistance)};
}

}  // namespace fishbone
