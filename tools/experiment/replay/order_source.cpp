#include "tools/experiment/replay/order_source.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

#include "sim/warehouse/random.hpp"
#include "tools/formats/orders/catalogue.hpp"

namespace fishbone {
namespace {

constexpr std::size_t kFewestBlocks = 20;
constexpr std::size_t kLongestBlock = 50;
// A repeat within about this many orders could be open together with its twin, and share all its racks.
constexpr std::size_t kSafeGap = 200;
// Days draw from streams of their own, so that their evidence is independent of the sustained rate's.
constexpr std::uint64_t kDayStreams = std::uint64_t{1} << 32;

std::size_t block_length(std::size_t orders, std::size_t longest) {
  return std::clamp<std::size_t>(orders / kFewestBlocks, 1, longest);
}

}  // namespace

OrderSource::OrderSource(const OrderBook& book, std::uint64_t seed)
    : book_(&book), replayed_(book.replayed()), seed_(seed) {}

OrderSource::OrderSource(const OrderBook& book, std::uint64_t seed, const GeneratorSettings& generator)
    : book_(&book), replayed_(book.replayed()), seed_(seed), generator_(generator) {
  for (const Sku& sku : generated_catalogue(generator))
    sku_in_book_.push_back(find_sku(book.catalogue, sku.code));
}

double OrderSource::mean_lines() const {
  if (generator_) return fishbone::mean_lines(*generator_);
  return static_cast<double>(count_lines(replayed_)) / static_cast<double>(replayed_.size());
}

double OrderSource::mean_quantity() const {
  if (generator_) return generator_->quantity.least / 2.0 + generator_->quantity.most / 2.0;
  double units = 0;
  for (const Order& order : replayed_) {
    for (const OrderLine& line : order.lines) units += line.quantity;
  }
  return units / static_cast<double>(count_lines(replayed_));
}

std::vector<Order> OrderSource::long_run(std::uint64_t stream, std::size_t count) const {
  if (generator_) return generated(stream, count);
  return in_blocks(stream, count, block_length(replayed_.size(), kLongestBlock), replayed_.size() * 9 / 10);
}

std::vector<Order> OrderSource::days(std::uint64_t stream, std::size_t count, std::size_t window) const {
  if (generator_) return generated(kDayStreams + stream, count);
  return in_blocks(kDayStreams + stream, count, block_length(replayed_.size(), kLongestBlock),
                   std::min(replayed_.size() / 2, kSafeGap + 2 * window));
}

std::vector<Order> OrderSource::other_list(std::uint64_t stream) const {
  const std::size_t count = replayed_.size();
  if (generator_) return generated(stream, count);
  std::vector<Order> orders = in_blocks(2 * kDayStreams + stream, count, block_length(count, count), 0);
  for (std::size_t i = 0; i < count; ++i) orders[i].take_times_of(replayed_[i]);
  return orders;
}

OrderSource OrderSource::resampling(std::span<const Order> orders) const {
  OrderSource source = *this;
  source.replayed_ = orders;
  source.generator_.reset();
  return source;
}

std::vector<Order> OrderSource::generated(std::uint64_t stream, std::size_t count) const {
  std::vector<Order> orders = further_orders(*generator_, seed_, stream, count);
  for (Order& order : orders) {
    for (OrderLine& line : order.lines) line.sku = sku_in_book_[line.sku];
  }
  return orders;
}

std::vector<Order> OrderSource::in_blocks(std::uint64_t stream, std::size_t count, std::size_t block,
                                          std::size_t gap) const {
  Random random(seed_, "resampled blocks", stream);
  const std::size_t blocks = replayed_.size() / block;
  // The blocks start at a random order and go round the end, so that no order is always the first of one.
  const std::size_t offset = random.below(replayed_.size());
  const auto start_of = [&](std::size_t number) { return offset + number * replayed_.size() / blocks; };
  std::vector<std::size_t> free(blocks);
  std::iota(free.begin(), free.end(), 0);
  std::deque<std::size_t> resting;
  std::vector<Order> orders;
  orders.reserve(count);
  while (orders.size() < count) {
    std::swap(free[random.below(free.size())], free.back());
    const std::size_t drawn = free.back();
    for (std::size_t i = start_of(drawn); i < start_of(drawn + 1) && orders.size() < count; ++i)
      orders.push_back(replayed_[i % replayed_.size()]);
    free.pop_back();
    resting.push_back(drawn);
    if (resting.size() * replayed_.size() > gap * blocks) {
      free.push_back(resting.front());
      resting.pop_front();
    }
  }
  return orders;
}

}  // namespace fishbone
