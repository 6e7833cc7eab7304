#include "tools/formats/orders/picked_elsewhere.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "sim/warehouse/error.hpp"
#include "tools/formats/orders/catalogue.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// Returns how much went, in words.
std::string leave_out_lines(OrderBook& book, const std::function<bool(const OrderLine&)>& goes,
                            const char* reason, InputReport& report) {
  double all_units = 0;
  double units = 0;
  std::size_t lines = 0;
  for (Order& order : book.orders) {
    for (const OrderLine& line : order.lines) {
      all_units += line.quantity;
      units += goes(line) ? line.quantity : 0;
    }
    lines += std::erase_if(order.lines, goes);
  }
  std::erase_if(book.orders, [](const Order& order) { return order.lines.empty(); });
  if (lines > 0) report.skipped[reason] += lines;
  return fmt::format("{} with {:.1f}% of the units", counted(lines, "line"), 100 * units / all_units);
}

}  // namespace

void leave_out_bulk_lines(OrderBook& book, double most_units, InputReport& report) {
  const IdVector<SkuId, char> was_ordered = ordered_skus(book);
  const std::string gone = leave_out_lines(
      book, [&](const OrderLine& line) { return line.quantity > most_units; }, "over_max_line_units", report);
  if (book.orders.empty()) throw SettingError("orders.max_line_units", "every line has more units than that");
  report.detect("picked elsewhere", fmt::format("{}, each of over {:g}", gone, most_units));
  const IdVector<SkuId, char> is_ordered = ordered_skus(book);
  remove_skus(book, [&](SkuId sku) { return was_ordered[sku] != is_ordered[sku]; });
}

void leave_out_units_that_fit_no_bin(OrderBook& book, InputReport& report) {
  constexpr std::size_t kMostNamed = 10;
  const auto is_too_large = [&](SkuId sku) { return book.catalogue[sku].units_per_bin == 0.0; };
  std::vector<std::string> names;
  for (const SkuId sku : book.catalogue.ids()) {
    if (is_too_large(sku)) names.push_back(shown(book.catalogue[sku].code));
  }
  if (names.empty()) return;
  const std::size_t skus = names.size();
  if (skus > kMostNamed) {
    names.resize(kMostNamed);
    names.push_back("and " + counted(skus - kMostNamed) + " more");
  }
  const std::string gone = leave_out_lines(
      book, [&](const OrderLine& line) { return is_too_large(line.sku); }, "unit_fits_no_bin", report);
  if (book.orders.empty())
    throw SettingError("racks.bin_volume_l",
                       "no unit that is ordered fits such a bin; is skus.size_unit right?");
  report.detect("picked elsewhere", fmt::format("{}, of {} that no bin holds", gone, counted(skus, "SKU")));
  report.warn(fmt::format(
      "One unit is larger than racks.bin_volume_l for {}: {}. Counted as picked elsewhere, and left out: {}.",
      counted(skus, "SKU"), joined(names), gone));
  remove_skus(book, is_too_large);
}

}  // namespace fishbone
