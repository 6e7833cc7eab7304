#include "optimizer/joint/gain_table.hpp"

#include <tuple>

namespace fishbone {
namespace {

// Reaching a wave costs about as much as this many of its lines.
constexpr std::int64_t kWorkPerWave = 12;

}  // namespace

GainTable::GainTable(RackBlock& block)
    : block_(block), waves_of_(block.waves.transposed(block.items.size())) {
  for (const RackBlock::Item& item : block.items) place_.push_back(item.place);
  added_.reserve(block.places.size() * block.items.size());
  for (const RackBlock::Place& place : block.places) {
    for (const RackBlock::Item& item : block.items) added_.push_back(place.price.of(item.weight));
  }
  work_ = std::ssize(added_);
  if (!block.load_cost.is_zero()) loads_.resize(block.places.size());
  for (const RackBlock::Item& item : block.items) add_load(item.place, item.weight.trips);
  unserved_.push_back(1);
  while (unserved_.size() <= place_.size()) {
    // Cut off before the slow arithmetic of denormal numbers sets in.
    unserved_.push_back(unserved_.back() < 1e-9F ? 0 : unserved_.back() * block.line_dropout);
  }
  Tally<PlaceId, int> count(block.places.size());
  for (const WaveId wave : block.weights.ids()) credit_shared_moves(wave, count);
}

void GainTable::add_load(PlaceId place, float load) {
  if (loads_.empty()) return;
  loads_[place].load += load;
  loads_[place].cost = cost_of(place, loads_[place].load);
}

/// An item adds nothing for a wave to a rack that another of the wave's items brings anyway.
void GainTable::credit_shared_moves(WaveId wave, Tally<PlaceId, int>& count) {
  const std::span<const ItemId> items = block_.waves[wave];
  const MoveWeight weight = block_.weights[wave];
  count.clear();
  for (const ItemId item : items) count.add(place_[item], 1);
  for (const PlaceId place : count.keys()) {
    const float saved = block_.places[place].price.of(weight) * (1 - unserved_[count[place]]);
    float* const costs = row(place);
    for (const ItemId item : items) costs[item.index()] -= saved;
  }
  for (const ItemId item : items) {
    const PlaceId place = place_[item];
    row(place)[item.index()] += block_.places[place].price.of(weight) * saved_by_mate(count[place]);
  }
  work_ += 2 * kWorkPerWave + std::ssize(items) * (std::ssize(count.keys()) / 2 + 6);
}

bool GainTable::can_swap(ItemId a, ItemId b) const {
  const RackBlock::Item& first = block_.items[a];
  const RackBlock::Item& second = block_.items[b];
  return first.movable && second.movable && first.place != second.place &&
         first.bins - second.bins <= block_.places[second.place].free_bins &&
         second.bins - first.bins <= block_.places[first.place].free_bins;
}

/// A wave with both items needs both racks before and after, so the table's saving for it is taken back.
float GainTable::swap_change(ItemId a, ItemId b, float limit) {
  float change = swap_change_at_least(a, b);
  const std::span<const WaveId> of_a = waves_of_[a];
  const std::span<const WaveId> of_b = waves_of_[b];
  std::size_t i = 0;
  std::size_t j = 0;
  while (i < of_a.size() && j < of_b.size() && change < limit) {
    const WaveId wave = of_a[i];
    const WaveId other = of_b[j];
    i += wave <= other ? 1 : 0;
    j += other <= wave ? 1 : 0;
    if (wave != other) continue;
    int with_a = 0;
    int with_b = 0;
    for (const ItemId item : block_.waves[wave]) {
      with_a += place_[item] == place_[a] ? 1 : 0;
      with_b += place_[item] == place_[b] ? 1 : 0;
    }
    change += block_.places[place_[a]].price.of(block_.weights[wave]) * saved_by_mate(with_a) +
              block_.places[place_[b]].price.of(block_.weights[wave]) * saved_by_mate(with_b);
    work_ += kWorkPerWave + std::ssize(block_.waves[wave]) / 2;
  }
  work_ += kWorkPerWave + 2 * static_cast<std::int64_t>(i + j);
  return change;
}

void GainTable::move(ItemId item, PlaceId to) {
  const PlaceId from = std::exchange(place_[item], PlaceId{});
  float* const at_from = row(from);
  float* const at_to = row(to);
  // What an item adds to a rack does not depend on where it is.
  const std::pair own(at_from[item.index()], at_to[item.index()]);
  for (const WaveId wave : waves_of_[item]) {
    const std::span<const ItemId> items = block_.waves[wave];
    std::size_t left = 0;
    std::size_t joined = 0;
    for (const ItemId other : items) {
      left += place_[other] == from ? 1 : 0;
      joined += place_[other] == to ? 1 : 0;
    }
    // The moved item is the last mate of each other item; one on the same rack has a mate fewer.
    const float from_price = block_.places[from].price.of(block_.weights[wave]);
    const float to_price = block_.places[to].price.of(block_.weights[wave]);
    const float lost[] = {from_price * saved_by_mate(left + 1),
                          left > 0 ? from_price * saved_by_mate(left) : 0};
    const float won[] = {to_price * saved_by_mate(joined + 1),
                         joined > 0 ? to_price * saved_by_mate(joined) : 0};
    for (const ItemId other : items) {
      const PlaceId place = place_[other];
      at_from[other.index()] += lost[place == from ? 1 : 0];
      at_to[other.index()] -= won[place == to ? 1 : 0];
    }
    work_ += 2 * (kWorkPerWave + std::ssize(items));
  }
  std::tie(at_from[item.index()], at_to[item.index()]) = own;
  place_[item] = block_.items[item].place = to;
  add_load(from, -block_.items[item].weight.trips);
  add_load(to, block_.items[item].weight.trips);
  block_.places[from].free_bins += block_.items[item].bins;
  block_.places[to].free_bins -= block_.items[item].bins;
  work_ += kWorkPerWave;
}

void GainTable::swap(ItemId a, ItemId b) {
  const PlaceId place_of_a = place_[a];
  move(a, place_[b]);
  move(b, place_of_a);
}

}  // namespace fishbone
