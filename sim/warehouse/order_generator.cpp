#include "sim/warehouse/order_generator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "sim/warehouse/error.hpp"
#include "sim/warehouse/random.hpp"

namespace fishbone {
namespace {

constexpr double kMaxGeneratedLines = 50e6;

/// Draws SKUs by weight without replacement, in logarithmic time however skewed the weights are. They are
/// whole numbers in a Fenwick tree, so taking a SKU out and putting it back leaves no rounding behind.
class SkuUrn {
 public:
  explicit SkuUrn(std::vector<std::int64_t> weights)
      : weights_(std::move(weights)), sums_(weights_.size() + 1) {
    for (std::size_t sku = 0; sku < weights_.size(); ++sku) change(sku, weights_[sku]);
  }

  /// From the SKUs in [first, last), of which one at least must be left.
  std::size_t take(std::size_t first, std::size_t last, Random& random) {
    const std::int64_t before = weight_before(first);
    std::int64_t ticket = before + static_cast<std::int64_t>(random.below(weight_before(last) - before));
    std::size_t sku = 0;
    for (std::size_t step = std::bit_floor(weights_.size()); step > 0; step /= 2) {
      if (sku + step < sums_.size() && sums_[sku + step] <= ticket) {
        sku += step;
        ticket -= sums_[sku];
      }
    }
    change(sku, -weights_[sku]);
    return sku;
  }

  bool has_any(std::size_t first, std::size_t last) const {
    return weight_before(last) > weight_before(first);
  }
  void put_back(std::size_t sku) { change(sku, weights_[sku]); }

 private:
  void change(std::size_t sku, std::int64_t by) {
    for (std::size_t at = sku + 1; at < sums_.size(); at += at & -at) sums_[at] += by;
  }

  std::int64_t weight_before(std::size_t sku) const {
    std::int64_t sum = 0;
    for (std::size_t at = sku; at > 0; at &= at - 1) sum += sums_[at];
    return sum;
  }

  std::vector<std::int64_t> weights_;
  std::vector<std::int64_t> sums_;
};

std::vector<std::size_t> shuffled_indexes(std::size_t count, Random random) {
  std::vector<std::size_t> indexes(count);
  std::iota(indexes.begin(), indexes.end(), 0);
  random.shuffle(indexes);
  return indexes;
}

std::vector<std::int64_t> zipf_weights(const GeneratorSettings& settings, std::uint64_t seed) {
  // Their sum stays below 2^52, which Random::below resolves.
  const double scale = 0x1p52 / settings.skus;
  std::vector<std::int64_t> weights;
  for (const std::size_t rank : shuffled_indexes(settings.skus, Random(seed, "sku popularity"))) {
    weights.push_back(std::max<std::int64_t>(1, std::llround(scale * std::pow(rank + 1, -settings.zipf))));
  }
  return weights;
}

int draw_count(CountRange range, Random& random) {
  return range.least + static_cast<int>(random.below(range.most - range.least + 1));
}

/// The places in the urn of one order's SKUs. A family is a run of places.
std::vector<std::size_t> draw_basket(const GeneratorSettings& settings, SkuUrn& urn, Random& random) {
  const std::size_t skus = settings.skus;
  const std::size_t family_size = settings.family_size;
  const std::size_t lines =
      draw_count({settings.lines.least, std::min(settings.lines.most, settings.skus)}, random);
  std::vector<std::size_t> places{urn.take(0, skus, random)};
  const std::size_t first = places[0] / family_size * family_size;
  const std::size_t last = std::min(first + family_size, skus);
  while (places.size() < lines) {
    const bool from_family = random.unit() < settings.affinity && urn.has_any(first, last);
    places.push_back(from_family ? urn.take(first, last, random) : urn.take(0, skus, random));
  }
  for (const std::size_t place : places) urn.put_back(place);
  return places;
}

void check_generator(const GeneratorSettings& settings) {
  const auto require = [](bool holds, const char* key, const char* cause) {
    if (!holds) throw SettingError(std::string("orders.generate.") + key, cause);
  };
  const auto rises = [](CountRange range) { return range.least >= 1 && range.least <= range.most; };
  require(settings.count >= 1, "count", "must be at least 1");
  require(settings.family_size >= 1, "family_size", "must be at least 1");
  require(settings.zipf >= 0, "zipf", "must be at least 0");
  require(rises(settings.lines), "lines", "must be [least, most], from 1");
  require(rises(settings.quantity), "quantity", "must be [least, most], from 1");
  require(settings.lines.least <= settings.skus, "lines",
          "an order cannot have more lines than there are SKUs");
  require(settings.count * mean_lines(settings) <= kMaxGeneratedLines, "count",
          "the orders would be over the limit of 50 million lines");
}

template <class StreamOf>
std::vector<Order> draw_orders(const GeneratorSettings& settings, std::uint64_t seed, std::size_t count,
                               const StreamOf& stream_of) {
  const std::vector<std::size_t> sku_at = shuffled_indexes(settings.skus, Random(seed, "sku families"));
  SkuUrn urn(zipf_weights(settings, seed));
  std::vector<Order> orders(count);
  for (std::size_t number = 0; number < count; ++number) {
    Random random = stream_of(number);
    Order& order = orders[number];
    order.name = std::to_string(number + 1);
    const std::vector<std::size_t> places = draw_basket(settings, urn, random);
    order.lines.reserve(places.size());
    for (const std::size_t place : places) {
      order.lines.push_back(
          {SkuId(sku_at[place]), static_cast<double>(draw_count(settings.quantity, random))});
    }
    std::ranges::sort(order.lines, {}, &OrderLine::sku);
  }
  return orders;
}

}  // namespace

double mean_lines(const GeneratorSettings& settings) {
  return settings.lines.least / 2.0 + std::min(settings.lines.most, settings.skus) / 2.0;
}

Catalogue generated_catalogue(const GeneratorSettings& settings) {
  Catalogue catalogue;
  const std::size_t digits = std::to_string(settings.skus).size();
  for (int sku = 1; sku <= settings.skus; ++sku) catalogue.add({fmt::format("SKU{:0{}}", sku, digits)});
  return catalogue;
}

OrderBook generate_orders(const GeneratorSettings& settings, std::uint64_t seed) {
  check_generator(settings);
  const auto count = static_cast<std::size_t>(settings.count);
  return {generated_catalogue(settings),
          draw_orders(settings, seed, count,
                      [&](std::size_t number) { return Random(seed, "generated order", number); }),
          count};
}

std::vector<Order> further_orders(const GeneratorSettings& settings, std::uint64_t seed, std::uint64_t stream,
                                  std::size_t count) {
  check_generator(settings);
  return draw_orders(settings, seed, count,
                     [&](std::size_t number) { return Random(seed, "further order", stream, number); });
}

}  // namespace fishbone
