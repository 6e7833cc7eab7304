#include "tools/formats/orders/plausibility.hpp"

#include <fmt/format.h>

#include "tools/formats/tables/text.hpp"

namespace fishbone {

void warn_of_implausible_orders(const OrderBook& book, InputReport& report) {
  // Fewer rows than these may look odd by chance.
  constexpr std::size_t kFewRows = 5;
  constexpr std::size_t kManyRows = 100;
  constexpr std::size_t kHandful = 10;
  const auto skipped = [&](const char* reason) {
    const auto found = report.skipped.find(reason);
    return found == report.skipped.end() ? 0 : found->second;
  };
  const std::size_t orders = book.orders.size();
  const std::size_t skus = book.catalogue.size();
  const std::size_t lines = count_lines(book.orders);
  const std::size_t merged = skipped("merged_into_same_line");
  const std::size_t rows = lines + merged;
  if (skus == 1 && rows >= kFewRows) {
    report.warn(
        fmt::format("All {} name one SKU, {}. That column may hold a placeholder; set orders.columns.sku to "
                    "the one that names the articles.",
                    counted(rows, "row"), shown(book.catalogue.front().code)));
  } else if ((orders == 1 && rows >= kFewRows) || (orders <= kHandful && rows >= 20 * orders) ||
             rows >= 200 * orders) {
    report.warn(fmt::format(
        "The {} make only {}, such as {}. That column may hold a customer, a day or a wave, or numbers that "
        "start again; set orders.columns.order to the column, or the list of columns, that names one order.",
        counted(rows, "row"), counted(orders, "order"), shown(book.orders.front().name)));
  } else if (merged > lines && rows >= 4 * kFewRows) {
    report.warn(fmt::format(
        "{} of {} repeat an order and a SKU, and were added up. Unless the file has a row a unit, "
        "orders.columns.order or orders.columns.sku needs another column, or a list of them.",
        counted(merged), counted(rows, "row")));
  } else if (skus == lines && lines >= kManyRows) {
    report.warn(
        "No SKU is ordered twice. That column may number the lines; set orders.columns.sku to the one that "
        "names the articles.");
  } else if (orders == rows && rows >= kManyRows) {
    report.warn(
        "Every order has one line. If that is wrong, that column numbers the lines; set orders.columns.order "
        "to the one that names the orders.");
  }
  if (const std::size_t credible = credibly_timed(book.orders).size(); credible > 0 && credible < orders) {
    report.warn(
        fmt::format("The dates of {} lie over twenty years from the others, and may stand for a missing "
                    "date. They count towards no peak, but a replay by timestamps would wait for them.",
                    counted(orders - credible, "order")));
  }
  if (const std::size_t returns = skipped("quantity_zero_or_less"); returns > rows && returns >= kFewRows) {
    report.warn(
        fmt::format("Most rows, {}, were skipped for a quantity of zero or less. If the export counts what "
                    "leaves as negative, keep only those rows and set orders.columns.quantity to none.",
                    counted(returns)));
  }
}

}  // namespace fishbone
