#pragma once

#include <cstdint>

#include "sim/warehouse/orders.hpp"

namespace fishbone {

/// Whole numbers from `least` to `most`, both included.
struct CountRange {
  int least = 1;
  int most = 1;
};

/// The scenario's `orders.generate` section. With `zipf` and `affinity` at 0, SKUs are drawn uniformly.
struct GeneratorSettings {
  int count = 1000;
  int skus = 1000;
  /// The number of lines in an order is drawn uniformly from this range. It is never more than `skus`.
  CountRange lines{1, 15};
  /// The SKU of popularity rank r is drawn in proportion to r^-zipf.
  double zipf = 0;
  /// This is the chance that a further line comes from the family of the order's first SKU.
  double affinity = 0;
  int family_size = 8;
  /// The quantity of a line is drawn uniformly from this range.
  CountRange quantity;
};

/// Returns orders without times, all of them history, and a catalogue of all `skus`, ordered or not. A code
/// tells nothing of its SKU's popularity or family. A larger `count` adds orders and changes none. Throws
/// SettingError for bad settings.
OrderBook generate_orders(const GeneratorSettings& settings, std::uint64_t seed);

/// Returns `count` more orders with the popularities and families of generate_orders(settings, seed). Each
/// `stream` gives other orders, and a larger `count` adds orders and changes none. The ids are those of its
/// catalogue.
std::vector<Order> further_orders(const GeneratorSettings& settings, std::uint64_t seed, std::uint64_t stream,
                                  std::size_t count);

/// Returns the catalogue of generate_orders().
Catalogue generated_catalogue(const GeneratorSettings& settings);

/// Returns the expected number of lines in a generated order.
double mean_lines(const GeneratorSettings& settings);

}  // namespace fishbone
