#pragma once

#include <memory>
#include <string>
#include <vector>

#include "tools/formats/orders/order_collector.hpp"
#include "tools/formats/orders/order_times.hpp"

// Tables with a row an order, which give the order lines of another table their times.
namespace fishbone {

/// Whether a table that names no SKU column has dates, and each order number once.
bool looks_like_order_headers(const TableSample& sample, const OrderSettings& settings);

/// Stamps the orders that `collector` knows. `order_headers` are those of the order's columns in the lines.
/// Throws InputError, also if the table names none of those orders.
void read_order_headers(std::unique_ptr<ByteSource> file, const OrderSettings& settings,
                        const std::vector<std::string>& order_headers, const OrderCollector& collector,
                        OrderTimes& times, InputReport& report);

}  // namespace fishbone
