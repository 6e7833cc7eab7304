#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "tools/formats/orders/order_collector.hpp"
#include "tools/formats/orders/order_times.hpp"
#include "tools/formats/orders/row_filter.hpp"

// Tables with a row an order, which give the order lines of another table their times and statuses.
namespace fishbone {

/// Returns those of several order files that have dates, no SKUs and each order number once, unless all have.
std::vector<std::filesystem::path> headers_among(const std::vector<std::filesystem::path>& files,
                                                 const OrderSettings& settings);

/// What `orders.keep` makes of an order by its row in a headers file.
enum class HeaderVerdict : char { kUnlisted, kKept, kLeftOut };

/// What has been read from the tables of lines.
struct ReadLines {
  /// Those of the order's columns.
  const std::vector<std::string>& order_headers;
  const OrderCollector& collector;
  OrderTimes& times;
  RowFilter& filter;
  /// By order. It stays empty unless a column of the headers is in `orders.keep`.
  std::vector<HeaderVerdict>& verdicts;
};

/// Stamps the orders of `lines`. Throws InputError, also if the table names none of them.
void read_order_headers(std::unique_ptr<ByteSource> file, const OrderSettings& settings,
                        const ReadLines& lines, InputReport& report);

}  // namespace fishbone
