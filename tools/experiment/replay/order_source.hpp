#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "sim/warehouse/order_generator.hpp"
#include "tools/analysis/replications.hpp"

namespace fishbone {

/// Gives more orders of the kind that a scenario replays. One stream gives the same orders to every slotting
/// and fleet, and a longer list begins with the shorter. A resampled order is a whole copy, and keeps its
/// time unless it is given another.
class OrderSource {
 public:
  /// Resamples the replayed orders in blocks. `book` must outlive this.
  OrderSource(const OrderBook& book, std::uint64_t seed);
  /// Resamples `orders`, which must outlive this. Such a source has no book.
  OrderSource(std::span<const Order> orders, std::uint64_t seed) : replayed_(orders), seed_(seed) {}
  /// Draws fresh orders from the generator that made `book`.
  OrderSource(const OrderBook& book, std::uint64_t seed, const GeneratorSettings& generator);

  SteadyOrders kind() const { return generator_ ? SteadyOrders::kGenerated : SteadyOrders::kResampled; }
  const OrderBook& book() const { return *book_; }
  std::span<const Order> replayed() const { return replayed_; }
  double mean_lines() const;
  /// Returns the mean units of a line.
  double mean_quantity() const;
  /// In a wider window than this, a resampled order would meet its twin.
  static int widest_window(std::span<const Order> resampled) {
    return std::max(static_cast<int>(resampled.size() / 2), 1);
  }

  /// For a long-run rate: orders in their true proportions, with repeats as far apart as can be.
  std::vector<Order> long_run(std::uint64_t stream, std::size_t count) const;
  /// For days: orders that vary as much from day to day as the replayed ones suggest. Repeats are kept
  /// further apart if control chooses among a `window` of orders.
  std::vector<Order> days(std::uint64_t stream, std::size_t count, std::size_t window = 0) const;
  /// A list that might have been replayed instead: as long, and with the same arrivals and due times.
  std::vector<Order> other_list(std::uint64_t stream) const;
  /// A source that resamples `orders`, which must outlive it.
  OrderSource resampling(std::span<const Order> orders) const;

 private:
  std::vector<Order> generated(std::uint64_t stream, std::size_t count) const;
  /// No block comes again until blocks of `gap` orders have passed.
  std::vector<Order> in_blocks(std::uint64_t stream, std::size_t count, std::size_t block,
                               std::size_t gap) const;

  const OrderBook* book_ = nullptr;
  std::span<const Order> replayed_;
  std::uint64_t seed_;
  std::optional<GeneratorSettings> generator_;
  /// From the generator's ids to the book's, which a SKU table may have changed.
  IdVector<SkuId, SkuId> sku_in_book_;
};

}  // namespace fishbone
