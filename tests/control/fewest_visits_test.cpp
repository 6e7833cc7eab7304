#include <fmt/format.h>
#include <gtest/gtest.h>

#include <array>
#include <unordered_set>

#include "tests/support/isolated_run.hpp"

namespace fishbone {
namespace {

/// Tries every way to open orders and to bring racks to one station. There are at most 8 orders and 7 racks,
/// and each rack has one SKU.
class FewestVisits {
 public:
  explicit FewestVisits(const World& world) : world_(world) {}

  int search() {
    State start = 0;
    for (std::size_t order = 0; order < world_.orders.size(); ++order) start |= kUnopened << (kBits * order);
    open_in_all_ways(start, 0);
    int visits = 0;
    for (; !reached_.contains(0); ++visits) {
      for (const State state : std::exchange(newly_reached_, {})) {
        for (std::size_t rack = 0; rack < world_.catalogue.size(); ++rack)
          open_in_all_ways(state & ~(kEachOrder << rack), State{1} << rack);
      }
    }
    return visits;
  }

 private:
  /// Each order has a byte, with a bit for each rack that it still needs, or else the mark kUnopened.
  using State = std::uint64_t;
  static constexpr std::size_t kBits = 8;
  static constexpr State kUnopened = 0x80;
  static constexpr State kEachOrder = 0x0101010101010101;

  /// An order that opens is served at once from the rack that is `present`.
  void open_in_all_ways(State state, State present) {
    if (!tried_[present].insert(state).second) return;
    if (reached_.insert(state).second) newly_reached_.push_back(state);
    const std::size_t orders = world_.orders.size();
    const auto byte = [&](std::size_t order) { return (state >> (kBits * order)) & 0xff; };
    std::size_t oldest = orders;
    int open = 0;
    for (std::size_t order = orders; order-- > 0;) {
      oldest = byte(order) == kUnopened ? order : oldest;
      open += byte(order) != kUnopened && byte(order) != 0 ? 1 : 0;
    }
    if (open == world_.settings.control.open_orders) return;
    for (std::size_t order = oldest; order < std::min(orders, oldest + world_.settings.control.window);
         ++order) {
      if (byte(order) != kUnopened) continue;
      State racks = 0;
      for (const OrderLine& line : world_.orders[order].lines) racks |= State{1} << line.sku.index();
      open_in_all_ways(state ^ ((kUnopened | (racks & ~present)) << (kBits * order)), present);
    }
  }

  const World& world_;
  std::unordered_set<State> reached_;
  std::vector<State> newly_reached_;
  std::array<std::unordered_set<State>, kUnopened> tried_;
};

World tiny_world(std::size_t racks, int open_orders, int window) {
  World world({.stations = 1}, {.racks = racks}, 1);
  world.settings.fleet.agvs = 1;
  world.settings.control = {.mode = Mode::kPlanned, .open_orders = open_orders, .window = window};
  return world;
}

TEST(FewestVisits, TheSearchSolvesACaseOnPaper) {
  // In turn and one at a time, these take the racks A, B, then C, D, then A, B again.
  World world = tiny_world(4, 1, 1);
  for (const auto& skus : {std::vector<std::size_t>{0, 1}, {2, 3}, {0, 1}}) world.add_order(skus);
  EXPECT_EQ(FewestVisits(world).search(), 6);
  // With the third order second: A, B for both, A, then C, D.
  world.settings.control.window = 2;
  EXPECT_EQ(FewestVisits(world).search(), 5);
  world.settings.control.open_orders = 2;
  EXPECT_EQ(FewestVisits(world).search(), 4);
}

TEST(FewestVisits, PlannedModeNeedsAtMostEightPercentMore) {
  double fewest = 0;
  double planned = 0;
  double pooled = 0;
  int optimal = 0;
  constexpr int kCases = 40;
  for (int seed = 0; seed < kCases; ++seed) {
    World world = tiny_world(6, 2 + seed % 2, 8);
    world.seed = seed;
    world.add_random_orders(8, 3);
    const int least = FewestVisits(world).search();
    const double visits = measure(world).measure("station_visits");
    EXPECT_GE(visits, least) << seed;
    fewest += least;
    planned += visits;
    optimal += visits == least ? 1 : 0;
    world.settings.control.mode = Mode::kPooled;
    pooled += measure(world).measure("station_visits");
  }
  fmt::print(
      "Visits above the fewest: planned {:.1f}%, and none in {} of {} cases; pooled "
      "{:.1f}%\n",
      100 * (planned / fewest - 1), optimal, kCases, 100 * (pooled / fewest - 1));
  EXPECT_LT(planned, 1.08 * fewest);
  EXPECT_LT(planned, pooled);
}

}  // namespace
}  // namespace fishbone
